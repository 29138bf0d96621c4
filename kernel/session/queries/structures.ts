// The queries whose answers are feature structures, in each of their views.

import { countOf, heapOf, listingOf, solve, traceOf, type Question } from '../../../machine/queries/questions.js';
import type { Failure } from '../../../machine/queries/snapshots.js';
import { toGoal } from '../../../machine/syntax/ale/descriptions.js';
import { expected, itemsOf, nameArgument, type Call } from '../arguments.js';
import { startPrologIfNeeded } from '../ledger/state.js';
import type { StructureView } from '../results.js';
import type { Context } from './context.js';
import { definedName, descriptionArgument } from './notation.js';
import { answerStructures, pageSize } from './pages.js';

export function answerFailure(context: Context, failure: Failure): void {
  context.answer({ kind: 'no', ...failure });
}

export async function askQuestion(context: Context, call: Call, view = 'avm'): Promise<void> {
  const question = questionOf(context, call);
  const { grammar } = context;
  if (question.kind === 'query')
    await startPrologIfNeeded(context.surroundings.host, grammar.definitions, question.goal);
  context.continueWith();
  switch (view) {
    case 'heap': {
      const heap = heapOf(grammar, question);
      return 'clash' in heap ? answerFailure(context, heap) : context.answer({ kind: 'heap', ...heap });
    }
    case 'equations':
    case 'query_code':
    case 'program_code':
    case 'code': {
      const listing = listingOf(grammar, question, view);
      if ('clash' in listing) return answerFailure(context, listing);
      return context.answer({ kind: 'code', lines: listing.lines, comments: view === 'code' });
    }
    case 'trace':
      return context.answer({ kind: 'trace', trace: traceOf(grammar, question) });
    case 'count':
      return answerCount(context, question, call);
    default:
      return answerSolutions(context, question, view as StructureView, 0);
  }
}

function questionOf(context: Context, call: Call): Question {
  const [first, second] = call.args;
  switch (call.word) {
    case 'unify':
      return {
        kind: 'unify',
        program: descriptionArgument(context, first),
        query: descriptionArgument(context, second),
      };
    case 'apply': {
      const daughters = itemsOf(second)?.map((daughter) => descriptionArgument(context, daughter));
      if (!daughters) throw expected('a list of daughters', second, call);
      return { kind: 'apply', rule: definedName(context, first, call), daughters };
    }
    case 'lex':
      return { kind: 'lex', name: { name: nameArgument(first, call, 'a word'), place: first.place ?? call.place } };
    case 'rule':
      return { kind: 'rule', name: definedName(context, first, call) };
    case 'query':
      return { kind: 'query', goal: toGoal(first, context.surroundings.host.budget) };
    default:
      return { kind: 'show', description: descriptionArgument(context, first) };
  }
}

function answerSolutions(context: Context, question: Question, view: StructureView, skip: number): void {
  // A relation may have no end of solutions, so its pages are short in every view.
  const most = pageSize(context.preferences.solutions, question.kind === 'query' ? 'avm' : view, 10);
  const found = solve(context.grammar, question, skip, most);
  if ('clash' in found) return answerFailure(context, found);
  context.continueWith(found.more ? (later) => answerSolutions(later, question, view, skip + most) : undefined);
  answerStructures(context, view, found.solutions, found.more ? 'solutions' : undefined);
}

function answerCount(context: Context, question: Question, call: Call): void {
  const { count, incomplete } = countOf(context.grammar, question);
  if (incomplete) context.warn({ ...incomplete, place: incomplete.place ?? call.place });
  context.answer({ kind: 'text', text: `${count}${incomplete ? '+' : ''}` });
}
