import type { Budget } from '../limits.js';
import type { Affix, Settings } from '../syntax/form.js';

export interface SpellingRules {
  readonly rules: readonly { readonly name: string; readonly affix: Affix }[];
  readonly letterSets: ReadonlyMap<string, readonly string[]>;
  readonly irregularForms: Settings['irregularForms'];
  /** Chains are shorter than this. */
  readonly maxSpellingRules: number;
}

/** A stem, and the spelling rules that make a token of it, innermost first, each with the form that it gives. */
export interface Analysis {
  readonly stem: string;
  readonly steps: readonly { readonly rule: string; readonly form: string }[];
}

/** How words are compared: in NFC, and whatever their case. */
export declare function foldCase(word: string): string;

export declare class Speller {
  constructor(rules: SpellingRules, budget: Budget);
  /** Every analysis whose folded stem passes `isStem`, and whose chain passes `canFeed` at each link. */
  analyse(
    token: string,
    isStem: (stem: string) => boolean,
    canFeed?: (inner: string, outer: string) => boolean,
  ): Analysis[];
}
