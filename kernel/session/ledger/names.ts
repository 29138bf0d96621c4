// What definitions are called, and which of them compete for one place in the grammar.

import type { Definition } from '../../../machine/syntax/form.js';

export const formatNames = { ale: 'ALE', tdl: 'TDL', fcfg: 'NLTK' };

/** The sorts of definition, as users name them: `forget rule(s)`. */
const sorts = {
  type: 'type',
  'tdl-type': 'type',
  instance: 'instance',
  constraint: 'constraint',
  macro: 'macro',
  function: 'function',
  fun: 'function',
  clause: 'relation',
  entry: 'word',
  forall: 'rule',
  empty: 'empty category',
  rule: 'rule',
  'lexical-rule': 'rule',
  start: 'start',
  'test-item': 'test item',
  extensional: 'declaration',
  prolog: 'predicate',
  operator: 'operator',
  'letter-set': 'letter set',
  settings: 'declaration',
  display: 'declaration',
} as const satisfies Record<Definition['kind'], string>;

export type Sort = (typeof sorts)[Definition['kind']];

export function sortOf(definition: Definition): Sort {
  if (definition.kind !== 'instance' || definition.status === 'instance') return sorts[definition.kind];
  return definition.status === 'lex-entry' ? 'word' : 'rule';
}

/** A definition that has no name goes by its keyword. */
export function nameOf(definition: Definition): string {
  switch (definition.kind) {
    case 'entry':
      return definition.word;
    case 'constraint':
      return definition.antecedent.kind === 'type' ? definition.antecedent.name : '*>';
    case 'prolog': {
      const { clause } = definition;
      const head = clause.kind === 'compound' && clause.name === ':-' ? clause.args[0] : clause;
      return 'name' in head ? head.name : ':-';
    }
    case 'extensional':
      return 'ext';
    case 'test-item':
      return 't';
    case 'empty':
    case 'start':
    case 'settings':
    case 'display':
      return definition.kind;
    default:
      return definition.name;
  }
}

export function arityOf(definition: Definition): number | undefined {
  if (definition.kind === 'macro') return definition.parameters.length;
  if (definition.kind === 'fun') return definition.arity;
  return definition.kind === 'clause' || definition.kind === 'function' ? definition.args.length : undefined;
}

export function textOf({ place, end }: Definition): string {
  return place.source.text.slice(place.offset, end).trim();
}

/** Such as `rule s` or `macro np/1`. */
export function describe(definition: Definition): string {
  const { kind } = definition;
  if (kind === 'start') return 'start structure';
  if (kind === 'empty' || kind === 'test-item') return sortOf(definition);
  const arity = arityOf(definition);
  const sort = sortOf(definition);
  return `${sort === 'word' ? 'entry' : sort} ${nameOf(definition)}${arity ? `/${arity}` : ''}`;
}

/** Whether definitions like this one add up across cells. A later cell's definition of any other sort replaces. */
export function addsUp(definition: Definition): boolean {
  if ('addendum' in definition) return definition.addendum;
  if (definition.kind === 'constraint') return definition.operator === '*>';
  return ['entry', 'clause', 'empty', 'test-item', 'prolog', 'display'].includes(definition.kind);
}

/** Definitions with one slot compete. Those that add up compete only with their own text; some never compete. */
export function slotOf(definition: Definition): string | undefined {
  if (definition.kind === 'start' && definition.implied) return undefined;
  if (definition.kind === 'settings' || definition.kind === 'operator') return undefined;
  const parts = [definition.kind, nameOf(definition), arityOf(definition)];
  if (addsUp(definition)) parts.push(textOf(definition));
  if (definition.kind === 'start') parts.push(definition.punctuation);
  // ALE lets a type's `intro` stand apart from its `sub`, so the two may be in different cells.
  if (definition.kind === 'type') parts.push(definition.subtypes ? 'sub' : 'intro');
  return JSON.stringify(parts);
}

/** What `forget` names. */
export interface Selector {
  readonly name: string;
  readonly sort?: string;
  readonly arity?: number;
}

export function selects(selector: Selector, definition: Definition): boolean {
  const caseless = definition.kind === 'tdl-type' || definition.kind === 'instance';
  return (
    nameOf(definition) === (caseless ? selector.name.toLowerCase() : selector.name) &&
    (selector.sort === undefined || selector.sort === sortOf(definition)) &&
    (selector.arity === undefined || selector.arity === (arityOf(definition) ?? 0))
  );
}
