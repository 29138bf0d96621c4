// `why`: the cause of a sentence's having no reading, or where its readings differ.

import type { Grammar } from '../grammar/grammar.js';
import { inputOf, type TypedInput } from './input.js';
import { Parse, type Sentence } from './readings.js';
import type { Explanation, UnknownWord } from './snapshots.js';
import { contrastsIn, isSpurious } from './why/contrasts.js';
import { Inquiry, type Replay } from './why/inquiry.js';
import { distinct } from './why/misses.js';
import { irregularForms, spellingMisses } from './why/spelling.js';
import { Summaries } from './why/summaries.js';

export type { Replay };

export function explain(grammar: Grammar, sentence: Sentence, replay?: Replay): Explanation {
  const parse = new Parse(grammar, sentence);
  const { words, count, unknown, incomplete } = parse.count;
  if (incomplete) grammar.warn(incomplete);
  if (unknown.length > 0) return explainUnknown(grammar, words, unknown);
  if (replay) return new Inquiry(grammar, inputOf(grammar, sentence), true).replay(replay, count);
  if (count === '0') {
    const input = inputOf(grammar, sentence);
    return explainGap(grammar, input) ?? new Inquiry(grammar, input).findCause();
  }
  const readings = count === '1' && !incomplete ? 'one reading' : `${count}${incomplete ? '+' : ''} readings`;
  const contrasts = contrastsIn(parse, grammar.theory.signature.notation.separator);
  const twin = contrasts.find(isSpurious);
  const remark = twin ? `; readings 1 and ${twin.reading} are alike, as ${twin.first.rule} gives one result twice` : '';
  return { cause: 'none', words, count, summary: `the sentence has ${readings}${remark}`, contrasts };
}

function explainUnknown(grammar: Grammar, words: readonly string[], unknown: readonly UnknownWord[]): Explanation {
  const quoted = unknown.map(
    ({ word, suggestions }) => `"${word}"${suggestions.length > 0 ? ` (${suggestions.join(' or ')}?)` : ''}`,
  );
  const summary = `unknown word${unknown.length > 1 ? 's' : ''} ${quoted.join(', ')}`;
  const misses = unknown.length > 1 ? [] : distinct(spellingMisses(grammar, words.slice(0, unknown[0].position + 1)));
  if (misses.length === 0) return { cause: 'unknown-words', words, unknown, summary };
  const [{ rule, clash }] = misses;
  const block = `the lexical rule ${rule} would spell it, but does not apply: ${clash.reason}`;
  return { cause: 'fragments', words, fragments: [], misses, summary: `${summary}; ${block}` };
}

/** For a word that has a stem in the lexicon, but no edge. */
function explainGap(grammar: Grammar, { words, typed, lookUp }: TypedInput): Explanation | undefined {
  const gap = words.findIndex((_, at) => !lookUp.matches.some(({ from, to }) => from <= at && at < to));
  const upToGap = words.slice(0, gap + 1);
  const misses = gap < 0 ? [] : distinct(spellingMisses(grammar, upToGap), false);
  if (misses.length === 0) return undefined;
  const forms = irregularForms(grammar, upToGap).map((form) => `"${form}"`);
  const hint = forms.length > 0 ? `the stem of "${typed[gap]}" has irregular forms (${forms.join(', ')}); ` : '';
  const summary = hint + new Summaries(typed).ofRule(misses[0]);
  return { cause: 'fragments', words: typed, fragments: [], misses, summary };
}
