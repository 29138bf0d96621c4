// The signature of an NLTK grammar, which declares nothing. Each category name is a type with the features that it
// is ever written with. An unnamed structure unifies with any of them, so its type is above them all.

import type { Place } from '../errors.js';
import type { Budget } from '../limits.js';
import { stringAtom } from '../syntax/fcfg/atoms.js';
import type { Definition, Description } from '../syntax/form.js';
import { BOT, Hierarchy, type Type, type TypeNode } from './hierarchy.js';
import { Signature } from './signature.js';

export const UNNAMED = '[]';
/** A variable category. As a whole category it matches no named one; inside another it is unnamed. */
const VARIABLE = '?';
/** The hidden features: the slash, which is false unless written, and the name, where a variable can stand for it. */
export const SLASH = '/';
export const NAME = '*type*';

/** Fixed-length lists have the types `[0]`, `[1]` and so on. */
const isSequence = (name: string): boolean => /^\[\d+\]$/.test(name);

function typeOf(name: string, isCategory: boolean): string {
  if (name !== VARIABLE && name !== UNNAMED) return name;
  return isCategory ? VARIABLE : UNNAMED;
}

export function categoriesOf(definition: Definition): Description[] {
  if (definition.kind !== 'rule') return 'description' in definition ? [definition.description] : [];
  return [definition.mother, ...definition.body.flatMap((item) => ('description' in item ? [item.description] : []))];
}

/** The features that each name is written with. */
export class Usage {
  private readonly features = new Map<string, Set<string>>([[UNNAMED, new Set()]]);
  private readonly places = new Map<string, Place>();
  private hasValues = false;

  constructor(definitions: readonly Definition[]) {
    for (const definition of definitions) for (const category of categoriesOf(definition)) this.note(category, true);
  }

  /** Whether some logic term, tuple or set may have variables to fill in. */
  get evaluates(): boolean {
    return this.hasValues;
  }

  /** The same for two grammars that have the same signature. */
  key(): string {
    const types = [...this.features].map(([name, features]) => [name, ...[...features].sort()]);
    return JSON.stringify([this.hasValues, types.sort()]);
  }

  signature(budget: Budget): Signature {
    const nodes: TypeNode[] = [{ name: '\0any', supertypes: [] }];
    for (const name of [...this.features.keys()].sort()) {
      const place = this.places.get(name);
      const isNamed = name !== UNNAMED && !isSequence(name);
      nodes.push({ name, place, supertypes: isNamed ? [{ name: UNNAMED, place: place! }] : [] });
    }
    const hierarchy = new Hierarchy(nodes, budget);
    hierarchy.names[BOT] = '_';
    const owners = new Map<string, Type[]>();
    for (const [name, features] of this.features) {
      for (const feature of features) owners.set(feature, [...(owners.get(feature) ?? []), hierarchy.find(name)!]);
    }
    const introducers = new Map([...owners].map(([feature, types]) => [feature, hierarchy.generalise(types)]));
    const lists = { first: '\0first', rest: '\0rest', empty: '\0empty', cons: '\0cons' };
    return new Signature(hierarchy, introducers, { lists, separator: '.', untyped: true }, { owners });
  }

  private note(description: Description, isCategory: boolean): void {
    if (description.kind === 'value') this.hasValues = true;
    if (description.kind !== 'and' || description.parts[0]?.kind !== 'type') return;
    const name = typeOf(description.parts[0].name, isCategory);
    if (!this.features.has(name)) this.features.set(name, new Set());
    if (!this.places.has(name)) this.places.set(name, description.place);
    for (const part of description.parts) {
      if (part.kind !== 'feature') continue;
      this.features.get(part.name === SLASH || part.name === NAME ? UNNAMED : name)!.add(part.name);
      this.note(part.value, false);
    }
  }
}

/** A category as it is written, with the hidden features that go without saying. */
export function withHiddenFeatures(signature: Signature, description: Description, isCategory = true): Description {
  if (description.kind !== 'and' || description.parts[0]?.kind !== 'type') return description;
  const { place } = description;
  const { name } = description.parts[0];
  const parts = description.parts.map((part): Description => {
    if (part.kind === 'type') return { ...part, name: typeOf(name, isCategory) };
    return part.kind === 'feature' ? { ...part, value: withHiddenFeatures(signature, part.value, false) } : part;
  });
  const supply = (feature: string, text: string): void => {
    const isWritten = parts.some((part) => part.kind === 'feature' && part.name === feature);
    if (isWritten || signature.findFeature(feature) === undefined) return;
    parts.push({ kind: 'feature', name: feature, value: { kind: 'string', text, place }, place });
  };
  if (!isSequence(name)) supply(SLASH, '-');
  if (!isSequence(name) && name !== UNNAMED) supply(NAME, stringAtom(name));
  return { kind: 'and', parts, place };
}
