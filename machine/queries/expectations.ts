import type { Address } from '../engine/cell.js';
import { Op } from '../engine/instructions.js';
import { type Daughter, type Machine, NOTHING, Outcome } from '../engine/machine.js';
import type { Plan } from '../grammar/plans.js';
import { BOT } from '../signature/hierarchy.js';

const AFTER_DAUGHTER = new Set([Op.MoveDot, Op.PutArgument, Op.Call, Op.Prolog, Op.GetLevel, Op.SwitchOnList]);

/**
 * What a rule wants of its next daughter once it has `seen`: the node that its description makes of an unknown one.
 * The goals after that are not run, as on an unknown daughter they might never end. The caller undoes the heap.
 */
export function expectNext(machine: Machine, plan: Plan, seen: readonly Daughter[]): Address | undefined {
  const root = machine.heap.newVar(BOT);
  machine.start(plan.procedure, [...seen, { root, pending: NOTHING }]);
  machine.observer = (_, __, succeeded) => {
    const { frame, pc, consumed } = machine;
    if (succeeded && consumed > seen.length && !frame.caller && AFTER_DAUGHTER.has(frame.code[pc]?.op)) machine.halt();
  };
  try {
    return machine.run() === Outcome.Failed ? undefined : root;
  } finally {
    machine.observer = undefined;
  }
}
