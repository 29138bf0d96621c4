// Signatures in TDL's form, where a type's definition gives its supertypes and its constraint.

import { type Diagnostic, didYouMean, GrammarError } from '../errors.js';
import type { Budget } from '../limits.js';
import type { Description, Settings, TypeDefinition } from '../syntax/form.js';
import { Hierarchy, type Type, type TypeNode } from './hierarchy.js';
import { findIntroducers, type Mention } from './introduction.js';
import { type Notation, Signature } from './signature.js';

const TOP = '*top*';

/** By name: a type's definition, and then its addenda. */
export type TypeDefinitions = ReadonlyMap<string, readonly TypeDefinition[]>;

/** Types keep the numbers that they had in `previous`. */
export function defineSignature(
  types: TypeDefinitions,
  settings: Partial<Settings>,
  budget: Budget,
  previous?: Signature,
): Signature {
  const hierarchy = new Hierarchy(collectTypes(types), budget, previous?.hierarchy);
  const mentions: Mention[] = [];
  for (const [name, definitions] of types) {
    for (const { constraint } of definitions) collectFeatures(constraint, hierarchy.find(name)!, mentions);
  }
  return new Signature(hierarchy, findIntroducers(hierarchy, mentions), notationOf(hierarchy, settings), { previous });
}

function collectTypes(types: TypeDefinitions): TypeNode[] {
  const nodes: TypeNode[] = [{ name: TOP, supertypes: [] }];
  const errors = new Map<string, Diagnostic>();
  for (const [name, definitions] of types) {
    if (name === TOP) continue;
    const supertypes =
      definitions.length === 1 ? definitions[0].supertypes : definitions.flatMap((each) => each.supertypes);
    nodes.push({ name, place: definitions[0].place, supertypes });
    for (const parent of supertypes) {
      if (parent.name === TOP || types.has(parent.name) || errors.has(parent.name)) continue;
      const fix = errors.size < 20 ? didYouMean(parent.name, [TOP, ...types.keys()]) : undefined;
      errors.set(parent.name, {
        message: `there is no type ${parent.name}`,
        place: parent.place,
        fix: fix ?? `Define it: ${parent.name} := ${TOP}.`,
      });
    }
  }
  if (errors.size > 0) throw new GrammarError([...errors.values()]);
  return nodes;
}

function collectFeatures(constraint: Description, type: Type, mentions: Mention[]): void {
  if (constraint.kind === 'feature') mentions.push({ feature: constraint.name, type, place: constraint.place });
  if (constraint.kind === 'and') for (const part of constraint.parts) collectFeatures(part, type, mentions);
}

/** Without a configuration, the list types go by either of their two usual names. */
function notationOf(hierarchy: Hierarchy, settings: Partial<Settings>): Notation {
  const usual = (name: string): string => (hierarchy.find(`*${name}*`) === undefined ? name : `*${name}*`);
  return {
    lists: {
      first: 'FIRST',
      rest: 'REST',
      empty: settings.nullType ?? usual('null'),
      cons: settings.consType ?? usual('cons'),
    },
    aliases: new Map([
      ['*list*', settings.listType ?? usual('list')],
      ['*diff-list*', settings.diffListType ?? usual('diff-list')],
    ]),
    strings: 'string',
    separator: '.',
    atomicLeaves: true,
  };
}
