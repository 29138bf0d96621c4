// Declarations that a Prolog clause computes, such as `(Word ---> noun) :- member(Word, [cat, dog]).`

import type { Source } from '../../errors.js';
import { LimitError, type Budget } from '../../limits.js';
import type { Prolog } from '../../prolog/prolog.js';
import { argsOf, atom, compound, headOf, indicator } from '../../prolog/terms.js';
import type { Definition } from '../form.js';
import type { Term } from '../term.js';
import { placeOf } from './names.js';
import { writeTerm } from './write.js';

/**
 * The declarations that `clause` computes, as text of their own: an error in one of them can then be shown, and they
 * can be exported.
 */
export function compute(clause: Term, clauses: readonly Term[], prolog: Prolog, budget: Budget): Source {
  const [head, body] = argsOf(clause, ':-', 2) ?? [clause, atom('true')];
  const place = placeOf(clause);
  const lines: string[] = [];
  const solutions = prolog.solve(clauses, { ...compound(',', body, compound('=', head, head)), place });
  try {
    for (let solution = solutions.next(); !solution.done; solution = solutions.next()) {
      const bound = budget.limits.max_solutions;
      if (lines.length >= bound)
        throw new LimitError('max_solutions', bound, 'this computes too many declarations', place);
      const instance = argsOf(argsOf(solution.value, ',', 2)?.[1] ?? head, '=', 2)?.[0] ?? head;
      lines.push(`${writeTerm(instance).replace(/[-+*/\\^<>=~:.?@#&$]$/, '$& ')}.\n`);
    }
  } finally {
    prolog.release();
  }
  const line = place.source.text.slice(0, place.offset).split(/\r\n?|\n/).length;
  return { name: `${place.source.name} (computed by line ${line})`, text: lines.join('') };
}

/** ALE's predicates about the signature, as facts: those that are in `called` and that `own` does not define. */
export function signatureFacts(
  definitions: readonly Definition[],
  called: ReadonlySet<string>,
  own: readonly Term[],
): Term[] {
  const subtypes = new Map<string, Set<string>>([['bot', new Set()]]);
  const features = new Set<string>();
  const below = (type: string): Set<string> =>
    subtypes.get(type) ?? subtypes.set(type, new Set()).get(type) ?? new Set();
  for (const definition of definitions) {
    if (definition.kind !== 'type') continue;
    const immediate = below(definition.name);
    for (const { name } of definition.subtypes ?? []) below(name) && immediate.add(name);
    for (const { name, value } of definition.features) features.add(name) && value.name !== 'a_' && below(value.name);
  }
  const types = [...subtypes.keys()];
  const descendants = (type: string): string[] => {
    const found = new Set(type === 'bot' ? types : [type]);
    for (const next of found) for (const subtype of below(next)) found.add(subtype);
    return [...found];
  };
  const tables: [string, number, () => string[][]][] = [
    ['type', 1, () => types.map((type) => [type])],
    ['non_a_type', 1, () => types.map((type) => [type])],
    ['maximal', 1, () => types.filter((type) => descendants(type).length === 1).map((type) => [type])],
    ['feature', 1, () => [...features].map((feature) => [feature])],
    ['imm_sub_type', 2, () => types.flatMap((type) => [...below(type)].map((subtype) => [type, subtype]))],
    ['sub_type', 2, () => types.flatMap((type) => descendants(type).map((subtype) => [type, subtype]))],
  ];
  const defined = new Set(own.map((clause) => indicator(headOf(clause))));
  return tables
    .filter(([name, arity]) => called.has(name) && !defined.has(`${name}/${arity}`))
    .flatMap(([name, , rows]) => rows().map((row) => compound(name, ...row.map(atom))));
}
