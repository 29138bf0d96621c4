// Descriptions and goals with their names looked up and their notation spelt out: all that code is generated from.

import type { Relation } from '../engine/instructions.js';
import type { Place } from '../errors.js';
import type { Type } from '../signature/hierarchy.js';
import type { Feature } from '../signature/signature.js';

/** A formula is about a node. A goal is one that says nothing of it. */
export type Formula = { readonly place: Place } & (
  | { readonly kind: 'type'; readonly type: Type }
  | { readonly kind: 'feature'; readonly feature: Feature; readonly value: Formula }
  | { readonly kind: 'variable'; readonly name: string }
  /** `value` is about the variable's node. Lists use it, so that they do not nest. */
  | { readonly kind: 'at'; readonly name: string; readonly value: Formula }
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Formula[] }
  | { readonly kind: 'cut' }
  | { readonly kind: 'call'; readonly relation: Relation; readonly parts: readonly Formula[] }
  /** The test, then the two branches. */
  | { readonly kind: 'if'; readonly parts: readonly Formula[] }
  | { readonly kind: 'identical'; readonly parts: readonly Formula[] }
  /** The condition, then the goal. */
  | { readonly kind: 'when'; readonly parts: readonly Formula[]; readonly title: string }
  | { readonly kind: 'distinct' | 'prolog'; readonly value: Formula }
);

/** How often each variable occurs, in order of first occurrence. */
export function occurrences(formulas: readonly Formula[], counts = new Map<string, number>()): Map<string, number> {
  for (const formula of formulas) {
    if ('name' in formula) counts.set(formula.name, (counts.get(formula.name) ?? 0) + 1);
    if ('value' in formula) occurrences([formula.value], counts);
    if ('parts' in formula) occurrences(formula.parts, counts);
  }
  return counts;
}
