// How unlikely an explanation is. The unit is one clash between two atomic values; docs/why.md has the measurements.

import type { Lexeme } from '../../grammar/lexicon.js';
import type { Rule } from '../../grammar/rules.js';
import type { Hierarchy, Type } from '../../signature/hierarchy.js';
import type { Signature } from '../../signature/signature.js';

export const W = (name: string, value: number): number => (globalThis as any).W?.[name] ?? value;

/** The less two types have to do with what a sign is, the likelier their clash is the slip that the user is after. */
export const enum Gravity {
  Atoms = 1,
  Structures = 1.75,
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
export const CYCLE: Overlooked = { key: -3, gravity: Gravity.Atoms };

export function totalGravity(overlooked: readonly Overlooked[]): number {
  return overlooked.reduce((sum, { gravity }) => sum + gravity, 0);
}

export const clashKey = (a: Type, b: Type): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

export function gravityOf({ arity }: Signature, a: Type, b: Type): Gravity {
  return arity[a] + arity[b] > 0 ? Gravity.Structures : Gravity.Atoms;
}

/** Each step that adds no word makes an analysis less likely to be the one that was meant. */
export function weighRule({ arity }: Rule): number {
  return arity === 1 ? W('unary', 0.3) : W('binary', 0);
}

export function weighLexeme({ derivation, words }: Lexeme): number {
  if (words.length === 0) return W('empty', 0.4);
  return derivation ? weighLexeme(derivation.input) + (derivation.respelt ? 0 : W('lexical', 0.1)) : 0;
}

/** A grammar lists its strictest root first. */
export const weighRoot = (index: number): number => Math.min(index, 2) * W('root', 1);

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
    const variety = Math.log2(rivals) * W('rivals', 0.15) + Math.log2(this.rangeOf(key, types)) * W('range', 0.05);
    return gravity + share * W('share', 0.5) + variety + (isRulesOwn ? W('own', 0.3) : 0);
  }

  /** How many types there are under the nearest common supertype. */
  private rangeOf(key: number, types: readonly Type[]): number {
    const { ranges, hierarchy } = this;
    if (!ranges.has(key)) ranges.set(key, Math.max(1, hierarchy.below(hierarchy.generalise(types)).length));
    return ranges.get(key)!;
  }
}
