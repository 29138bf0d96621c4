// How unlikely an explanation is. The unit is one clash between two atomic values; docs/why.md has the measurements.

import type { Lexeme } from '../../grammar/lexicon.js';
import type { Rule } from '../../grammar/rules.js';
import type { Hierarchy, Type } from '../../signature/hierarchy.js';
import type { Signature } from '../../signature/signature.js';

export const Weight = {
  /** Another form of a word in its place. */
  StandIn: 1.4,

  // Added to a clash's gravity.
  /** One of its types is written in the rule. */
  RulesOwn: 0.3,
  /** Times its share of all the near misses. */
  Common: 0.25,
  /** For each doubling of the types that one of its types clashes with, and of those under their common supertype. */
  Rivals: 0.15,
  Range: 0.1,

  // Added to a miss.
  /** The chart has an edge over its words already. */
  Idle: 0.2,
  /** Times its rule's place in the grammar, from 0 to 1, as the core of a grammar is written first. */
  Late: 0.5,
  /** Taken off, times its share of the words. */
  Wide: 0.4,

  // The reading that the fault leads to. Each step that adds no word makes it less likely to be the one that was meant.
  UnaryRule: 0.3,
  LexicalRule: 0.1,
  EmptyCategory: 0.4,
  /** An entry that is probably still to be inflected. It says so little that it comes near to fitting anywhere. */
  BareStem: 0.5,
  /** A grammar lists its strictest root first. */
  LaterRoot: 1,
  /** The root objects to whatever ends the sentence. */
  Standing: 0.5,
  /** Each piece that is yet to be joined. */
  Fragment: 0.5,
} as const;

/** The less two types have to do with what a sign is, the likelier their clash is the slip that the user is after. */
export const enum Gravity {
  Atoms = 1,
  Structures = 1.75,
  Order = 2,
  Goal = 2.25,
  Categories = 3,
}

/** For an application that is to be weighed however far it is from succeeding. */
export const ANY_GRAVITY = 50;

/** One thing that kept a rule from applying. */
export interface Overlooked {
  /** The same for clashes between the same types. */
  readonly key: number;
  readonly gravity: Gravity;
  readonly types?: readonly [Type, Type];
  /** One of the types is written in the rule. Otherwise both come from its daughters. */
  readonly isRulesOwn?: boolean;
}

export const FAILED_GOAL: Overlooked = { key: -1, gravity: Gravity.Goal };
export const FAILED_DELAY: Overlooked = { key: -2, gravity: Gravity.Atoms };
export const WRONG_ORDER: Overlooked = { key: -4, gravity: Gravity.Order };
export const CYCLE: Overlooked = { key: -3, gravity: Gravity.Atoms };

export function totalGravity(overlooked: readonly Overlooked[]): number {
  return overlooked.reduce((sum, { gravity }) => sum + gravity, 0);
}

export const clashKey = (a: Type, b: Type): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

export function gravityOf({ arity }: Signature, a: Type, b: Type): Gravity {
  return arity[a] + arity[b] > 0 ? Gravity.Structures : Gravity.Atoms;
}

export const weighRule = ({ arity }: Rule): number => (arity === 1 ? Weight.UnaryRule : 0);
export const weighRoot = (index: number): number => Math.min(index, 2) * Weight.LaterRoot;

export function weighLexeme({ derivation, words }: Lexeme): number {
  if (words.length === 0) return Weight.EmptyCategory;
  return derivation ? weighLexeme(derivation.input) + (derivation.respelt ? 0 : Weight.LexicalRule) : 0;
}

/** Weighs clashes by what the other near misses in the same chart say of their types. */
export class Weights {
  private readonly counts = new Map<number, number>();
  /** For each type: how many others it has clashed with. */
  private readonly rivals = new Map<Type, number>();
  private readonly ranges = new Map<number, number>();
  private total = 0;

  constructor(private readonly hierarchy: Hierarchy) {}

  note(overlooked: readonly Overlooked[]): void {
    const { counts, rivals } = this;
    for (const { key, types = [] } of overlooked) {
      if (!counts.has(key)) for (const type of types) rivals.set(type, (rivals.get(type) ?? 0) + 1);
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    this.total++;
  }

  of(overlooked: readonly Overlooked[]): number {
    return overlooked.reduce((sum, each) => sum + this.weigh(each), 0);
  }

  /** A clash that is common, or that is between two of many values, is how a grammar tells its categories apart. */
  private weigh({ key, gravity, types, isRulesOwn }: Overlooked): number {
    if (types === undefined) return gravity;
    const share = (this.counts.get(key) ?? 0) / (this.total + 1);
    const rivals = Math.max(1, ...types.map((type) => this.rivals.get(type) ?? 0));
    const variety = Math.log2(rivals) * Weight.Rivals + Math.log2(this.rangeOf(key, types)) * Weight.Range;
    return gravity + share * Weight.Common + variety + (isRulesOwn ? Weight.RulesOwn : 0);
  }

  /** How many types there are under the nearest common supertype. */
  private rangeOf(key: number, types: readonly Type[]): number {
    const { ranges, hierarchy } = this;
    if (!ranges.has(key)) ranges.set(key, Math.max(1, hierarchy.below(hierarchy.generalise(types)).length));
    return ranges.get(key)!;
  }
}
