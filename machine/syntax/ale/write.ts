import type { Term } from '../term.js';

/** Prolog text that reads back as `term`. `canonical` writes operators as ordinary functors. */
export declare function writeTerm(term: Term, canonical?: boolean): string;
