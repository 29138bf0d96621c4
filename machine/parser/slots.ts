import type { Address } from '../engine/cell.js';
import type { Plan } from '../grammar/plans.js';
import type { Rule } from '../grammar/rules.js';
import type { Type } from '../signature/hierarchy.js';
import type { Feature } from '../signature/signature.js';

/** A place for a daughter in a rule. A rule that is not solved has one slot for all its daughters. */
export class Slot {
  next: Slot = this;
  /** What the rule asks for at each of the quick check's paths. */
  readonly types: Type[] = [];
  /** The paths that lead into an earlier daughter: the register where they enter it, and the rest of the way. */
  readonly shared: { readonly index: number; readonly register: number; readonly path: readonly Feature[] }[] = [];
  /** The rule filter: for each rule, whether its head can fill this slot, or else how often one has failed to. */
  readonly feeders = new Map<Rule, boolean | number>();

  constructor(
    readonly index: number,
    readonly plan: Plan,
    /** How many daughters are matched before it. */
    readonly dot: number,
  ) {}

  /** The daughter's root in the plan's structure. */
  get root(): Address {
    const { solved, reversed } = this.plan;
    return solved!.roots[reversed ? 1 - this.dot : this.dot];
  }
}

/** Each plan's slots, in the order in which it fills them. */
export function slotsOf(plans: readonly Plan[]): Slot[] {
  const slots: Slot[] = [];
  for (const plan of plans) {
    for (let dot = 0; dot < (plan.solved ? plan.rule.arity! : 1); dot++) {
      const slot = new Slot(slots.length, plan, dot);
      if (dot > 0) slots[slots.length - 1].next = slot;
      slots.push(slot);
    }
  }
  return slots;
}

export const hasSlot = (bits: readonly number[], slot: Slot): boolean =>
  (bits[slot.index >> 5] & (1 << slot.index)) !== 0;

export function bitsOf(slots: readonly Slot[], isMember: (slot: Slot) => boolean): number[] {
  const bits = Array.from({ length: (slots.length + 31) >> 5 }, () => 0);
  for (const slot of slots) if (isMember(slot)) bits[slot.index >> 5] |= 1 << slot.index;
  return bits;
}
