import type { Budget } from '../../limits.js';
import type { Description, Goal, Macro } from '../form.js';

/** Expands macro calls: no result holds a `macro` node. Each call's own variables get names used nowhere else. */
export declare class Macros {
  constructor(macros: readonly Macro[], budget: Budget);
  description(description: Description): Description;
  goal(goal: Goal): Goal;
  /** The `name/arity` of each macro called since the last call, directly or not. */
  takeUsed(): Set<string>;
}
