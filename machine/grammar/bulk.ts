// The index of a large lexicon's plain entries. None of them is built, and the index outlives edits to the grammar.

import { foldCase } from '../parser/spelling.js';
import type { Description, Instance } from '../syntax/form.js';
import { append, areSame } from './definitions.js';
import { orthPath, type StemEntry, writtenStems } from './orthography.js';
import type { Theory } from './theory.js';

export interface Listed extends StemEntry {
  /** In the bulk. An entry that is not in it has a fraction, between those of its neighbours. */
  readonly position: number;
}

/** Many entries differ only in their strings, and share a model. For each model: which of its strings are the stems. */
type Models = Map<Description, number[] | undefined>;

export class StemIndex {
  /** By their last stem, which for most is the only one; and multi-word entries by each of their other stems. */
  readonly byLast = new Map<string, Listed[]>();
  readonly byLeading = new Map<string, Listed[]>();

  add(entry: Listed): void {
    const { stems } = entry;
    append(this.byLast, stems[stems.length - 1], entry);
    for (let i = 0; i < stems.length - 1; i++) append(this.byLeading, stems[i], entry);
  }
}

/** An entry is plain if it comes from a file, spells out its stem, and has no name in it that is not defined. */
export class Bulk extends StemIndex {
  readonly entries: Listed[] = [];
  readonly byName = new Map<string, Listed>();

  /** The entries from files that can never be plain. Any other that it lacks calls for a new bulk. */
  private readonly unfit = new Set<Instance>();
  private readonly path: readonly string[];
  private readonly types = new Set<string>();
  private readonly features = new Set<string>();

  constructor(theory: Theory, definitions: readonly Instance[]) {
    super();
    this.path = orthPath(theory);
    const models: Models = new Map();
    // Not a `for` loop, which V8 would compile in mid-run, and again for each new shape of entry.
    definitions.forEach((definition) => this.index(theory, definition, models));
  }

  hasSeen(definition: Instance): boolean {
    return this.byName.get(definition.name)?.parts[0] === definition || this.unfit.has(definition);
  }

  /** Whether its entries are still plain. */
  holdsIn(theory: Theory): boolean {
    const { signature } = theory;
    if (!areSame(this.path, orthPath(theory))) return false;
    const hasTypes = [...this.types].every((name) => signature.findType(name) !== undefined);
    return hasTypes && [...this.features].every((name) => signature.findFeature(name) !== undefined);
  }

  private index(theory: Theory, definition: Instance, models: Models): void {
    const { name, model, addendum, place } = definition;
    if (place.source.path === undefined) return;
    if (model && !models.has(model)) models.set(model, this.stemsOf(theory, model)?.map(Number));
    const stems = model
      ? models.get(model)?.map((number) => definition.stringAt!(number))
      : this.stemsOf(theory, definition.description);
    if (addendum || this.byName.has(name)) this.unfit.add(definition);
    else if (stems !== undefined) {
      const entry = { parts: [definition], stems: stems.map(foldCase), position: this.entries.length };
      this.entries.push(entry);
      this.byName.set(name, entry);
      this.add(entry);
    } else if (this.hasKnownNames(theory, definition.description)) this.unfit.add(definition);
  }

  private stemsOf(theory: Theory, description: Description): string[] | undefined {
    return this.hasKnownNames(theory, description) ? writtenStems(description, this.path) : undefined;
  }

  private hasKnownNames(theory: Theory, description: Description): boolean {
    const areKnown = (parts: readonly Description[]): boolean =>
      parts.every((part) => this.hasKnownNames(theory, part));
    switch (description.kind) {
      case 'type':
        if (theory.signature.findType(description.name) === undefined) return false;
        this.types.add(description.name);
        return true;
      case 'feature':
        if (theory.signature.findFeature(description.name) === undefined) return false;
        this.features.add(description.name);
        return areKnown([description.value]);
      case 'list':
        return areKnown(description.items) && areKnown(description.tail ? [description.tail] : []);
      default:
        return description.kind !== 'and' || areKnown(description.parts);
    }
  }
}
