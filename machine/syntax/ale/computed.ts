// Declarations that a Prolog clause computes, such as `(Word ---> noun) :- member(Word, [cat, dog]).`

import type { Source } from '../../errors.js';
import { LimitError, type Budget } from '../../limits.js';
import type { Prolog } from '../../prolog/prolog.js';
import { argsOf, atom, compound } from '../../prolog/terms.js';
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
