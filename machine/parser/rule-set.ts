import type { Heap } from '../engine/heap.js';
import { newMachine } from '../engine/machine.js';
import type { Restriction } from '../grammar/restriction.js';
import { type Plan, planOf } from '../grammar/plans.js';
import type { Rule } from '../grammar/rules.js';
import type { Theory } from '../grammar/theory.js';
import { lowestBit } from '../signature/type-set.js';
import { Applier } from './application.js';
import type { Active, Edge } from './edges.js';
import { QuickCheck } from './quick-check.js';
import { isRuledOut, noteMisfit } from './rule-filter.js';
import { bitsOf, hasSlot, type Slot, slotsOf } from './slots.js';

export interface Tactics {
  readonly stepping: boolean;
  readonly restriction?: Restriction | undefined;
  /** Under this name the quick check's paths are remembered; without one there is no quick check. */
  readonly quickCheck: string | undefined;
  readonly ruleFilter: boolean;
  readonly keyFirst: boolean;
}

/** Rules that are ready to be tried on edges, behind the two filters. */
export class RuleSet {
  readonly plans: readonly Plan[];
  readonly slots: readonly Slot[];
  readonly applier: Applier;
  readonly check: QuickCheck;
  private readonly firstSlots: readonly number[];
  private readonly filters: boolean;

  constructor(
    theory: Theory,
    rules: readonly Rule[],
    heap: Heap,
    readonly tactics: Tactics,
  ) {
    const { quickCheck, restriction, keyFirst } = tactics;
    this.plans = rules.map((rule) => planOf(theory, rule, restriction, keyFirst));
    this.slots = slotsOf(this.plans);
    this.firstSlots = bitsOf(this.slots, ({ dot }) => dot === 0);
    this.applier = new Applier(theory, newMachine(theory, heap, tactics.stepping, (restriction ?? theory).templates));
    if (quickCheck && !theory.learntPaths.has(quickCheck)) theory.learntPaths.set(quickCheck, []);
    const learnt = quickCheck ? theory.learntPaths.get(quickCheck) : undefined;
    this.check = new QuickCheck(this.slots, this.applier.machine.unifier, learnt);
    // A value in a rule's head is not the value that its edges have.
    this.filters = tactics.ruleFilter && !theory.evaluates;
  }

  /** The first slots of the rules that the edge may start. */
  openings(edge: Edge): Slot[] {
    const slots: Slot[] = [];
    for (let word = 0; word < edge.slots.length; word++) {
      for (let bits = edge.slots[word] & this.firstSlots[word]; bits !== 0; bits &= bits - 1) {
        slots.push(this.slots[word * 32 + lowestBit(bits)]);
      }
    }
    return slots;
  }

  fits(active: Active, edge: Edge): boolean {
    return hasSlot(edge.slots, active.slot) && this.check.meets(edge, active.state.checks);
  }

  /** Whether the step gave anything, which is then in the applier. */
  step(slot: Slot, previous: Active | undefined, edge: Edge): boolean {
    if (this.filters && isRuledOut(edge.plan, slot)) return false;
    if (this.applier.step(slot, previous, edge, this.check)) return true;
    if (this.filters) noteMisfit(this.applier.machine.unifier, edge.plan, slot);
    return false;
  }
}
