import type { Budget } from '../limits.js';
import type { Prolog } from './prolog.js';

export declare function loadProlog(budget: Budget): Promise<Prolog>;
