import type { Budget } from '../limits.js';
import type { Definition, Goal } from '../syntax/form.js';
import type { Term } from '../syntax/term.js';
import type { Prolog } from './prolog.js';

/** Runs a grammar's Prolog goals: directly where that is simple, and otherwise on the embedded Prolog. */
export declare class Hooks {
  constructor(definitions: readonly Definition[], host: { readonly budget: Budget; readonly prolog?: Prolog });
  /** The instances of `goal`, in Prolog's order. */
  solve(goal: Term): Iterator<Term>;
}

/** Whether running these definitions, or this goal with them, may need the embedded Prolog. */
export declare function needsProlog(definitions: readonly Definition[], goal?: Goal): boolean;
