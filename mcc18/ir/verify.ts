// Checks the rules that code.ts states. A failure is a fault in the compiler, never in the program compiled.

import type { Block, Instruction, Operand, Terminator } from "./code.js";
import { controlFlowOf } from "./control-flow.js";
import { findDominators } from "./graph.js";
import { accessesOf, maskOf, operandKey, resultOf, someOperand } from "./operands.js";
import { printBlocks } from "./print.js";
import { TempMap } from "./temp-map.js";
import type { IrFunction } from "./unit.js";

function widthsAgree(item: Instruction | Terminator, fn: IrFunction): boolean {
  switch (item.op) {
    case "binary": {
      const isShift = item.operator === "shl" || item.operator === "lshr" || item.operator === "ashr";
      return item.left.width === item.result.width && item.right.width === (isShift ? 1 : item.result.width);
    }
    case "compare":
      return item.left.width === item.right.width && item.result.width === 1;
    case "convert":
      if (item.conversion === "copy") return item.value.width === item.result.width;
      if (item.conversion === "trunc") return item.value.width > item.result.width;
      if (item.conversion === "zext" || item.conversion === "sext") return item.value.width < item.result.width;
      return (item.conversion === "ftoi" ? item.value : item.result).width === 4;
    case "phi":
      return item.inputs.every((input) => input.value.width === item.result.width);
    case "storeBits":
      return item.value.width === 1 && item.count > 0 && item.shift + item.count <= 8;
    case "switch":
      return item.cases.every((each) => each.value >= 0 && each.value <= maskOf(item.value.width));
    case "return":
      return item.value === undefined || item.value.width === fn.resultSize;
    default:
      return true;
  }
}

function addressesFit(instruction: Instruction): boolean {
  return accessesOf(instruction).every(
    ({ space, address }) => address.width === 2 || (space === "rom" && address.width === 3),
  );
}

/** `stage` names what produced the function. */
export function verifyFunction(fn: IrFunction, stage: string): void {
  const fail = (block: Block, problem: string): never => {
    throw new Error(`after ${stage}, ${fn.name} has ${problem}:\n${printBlocks([block])}`);
  };
  const flow = controlFlowOf(fn);
  const dominators = findDominators(flow);
  const slots = new Set(fn.slots.map((slot) => slot.id));
  const definitions = new TempMap<{ block: Block; index: number; width: number }>();
  if (flow.predecessors(fn.blocks[0]).length > 0) fail(fn.blocks[0], "a jump to its entry");
  for (const block of fn.blocks) {
    block.instructions.forEach((instruction, index) => {
      const result = resultOf(instruction);
      if (result && definitions.has(result.id)) fail(block, `two assignments to %${result.id}`);
      if (result) definitions.set(result.id, { block, index, width: result.width });
    });
  }

  const isAvailable = (operand: Operand, block: Block, index: number): boolean => {
    if (operand.kind === "slot") return slots.has(operand.id);
    if (operand.kind === "constant") return operand.value >= 0 && operand.value <= maskOf(operand.width);
    if (operand.kind === "symbol") return true;
    const definition = definitions.get(operand.id);
    if (definition?.width !== operand.width) return false;
    if (definition.block === block) return definition.index < index;
    // Code that the entry does not reach hangs under roots of its own, where dominance says nothing.
    return dominators.dominates(definition.block, block) || !dominators.dominates(fn.blocks[0], block);
  };
  for (const block of fn.blocks) {
    [...block.instructions, block.terminator].forEach((item, index) => {
      if (!widthsAgree(item, fn)) fail(block, `wrong widths in item ${index}`);
      if (item !== block.terminator && !addressesFit(item as Instruction))
        fail(block, `a bad address in item ${index}`);
      if (item.op !== "phi") {
        someOperand(
          item,
          (used) => !isAvailable(used, block, index) && fail(block, `a bad use of ${operandKey(used)}`),
        );
        return;
      }
      const sources = new Set(flow.predecessors(block).map((source) => source.id));
      const isFirst = index === 0 || block.instructions[index - 1].op === "phi";
      const covered = item.inputs.every(
        ({ from, value }) => sources.delete(from) && isAvailable(value, flow.block(from), Number.POSITIVE_INFINITY),
      );
      if (!isFirst || !covered || sources.size > 0) fail(block, `a bad phi for %${item.result.id}`);
    });
  }
}
