// The chart's edges. With their links they are also the packed forest of all derivations.

import type { Address } from '../engine/cell.js';
import type { Daughter } from '../engine/machine.js';
import type { Stored } from '../engine/store.js';
import type { Lexeme } from '../grammar/lexicon.js';
import type { Plan } from '../grammar/plans.js';
import type { Slot } from './slots.js';

/** One way to derive an edge: a lexeme; or a rule's last step, with the active edge for the steps before it. */
export interface Link {
  readonly lexeme: Lexeme | undefined;
  readonly plan: Plan | undefined;
  readonly previous: Item | undefined;
  readonly daughter: Edge | undefined;
  /** Which of the step's active edges, or of its heads, it gave. A rule with goals or disjunctions may give several. */
  readonly solution: number;
}

export const lexicalLink = (lexeme: Lexeme): Link => ({
  lexeme,
  plan: undefined,
  previous: undefined,
  daughter: undefined,
  solution: 0,
});

export const ruleLink = (plan: Plan, previous: Item | undefined, daughter: Edge | undefined): Link => ({
  lexeme: undefined,
  plan,
  previous,
  daughter,
  solution: 0,
});

export const nthSolution = (link: Link, solution: number): Link =>
  solution === 0
    ? link
    : { lexeme: link.lexeme, plan: link.plan, previous: link.previous, daughter: link.daughter, solution };

/** What complete and active edges have in common. Positions lie between words. */
export class Item {
  /** From 1, in the order of entry into the chart; 0 while it waits on the agenda. */
  id = 0;
  readonly links: Link[];
  /** The edge over the same words that it was first made from, if any, and how many such edges are below it. */
  below: Edge | undefined = undefined;
  chain = 0;
  /** Where its profile is in the quick check, and how many paths that covers. An active edge's is of what it needs. */
  profile = 0;
  paths = 0;
  /** For packing: items of different scopes are kept apart. `rival` is the next with the same key. */
  scope = 0;
  rival: this | undefined = undefined;

  constructor(
    readonly from: number,
    readonly to: number,
    link: Link,
    public hash: number,
    public pending: readonly Address[],
  ) {
    this.links = [link];
  }
}

/** A complete edge: only its head is kept. Nothing that uses it changes it. */
export class Edge extends Item implements Daughter {
  root: Address;
  /** The plan that built `root`, whose head subsumes that of every other link. */
  plan: Plan | undefined;
  /** An edge over no words can be two daughters of one rule, so each use takes a copy of this. */
  stored: Stored | undefined = undefined;
  /** A digest of the pairs that it may be the left or the right of. Two edges that share no bit make no pair. */
  asLeft = 0;
  asRight = 0;
  /** The slots that it is known to fit when taken alone. */
  vetted: Slot[] | undefined = undefined;
  /** A more general edge has taken its place. */
  withdrawn = false;

  constructor(from: number, to: number, link: Link, { root, pending, hash }: Daughter & { hash: number }) {
    super(from, to, link, hash, pending);
    this.root = root;
    this.plan = link.plan;
  }
}

/** What an active edge has of the machine's state. */
export interface Suspension {
  /** The paper's `to_see`: where the rule's code goes on. */
  readonly pc: number;
  /** The paper's `regs`: the values of the registers in `live`, or of all. */
  readonly registers: readonly Address[];
  readonly live: readonly number[] | undefined;
  /**
   * What matching the daughters wrote into them, as pairs of an address and a cell. The writes are redone on each use,
   * which is cheaper than copying the daughters. Undefined if they have been copied after all.
   */
  readonly writes: readonly number[] | undefined;
  readonly pending: readonly Address[];
  readonly hash: number;
}

/** An active edge. The paper's `seen` is the daughters of its links. */
export class Active extends Item {
  /** It has at some point covered no words, so its cells may turn up twice in a tree, and must not be shared. */
  readonly tainted: boolean;

  constructor(
    from: number,
    to: number,
    link: Link,
    /** What it needs next. */
    readonly slot: Slot,
    readonly state: Suspension,
  ) {
    super(from, to, link, state.hash, state.pending);
    this.tainted = from === to || (link.previous instanceof Active && link.previous.tainted);
  }
}

/** The daughters of the first derivation that ends in `link`, from left to right. */
export function firstDaughters(link: Link): Edge[] {
  const daughters: Edge[] = [];
  for (let step: Link | undefined = link; step?.daughter; step = step.previous?.links[0]) daughters.push(step.daughter);
  return daughters.reverse();
}

/** The link for a rule that has taken all its daughters at once, from left to right. */
export function wholeLink(plan: Plan, daughters: readonly Edge[]): Link {
  let link = ruleLink(plan, undefined, daughters[0]);
  for (let i = 1; i < daughters.length; i++) {
    link = ruleLink(plan, new Item(daughters[0].from, daughters[i].from, link, 0, []), daughters[i]);
  }
  return link;
}

/** The steps of the first derivation that ends in `link`: how many daughters the rule had after each, and its solution. */
export function stepsOf(link: Link): { taken: number; solution: number }[] {
  let taken = firstDaughters(link).length;
  const steps = [{ taken, solution: link.solution }];
  for (let item = link.previous; item; item = item.links[0].previous) {
    taken--;
    if (item instanceof Active) steps.unshift({ taken, solution: item.links[0].solution });
  }
  return steps;
}
