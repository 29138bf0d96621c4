// From a query's term to the work that answers it.

import { didYouMean, GrammarError } from '../../../machine/errors.js';
import type { Name, Query } from '../../../machine/syntax/form.js';
import { jsonText } from '../../views/json.js';
import { callOf, nameArgument, pathArgument, type Call } from '../arguments.js';
import { commandOf } from '../commands.js';
import type { Statement } from '../ledger/transaction.js';
import { listed } from '../messages.js';
import type { Emit } from '../results.js';
import { counterparts, kindOf, queryWords, synonyms, viewMeanings } from './catalogue.js';
import { askCompare } from './compare.js';
import { Context } from './context.js';
import { helpOn, listOptions, overview, unknownTopic } from './help.js';
import { askEdge, askEdges, askParse, askReading, askWhy } from './sentences.js';
import { askQuestion } from './structures.js';
import { testAll, testFile } from './suites.js';
import { askCheck, askHierarchy, askSubsumes, askType, askUnifyType } from './types.js';

type Handler = (context: Context, call: Call, view?: string) => void | Promise<void>;

const handlers = new Map<string, Handler>([
  ...['show', 'unify', 'apply', 'query', 'lex', 'rule'].map((word) => [word, askQuestion] as const),
  ['subsumes', askSubsumes],
  ['unify_type', askUnifyType],
  ['parse', askParse],
  ['reading', askReading],
  ['more', askMore],
  ['why', askWhy],
  ['edges', askEdges],
  ['edge', askEdge],
  ['compare', askCompare],
  ['type', askType],
  ['hierarchy', askHierarchy],
  ['test', askTest],
  ['check', askCheck],
  ['export', askExport],
  ['options', (context) => context.say(listOptions(context.preferences))],
  ['help', askHelp],
]);

/** Throws if the query's word, number of arguments or view is wrong. */
export function interpret({ term, view, place }: Query): Statement {
  const call = callOf(term, place);
  const kind = call && kindOf(call.word);
  if (!call || !kind) throw unknownQuery(call, { term, place });
  if (!kind.arities.includes(call.args.length)) {
    const message = `${call.word} takes ${listed(kind.arities.map(String), 'or')} argument${kind.arities.at(-1) === 1 ? '' : 's'}, not ${call.args.length}`;
    const brackets =
      kind.arities.at(-1) === 1 && call.args.length > 1 ? ' A conjunction needs brackets of its own.' : '';
    const fix = `Write ${listed(
      kind.forms.map((form) => `?- ${form}.`),
      'or',
    )}${brackets}`;
    throw new GrammarError({ message, place: call.place, fix });
  }
  if (view && !kind.views.includes(view.name)) throw misfit(view, call.word, kind.views);
  const handler = handlers.get(synonyms.get(call.word) ?? call.word);
  if (!handler) return commandOf(call)!;
  const answer: Handler = view?.name === 'json' ? asData(handler) : handler;
  return { kind: 'ask', ask: (context) => answer(context, call, view?.name) };
}

function unknownQuery(call: Call | undefined, query: Pick<Query, 'term' | 'place'>): GrammarError {
  const place = query.term.place ?? query.place;
  if (call?.word === ',') {
    return new GrammarError({
      message: 'a query asks one thing',
      place,
      fix: 'Give each its own ?-, or write ?- query (A, B).',
    });
  }
  const general = 'For a relation, write ?- query Goal. The query ?- help. lists the others.';
  if (call?.word === 'gen') return new GrammarError({ message: "ALE's generation (gen) is not supported", place });
  const counterpart = call && counterparts.get(call.word);
  const fix = counterpart ? `Write ${counterpart}` : call && didYouMean(call.word, queryWords);
  const message = call ? `there is no query ${call.word}` : 'a query starts with a word, such as show or parse';
  return new GrammarError({ message, place, fix: fix ?? general });
}

function misfit({ name, place }: Name, word: string, views: readonly string[]): GrammarError {
  const fitting = views.length > 0 ? `The views of ${word} are ${listed(views, 'and')}.` : `Leave out "as ${name}".`;
  if (viewMeanings.has(name))
    return new GrammarError({ message: `the view ${name} does not fit ${word}`, place, fix: fitting });
  return new GrammarError({ message: `there is no view ${name}`, place, fix: didYouMean(name, views) ?? fitting });
}

/** Gives an answer that has no JSON view of its own as `export` would write it. */
function asData(handler: Handler): Handler {
  return (context, call) => {
    const emit: Emit = (result) => {
      if (result.kind !== 'answer' || 'view' in result.answer) context.emit(result);
      else context.say(jsonText(result.answer));
    };
    return handler(new Context(context.state, context.surroundings, context.memory, emit), call, 'json');
  };
}

function askMore(context: Context, { place }: Call): void | Promise<void> {
  const { next } = context.memory;
  if (!next) return context.answer({ kind: 'no', clash: { reason: 'there is nothing more', path: [] } });
  if (next.grammar === context.grammar) return next.ask(context);
  throw new GrammarError({ message: 'the grammar has changed since the last query', place, fix: 'Ask it again.' });
}

function askTest(context: Context, call: Call): void | Promise<void> {
  const [file] = call.args;
  return file ? testFile(context, pathArgument(file, call), file.place ?? call.place) : testAll(context, call.place);
}

async function askExport(context: Context, call: Call): Promise<void> {
  const { exportTo } = await import('../export/export.js');
  await exportTo(context, pathArgument(call.args[0], call), call.args[0].place ?? call.place);
}

function askHelp(context: Context, call: Call): void {
  const [term] = call.args;
  if (!term) return context.say(overview());
  const topic = nameArgument(term, call, 'a topic');
  const text = helpOn(topic, context.preferences);
  if (text === undefined) throw unknownTopic(topic, term.place ?? call.place);
  context.say(text);
}
