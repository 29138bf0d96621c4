// The queries about a sentence: its readings, its chart, and why.

import { GrammarError } from '../../../machine/errors.js';
import { chartOf, edgeOf, Parse, traceOfParse } from '../../../machine/queries/readings.js';
import type { Solution } from '../../../machine/queries/snapshots.js';
import type { Replay } from '../../../machine/queries/why.js';
import type { Term } from '../../../machine/syntax/term.js';
import { expected, itemsOf, numberArgument, operands, type Call } from '../arguments.js';
import { plural } from '../messages.js';
import type { StructureView } from '../results.js';
import type { Context } from './context.js';
import { definedName, descriptionArgument, sentenceArgument } from './notation.js';
import { answerParse, type ReadingView } from './parse.js';

export async function askParse(context: Context, call: Call, view = 'tree'): Promise<void> {
  const [text, root] = call.args;
  const sentence = sentenceArgument(text, call);
  if (view !== 'chart' && view !== 'trace') {
    const request = { sentence, view: view as ReadingView, place: text.place };
    return answerParse(context, root ? { ...request, root: descriptionArgument(context, root) } : request);
  }
  if (root) {
    const message = `the view ${view} uses the grammar's own root`;
    throw new GrammarError({ message, place: root.place, fix: 'Leave this root out.' });
  }
  if (view === 'chart') context.answer({ kind: 'chart', chart: chartOf(context.grammar, sentence) });
  else context.answer({ kind: 'trace', trace: traceOfParse(context.grammar, sentence) });
}

/** The parse and the index that `reading("a sentence", N)` names. */
function findReading(context: Context, call: Call): { parse: Parse; skip: number } {
  const number = numberArgument(call.args[1], call, 1);
  const parse = new Parse(context.grammar, sentenceArgument(call.args[0], call));
  const { count } = parse.count;
  if (BigInt(count) >= number) return { parse, skip: number - 1 };
  const message = `there is no reading ${number}: the sentence has ${plural(Number(count), 'reading')}`;
  throw new GrammarError({ message, place: call.args[1].place });
}

export function readingStructure(context: Context, call: Call): Solution {
  const { parse, skip } = findReading(context, call);
  return { title: `Reading ${skip + 1}`, structure: parse.structures(skip, 1)[0] };
}

export function askReading(context: Context, call: Call, view = 'tree'): void {
  if (view !== 'tree' && view !== 'latex' && view !== 'json') {
    const solutions = [readingStructure(context, call)];
    return context.answer({ kind: 'structures', view: view as StructureView, solutions });
  }
  const { parse, skip } = findReading(context, call);
  context.answer({ kind: 'readings', view, count: parse.count, trees: parse.trees(skip, 1), skipped: skip });
}

export function edgeStructure(context: Context, call: Call): Solution {
  const id = numberArgument(call.args[1], call, 1);
  const edge = edgeOf(context.grammar, sentenceArgument(call.args[0], call), id);
  if (edge) return edge;
  const fix = 'The query ?- edges("a sentence", From, To). gives the numbers of the edges over a span.';
  throw new GrammarError({ message: `the chart has no edge ${id}`, place: call.args[1].place, fix });
}

export function askEdge(context: Context, call: Call, view = 'avm'): void {
  context.answer({ kind: 'structures', view: view as StructureView, solutions: [edgeStructure(context, call)] });
}

export function askEdges(context: Context, call: Call): void {
  const from = numberArgument(call.args[1], call, 0);
  const to = numberArgument(call.args[2], call, from);
  const chart = chartOf(context.grammar, sentenceArgument(call.args[0], call));
  if (to > chart.words.length) {
    const message = `the sentence ends at position ${chart.words.length}`;
    const fix = 'Positions lie between words: the first word spans 0 to 1.';
    throw new GrammarError({ message, place: call.args[2].place, fix });
  }
  context.answer({ kind: 'edges', chart, from, to });
}

export async function askWhy(context: Context, call: Call): Promise<void> {
  const { explain } = await import('../../../machine/queries/why.js');
  const [text, rule, spans] = call.args;
  const sentence = sentenceArgument(text, call);
  const replay = rule && { rule: definedName(context, rule, call), spans: spansArgument(spans, call) };
  context.answer({ kind: 'explanation', explanation: explain(context.grammar, sentence, replay) });
}

function spansArgument(term: Term, call: Call): Replay['spans'] {
  const spans = itemsOf(term);
  if (!spans) throw expected('a list with a span for each daughter, such as [0-1, 1-3]', term, call);
  return spans.map((span) => {
    const ends = operands(span, '-');
    if (!ends) throw expected('a span such as 0-1', span, call);
    const from = numberArgument(ends[0], call, 0);
    return { from, to: numberArgument(ends[1], call, from) };
  });
}
