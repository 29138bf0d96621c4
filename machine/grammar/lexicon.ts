import type { Stored } from '../engine/store.js';
import type { Diagnostic } from '../errors.js';
import type { Definition } from '../syntax/form.js';
import type { Rule } from './rules.js';

/** An entry or an empty category, or what lexical rules have made of an entry. */
export interface Lexeme {
  /** The entry's name or word, or the last lexical rule's name. */
  readonly name: string;
  readonly definition: Definition;
  /** How it is spelt. */
  readonly words: readonly string[];
  /** Its first root is the category. The others are its pending delays. */
  readonly structure: Stored;
  /** The last lexical rule, and what it was applied to. */
  readonly derivation?: { readonly rule: Rule; readonly input: Lexeme; readonly respelt: boolean };
  /** `structure` without the features of the packing restrictor, once the parser has needed that. */
  restricted?: Stored;
}

export interface Match {
  readonly from: number;
  readonly to: number;
  readonly lexeme: Lexeme;
}

export interface LookUp {
  readonly matches: readonly Match[];
  /** Which tokens have some entry, even if no lexical rule can then give them their form. */
  readonly known: readonly boolean[];
  /** Set if a limit has left some lexemes out. */
  readonly incomplete?: Diagnostic;
}

export interface Lexicon {
  lookUp(tokens: readonly string[]): LookUp;
  /** Whether a token can be part of some entry. */
  knows(token: string): boolean;
  words(): Iterable<string>;
  /** What `lex` shows for a word or an entry's name. */
  entries(name: string): readonly Lexeme[];
}
