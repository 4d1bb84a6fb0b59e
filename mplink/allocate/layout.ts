// The whole of a link's memory: data first, because the initialiser images depend on it, and then program memory.

import { FileFlag, type Section } from "../../shared-coff/model.js";
import { bytesPerAddress } from "../inputs/target.js";
import { type Initialisers, planInitialisers } from "../merge/initialisers.js";
import { linkerSection, type MergedSection, spaceOf } from "../merge/merge-sections.js";
import { type Script, STACK_SECTION } from "../script/script.js";
import type { RecordConflicts } from "./activation-records.js";
import { type Allocation, allocate, type Memory } from "./allocate.js";
import type { Placement } from "./placement.js";

export interface Layout {
  readonly memory: Memory;
  /** Those of the objects, and then the linker's own. */
  readonly sections: readonly MergedSection[];
  readonly data: Allocation;
  readonly program: Allocation;
  readonly initialisers: Initialisers;
}

/** None, if the script declares no stack. */
export function stackSections({ stackSize }: Script): MergedSection[] {
  return stackSize === undefined ? [] : [linkerSection(STACK_SECTION, "udata", stackSize, "stack")];
}

/** Pure. Look at the `failure` of both allocations before using the addresses. */
export function layOut(merged: readonly MergedSection[], memory: Memory, conflicts?: RecordConflicts): Layout {
  const stack = stackSections(memory.script);
  const data = allocate("data", [...merged, ...stack], memory, conflicts);
  const initialisers = planInitialisers(data.placements, memory);
  // MPLAB X links the object of an absolute assembly too, and that has to add nothing to its image.
  const isAbsolute = merged.every(({ pieces }) =>
    pieces.every(({ module }) => module.object.flags & FileFlag.absolute),
  );
  const table = isAbsolute && merged.length > 0 ? [] : [initialisers.table];
  const sections = [...merged, ...initialisers.images.keys(), ...table, ...stack];
  return { memory, sections, data, program: allocate("program", sections, memory), initialisers };
}

export function placementOf(layout: Layout, section: MergedSection): Placement {
  const placement = layout[spaceOf(section)].placements.get(section);
  if (!placement) throw new Error(`section '${section.name}' has no address`);
  return placement;
}

/** Where one section of an object went. */
export interface PieceAddress {
  readonly merged: MergedSection;
  readonly address: number;
  /** In bytes from the start of the merged section. */
  readonly offset: number;
}

export function pieceAddresses(layout: Layout): Map<Section, PieceAddress> {
  const addresses = new Map<Section, PieceAddress>();
  for (const merged of layout.sections) {
    const { address, offsets } = placementOf(layout, merged);
    const unit = bytesPerAddress(layout.memory.target, spaceOf(merged));
    for (const [index, { section }] of merged.pieces.entries()) {
      addresses.set(section, { merged, address: address + Math.floor(offsets[index] / unit), offset: offsets[index] });
    }
  }
  return addresses;
}
