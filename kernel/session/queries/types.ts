// The queries about types, and about the grammar as a whole.

import { GrammarError } from '../../../machine/errors.js';
import { subsumes, unifyType } from '../../../machine/queries/questions.js';
import type { Call } from '../arguments.js';
import type { StructureView } from '../results.js';
import type { Context } from './context.js';
import { definedName, descriptionArgument } from './notation.js';
import { answerFailure } from './structures.js';

export function askSubsumes(context: Context, call: Call): void {
  const [general, specific] = call.args.map((term) => descriptionArgument(context, term));
  const failure = subsumes(context.grammar, general, specific);
  if (failure) answerFailure(context, failure);
  else context.answer({ kind: 'text', text: 'yes' });
}

export function askUnifyType(context: Context, call: Call, view?: string): void {
  const [a, b] = call.args.map((term) => definedName(context, term, call));
  const found = unifyType(context.grammar, a, b);
  if ('clash' in found) return answerFailure(context, found);
  if (view === 'term') return context.answer({ kind: 'text', text: found.join });
  context.answer({ kind: 'code', title: `${a.name} ⊔ ${b.name} = ${found.join}`, lines: found.lines, comments: true });
}

export async function askType(context: Context, call: Call, view?: string): Promise<void> {
  const { describeType } = await import('../../../machine/queries/types.js');
  const name = definedName(context, call.args[0], call);
  const type = describeType(context.grammar, name);
  if (view === undefined || view === 'json') return context.answer({ kind: 'type', type });
  const { structure } = type;
  if (!structure) {
    throw new GrammarError({ message: `no structure meets the constraints on ${type.name}`, place: name.place });
  }
  context.answer({ kind: 'structures', view: view as StructureView, solutions: [{ structure }] });
}

export async function askHierarchy(context: Context, call: Call, view = 'graph'): Promise<void> {
  const { hierarchyOf } = await import('../../../machine/queries/types.js');
  const hierarchy = hierarchyOf(context.grammar, call.args[0] && definedName(context, call.args[0], call));
  context.answer({ kind: 'hierarchy', view: view as 'graph' | 'latex' | 'json', hierarchy });
}

/** The definitions that are left out come first, then what the machine's own check finds. */
export async function askCheck(context: Context): Promise<void> {
  const { check } = await import('../../../machine/queries/check.js');
  const { grammar } = context;
  const all = [...grammar.problems.map(({ diagnostic }) => diagnostic), ...check(grammar)];
  const unique = new Map(all.map((each) => [`${each.place?.source.name}:${each.place?.offset}:${each.message}`, each]));
  context.answer({ kind: 'findings', findings: [...unique.values()] });
}
