// The grammar is the sum of the cells' definitions: this file says which of them survive.

import type { Definition, Format } from '../../../machine/syntax/form.js';
import type { Define, Origin, Step } from './ledger.js';
import {
  dropPatterns,
  keepOneStart,
  patternsIn,
  putAddendaLast,
  replaceFeatures,
  type Contested,
  type Replacement,
  type Substitutes,
} from './formats.js';
import { addsUp, nameOf, selects, slotOf, textOf, type Selector } from './names.js';

export interface Sum {
  readonly format: Format;
  readonly definitions: readonly Definition[];
  readonly replacements: readonly Replacement[];
  /** The steps in other formats. */
  readonly setAside: readonly Define[];
}

/** The definitions that claim one slot, by origin, with the latest origin last. */
type Claims = Map<Origin, Definition[]>;

/** These are written as ALE text, but do not make a grammar an ALE grammar. */
const neutralKinds = new Set<Definition['kind']>(['display', 'test-item', 'operator', 'prolog']);

export const isNeutral = ({ kind }: Definition): boolean => neutralKinds.has(kind);

const hasFormat = (step: Define): boolean => !step.definitions.every(isNeutral);

/** `steps` are those in force. */
export function sumOf(steps: readonly Step[]): Sum {
  const defines = steps.filter((step) => step.kind === 'define');
  const format = defines.findLast(hasFormat)?.format ?? 'ale';
  const setAside = new Set(defines.filter((step) => step.format !== format && hasFormat(step)));
  const counted = steps.filter((step) => step.kind !== 'define' || !setAside.has(step));

  const substitutes: Substitutes = new Map();
  const replacements: Replacement[] = [];
  const contested = findContested(counted, substitutes);
  const patterns = patternsIn(contested);
  for (const claims of groupBySlot(contested, patterns)) {
    const rivals = [...claims.values()];
    if (addsUp(rivals[0][0])) dropRepeats(rivals, substitutes);
    else replacements.push(...replace(rivals, substitutes));
  }
  if (format === 'ale') {
    replacements.push(...replaceFeatures(contested, substitutes));
    dropPatterns(patterns, contested, substitutes);
  }
  if (format === 'fcfg') keepOneStart(contested, substitutes);
  if (format === 'tdl') putAddendaLast([...contested.keys()], substitutes);

  const definitions: Definition[] = [];
  for (const step of counted) {
    if (step.kind !== 'define') continue;
    for (const definition of step.definitions) {
      const others = substitutes.get(definition);
      if (others === undefined) definitions.push(definition);
      else for (const other of others) definitions.push(other);
    }
  }
  return { format, definitions, replacements, setAside: [...setAside] };
}

/**
 * The definitions whose names may occur in two origins, in order. What `forget` names is dropped on the way.
 * The largest step costs one look-up a definition, which keeps an edit to a large loaded grammar quick.
 */
function findContested(steps: readonly Step[], substitutes: Substitutes): Map<Definition, Origin> {
  const size = (step?: Step): number => (step?.kind === 'define' ? step.definitions.length : 0);
  const largest = steps.reduce<Step | undefined>((best, step) => (size(step) > size(best) ? step : best), undefined);
  const names = new Set<string>();
  const laterForgets: Selector[] = [];
  for (const step of steps) {
    if (step.kind === 'define' && step !== largest) for (const each of step.definitions) names.add(nameOf(each));
    if (step.kind !== 'forget') continue;
    names.add(step.selector.name).add(step.selector.name.toLowerCase());
    laterForgets.push(step.selector);
  }

  const contested = new Map<Definition, Origin>();
  for (const step of names.size > 0 ? steps : []) {
    if (step.kind === 'forget') laterForgets.shift();
    if (step.kind !== 'define') continue;
    for (const definition of step.definitions) {
      if (!names.has(nameOf(definition))) continue;
      if (laterForgets.some((selector) => selects(selector, definition))) substitutes.set(definition, []);
      else contested.set(definition, step.origin);
    }
  }
  return contested;
}

function groupBySlot(contested: Contested, patterns: ReadonlyMap<Definition, unknown>): Claims[] {
  const slots = new Map<string, Claims>();
  for (const [definition, origin] of contested) {
    const slot = slotOf(definition);
    if (slot === undefined || patterns.has(definition)) continue;
    const claims = slots.get(slot) ?? new Map<Origin, Definition[]>();
    const own = claims.get(origin) ?? [];
    own.push(definition);
    claims.delete(origin);
    slots.set(slot, claims.set(origin, own));
  }
  return [...slots.values()].filter((claims) => claims.size > 1);
}

/** A text counts as often as the one origin that repeats it most has it. */
function dropRepeats(rivals: readonly Definition[][], substitutes: Substitutes): void {
  let held = 0;
  for (const copies of rivals) {
    for (const copy of copies.slice(0, held)) substitutes.set(copy, []);
    held = Math.max(held, copies.length);
  }
}

/** The last rival takes the first one's place, as if the text had been edited there. */
function replace(rivals: readonly Definition[][], substitutes: Substitutes): Replacement[] {
  const replacements: Replacement[] = [];
  let winner = rivals[0];
  for (const rival of rivals.slice(1)) {
    if (sameText(winner, rival)) continue;
    replacements.push({ earlier: winner[0], later: rival[0] });
    winner = rival;
  }
  for (const definition of rivals.flat()) substitutes.set(definition, []);
  substitutes.set(rivals[0][0], winner);
  return replacements;
}

function sameText(left: readonly Definition[], right: readonly Definition[]): boolean {
  // A line of a TRALE signature does not show all of its type, nor a TDL instance its status.
  const spell = (definition: Definition): string => {
    const text = textOf(definition);
    if (definition.kind !== 'type') return `${definition.kind === 'instance' && definition.status} ${text}`;
    const features = definition.features.map(({ name, value }) => [name, value.name]);
    return JSON.stringify([text, definition.subtypes?.map(({ name }) => name), features]);
  };
  return left.length === right.length && left.every((definition, i) => spell(definition) === spell(right[i]));
}
