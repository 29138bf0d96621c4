import type { Stored } from '../engine/store.js';
import type { Rule } from '../grammar/rules.js';
import type { Theory } from '../grammar/theory.js';
import { jobOf } from '../grammar/workshop.js';
import type { Description } from '../syntax/form.js';

/** A rule as a multi-rooted structure, with a name for each root. Any further roots are pending delays. */
export interface Skeleton {
  readonly structure: Stored;
  readonly names: readonly string[];
}

/** What a rule's descriptions say, without its goals. The list of a `cats>` is one root. */
export function skeletonsOf(theory: Theory, { solved, definition, arity, name }: Rule): Skeleton[] {
  const numbered = (kinds: readonly string[]): string[] => [...kinds.map((kind, i) => `${kind} ${i + 1}`), 'head'];
  if (solved) return [{ structure: solved, names: numbered(Array.from({ length: arity! }, () => 'daughter')) }];
  const roots: [string, Description][] = [];
  if (definition.kind === 'lexical-rule') roots.push(['daughter', definition.input], ['head', definition.output]);
  if (definition.kind === 'rule') {
    for (const item of definition.body) {
      if ('description' in item) roots.push([item.kind === 'cat' ? 'daughter' : 'daughters', item.description]);
    }
    roots.push(['head', definition.mother]);
  }
  const translator = theory.translator();
  const formulas = roots.map(([, description]) => translator.description(description));
  const names = numbered(roots.slice(0, -1).map(([kind]) => kind));
  const job = jobOf(theory.signature, formulas, `the rule ${name}`, definition.place);
  return theory.workshop.solve(job).map((structure) => ({ structure, names }));
}
