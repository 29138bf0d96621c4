// The entries of a TDL grammar, by their stems. None is built until it is looked up.

import { NO_ADDRESS } from '../engine/cell.js';
import { follow } from '../engine/paths.js';
import { GrammarError } from '../errors.js';
import { foldCase } from '../parser/spelling.js';
import type { Description, Instance } from '../syntax/form.js';
import { append } from './definitions.js';
import type { Problem } from './host.js';
import { elementsOf, structureOfInstance } from './instances.js';
import type { Theory } from './theory.js';

export interface StemEntry {
  /** The entry and its addenda. */
  readonly parts: readonly Instance[];
  /** With their case folded. */
  readonly stems: readonly string[];
}

/** A lexicon up to this size is built at once, so that a mistake in an entry is told at once. So is any in a cell. */
const SMALL = 500;

/** For each theory, the entries whose names have been checked. */
const checked = new WeakMap<Theory, WeakMap<Instance, StemEntry>>();

export const orthPath = ({ settings }: Theory): readonly string[] => settings.orthPath ?? ['STEM'];

export class Stems {
  /** Entries by their last stem, which for most is the only one. */
  readonly byLast = new Map<string, StemEntry[]>();
  /** The stems of multi-word entries, but for the last. */
  readonly leading = new Set<string>();
  private readonly models = new Map<Description, number[] | null>();

  constructor(
    private readonly theory: Theory,
    entries: readonly (readonly Instance[])[],
    problems: Problem[],
  ) {
    if (!checked.has(theory)) checked.set(theory, new WeakMap());
    const known = checked.get(theory)!;
    for (const parts of entries) {
      let entry = known.get(parts[0]);
      if (entry === undefined || parts.length > 1 || entry.parts.length > 1) {
        const isEager = entries.length <= SMALL || parts.some(({ place }) => place.source.path === undefined);
        entry = theory.attempt(parts[0], () => this.read(parts, isEager), problems);
        if (entry === undefined) continue;
        known.set(parts[0], entry);
      }
      const { stems } = entry;
      append(this.byLast, stems[stems.length - 1], entry);
      for (let i = 0; i < stems.length - 1; i++) this.leading.add(stems[i]);
    }
  }

  private read(parts: readonly Instance[], isEager: boolean): StemEntry {
    const { theory } = this;
    const [entry] = parts;
    const numbers = entry.model && !isEager && parts.length === 1 && this.stemsOfModel(entry.model);
    if (numbers) return { parts, stems: numbers.map((number) => foldCase(entry.stringAt!(number))) };
    if (isEager) structureOfInstance(theory, parts);
    else for (const { description } of parts) this.checkNames(description);
    const stems = written(parts[0].description, orthPath(theory)) ?? this.built(parts);
    return { parts, stems: stems.map(foldCase) };
  }

  /** Which of its strings are the stems. Null if each entry must be read, to place an error or to find its stem. */
  private stemsOfModel(model: Description): number[] | null {
    let numbers = this.models.get(model);
    if (numbers !== undefined) return numbers;
    try {
      this.checkNames(model);
      numbers = written(model, orthPath(this.theory))?.map(Number) ?? null;
    } catch (error) {
      if (!(error instanceof GrammarError)) throw error;
      numbers = null;
    }
    this.models.set(model, numbers);
    return numbers;
  }

  private checkNames(description: Description): void {
    const { signature } = this.theory;
    if (description.kind === 'type') signature.typeNamed(description);
    else if (description.kind === 'and') for (const part of description.parts) this.checkNames(part);
    else if (description.kind === 'list') for (const item of description.items) this.checkNames(item);
    else if (description.kind === 'feature') {
      signature.featureNamed(description);
      this.checkNames(description.value);
    }
  }

  /** For an entry that has its stem from its type, or through a tag. */
  private built(parts: readonly Instance[]): string[] {
    const { theory } = this;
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
}

/** The strings that a description has at a path, if it spells them out. */
function written(description: Description, path: readonly string[], depth = 0): string[] | undefined {
  if (description.kind === 'and') {
    for (const part of description.parts) {
      const stems = written(part, path, depth);
      if (stems) return stems;
    }
  } else if (depth < path.length) {
    if (description.kind === 'feature' && description.name === path[depth])
      return written(description.value, path, depth + 1);
  } else if (description.kind === 'string') return [description.text];
  else if (description.kind === 'list' && description.items.length > 0 && !description.tail) {
    const stems = description.items.map((item) => written(item, path, depth)?.[0]);
    if (stems.every((stem) => stem !== undefined)) return stems;
  }
  return undefined;
}
