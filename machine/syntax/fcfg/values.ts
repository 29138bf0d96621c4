import type { Budget } from '../../limits.js';
import type { Term } from '../term.js';

/** The `?x` variables of a logic term, tuple or set, each once. */
export declare function variablesOf(value: Term): string[];
/** Substitutes the bound variables, then beta-reduces and concatenates. An NLTK atom is an `atom` with its text. */
export declare function fillIn(value: Term, bindings: ReadonlyMap<string, Term>, budget: Budget): Term;
/** Equal just for the values that NLTK holds equal. */
export declare function valueKey(value: Term): string;
/** As NLTK prints it. */
export declare function writeValue(value: Term): string;
