// The names in declarations and descriptions, and errors about the terms that should have been names.

import { GrammarError, type Place } from '../../errors.js';
import { argsOf, itemsOf } from '../../prolog/terms.js';
import type { Name } from '../form.js';
import type { Term } from '../term.js';
import { writeTerm } from './write.js';

/** Where a term stands. One that a program has built is its own source. */
export function placeOf(term: Term): Place {
  return term.place ?? { source: { name: 'term', text: writeTerm(term) }, offset: 0 };
}

/** A term as a message quotes it. */
export function brief(term: Term): string {
  const text = writeTerm(term).replace(/\b_(\w*?)__\d+\b/g, (_, name: string) => name || '_');
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

export function errorAt(term: Term, message: string, fix?: string): GrammarError {
  return new GrammarError({ message, fix, place: placeOf(term) });
}

/** The name that `term` spells: an atom, a number, or words joined by hyphens. */
export function spelling(term: Term): string | undefined {
  if (term.kind === 'atom') return term.name;
  if (term.kind === 'number') return term.text;
  const [left, right] = argsOf(term, '-', 2) ?? [];
  if (!right || (right.kind !== 'atom' && right.kind !== 'number')) return undefined;
  const start = spelling(left);
  return start === undefined ? undefined : `${start}-${spelling(right)}`;
}

/** `what` says what the name is for, such as "a type". */
export function toName(term: Term, what: string): Name {
  const name = spelling(term);
  if (name !== undefined) return { name, place: placeOf(term) };
  if (term.kind === 'variable') {
    const fix = `Start it with a small letter, or put it in single quotes.`;
    throw errorAt(term, `${brief(term)} is a variable, but ${what} is needed here`, fix);
  }
  const fix = 'Write one name, in single quotes if it holds spaces or punctuation.';
  throw errorAt(term, `${what} is needed here, not ${brief(term)}`, fix);
}

/** `what` says what the list holds, such as "subtypes". */
export function toItems(term: Term, what: string): readonly Term[] {
  const items = itemsOf(term);
  if (items) return items;
  throw errorAt(term, `a list of ${what} is needed here, not ${brief(term)}`, 'Put them in [ ], with commas between.');
}
