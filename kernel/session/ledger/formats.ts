// Where one format's definitions need more than "the later one replaces".

import type { Definition, TypeDeclaration } from '../../../machine/syntax/form.js';
import type { Origin } from './ledger.js';

/** The definitions whose names may occur in two origins, in order. */
export type Contested = ReadonlyMap<Definition, Origin>;

/** What stands in a definition's place. A definition that is not a key stands for itself. */
export type Substitutes = Map<Definition, readonly Definition[]>;

export interface Replacement {
  readonly earlier: Definition;
  readonly later: Definition;
}

function survivors(contested: Contested, substitutes: Substitutes): Definition[] {
  return [...contested.keys()].flatMap((definition) => substitutes.get(definition) ?? [definition]);
}

/** Kept, so that the compiler is given the same object each time. */
const withoutFeatures = new WeakMap<TypeDeclaration, TypeDeclaration>();

/** ALE: a lone `intro` and the `intro` of a `sub` say the same thing, so the later replaces the earlier. */
export function replaceFeatures(contested: Contested, substitutes: Substitutes): Replacement[] {
  const alive = new Set(survivors(contested, substitutes));
  const latest = new Map<string, TypeDeclaration>();
  const replacements: Replacement[] = [];
  for (const [later, origin] of contested) {
    if (later.kind !== 'type' || later.features.length === 0 || !alive.has(later)) continue;
    const earlier = latest.get(later.name);
    latest.set(later.name, later);
    if (!earlier || contested.get(earlier) === origin) continue;
    replacements.push({ earlier, later });
    if (!withoutFeatures.has(earlier)) withoutFeatures.set(earlier, { ...earlier, features: [] });
    const rest = earlier.subtypes ? [withoutFeatures.get(earlier)!] : [];
    if (!substitutes.has(earlier)) substitutes.set(earlier, [earlier]);
    for (const [place, all] of substitutes) {
      if (all.includes(earlier))
        substitutes.set(
          place,
          all.flatMap((each) => (each === earlier ? rest : [each])),
        );
    }
  }
  return replacements;
}

/** ALE: a feature whose value is a pattern, `f:(a_ p(_))`, gives a constraint. This finds each one's type. */
export function patternsIn(contested: Contested): Map<Definition, TypeDeclaration> {
  const patterns = new Map<Definition, TypeDeclaration>();
  const types = new Map<string, TypeDeclaration>();
  for (const definition of contested.keys()) {
    if (definition.kind === 'type') types.set(definition.name, definition);
    if (definition.kind !== 'constraint' || definition.antecedent.kind !== 'type') continue;
    const type = types.get(definition.antecedent.name);
    const { source, offset } = definition.place;
    if (type?.place.source !== source) continue;
    if ([type, ...type.features].some(({ place }) => place.offset === offset)) patterns.set(definition, type);
  }
  return patterns;
}

/** A pattern stands and falls with the declaration that it is written in. */
export function dropPatterns(
  patterns: ReadonlyMap<Definition, TypeDeclaration>,
  contested: Contested,
  substitutes: Substitutes,
): void {
  const alive = new Set(patterns.size > 0 ? survivors(contested, substitutes) : []);
  for (const [pattern, type] of patterns) if (!alive.has(type)) substitutes.set(pattern, []);
}

/** NLTK: without a `%start`, the start is the first left side of the oldest cell, even once that has run again. */
export function keepOneStart(contested: Contested, substitutes: Substitutes): void {
  const starts = survivors(contested, substitutes).filter((definition) => definition.kind === 'start');
  const implied = starts.filter((start) => start.implied);
  implied.sort((a, b) => contested.get(a)!.cell - contested.get(b)!.cell);
  for (const start of implied.slice(implied.length === starts.length ? 1 : 0)) substitutes.set(start, []);
}

/** TDL: running a type's cell again puts it after the cells that add to it, and their addenda must still count. */
export function putAddendaLast(contested: readonly Definition[], substitutes: Substitutes): void {
  const early = new Map<string, Definition[]>();
  const defined = new Set<string>();
  for (const definition of contested) {
    if (!('addendum' in definition) || substitutes.get(definition)?.length === 0) continue;
    const key = `${definition.kind} ${definition.name}`;
    if (defined.has(key)) continue;
    const addenda = early.get(key) ?? [];
    if (definition.addendum) {
      early.set(key, [...addenda, definition]);
      continue;
    }
    defined.add(key);
    for (const addendum of addenda) substitutes.set(addendum, []);
    substitutes.set(definition, [...(substitutes.get(definition) ?? [definition]), ...addenda]);
  }
}
