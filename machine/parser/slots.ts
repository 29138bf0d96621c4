import type { Plan } from '../grammar/plans.js';
import type { Rule } from '../grammar/rules.js';

/** A place for a daughter in a rule. One slot stands for all the daughters that a rule's outline does not show. */
export class Slot {
  next: Slot = this;
  /**
   * Paths that the rule makes one node. Three numbers each: the position of an earlier daughter, a path in it, and a
   * path in this one. They are known for the first `linkedPaths` paths.
   */
  links: number[] = [];
  linkedPaths = 0;
  /** The rule filter: for each rule, whether its head can fill this slot, or else how often one has failed to. */
  readonly feeders = new Map<Rule, boolean | number>();

  constructor(
    /** Its bit in an edge's set of slots. */
    readonly index: number,
    readonly plan: Plan,
    /** How many daughters are to its left. */
    readonly position: number,
  ) {}

  get isOutlined(): boolean {
    return this.position < this.plan.outlined;
  }
}

export const wordsFor = (bits: number): number => (bits + 31) >> 5;

/**
 * A rule that starts with two daughters can be tried on two edges at once, with no active edge between. The slots of
 * such rules come first, the left ones and then the right ones in the same order, so that the rules that two edges
 * may fill are one bitwise `and` away. Then come the other rules' first slots, and then the rest.
 */
export class Slots {
  /** By index, with gaps. */
  readonly byIndex: (Slot | undefined)[];
  readonly all: Slot[] = [];
  /** How many words the left slots of pairs take, and where the other first slots end. */
  readonly pairWords: number;
  readonly firstWords: number;
  readonly words: number;

  constructor(plans: readonly Plan[], pairing: boolean) {
    const isPair = (plan: Plan): boolean => pairing && plan.rule.startsWithPair;
    const pairs = plans.filter(isPair).length;
    this.pairWords = wordsFor(pairs);
    this.firstWords = 2 * this.pairWords + wordsFor(plans.length - pairs);
    let [pair, single, later] = [0, 64 * this.pairWords, 32 * this.firstWords];
    for (const plan of plans) {
      const leading = isPair(plan) ? [pair, 32 * this.pairWords + pair++] : [single++];
      const count = plan.outlined === plan.rule.arity ? plan.outlined : plan.outlined + 1;
      for (let position = 0; position < Math.max(count, leading.length); position++) {
        const slot = new Slot(leading.at(position) ?? later++, plan, position);
        if (position > 0) this.all[this.all.length - 1].next = slot;
        this.all.push(slot);
      }
    }
    this.words = wordsFor(later);
    this.byIndex = Array.from({ length: later }, () => undefined);
    for (const slot of this.all) this.byIndex[slot.index] = slot;
  }
}
