// Discourse representation structures among NLTK's logic terms. A box is the compound `drs` of (referents, conditions),
// and NLTK's `+` is a connective.

import type { Term } from '../term.js';

export const MERGE = '⊕';

export function box(referents: readonly string[], conditions: readonly Term[]): Term {
  const names = referents.map((text): Term => ({ kind: 'string', text }));
  const args = [names, conditions].map((items): Term => ({ kind: 'compound', name: 'items', args: items }));
  return { kind: 'compound', name: 'drs', args };
}

export function unbox(term: Term): { referents: string[]; conditions: readonly Term[] } | undefined {
  if (term.kind !== 'compound' || term.name !== 'drs') return undefined;
  const [names, conditions] = term.args.map((items) => (items.kind === 'compound' ? items.args : []));
  return { referents: names.flatMap((name) => (name.kind === 'string' ? [name.text] : [])), conditions };
}

/** The names that are bound throughout a term, as a box's referents reach beyond it: into what it merges or implies. */
export function referentsOf(term: Term): string[] {
  const offered = (part: Term): string[] =>
    part.kind === 'compound' && part.name === MERGE ? part.args.flatMap(offered) : (unbox(part)?.referents ?? []);
  return offered(term.kind === 'compound' && term.name === '->' ? term.args[0] : term);
}
