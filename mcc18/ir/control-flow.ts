// The edges between a function's blocks.

import type { Block, Instruction, Operand, Terminator } from "./code.js";
import { findByKey, required } from "./functions.js";
import { explore, type Graph } from "./graph.js";
import { withInputs } from "./operands.js";
import { TempMap } from "./temp-map.js";
import type { IrFunction } from "./unit.js";

export interface ControlFlow extends Graph<Block> {
  block(id: number): Block;
}

/** Each target once. */
export function targetsOf(terminator: Terminator): number[] {
  switch (terminator.op) {
    case "jump":
      return [terminator.target];
    case "branch":
      return terminator.ifTrue === terminator.ifFalse ? [terminator.ifTrue] : [terminator.ifTrue, terminator.ifFalse];
    case "switch": {
      const targets = new Set<number>();
      for (const { target } of terminator.cases) targets.add(target);
      return [...targets.add(terminator.otherwise)];
    }
    case "return":
      return [];
  }
}

export function mapTargets(terminator: Terminator, replace: (id: number) => number): Terminator {
  switch (terminator.op) {
    case "jump":
      return terminator.isGoto
        ? { ...terminator, target: replace(terminator.target) }
        : { op: "jump", target: replace(terminator.target), at: terminator.at };
    case "branch": {
      const { condition, ifTrue, ifFalse, at } = terminator;
      return { op: "branch", condition, ifTrue: replace(ifTrue), ifFalse: replace(ifFalse), at };
    }
    case "switch": {
      const cases = terminator.cases.map(({ value, target }) => ({ value, target: replace(target) }));
      return {
        op: "switch",
        value: terminator.value,
        cases,
        otherwise: replace(terminator.otherwise),
        at: terminator.at,
      };
    }
    case "return":
      return terminator;
  }
}

/** The target that a constant operand selects. */
export function targetFor(terminator: Terminator, value: number): number | undefined {
  if (terminator.op === "branch") return value !== 0 ? terminator.ifTrue : terminator.ifFalse;
  if (terminator.op !== "switch") return undefined;
  return findByKey(terminator.cases, "value", value)?.target ?? terminator.otherwise;
}

export function blocksById(fn: IrFunction): TempMap<Block> {
  const byId = new TempMap<Block>();
  for (const block of fn.blocks) byId.set(block.id, block);
  return byId;
}

function waysIn({ blocks }: IrFunction): Block[] {
  return blocks.filter((block, index) => index === 0 || block.isKept);
}

function flowFrom(fn: IrFunction, roots: readonly Block[]): ControlFlow {
  const byId = blocksById(fn);
  const block = (id: number): Block => required(byId, id);
  return Object.assign(
    explore(roots, ({ terminator }) => targetsOf(terminator).map(block)),
    { block },
  );
}

function hasTargets(terminator: Terminator, successors: readonly Block[]): boolean {
  if (terminator.op === "jump") return successors.length === 1 && successors[0].id === terminator.target;
  if (terminator.op === "branch" && successors.length === 2)
    return successors[0].id === terminator.ifTrue && successors[1].id === terminator.ifFalse;
  if (terminator.op === "return") return successors.length === 0;
  const targets = targetsOf(terminator);
  if (targets.length !== successors.length) return false;
  for (let index = 0; index < targets.length; index++) if (successors[index].id !== targets[index]) return false;
  return true;
}

interface KnownFlow {
  readonly flow: ControlFlow;
  /** The function's blocks and the successors of each, as they were. */
  readonly blocks: readonly Block[];
  readonly successors: readonly (readonly Block[])[];
}

/** Passes work on one function at a time, and to keep a flow for each would burden the garbage collector. */
let latest: KnownFlow | undefined;

/** Covers every block: one that the entry does not reach may still be the target of inline assembly. */
export function controlFlowOf(fn: IrFunction): ControlFlow {
  // Most passes change no edge, and checking that is much quicker than exploring again.
  const isCurrent = (block: Block, index: number): boolean =>
    latest?.blocks[index] === block && hasTargets(block.terminator, latest.successors[index]);
  if (latest?.blocks.length === fn.blocks.length && fn.blocks.every(isCurrent)) return latest.flow;
  const flow = flowFrom(fn, [...waysIn(fn), ...fn.blocks]);
  latest = { flow, blocks: [...fn.blocks], successors: fn.blocks.map(flow.successors) };
  return flow;
}

export function unreachableBlocks(fn: IrFunction): Block[] {
  if (controlFlowOf(fn).rootCount === 1) return [];
  const { position } = flowFrom(fn, [fn.blocks[0]]);
  return fn.blocks.filter((block) => !position.has(block));
}

export function removeUnreachableBlocks(fn: IrFunction): boolean {
  const whole = controlFlowOf(fn);
  const flow = whole.rootCount > 1 ? flowFrom(fn, waysIn(fn)) : whole;
  const changed = flow.order.length < fn.blocks.length;
  if (changed) fn.blocks = fn.blocks.filter((block) => flow.position.has(block));
  for (const block of fn.blocks) {
    if (block.instructions[0]?.op !== "phi") continue;
    if (block.instructions[0].inputs.length === flow.predecessors(block).length) continue;
    const sources = new Set(flow.predecessors(block).map((source) => source.id));
    block.instructions = block.instructions.map((instruction) =>
      instruction.op === "phi" && instruction.inputs.length > sources.size
        ? withInputs(
            instruction,
            instruction.inputs.filter((input) => sources.has(input.from)),
          )
        : instruction,
    );
  }
  return changed;
}

export function phiInputFrom(phi: Extract<Instruction, { op: "phi" }>, source: number): Operand {
  const input = findByKey(phi.inputs, "from", source);
  if (!input) throw new Error(`phi %${phi.result.id} has no input from b${source}`);
  return input.value;
}

/** Tells the phis of `block` that their sources have other numbers now. */
export function renamePhiSources(block: Block, rename: (source: number) => number): void {
  if (block.instructions[0]?.op !== "phi") return;
  block.instructions = block.instructions.map((instruction) =>
    instruction.op === "phi"
      ? withInputs(
          instruction,
          instruction.inputs.map(({ from, value }) => ({ from: rename(from), value })),
        )
      : instruction,
  );
}

/** Puts an empty block, numbered `id`, on an edge. The caller adds it to the function. */
export function splitEdge(source: Block, target: Block, id: number): Block {
  source.terminator = mapTargets(source.terminator, (each) => (each === target.id ? id : each));
  renamePhiSources(target, (from) => (from === source.id ? id : from));
  return blockOnEdge(source, target, id);
}

/** The block alone: the caller redirects the source and the phis. */
export function blockOnEdge(source: Block, target: Block, id: number): Block {
  return { id, instructions: [], terminator: { op: "jump", target: target.id, at: source.terminator.at } };
}
