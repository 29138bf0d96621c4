import { LimitError, type Budget } from '../limits.js';
import type { Term } from '../syntax/term.js';

/** What the machine needs of the embedded Prolog. Prolog's own errors are thrown as located `GrammarError`s. */
export interface Prolog {
  /**
   * The instances of `goal` that follow from `clauses`, one at a time. A caller may hold several iterators at once,
   * and may abandon any. Passing the same array again does not consult it again.
   */
  solve(clauses: readonly Term[], goal: Term): Iterator<Term>;
  /** Frees every abandoned iterator. */
  release(): void;
  /** What goals have printed since the last call. */
  takeOutput(): string;
}

/** A step of Prolog is slower than one of the machine, and counts as this many against `max_steps`. */
export const stepsPerInference = 10;

export function tooLong(budget: Budget, goal: Term): LimitError {
  return new LimitError('max_steps', budget.limits.max_steps, 'this Prolog goal takes too many steps', goal.place);
}
