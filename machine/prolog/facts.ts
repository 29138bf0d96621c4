// What ALE tells Prolog about the signature: type/1, sub_type/2 and the like.

import type { Definition } from '../syntax/form.js';
import type { Term } from '../syntax/term.js';
import { atom, compound, headOf, indicator } from './terms.js';

export const signatureNames = ['type', 'non_a_type', 'maximal', 'feature', 'imm_sub_type', 'sub_type'] as const;

/** The declared types, each with its immediate subtypes. A type that has no supertype is under `bot`. */
function hierarchyOf(definitions: readonly Definition[]): Map<string, Set<string>> {
  const top = new Set<string>();
  const subtypes = new Map([['bot', top]]);
  const placed = new Set(['bot']);
  for (const definition of definitions) {
    if (definition.kind !== 'type') continue;
    const below = definition.subtypes?.map(({ name }) => name) ?? [];
    const values = definition.features.map(({ value }) => value.name).filter((name) => name !== 'a_');
    for (const type of [definition.name, ...below, ...values]) if (!subtypes.has(type)) subtypes.set(type, new Set());
    for (const type of below) {
      subtypes.get(definition.name)?.add(type);
      placed.add(type);
    }
  }
  for (const type of subtypes.keys()) if (!placed.has(type)) top.add(type);
  return subtypes;
}

/** The facts of each such predicate that is in `called` and that the grammar's `own` clauses do not define. */
export function signatureFacts(
  definitions: readonly Definition[],
  called: ReadonlySet<string>,
  own: readonly Term[],
): Term[] {
  let hierarchy: Map<string, Set<string>> | undefined;
  const types = (): string[] => [...(hierarchy ??= hierarchyOf(definitions)).keys()];
  const below = (type: string): string[] => [...(hierarchy?.get(type) ?? [])];
  const descendants = (type: string): string[] => {
    const found = new Set([type]);
    for (const next of found) for (const subtype of below(next)) found.add(subtype);
    return [...found];
  };
  const features = (): string[] =>
    definitions.flatMap((definition) =>
      definition.kind === 'type' ? definition.features.map(({ name }) => name) : [],
    );
  const tables: [(typeof signatureNames)[number], number, () => string[][]][] = [
    ['type', 1, () => types().map((type) => [type])],
    ['non_a_type', 1, () => types().map((type) => [type])],
    ['maximal', 1, () => types().flatMap((type) => (below(type).length === 0 ? [[type]] : []))],
    ['feature', 1, () => [...new Set(features())].map((feature) => [feature])],
    ['imm_sub_type', 2, () => types().flatMap((type) => below(type).map((subtype) => [type, subtype]))],
    ['sub_type', 2, () => types().flatMap((type) => descendants(type).map((subtype) => [type, subtype]))],
  ];
  const defined = new Set(own.map((clause) => indicator(headOf(clause))));
  return tables
    .filter(([name, arity]) => called.has(name) && !defined.has(`${name}/${arity}`))
    .flatMap(([name, , rows]) => rows().map((row) => compound(name, ...row.map(atom))));
}
