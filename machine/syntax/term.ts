import type { Place } from '../errors.js';

/**
 * A Prolog term. A proper or partial list is one flat `list` node, so that a long list does not nest; the empty
 * list is the atom `[]`. Each anonymous variable gets a name of its own that starts with `_`.
 */
export type Term = { readonly place?: Place } & (
  | { readonly kind: 'atom'; readonly name: string }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'number'; readonly text: string }
  | { readonly kind: 'string'; readonly text: string }
  /** `bracketed` tells `a, (b, c)` from `a, b, c`, which differ in the body of the paper's rules. */
  | { readonly kind: 'compound'; readonly name: string; readonly args: readonly Term[]; readonly bracketed?: boolean }
  | { readonly kind: 'list'; readonly items: readonly Term[]; readonly tail?: Term }
);
