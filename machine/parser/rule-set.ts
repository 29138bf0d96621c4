import type { Heap } from '../engine/heap.js';
import { newMachine } from '../engine/machine.js';
import { type Plan, planOf } from '../grammar/plans.js';
import type { Restriction } from '../grammar/restriction.js';
import type { Rule } from '../grammar/rules.js';
import type { Theory } from '../grammar/theory.js';
import { lowestBit } from '../signature/type-set.js';
import { Applier } from './application.js';
import type { Active, Edge, Link } from './edges.js';
import { Learning } from './learning.js';
import { QuickCheck } from './quick-check.js';
import { isRuledOut, noteMisfit } from './rule-filter.js';
import { type Slot, Slots } from './slots.js';

export interface Tactics {
  readonly stepping: boolean;
  readonly restriction?: Restriction | undefined;
  /** Under this name the quick check's paths are remembered; without one there is no quick check. */
  readonly quickCheck: string | undefined;
  readonly ruleFilter: boolean;
  /** Try a rule's first two daughters at once, and make no active edge between them. */
  readonly pairing: boolean;
  readonly keyFirst: boolean;
}

/** Rules that are ready to be tried on edges, behind the two filters. What a try gives is then in the applier. */
export class RuleSet {
  readonly plans: readonly Plan[];
  readonly slots: Slots;
  readonly applier: Applier;
  readonly check: QuickCheck;
  readonly learning: Learning | undefined;
  private readonly filters: boolean;
  /** A mother's type constraints run before its daughters are put in it, so a clash is cheaper found in the outline. */
  private readonly sieves: boolean;

  constructor(
    theory: Theory,
    rules: readonly Rule[],
    heap: Heap,
    readonly tactics: Tactics,
  ) {
    const { quickCheck, restriction, pairing, keyFirst } = tactics;
    this.plans = rules.map((rule) => planOf(theory, rule, restriction, pairing && keyFirst));
    this.slots = new Slots(this.plans, pairing);
    this.applier = new Applier(theory, newMachine(theory, heap, tactics.stepping, (restriction ?? theory).templates));
    const { unifier } = this.applier.machine;
    this.check = new QuickCheck(this.slots, unifier);
    if (quickCheck && !theory.learntPaths.has(quickCheck)) theory.learntPaths.set(quickCheck, []);
    this.learning = quickCheck ? new Learning(this.check, unifier, theory.learntPaths.get(quickCheck)!) : undefined;
    // A value in a rule's head is not the value that its edges have.
    this.filters = tactics.ruleFilter && !theory.evaluates;
    this.sieves = this.filters && !theory.isStatic;
  }

  /** The first slots, other than those of pairs, that the edge may fill. */
  openings({ profile }: Edge): Slot[] {
    const { byIndex, pairWords, firstWords } = this.slots;
    const slots: Slot[] = [];
    for (let word = 2 * pairWords; word < firstWords; word++) {
      for (let bits = this.check.profiles[profile + word]; bits !== 0; bits &= bits - 1) {
        slots.push(byIndex[word * 32 + lowestBit(bits)]!);
      }
    }
    return slots;
  }

  /** The next left slot after index `after` whose rule the two edges may start. */
  nextPair(left: Edge, right: Edge, after: number): Slot | undefined {
    const { check } = this;
    const { profiles } = check;
    const { byIndex, pairWords } = this.slots;
    let unseen = -1 << (after + 1);
    for (let word = (after + 1) >> 5; word < pairWords; word++, unseen = -1) {
      let bits = profiles[left.profile + word] & profiles[right.profile + pairWords + word] & unseen;
      for (; bits !== 0; bits &= bits - 1) {
        const slot = byIndex[word * 32 + lowestBit(bits)]!;
        if (check.agree(slot.next, right, 0, left)) return slot;
      }
    }
    return undefined;
  }

  /** To be called before an active edge is tried. */
  prepare(active: Active): void {
    if (!active.slot.isOutlined)
      this.applier.withExpected(active, (expected) => this.check.readTypes(active, expected));
  }

  fits(active: Active, edge: Edge): boolean {
    const { check } = this;
    const { slot } = active;
    if (!check.hasSlot(edge, slot)) return false;
    if (!slot.isOutlined) return check.meets(active, edge);
    // All the links of a packed active edge agree on whatever a later daughter can see.
    let position = slot.position;
    for (let link: Link | undefined = active.links[0]; link; link = link.previous?.links[0]) {
      if (!check.agree(slot, edge, --position, link.daughter!)) return false;
    }
    return true;
  }

  step(slot: Slot, previous: Active | undefined, edge: Edge): boolean {
    if (this.isRuledOut(slot, edge) || (this.sieves && !previous && this.missesOutline(slot, [edge]))) return false;
    return this.applier.step(slot.plan, previous, edge)
      ? this.applier.collect()
      : this.fail(slot, edge, previous ? undefined : slot);
  }

  pair(slot: Slot, left: Edge, right: Edge): boolean {
    const { applier } = this;
    if (this.isRuledOut(slot, left) || this.isRuledOut(slot.next, right)) return false;
    if (this.sieves && this.missesOutline(slot, [left, right])) return false;
    if (applier.pair(slot.plan, left, right)) return applier.collect();
    const isAlone = applier.machine.taken < 2;
    const [misfit, edge] = isAlone !== slot.plan.reversed ? [slot, left] : [slot.next, right];
    this.fail(misfit, edge, slot, misfit === slot ? undefined : left);
    if (this.learning && (isAlone || this.failsAlone(misfit, edge))) this.check.removeSlot(edge, misfit);
    return false;
  }

  /** An edge that fails with one partner often fails with any. That is tested once for each edge and slot. */
  private failsAlone(slot: Slot, edge: Edge): boolean {
    if (!slot.plan.solved || edge.stored || edge.vetted?.includes(slot)) return false;
    (edge.vetted ??= []).push(slot);
    const { heap, unifier } = this.applier.machine;
    const { cells, roots } = slot.plan.outline;
    return heap.tentatively(() => !unifier.unify(heap.load(cells) + roots[slot.position], edge.root));
  }

  private isRuledOut(slot: Slot, edge: Edge): boolean {
    if (!this.filters || !isRuledOut(edge.plan, slot)) return false;
    this.check.removeSlot(edge, slot);
    return true;
  }

  /** Whether the edges, from the first slot on, do not unify with the rule's outline. */
  private missesOutline(first: Slot, edges: readonly Edge[], isSample = false): boolean {
    const { applier, learning } = this;
    const { heap, unifier } = applier.machine;
    const { cells, roots } = first.plan.outline;
    return heap.tentatively(() => {
      const base = heap.load(cells);
      for (let slot = first, i = 0; i < edges.length && slot.isOutlined; slot = slot.next, i++) {
        const { root } = applier.use(edges[i]);
        if (unifier.unify(base + roots[i], root)) continue;
        if (isSample || learning?.isDue()) learning!.noteMisfit(slot, root);
        if (learning && i === 0) this.check.removeSlot(edges[0], slot);
        return true;
      }
      return false;
    });
  }

  /** `first` is the slot that the attempt started at, if no active edge came before it. */
  private fail(slot: Slot, edge: Edge, first?: Slot, left?: Edge): false {
    const { applier, learning } = this;
    const { daughters, taken, unifier } = applier.machine;
    const isSample = learning?.isDue() ?? false;
    // After a search, the last clash need not be the one that mattered. The outline has those that a check can see.
    const asksOutline = first !== undefined && !slot.plan.solved;
    if (isSample && !asksOutline) learning!.noteMisfit(slot, daughters[Math.max(taken, 1) - 1].root);
    applier.abandon();
    if (isSample && asksOutline && !this.sieves) this.missesOutline(first, left ? [left, edge] : [edge], true);
    if (this.filters) noteMisfit(unifier, edge.plan, slot);
    return false;
  }
}
