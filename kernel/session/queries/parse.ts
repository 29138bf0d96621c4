// The answers to `parse`.

import { LimitError } from '../../../machine/limits.js';
import type { Diagnostic, Place } from '../../../machine/errors.js';
import { Parse, type Sentence } from '../../../machine/queries/readings.js';
import type { ReadingCount, UnknownWord } from '../../../machine/queries/snapshots.js';
import type { Description } from '../../../machine/syntax/form.js';
import { listed } from '../messages.js';
import type { Context } from './context.js';
import { answerStructures, pageSize } from './pages.js';

export type ReadingView = 'tree' | 'latex' | 'json' | 'avm' | 'term' | 'graph' | 'count';

export interface ParseRequest {
  readonly sentence: Sentence;
  readonly view: ReadingView;
  readonly root?: Description;
  /** Where the sentence is written. */
  readonly place?: Place;
  /** How many readings to pass over, and how many to show if not as many as the option says. */
  readonly skip?: number;
  readonly most?: number;
}

/** As `as count` prints it. */
export function writeCount({ count, incomplete }: ReadingCount): string {
  return incomplete ? `${count}+` : count;
}

export async function answerParse(context: Context, request: ParseRequest): Promise<void> {
  const { sentence, view, root, place, skip = 0 } = request;
  context.surroundings.progress.begin('Parsing');
  context.continueWith();
  const parse = new Parse(context.grammar, sentence, root);
  const { count } = parse;
  for (const diagnostic of unknownWords(count.unknown, place)) context.warn(diagnostic);
  if (count.incomplete) context.warn({ ...count.incomplete, place: count.incomplete.place ?? place });
  if (view === 'count') return context.answer({ kind: 'text', text: writeCount(count) });

  const most = request.most ?? pageSize(context.preferences.readings, view, 3);
  const more = request.most === undefined && BigInt(count.count) > skip + most;
  if (more) context.continueWith((later) => answerParse(later, { ...request, skip: skip + most }));
  const why = count.count === '0' ? await whyNot(context, request, count) : undefined;
  if (view === 'tree' || view === 'latex' || view === 'json') {
    const trees = why === undefined ? parse.trees(skip, most) : [];
    context.answer({ kind: 'readings', view, count, trees, ...(skip > 0 && { skipped: skip }), ...(why && { why }) });
  } else if (why !== undefined) {
    context.answer({ kind: 'no', clash: { reason: why, path: [] } });
  } else {
    const title = (index: number): string => `Reading ${skip + index + 1} of ${writeCount(count)}`;
    const solutions = parse.structures(skip, most).map((structure, index) => ({ structure, title: title(index) }));
    answerStructures(context, view, solutions, more ? 'readings' : undefined);
  }
}

/** One line on why there is no reading. */
async function whyNot(context: Context, { sentence, root }: ParseRequest, count: ReadingCount): Promise<string> {
  if (count.incomplete) return 'a limit ended the work before any reading was found';
  if (root && count.unknown.length === 0) return 'no edge spans the sentence and fits the given root';
  const { explain } = await import('../../../machine/queries/why.js');
  context.flush();
  try {
    return explain(context.grammar, sentence).summary;
  } catch (error) {
    // The search for a cause does more than the parse did, and must not turn its answer into an error.
    if (error instanceof LimitError) return `the search for a cause was given up: ${error.message}`;
    throw error;
  } finally {
    // The hooks have now run a second time.
    context.surroundings.host.prolog?.takeOutput();
  }
}

export function unknownWords(unknown: readonly UnknownWord[], sentence?: Place): Diagnostic[] {
  let from = sentence?.offset ?? 0;
  return unknown.map(({ word, suggestions }) => {
    const offset = sentence ? findWord(sentence.source.text, word, from) : -1;
    if (offset >= 0) from = offset + word.length;
    return {
      message: `unknown word "${word}"`,
      place: sentence && offset >= 0 ? { source: sentence.source, offset } : sentence,
      fix: suggestions.length > 0 ? `Did you mean ${listed(suggestions, 'or')}?` : undefined,
    };
  });
}

/** Where `word` stands by itself in the rest of the line, or -1: a tokeniser may have rewritten it. */
function findWord(text: string, word: string, from: number): number {
  const escaped = word.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  const end = text.indexOf('\n', from);
  const at = text.slice(from, end < 0 ? undefined : end).search(new RegExp(`(?<!\\p{L})${escaped}(?!\\p{L})`, 'iu'));
  return at < 0 ? -1 : from + at;
}
