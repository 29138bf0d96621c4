// Most of a clause's instructions only look at nodes that are specific enough already. The fast path runs those here,
// in a loop that keeps its state in locals, and leaves the rest to the machine.

import { NO_TYPE } from '../signature/hierarchy.js';
import { type Address, contents, isRef, isStr } from './cell.js';
import { type Instruction, Op } from './instructions.js';
import type { Unifier } from './unify.js';

/** Runs the instructions from `pc` on that cannot fail and write no cell, and returns the place of the first other. */
export function skim(
  unifier: Unifier,
  code: readonly Instruction[],
  pc: number,
  x: Int32Array,
  base: number,
  args: Address[],
): number {
  const { signature } = unifier;
  const { cells } = unifier.heap;
  for (; ; pc++) {
    const instruction = code[pc];
    const { op, a, b } = instruction;
    if (op === Op.GetFeature || op === Op.GetType) {
      let node = x[base + a];
      let cell = cells[node];
      while (isRef(cell)) cell = cells[(node = contents(cell))];
      const type = contents(cell);
      if (op === Op.GetType) {
        if (type !== b && signature.join(b, type) !== type) return pc;
      } else {
        const offset = signature.offset(type, b);
        if (offset === 0 || !isStr(cell)) return pc;
        x[base + instruction.c] = node + offset;
      }
    } else if (op === Op.PutArgument) args[b] = x[base + a];
    else if (op === Op.Jump) pc += a;
    else if (op !== Op.TrustMe) return pc;
  }
}

/** Indexing: whether the alternative that starts at `pc` meets the wrong type in its first instruction. */
export function mustFail(
  unifier: Unifier,
  code: readonly Instruction[],
  pc: number,
  x: Int32Array,
  base: number,
): boolean {
  const { op, a, b } = code[pc];
  if (op !== Op.GetType && op !== Op.GetFeature) return false;
  const { signature, heap } = unifier;
  return signature.join(op === Op.GetType ? b : signature.introducers[b], heap.typeAt(x[base + a])) === NO_TYPE;
}
