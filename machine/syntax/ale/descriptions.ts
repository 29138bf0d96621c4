import type { Budget } from '../../limits.js';
import type { Description, Goal } from '../form.js';
import type { Term } from '../term.js';

export declare function toDescription(term: Term, budget: Budget): Description;
export declare function toGoal(term: Term, budget: Budget): Goal;
