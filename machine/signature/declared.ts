// Signatures in ALE's form: `sub`, `intro` and `ext`.

import { type Diagnostic, didYouMean, GrammarError, type Place } from '../errors.js';
import type { Budget } from '../limits.js';
import { writeAtom } from '../syntax/ale/write.js';
import type { Name, TypeDeclaration } from '../syntax/form.js';
import { Appropriateness, type Restriction } from './appropriateness.js';
import { Hierarchy, NO_TYPE, type Type } from './hierarchy.js';
import { findIntroducers } from './introduction.js';
import { type Notation, Signature, Trait, WRAPPED, WRAPPER } from './signature.js';

export interface DeclaredSignature {
  readonly signature: Signature;
  readonly appropriateness: Appropriateness;
  readonly warnings: readonly Diagnostic[];
}

interface Node {
  readonly name: string;
  place?: Place;
  readonly supertypes: Name[];
}

const notation: Notation = { lists: { first: 'hd', rest: 'tl', empty: 'e_list', cons: 'ne_list' }, separator: ':' };

export function declareSignature(
  declarations: readonly TypeDeclaration[],
  extensional: readonly Name[],
  addJoins: boolean,
  budget: Budget,
): DeclaredSignature {
  const warnings: Diagnostic[] = [];
  const hierarchy = new Hierarchy(collectTypes(declarations, warnings), budget);
  if (!addJoins) checkBoundedComplete(hierarchy, budget);

  const restrictions = new Map<Type, Restriction[]>();
  for (const { name, features } of declarations) {
    const type = hierarchy.find(name)!;
    restrictions.set(type, [...(restrictions.get(type) ?? []), ...features]);
  }
  const mentions = [...restrictions].flatMap(([type, features]) =>
    features.map(({ name, place }) => ({ feature: name, type, place })),
  );
  const wrapper = hierarchy.find(WRAPPER)!;
  const signature = new Signature(hierarchy, findIntroducers(hierarchy, mentions).set(WRAPPED, wrapper), notation);
  const wrapped: Name = { name: WRAPPED, place: { source: { name: WRAPPER, text: '' }, offset: 0 } };
  restrictions.set(wrapper, [{ ...wrapped, value: wrapped }]);
  signature.traits[wrapper] |= Trait.Extensional;
  for (const name of extensional) markExtensional(signature, name);

  const appropriateness = new Appropriateness(signature, restrictions);
  return { signature, appropriateness, warnings: [...warnings, ...appropriateness.warnings] };
}

function collectTypes(declarations: readonly TypeDeclaration[], warnings: Diagnostic[]): Node[] {
  const nodes = new Map<string, Node>();
  const mention = (name: string, place?: Place): Node => {
    if (!nodes.has(name)) nodes.set(name, { name, place, supertypes: [] });
    return nodes.get(name)!;
  };
  for (const name of ['bot', WRAPPER, WRAPPED]) mention(name);
  const subdivided = new Map<string, Place>();
  for (const { name, place, subtypes } of declarations) {
    mention(name).place = place;
    if (subtypes === undefined) continue;
    const earlier = subdivided.get(name);
    if (earlier !== undefined) {
      throw new GrammarError({
        message: `${name} has two sub declarations`,
        place,
        fix: `List all the subtypes of ${name} in one declaration.`,
        related: [{ message: 'the first is here', place: earlier }],
      });
    }
    subdivided.set(name, place);
    for (const subtype of subtypes)
      mention(subtype.name, subtype.place).supertypes.push({ name, place: subtype.place });
  }
  for (const { value } of declarations.flatMap(({ features }) => features)) {
    if (nodes.has(value.name)) continue;
    warnings.push({
      message: `${value.name} is not declared, so it is taken to be a subtype of bot`,
      place: value.place,
      fix: didYouMean(value.name, nodes.keys()) ?? `List ${value.name} among the subtypes of some type.`,
    });
    mention(value.name, value.place);
  }
  return [...nodes.values()];
}

/** In a finite order with a least element, every two types have a join if every two siblings do. */
function checkBoundedComplete(hierarchy: Hierarchy, budget: Budget): void {
  const tangled = hierarchy.tangled();
  for (const parent of hierarchy.order) {
    const siblings = hierarchy.subtypes[parent].filter((type) => tangled.has(type));
    siblings.forEach((a, i) => {
      budget.poll();
      for (const b of siblings.slice(i + 1)) {
        const join = hierarchy.join(a, b);
        if (join !== NO_TYPE && !hierarchy.isDeclared(join)) throw missingJoin(hierarchy, a, b, join);
      }
    });
  }
}

function missingJoin(hierarchy: Hierarchy, a: Type, b: Type, join: Type): GrammarError {
  const { names } = hierarchy;
  const common = hierarchy.mostGeneral(hierarchy.below(join)).map((type) => names[type]);
  const stem = `${names[a]}_${names[b]}`;
  let added = stem;
  for (let number = 2; hierarchy.find(added) !== undefined; number++) added = `${stem}${number}`;
  const [type, ...subtypes] = [added, ...common].map(writeAtom);
  return new GrammarError({
    message: `${names[a]} and ${names[b]} have no unique join: ${common.join(' and ')} are most general common subtypes`,
    place: hierarchy.places[b],
    fix:
      `Add the type \`${type} sub [${subtypes.join(',')}].\` and list it under both ${names[a]} and ${names[b]}. ` +
      'Or have such types added: ?- set(add_joins, on).',
    related: [{ message: `${names[a]} is declared here`, place: hierarchy.places[a]! }],
  });
}

function markExtensional(signature: Signature, name: Name): void {
  const type = signature.typeNamed(name);
  if (signature.hierarchy.subtypes[type].length > 0) {
    throw new GrammarError({
      message: `${name.name} cannot be extensional, because it has subtypes`,
      place: name.place,
      fix: `List the most specific subtypes of ${name.name} in its place.`,
    });
  }
  signature.traits[type] |= Trait.Extensional;
}
