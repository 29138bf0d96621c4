import { nearNames } from '../errors.js';
import type { Dialect } from '../grammar/dialect.js';
import type { Grammar } from '../grammar/grammar.js';
import { type Root, rootFrom } from '../grammar/roots.js';
import type { Link } from '../parser/edges.js';
import type { Input } from '../parser/parser.js';
import { type Sentence, tokenise } from '../parser/tokens.js';
import type { Description } from '../syntax/form.js';
import type { UnknownWord } from './snapshots.js';

export interface TypedInput extends Input {
  /** The words with the capitals that the user gave them. */
  readonly typed: readonly string[];
}

/** `root` replaces the grammar's own. */
export function inputOf(grammar: Grammar, sentence: Sentence, root?: Description): TypedInput {
  const words = tokenise(grammar, sentence);
  const roots = root ? [rootFrom(grammar.theory, root, 'unifies')] : rootsFor(grammar, sentence);
  return { words, typed: withCapitals(words, textOf(sentence)), roots, lookUp: grammar.lexicon.lookUp(words) };
}

const textOf = (sentence: Sentence): string => (typeof sentence === 'string' ? sentence : sentence.join(' '));

/** A word may have been put in lower case to find it in the lexicon. */
function withCapitals(words: readonly string[], sentence: string): readonly string[] {
  const text = sentence.normalize('NFC');
  const lower = text.toLowerCase();
  if (lower === text || lower.length !== text.length) return words;
  let end = 0;
  return words.map((word) => {
    const start = lower.indexOf(word.toLowerCase(), end);
    if (start < 0) return word;
    end = start + word.length;
    return word === word.toLowerCase() ? text.slice(start, end) : word;
  });
}

/** TRALE has a root for each mark that a sentence may end in. */
function rootsFor({ roots }: Grammar, sentence: Sentence): readonly Root[] {
  const text = textOf(sentence).trimEnd();
  const marked = roots.filter(({ punctuation }) => punctuation !== undefined && text.endsWith(punctuation));
  return marked.length > 0 ? marked : roots.filter(({ punctuation }) => punctuation === undefined);
}

/** A terminal of an NLTK rule is never a reading, and in some grammars a bare entry is not. */
export function canBeReading({ bareEntries }: Dialect): (link: Link) => boolean {
  return ({ lexeme }) => !lexeme || !!lexeme.derivation || (bareEntries && lexeme.definition.kind !== 'rule');
}

export function unknownWords(grammar: Grammar, { words, lookUp }: Input): UnknownWord[] {
  const unknown = words.flatMap((word, position) => (lookUp.known[position] ? [] : [{ word, position }]));
  const known = unknown.length > 0 ? [...grammar.lexicon.words()] : [];
  return unknown.map((gap) => ({ ...gap, suggestions: nearNames(gap.word, known) }));
}
