// How a TDL entry is spelt.

import { NO_ADDRESS } from '../engine/cell.js';
import { follow } from '../engine/paths.js';
import { GrammarError } from '../errors.js';
import type { Description, Instance } from '../syntax/form.js';
import { elementsOf, structureOfInstance } from './instances.js';
import type { Theory } from './theory.js';

export interface StemEntry {
  /** The entry and its addenda. */
  readonly parts: readonly Instance[];
  /** With their case folded. */
  readonly stems: readonly string[];
}

export const orthPath = ({ settings }: Theory): readonly string[] => settings.orthPath ?? ['STEM'];

/** For an entry that has its stem from its type, or through a tag. */
export function builtStems(theory: Theory, parts: readonly Instance[]): string[] {
  const { signature } = theory;
  const structure = structureOfInstance(theory, parts);
  const stems = theory.workshop.use(({ machine: { unifier }, store, heap }) => {
    const value = follow(
      unifier,
      store.load(structure)[0],
      orthPath(theory).map((name) => signature.findFeature(name)),
    );
    if (value === NO_ADDRESS) return [];
    const literals = [value, ...elementsOf(unifier, value)].map((node) => signature.literals[heap.typeAt(node)]);
    return literals.flatMap((literal) => (literal?.kind === 'string' ? [literal.text] : []));
  });
  if (stems.length > 0) return stems;
  const { name, place } = parts[0];
  const fix = `Give it one: [ ${orthPath(theory).join('.')} < "word" > ].`;
  throw new GrammarError({ message: `the entry ${name} has no spelling`, place, fix });
}

/** The strings that a description has at a path, if it spells them out. */
export function writtenStems(description: Description, path: readonly string[], depth = 0): string[] | undefined {
  if (description.kind === 'and') {
    for (const part of description.parts) {
      const stems = writtenStems(part, path, depth);
      if (stems) return stems;
    }
  } else if (depth < path.length) {
    if (description.kind === 'feature' && description.name === path[depth])
      return writtenStems(description.value, path, depth + 1);
  } else if (description.kind === 'string') return [description.text];
  else if (description.kind === 'list' && description.items.length > 0 && !description.tail) {
    const stems = description.items.map((item) => writtenStems(item, path, depth)?.[0]);
    if (stems.every((stem) => stem !== undefined)) return stems;
  }
  return undefined;
}
