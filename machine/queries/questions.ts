import type { Diagnostic } from '../errors.js';
import type { Grammar } from '../grammar/grammar.js';
import type { Description, Goal, Name } from '../syntax/form.js';
import type { CodeLine, Failure, HeapCell, Solution, Trace } from './snapshots.js';

/** A query whose answers are structures. Macros are expanded here, not by the caller. */
export type Question =
  | { readonly kind: 'show'; readonly description: Description }
  | { readonly kind: 'unify'; readonly program: Description; readonly query: Description }
  | { readonly kind: 'apply'; readonly rule: Name; readonly daughters: readonly Description[] }
  | { readonly kind: 'lex' | 'rule'; readonly name: Name }
  | { readonly kind: 'query'; readonly goal: Goal };

export interface Solutions {
  readonly solutions: readonly Solution[];
  readonly more: boolean;
}

/** At most `most` solutions, after the first `skip`. */
export declare function solve(grammar: Grammar, question: Question, skip: number, most: number): Solutions | Failure;
/** How many solutions there are. A limit does not throw: it sets `incomplete`. */
export declare function countOf(grammar: Grammar, question: Question): { count: number; incomplete?: Diagnostic };
/** The heap at the first solution. */
export declare function heapOf(grammar: Grammar, question: Question): { cells: HeapCell[]; root: number } | Failure;
export declare function listingOf(
  grammar: Grammar,
  question: Question,
  view: 'equations' | 'query_code' | 'program_code' | 'code',
): { lines: CodeLine[] } | Failure;
export declare function traceOf(grammar: Grammar, question: Question): Trace;
/** Undefined if `general` subsumes `specific`. */
export declare function subsumes(grammar: Grammar, general: Description, specific: Description): Failure | undefined;
export declare function unifyType(grammar: Grammar, a: Name, b: Name): { join: string; lines: CodeLine[] } | Failure;
