// Other forms of a sentence's words. A wrong form can clash at many paths at once, and is still a single slip.

import { append } from '../../grammar/definitions.js';
import type { Grammar } from '../../grammar/grammar.js';
import type { Lexeme, Match } from '../../grammar/lexicon.js';
import { Inflection, type Step } from '../../parser/inflection.js';
import { Morphology } from '../../parser/morphology.js';
import type { Input } from '../../parser/parser.js';
import { foldCase } from '../../parser/spelling.js';
import type { Instance } from '../../syntax/form.js';

const MOST_CHAINS = 4;
const MOST_FORMS = 8;
const SHORTEST_STEM = 3;
const LONGEST_ENDING = 3;

export interface StandIn extends Match {
  /** The lexemes in the sentence that it may be another form of. */
  readonly originals: readonly Lexeme[];
}

const entryOf = (lexeme: Lexeme): Lexeme => (lexeme.derivation ? entryOf(lexeme.derivation.input) : lexeme);

export function standInsFor(grammar: Grammar, input: Input): StandIn[] {
  const { lexicon } = grammar;
  return input.words.flatMap((_, last) => {
    const matches = input.lookUp.matches.filter(({ to }) => to === last + 1);
    if (lexicon instanceof Morphology) return reinflected(grammar, lexicon, input.words.slice(0, last + 1), matches);
    const originals = matches.map(({ lexeme }) => lexeme);
    const lexemes = speltAlike(input.words[last], lexicon.words()).flatMap((form) => lexicon.entries(form));
    return lexemes.map((lexeme) => ({ from: last, to: last + 1, lexeme, originals }));
  });
}

/** Where each form is listed, nothing but their spelling says which belong together. */
function speltAlike(word: string, known: Iterable<string>): string[] {
  const start = word.slice(0, Math.max(SHORTEST_STEM, word.length - LONGEST_ENDING));
  const ending = (form: string): number => {
    let shared = 0;
    while (shared < word.length && word[shared] === form[shared]) shared++;
    return Math.max(word.length, form.length) - shared;
  };
  const forms = word.length < SHORTEST_STEM ? [] : [...known].filter((form) => form !== word && form.startsWith(start));
  return forms
    .filter((form) => ending(form) <= LONGEST_ENDING)
    .sort((a, b) => ending(a) - ending(b) || (a < b ? -1 : 1))
    .slice(0, MOST_FORMS);
}

const inflections = new WeakMap<Grammar, Inflection>();

/** What a TDL grammar's lexical rules make of an entry, with the spelling rules of any one of the chains. */
export function inflected(grammar: Grammar, entry: Lexeme, chains: readonly (readonly Step[])[]): Lexeme[] {
  const { theory, lexicalRules } = grammar;
  if (inflections.get(grammar)?.isOutdated() ?? true) inflections.set(grammar, new Inflection(theory, lexicalRules));
  const lexemes: Lexeme[] = [];
  inflections.get(grammar)!.close(entry, chains, lexemes);
  return lexemes;
}

/** The entries of the last word, each with one of its affixes added, dropped or replaced. */
function reinflected(
  grammar: Grammar,
  lexicon: Morphology,
  words: readonly string[],
  matches: readonly Match[],
): StandIn[] {
  const { lexicalRules } = grammar;
  const affixes = lexicalRules.filter(({ definition }) => addsLetters(definition as Instance)).map(({ name }) => name);
  const originals = new Map<unknown, Lexeme[]>();
  for (const { lexeme } of matches) append(originals, entryOf(lexeme).definition, lexeme);
  const to = words.length;
  return [...lexicon.chainsEndingAt(words.map(foldCase), to - 1)].flatMap(([stem, chains]) => {
    const entry = lexicon.build(stem);
    if (!entry || !originals.has(entry.definition)) return [];
    const others = chains.slice(0, MOST_CHAINS).flatMap((chain) => neighboursOf(chain, affixes, entry.words));
    const lexemes = inflected(grammar, entry, others);
    const from = to - stem.stems.length;
    return lexemes.map((lexeme) => ({ from, to, lexeme, originals: originals.get(entry.definition)! }));
  });
}

/** Some grammars attach punctuation by spelling rules. That does not make another form of the word. */
function addsLetters({ affix }: Instance): boolean {
  const isLetter = (piece: string): boolean => /^\p{L}$/u.test(piece);
  return affix?.pairs.some(({ form }) => form.some(isLetter)) ?? false;
}

function neighboursOf(chain: readonly Step[], affixes: readonly string[], words: readonly string[]): Step[][] {
  const neighbours: Step[][] = [];
  for (let at = 0; at <= chain.length; at++) {
    for (const rule of affixes) neighbours.push(chain.toSpliced(at, 0, { rule, words }));
    if (at === chain.length || !affixes.includes(chain[at].rule)) continue;
    neighbours.push(chain.toSpliced(at, 1));
    for (const rule of affixes) if (rule !== chain[at].rule) neighbours.push(chain.with(at, { rule, words }));
  }
  return neighbours;
}
