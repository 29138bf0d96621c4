import { nearNames } from '../errors.js';
import type { Grammar } from '../grammar/grammar.js';
import { type Root, rootFrom } from '../grammar/roots.js';
import type { Input } from '../parser/parser.js';
import { type Sentence, tokenise } from '../parser/tokens.js';
import type { Description } from '../syntax/form.js';
import type { UnknownWord } from './snapshots.js';

/** `root` replaces the grammar's own. */
export function inputOf(grammar: Grammar, sentence: Sentence, root?: Description): Input {
  const words = tokenise(grammar, sentence);
  const roots = root ? [rootFrom(grammar.theory, root, 'unifies')] : rootsFor(grammar, sentence);
  return { words, roots, lookUp: grammar.lexicon.lookUp(words) };
}

/** TRALE has a root for each mark that a sentence may end in. */
function rootsFor({ roots }: Grammar, sentence: Sentence): readonly Root[] {
  const text = (typeof sentence === 'string' ? sentence : sentence.join(' ')).trimEnd();
  const marked = roots.filter(({ punctuation }) => punctuation !== undefined && text.endsWith(punctuation));
  return marked.length > 0 ? marked : roots.filter(({ punctuation }) => punctuation === undefined);
}

export function unknownWords(grammar: Grammar, { words, lookUp }: Input): UnknownWord[] {
  const unknown = words.flatMap((word, position) => (lookUp.known[position] ? [] : [{ word, position }]));
  const known = unknown.length > 0 ? [...grammar.lexicon.words()] : [];
  return unknown.map((gap) => ({ ...gap, suggestions: nearNames(gap.word, known) }));
}
