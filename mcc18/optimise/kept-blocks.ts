// Marks the blocks that must stay although no edge from the entry leads to them, and removes the others.

import type { Block, Operand } from "../ir/code.js";
import { controlFlowOf, removeUnreachableBlocks, unreachableBlocks } from "../ir/control-flow.js";
import { idSource, instructionsOf, required } from "../ir/functions.js";
import { explore } from "../ir/graph.js";
import { constant, mapOperands, mapTerminatorOperand, resultOf, withInputs } from "../ir/operands.js";
import type { IrFunction } from "../ir/unit.js";

/** Inline assembly may name a label, or count its way to any block. */
export function keepBlocksForAssembly(fn: IrFunction): void {
  const flow = controlFlowOf(fn);
  for (const block of unreachableBlocks(fn)) block.isKept = true;
  for (const each of instructionsOf(fn)) {
    if (each.op !== "assembly") continue;
    for (const operand of each.operands) if (operand.kind === "block") flow.block(operand.id).isKept = true;
  }
}

/** Each stretch of dead code hangs from a kept block that nothing jumps to, so that a loop in it has a way in. */
export function keepDeadCode(fn: IrFunction): void {
  const flow = controlFlowOf(fn);
  const dead = new Set(unreachableBlocks(fn));
  const stretches = explore(
    [...dead].filter(({ instructions }) => instructions.length > 0),
    (block) => flow.successors(block).filter((target) => dead.has(target)),
  );
  const newId = idSource(fn.blocks);
  const isFirst = (block: Block): boolean =>
    stretches.position.has(block) &&
    stretches
      .predecessors(block)
      .every((source) => required(stretches.position, source) >= required(stretches.position, block));
  const wayInto = ({ id, terminator: { at } }: Block): Block => ({
    id: newId(),
    instructions: [],
    terminator: { op: "jump", target: id, at },
    isKept: true,
  });
  fn.blocks = fn.blocks.flatMap((block) => (isFirst(block) ? [wayInto(block), block] : [block]));
  removeUnreachableBlocks(fn);
}

/**
 * A dead loop that has lost its way in may be entered in the middle, so that a value is used ahead of its making. Such a
 * use becomes zero; the code never runs.
 */
export function zeroEarlyUses(fn: IrFunction): boolean {
  const flow = controlFlowOf(fn);
  if (flow.rootCount === 1) return false;
  const madeAt = new Map<number | undefined, number>();
  for (const [position, block] of flow.order.entries())
    for (const each of block.instructions) madeAt.set(resultOf(each)?.id, position);

  let changed = false;
  const usedIn =
    (block: Block) =>
    (operand: Operand): Operand => {
      if (operand.kind !== "temp" || required(madeAt, operand.id) <= required(flow.position, block)) return operand;
      changed = true;
      return constant(0, operand.width);
    };
  for (const block of fn.blocks) {
    block.instructions = block.instructions.map((each) =>
      each.op === "phi"
        ? withInputs(
            each,
            each.inputs.map(({ from, value }) => ({ from, value: usedIn(flow.block(from))(value) })),
          )
        : mapOperands(each, usedIn(block)),
    );
    block.terminator = mapTerminatorOperand(block.terminator, usedIn(block));
  }
  return changed;
}
