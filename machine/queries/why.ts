// `why`: the cause of a sentence's having no reading, or where its readings differ.

import type { Grammar } from '../grammar/grammar.js';
import { inputOf } from './input.js';
import { Parse, type Sentence } from './readings.js';
import type { Explanation, UnknownWord } from './snapshots.js';
import { contrastsIn } from './why/contrasts.js';
import { Inquiry, type Replay } from './why/inquiry.js';

export type { Replay };

export function explain(grammar: Grammar, sentence: Sentence, replay?: Replay): Explanation {
  const parse = new Parse(grammar, sentence);
  const { words, count, unknown, incomplete } = parse.count;
  if (incomplete) grammar.warn(incomplete);
  if (unknown.length > 0) return { cause: 'unknown-words', words, unknown, summary: describeUnknown(unknown) };
  if (replay) return new Inquiry(grammar, inputOf(grammar, sentence), true).replay(replay, count);
  if (count === '0') return new Inquiry(grammar, inputOf(grammar, sentence)).findCause();
  const summary =
    count === '1' ? 'the sentence has one reading' : `the sentence has ${count}${incomplete ? '+' : ''} readings`;
  return { cause: 'none', words, count, summary, contrasts: contrastsIn(parse) };
}

function describeUnknown(unknown: readonly UnknownWord[]): string {
  const words = unknown.map(
    ({ word, suggestions }) => `"${word}"${suggestions.length > 0 ? ` (${suggestions.join(' or ')}?)` : ''}`,
  );
  return `unknown word${unknown.length > 1 ? 's' : ''} ${words.join(', ')}`;
}
