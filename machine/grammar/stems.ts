// The entries of a TDL grammar, by their stems: a bulk that is kept from one grammar to the next, less the entries
// that have since gone, and the rest, which are built at once so that a mistake in one is told at once.

import { foldCase } from '../parser/spelling.js';
import type { Instance } from '../syntax/form.js';
import { Bulk, type Listed, StemIndex } from './bulk.js';
import { withAddenda } from './definitions.js';
import type { Problem } from './host.js';
import { structureOfInstance } from './instances.js';
import { builtStems, orthPath, type StemEntry, writtenStems } from './orthography.js';
import type { Theory } from './theory.js';

/** A lexicon up to this size has no bulk. */
const SMALL = 500;

const byPosition = (a: { position: number }, b: { position: number }): number => a.position - b.position;

export class Stems {
  private bulk: Bulk;
  private readonly gone = new Set<Listed>();
  private readonly rest = new StemIndex();

  /** `definitions` are the entries and their addenda. An addendum to nothing goes to `orphan`. */
  constructor(
    theory: Theory,
    definitions: readonly Instance[],
    problems: Problem[],
    orphan: (addendum: Instance) => void,
    previous?: Stems,
  ) {
    const isLarge = definitions.length > SMALL;
    const isKept = isLarge && previous !== undefined && previous.bulk.holdsIn(theory);
    this.bulk = isKept ? previous.bulk : new Bulk(theory, isLarge ? definitions : []);
    let rest = this.compare(definitions);
    const filed = [...rest.keys()].filter(({ place }) => place.source.path !== undefined);
    if (isKept && filed.some((entry) => !this.bulk.hasSeen(entry))) {
      this.bulk = new Bulk(theory, definitions);
      rest = this.compare(definitions);
    }
    for (const parts of withAddenda([...rest.keys()], orphan).values()) {
      theory.budget.poll();
      const stems = theory.attempt(parts[0], () => read(theory, parts), problems);
      if (stems) this.rest.add({ parts, stems, position: rest.get(parts[0])! });
    }
  }

  /** The entries whose last stem this is, in the order of their definitions. */
  endingIn(stem: string): readonly StemEntry[] {
    const kept = this.bulk.byLast.get(stem)?.filter((entry) => !this.gone.has(entry)) ?? [];
    const others = this.rest.byLast.get(stem);
    return others ? [...kept, ...others].sort(byPosition) : kept;
  }

  /** Whether it is any of an entry's stems. */
  has(stem: string): boolean {
    const { bulk, rest, gone } = this;
    if (rest.byLast.has(stem) || rest.byLeading.has(stem)) return true;
    const isThere = (entries: readonly Listed[] | undefined): boolean =>
      entries?.some((entry) => !gone.has(entry)) ?? false;
    return isThere(bulk.byLast.get(stem)) || isThere(bulk.byLeading.get(stem));
  }

  /** In the order of their definitions. */
  all(): StemEntry[] {
    const kept = this.bulk.entries.filter((entry) => !this.gone.has(entry));
    return [...kept, ...[...this.rest.byLast.values()].flat()].sort(byPosition);
  }

  /** Finds what has gone from the bulk, and returns the definitions that it does not cover, with their positions. */
  private compare(definitions: readonly Instance[]): Map<Instance, number> {
    const { gone } = this;
    const { entries, byName } = this.bulk;
    const rest: { definition: Instance; position: number }[] = [];
    gone.clear();
    let next = 0;
    for (let i = 0; i < definitions.length; i++) {
      const definition = definitions[i];
      const listed =
        next < entries.length && entries[next].parts[0] === definition ? entries[next] : byName.get(definition.name);
      if (listed?.parts[0] === definition && listed.position >= next) {
        while (next < listed.position) gone.add(entries[next++]);
        next++;
      } else rest.push({ definition, position: next - 1 + (i + 1) / (definitions.length + 1) });
    }
    while (next < entries.length) gone.add(entries[next++]);
    // An entry that has an addendum, or a namesake, is no longer plain.
    for (const { definition } of [...rest]) {
      const listed = byName.get(definition.name);
      if (listed === undefined || gone.has(listed)) continue;
      gone.add(listed);
      rest.push({ definition: listed.parts[0], position: listed.position });
    }
    return new Map(rest.sort(byPosition).map(({ definition, position }) => [definition, position]));
  }
}

function read(theory: Theory, parts: readonly Instance[]): string[] {
  structureOfInstance(theory, parts);
  return (writtenStems(parts[0].description, orthPath(theory)) ?? builtStems(theory, parts)).map(foldCase);
}
