// The arguments of a query, read from Prolog terms.

import { GrammarError, type Place } from '../../machine/errors.js';
import type { Term } from '../../machine/syntax/term.js';

/** A query's word and arguments. */
export interface Call {
  readonly word: string;
  readonly args: readonly Term[];
  readonly place: Place;
}

export function callOf(term: Term, fallback: Place): Call | undefined {
  const place = term.place ?? fallback;
  if (term.kind === 'atom' || term.kind === 'variable') return { word: term.name, args: [], place };
  return term.kind === 'compound' ? { word: term.name, args: term.args, place } : undefined;
}

/** The two sides of `left operator right`. */
export function operands(term: Term, operator: string): readonly Term[] | undefined {
  return term.kind === 'compound' && term.name === operator && term.args.length === 2 ? term.args : undefined;
}

/** `a op b op c` as its parts, however it is bracketed. */
export function chain(term: Term, operator: string): Term[] {
  const parts: Term[] = [];
  const pending = [term];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const sides = operands(next, operator);
    if (sides) pending.push(sides[1], sides[0]);
    else parts.push(next);
  }
  return parts;
}

/** A name as users write it: `kim`, `Kim`, `'3sg'`, `"*top*"`, `+nv` or `head-comp`. */
export function spelling(term: Term): string | undefined {
  const parts = chain(term, '-').map((part) => {
    if (part.kind === 'atom' || part.kind === 'variable') return part.name;
    if (part.kind === 'compound' && part.name === '+' && part.args.length === 1 && part.args[0].kind === 'atom') {
      return `+${part.args[0].name}`;
    }
    return part.kind === 'number' || part.kind === 'string' ? part.text : undefined;
  });
  return parts.includes(undefined) ? undefined : parts.join('-').normalize('NFC');
}

export function itemsOf(term: Term): readonly Term[] | undefined {
  if (term.kind === 'atom' && term.name === '[]') return [];
  return term.kind === 'list' && !term.tail ? term.items : undefined;
}

export function expected(what: string, term: Term, call: Call, fix?: string): GrammarError {
  const help = `The query ?- help ${call.word}. shows its forms.`;
  return new GrammarError({
    message: `${call.word} needs ${what} here`,
    place: term.place ?? call.place,
    fix: fix ?? help,
  });
}

export function nameArgument(term: Term, call: Call, what = 'a name'): string {
  const name = spelling(term);
  if (name === undefined) throw expected(what, term, call, 'Put it in double quotes.');
  return name;
}

/** As it was typed: a file's name need not be in NFC. */
export function pathArgument(term: Term, call: Call): string {
  return term.kind === 'string' ? term.text : nameArgument(term, call, "a file's name");
}

export function numberArgument(term: Term, call: Call, least: number): number {
  const number = term.kind === 'number' ? Number(term.text) : NaN;
  if (!Number.isSafeInteger(number) || number < least) throw expected(`a whole number from ${least}`, term, call);
  return number;
}
