import { GrammarError } from '../../../machine/errors.js';
import { differences } from '../../../machine/queries/differences.js';
import { solve, type Question } from '../../../machine/queries/questions.js';
import type { Solution } from '../../../machine/queries/snapshots.js';
import { namesOf } from '../../../machine/queries/vocabulary.js';
import type { Term } from '../../../machine/syntax/term.js';
import { callOf, nameArgument, numberArgument, type Call } from '../arguments.js';
import type { Context } from './context.js';
import { descriptionArgument } from './notation.js';
import { edgeStructure, readingStructure } from './sentences.js';

export function askCompare(context: Context, call: Call): void {
  const [left, right] = call.args.map((term) => sideOf(context, term, call));
  const found = differences(left.structure, right.structure, context.grammar.theory.signature.notation.separator);
  context.answer({ kind: 'comparison', left, right, differences: found });
}

/** A reading, an edge, an entry, or what a description describes. */
function sideOf(context: Context, term: Term, compare: Call): Solution {
  const call = callOf(term, compare.place);
  // Where the grammar has a type named `lex`, `lex(a)` is a positional term and `lex("a")` an entry.
  const named = call && (call.args[0]?.kind === 'string' || !namesOf(context.grammar, 'type').includes(call.word));
  switch (named ? `${call.word}/${call.args.length}` : '') {
    case 'reading/2':
      return readingStructure(context, call!);
    case 'edge/2':
      return edgeStructure(context, call!);
    case 'lex/1':
    case 'lex/2':
      return entryOf(context, call!);
    default: {
      const description = descriptionArgument(context, term);
      return solutionOf(context, { kind: 'show', description }, { ...compare, place: description.place });
    }
  }
}

function entryOf(context: Context, call: Call): Solution {
  const [word, number] = call.args;
  const name = { name: nameArgument(word, call, 'a word'), place: word.place ?? call.place };
  return solutionOf(context, { kind: 'lex', name }, call, number && numberArgument(number, call, 1));
}

function solutionOf(context: Context, question: Question, { place }: Call, number?: number): Solution {
  const found = solve(context.grammar, question, (number ?? 1) - 1, 1);
  if ('clash' in found || found.solutions.length === 0) {
    const reason = 'clash' in found && !number ? found.clash.reason : `it has no solution ${number}`;
    throw new GrammarError({ message: `there is nothing to compare here: ${reason}`, place });
  }
  if (found.more && !number) context.warn({ message: 'this has several solutions, and the first is compared', place });
  return found.solutions[0];
}
