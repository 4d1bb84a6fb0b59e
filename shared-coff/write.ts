// Writes Microchip COFF of either version, in the compiler's order: headers, all data, all relocations, all lines,
// symbols, strings, and then the trailer.

import { type AuxWriteContext, writeAux } from "./aux-entries.js";
import { CoffError, type CoffObject, type CoffSymbol, hasContents, type Section } from "./model.js";
import { type StringWriter, stringWriter } from "./names.js";
import * as records from "./records.js";

const MAX_SECTIONS = 0x7fff;
/** Of relocations, and of line entries, in one section. */
export const MAX_SECTION_ENTRIES = 0xffff;
export const MAX_AUX_ENTRIES = 0xff;

/** File offsets; 0 for what is absent. */
interface SectionPlace {
  dataAt: number;
  relocationsAt: number;
  linesAt: number;
}

interface Output extends AuxWriteContext {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly strings: StringWriter;
}

export function writeCoff(object: CoffObject): Uint8Array {
  checkLimits(object);
  const { version, sections, symbols } = object;
  const optionalHeader = records.optionalHeader[version];
  const headersAt = records.fileHeader.size + optionalHeader.size;
  const { places, symbolsAt } = placeContents(sections, headersAt + sections.length * records.sectionHeader.size);
  const symbolCount = symbols.reduce((count, symbol) => count + 1 + symbol.aux.length, 0);
  const output = openOutput(object, places, symbolsAt + symbolCount * records.symbolEntry[version].size);

  records.fileHeader.write(output.view, 0, {
    magic: records.MAGIC[version],
    sectionCount: sections.length,
    timestamp: object.timestamp,
    symbolsAt,
    symbolCount,
    optionalHeaderSize: optionalHeader.size,
    flags: object.flags,
  });
  optionalHeader.write(output.view, records.fileHeader.size, object);
  for (const [index, section] of sections.entries()) {
    writeSection(output, section, headersAt + index * records.sectionHeader.size, places[index]);
  }
  for (const symbol of symbols) writeSymbol(output, symbol, symbolsAt, version);
  return concatenate([output.bytes, output.strings.table(), object.trailer ?? new Uint8Array(0)]);
}

export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function checkLimits({ sections, symbols }: CoffObject): void {
  if (sections.length > MAX_SECTIONS) throw new CoffError(`COFF holds at most ${MAX_SECTIONS} sections`);
  for (const { name, kind, size, data, relocations, lines } of sections) {
    if (hasContents(kind) && data.length !== size) {
      throw new CoffError(`section '${name}' has a size of ${size} and ${data.length} bytes`);
    }
    if (Math.max(relocations.length, lines.length) > MAX_SECTION_ENTRIES) {
      throw new CoffError(`section '${name}' has more than ${MAX_SECTION_ENTRIES} relocations or lines; split it`);
    }
    const far = relocations.find(({ addend }) => addend < -0x8000 || addend > 0x7fff);
    if (far) throw new CoffError(`the offset ${far.addend} from '${far.symbol.name}' does not fit in a relocation`);
  }
  const crowded = symbols.find((symbol) => symbol.aux.length > MAX_AUX_ENTRIES);
  if (crowded) throw new CoffError(`symbol '${crowded.name}' has more than ${MAX_AUX_ENTRIES} aux entries`);
}

function placeContents(sections: readonly Section[], start: number): { places: SectionPlace[]; symbolsAt: number } {
  let next = start;
  const take = (size: number): number => {
    next += size;
    return size === 0 ? 0 : next - size;
  };
  const data = sections.map((section) => take(hasContents(section.kind) ? section.size : 0));
  const relocations = sections.map((section) => take(section.relocations.length * records.relocation.size));
  const lines = sections.map((section) => take(section.lines.length * records.lineEntry.size));
  const places = data.map((dataAt, index) => ({ dataAt, relocationsAt: relocations[index], linesAt: lines[index] }));
  return { places, symbolsAt: next };
}

function openOutput(object: CoffObject, places: readonly SectionPlace[], size: number): Output {
  const indices = new Map<CoffSymbol, number>();
  let nextIndex = 0;
  for (const symbol of object.symbols) {
    indices.set(symbol, nextIndex);
    nextIndex += 1 + symbol.aux.length;
  }
  const numbers = new Map(object.sections.map((section, index) => [section, index + 1]));
  const firstLines = new Map<CoffSymbol | undefined, number>();
  for (const [index, section] of object.sections.entries()) {
    section.lines.forEach((line, position) => {
      if (firstLines.has(line.function)) return;
      firstLines.set(line.function, places[index].linesAt + position * records.lineEntry.size);
    });
  }

  const bytes = new Uint8Array(size);
  const strings = stringWriter(object.originalStrings);
  return {
    bytes,
    view: new DataView(bytes.buffer),
    strings,
    indexOf: (symbol) => indices.get(symbol) ?? missing(`symbol '${symbol.name}'`),
    numberOf: (section) => numbers.get(section) ?? missing(`section '${section.name}'`),
    offsetOfString: strings.offsetOf,
    linesOf: (symbol) => firstLines.get(symbol),
  };
}

function missing(what: string): never {
  throw new CoffError(`${what} is referred to, but is not in the object`);
}

const KNOWN_FLAGS = Object.values({ ...records.KIND_FLAGS, ...records.ATTRIBUTE_FLAGS }).reduce<number>(
  (all, flag) => all | flag,
  0,
);

function sectionFlags(section: Section): number {
  const { absolute, access, overlay, shared } = records.ATTRIBUTE_FLAGS;
  return (
    records.KIND_FLAGS[section.kind] |
    (section.isAbsolute ? absolute : 0) |
    (section.isAccess ? access : 0) |
    (section.isOverlay ? overlay : 0) |
    (section.isShared ? shared : 0) |
    ((section.original?.flags ?? 0) & ~KNOWN_FLAGS)
  );
}

function writeSection(output: Output, section: Section, headerAt: number, place: SectionPlace): void {
  const { view, indexOf } = output;
  const { original } = section;
  records.sectionHeader.write(view, headerAt, {
    ...output.strings.field(section.name, original),
    ...place,
    address: section.address,
    virtualAddress: original?.address === section.address ? original.virtualAddress : section.address,
    size: section.size,
    relocationCount: section.relocations.length,
    lineCount: section.lines.length,
    flags: sectionFlags(section),
  });
  if (hasContents(section.kind)) output.bytes.set(section.data, place.dataAt);
  section.relocations.forEach(({ offset, symbol, addend, type }, index) => {
    const at = place.relocationsAt + index * records.relocation.size;
    records.relocation.write(view, at, { offset, symbol: indexOf(symbol), addend, type });
  });
  section.lines.forEach((entry, index) => {
    records.lineEntry.write(view, place.linesAt + index * records.lineEntry.size, {
      file: indexOf(entry.file),
      line: entry.line,
      address: entry.address,
      flags: entry.flags,
      function: entry.function && indexOf(entry.function),
    });
  });
}

function writeSymbol(output: Output, symbol: CoffSymbol, symbolsAt: number, version: 1 | 2): void {
  const layout = records.symbolEntry[version];
  const { section, aux } = symbol;
  const at = symbolsAt + output.indexOf(symbol) * layout.size;
  const nextFile = aux[0]?.kind === "file" ? aux[0].next : undefined;
  const { nameLow, nameHigh } = output.strings.field(symbol.name, symbol.original);
  layout.write(output.view, at, {
    nameLow,
    nameHigh,
    value: nextFile ? output.indexOf(nextFile) : symbol.value,
    section: typeof section === "string" ? records.SECTION_NUMBERS[section] : output.numberOf(section),
    type: symbol.type,
    storageClass: symbol.storageClass,
    auxCount: aux.length,
  });
  for (const [position, entry] of aux.entries()) {
    const entryAt = at + (1 + position) * layout.size;
    if (entry.raw) output.bytes.set(entry.raw.subarray(0, layout.size), entryAt);
    writeAux(output.view, entryAt, entry, symbol, output);
  }
}
