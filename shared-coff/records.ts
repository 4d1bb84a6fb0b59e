// The fixed-size records of Microchip COFF. Each is described once, and that description both reads and writes it.

import { Parser } from "binary-parser";

const FIELD_BYTES = { uint8: 1, uint16le: 2, int16le: 2, uint32le: 4 } as const;

/** A field's offset in its record, and its type. Fields are listed by ascending offset. */
type Field = readonly [offset: number, type: keyof typeof FIELD_BYTES];

export interface Layout<Name extends string> {
  readonly size: number;
  /** The caller has checked that the bytes are there. */
  read(bytes: Uint8Array, at: number): Record<Name, number>;
  readTable(bytes: Uint8Array, at: number, count: number): Record<Name, number>[];
  /** A field that is left out keeps the bytes already there. */
  write(view: DataView, at: number, values: Partial<Record<Name, number>>): void;
}

export type RecordOf<L> = L extends Layout<infer Name> ? Record<Name, number> : never;

function layout<Name extends string>(size: number, fields: Record<Name, Field>): Layout<Name> {
  const entries = Object.entries(fields) as [Name, Field][];
  const parser = new Parser();
  let position = 0;
  for (const [name, [offset, type]] of entries) {
    if (offset > position) parser.seek(offset - position);
    parser[type](name);
    position = offset + FIELD_BYTES[type];
  }
  if (size > position) parser.seek(size - position);
  const places = entries.map(([name, [offset, type]]) => ({ name, offset, type }));
  const table = new Parser().array("records", { type: parser, readUntil: "eof" });

  return {
    size,
    read: (bytes, at) => parser.parse(bytes.subarray(at, at + size)),
    readTable: (bytes, at, count) =>
      count === 0
        ? []
        : table.parse<{ records: Record<Name, number>[] }>(bytes.subarray(at, at + count * size)).records,
    write(view: DataView, at: number, values: Partial<Record<Name, number>>): void {
      for (const { name, offset, type } of places) {
        const value = values[name];
        if (value === undefined) continue;
        if (type === "uint8") view.setUint8(at + offset, value);
        else if (type === "uint32le") view.setUint32(at + offset, value, true);
        else view.setUint16(at + offset, value, true);
      }
    },
  };
}

export const MAGIC = { 1: 0x1234, 2: 0x1240 } as const;

export const fileHeader = layout(20, {
  magic: [0, "uint16le"],
  sectionCount: [2, "uint16le"],
  timestamp: [4, "uint32le"],
  symbolsAt: [8, "uint32le"],
  symbolCount: [12, "uint32le"],
  optionalHeaderSize: [16, "uint16le"],
  flags: [18, "uint16le"],
});

export const optionalHeader = {
  1: layout(16, {
    toolMagic: [0, "uint16le"],
    toolVersion: [2, "uint16le"],
    processor: [4, "uint32le"],
    romWidth: [8, "uint32le"],
    ramWidth: [12, "uint32le"],
  }),
  2: layout(18, {
    toolMagic: [0, "uint16le"],
    toolVersion: [2, "uint32le"],
    processor: [6, "uint32le"],
    romWidth: [10, "uint32le"],
    ramWidth: [14, "uint32le"],
  }),
};

const NAME = { nameLow: [0, "uint32le"], nameHigh: [4, "uint32le"] } as const;

export const sectionHeader = layout(40, {
  ...NAME,
  address: [8, "uint32le"],
  virtualAddress: [12, "uint32le"],
  size: [16, "uint32le"],
  dataAt: [20, "uint32le"],
  relocationsAt: [24, "uint32le"],
  linesAt: [28, "uint32le"],
  relocationCount: [32, "uint16le"],
  lineCount: [34, "uint16le"],
  flags: [36, "uint32le"],
});

export const KIND_FLAGS = { code: 0x20, idata: 0x40, udata: 0x80, romdata: 0x100, activation: 0x10000 } as const;
export const ATTRIBUTE_FLAGS = { absolute: 0x1000, shared: 0x2000, overlay: 0x4000, access: 0x8000 } as const;

export const relocation = layout(12, {
  offset: [0, "uint32le"],
  symbol: [4, "uint32le"],
  addend: [8, "int16le"],
  type: [10, "uint16le"],
});

export const lineEntry = layout(16, {
  file: [0, "uint32le"],
  line: [4, "uint16le"],
  address: [6, "uint32le"],
  flags: [10, "uint16le"],
  function: [12, "uint32le"],
});

const SYMBOL_START = { ...NAME, value: [8, "uint32le"], section: [12, "int16le"] } as const;

export const symbolEntry = {
  1: layout(18, { ...SYMBOL_START, type: [14, "uint16le"], storageClass: [16, "uint8"], auxCount: [17, "uint8"] }),
  2: layout(20, { ...SYMBOL_START, type: [14, "uint32le"], storageClass: [18, "uint8"], auxCount: [19, "uint8"] }),
};

export const SECTION_NUMBERS = { undefined: 0, absolute: -1, debug: -2 } as const;

/** Aux entries are as long as symbols; version 2's last two bytes are never used. */
const AUX_SIZE = 18;

export const auxEntry = {
  file: layout(AUX_SIZE, { path: [0, "uint32le"], includeLine: [4, "uint32le"], flags: [8, "uint8"] }),
  section: layout(AUX_SIZE, { size: [0, "uint32le"], relocationCount: [4, "uint16le"], lineCount: [6, "uint16le"] }),
  tag: layout(AUX_SIZE, { size: [6, "uint16le"], afterEnd: [12, "uint32le"] }),
  record: layout(AUX_SIZE, { tag: [0, "uint32le"], size: [6, "uint16le"] }),
  array: layout(AUX_SIZE, {
    tag: [0, "uint32le"],
    size: [6, "uint16le"],
    first: [8, "uint16le"],
    second: [10, "uint16le"],
    third: [12, "uint16le"],
    fourth: [14, "uint16le"],
  }),
  bitField: layout(AUX_SIZE, { bits: [6, "uint16le"] }),
  function: layout(AUX_SIZE, { tag: [0, "uint32le"], linesAt: [8, "uint32le"], activationRecord: [16, "uint16le"] }),
  call: layout(AUX_SIZE, { callee: [0, "uint32le"], interrupt: [4, "uint32le"] }),
  block: layout(AUX_SIZE, { line: [4, "uint16le"], end: [12, "uint32le"] }),
};

export const CALL_THROUGH_POINTER = 0xffffffff;
export const INTERRUPT_PRIORITIES = { low: 1, high: 2 } as const;
