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
import { addsUp, nameOf, selects, slotOf, textOf } from './names.js';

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
  const positions = contestedPositions(counted);
  const contested = afterForgetting(counted, positions, substitutes);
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

  const pieces: (readonly Definition[])[] = [];
  for (const [{ definitions }, places] of positions) {
    let done = 0;
    for (const position of places) {
      const others = substitutes.get(definitions[position]);
      if (!others) continue;
      pieces.push(definitions.slice(done, position), others);
      done = position + 1;
    }
    pieces.push(done === 0 ? definitions : definitions.slice(done));
  }
  return { format, definitions: joined(pieces), replacements, setAside: [...setAside] };
}

/** `flat` takes ten times as long as `concat`, which cannot take any number of arguments. */
function joined(pieces: readonly (readonly Definition[])[]): Definition[] {
  let all: Definition[] = [];
  for (let start = 0; start < pieces.length; start += 10_000) all = all.concat(...pieces.slice(start, start + 10_000));
  return all;
}

const indices = new WeakMap<Define, Map<string, number[]>>();

/** The positions of a step's definitions, by name. */
function indexOf(step: Define): Map<string, number[]> {
  let index = indices.get(step);
  if (index) return index;
  indices.set(step, (index = new Map<string, number[]>()));
  for (const [position, definition] of step.definitions.entries()) {
    const name = nameOf(definition);
    if (!index.get(name)?.push(position)) index.set(name, [position]);
  }
  return index;
}

/**
 * For each step that defines, where it has definitions whose names another step has or forgets. The largest step is
 * only looked up in its index, which keeps an edit to a large loaded grammar quick.
 */
function contestedPositions(steps: readonly Step[]): Map<Define, number[]> {
  const defines = steps.filter((step) => step.kind === 'define');
  const largest = defines.toSorted((a, b) => b.definitions.length - a.definitions.length)[0];
  const forgotten = steps.flatMap((step) => (step.kind === 'forget' ? [step.selector.name] : []));
  const names = new Set(forgotten.flatMap((name) => [name, name.toLowerCase()]));
  const seen = new Set<string>();
  for (const step of defines) {
    if (step === largest) continue;
    for (const name of indexOf(step).keys()) (seen.has(name) || indexOf(largest).has(name) ? names : seen).add(name);
  }
  const positionsIn = (step: Define): number[] => {
    if (names.size === 0) return [];
    const index = indexOf(step);
    const shared = index.size < names.size ? [...index.keys()].filter((name) => names.has(name)) : [...names];
    return shared.flatMap((name) => index.get(name) ?? []).sort((a, b) => a - b);
  };
  return new Map(defines.map((step) => [step, positionsIn(step)]));
}

/** The definitions at `positions`, in order, without those that a later `forget` names. */
function afterForgetting(
  steps: readonly Step[],
  positions: ReadonlyMap<Define, readonly number[]>,
  substitutes: Substitutes,
): Contested {
  const laterForgets = steps.flatMap((step) => (step.kind === 'forget' ? [step.selector] : []));
  const contested = new Map<Definition, Origin>();
  for (const step of steps) {
    if (step.kind === 'forget') laterForgets.shift();
    if (step.kind !== 'define') continue;
    for (const position of positions.get(step)!) {
      const definition = step.definitions[position];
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
