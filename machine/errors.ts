import { distance } from 'fastest-levenshtein';

/** A file or a cell. `name` is what messages show; `path` is set for files, and anchors their includes. */
export interface Source {
  readonly name: string;
  readonly text: string;
  readonly path?: string;
  /** The number of its first line, if it is a piece of a longer stream. */
  readonly firstLine?: number;
}

/** A position in a source, in UTF-16 code units. */
export interface Place {
  readonly source: Source;
  readonly offset: number;
}

/** Something to tell the user, as data. Only `kernel/` formats it. */
export interface Diagnostic {
  readonly message: string;
  readonly place?: Place;
  /** The likely fix, as a sentence. */
  readonly fix?: string;
  /** Other places that take part, such as the first of two definitions. */
  readonly related?: readonly { readonly message: string; readonly place: Place }[];
}

/** The base of every error that the user's input can cause. Failure to unify is a value, never an error. */
export class GrammarError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: Diagnostic | readonly Diagnostic[]) {
    const all = 'message' in diagnostics ? [diagnostics] : diagnostics;
    super(all[0].message);
    this.diagnostics = all;
  }
}

const MOST_GATHERED = 100;

/** Like `map`, but an item's error does not hide those of the items after it. */
export function mapOrGather<Item, Result>(items: readonly Item[], work: (item: Item) => Result): Result[] {
  const results: Result[] = [];
  let diagnostics: Map<string, Diagnostic> | undefined;
  for (const item of items) {
    try {
      results.push(work(item));
    } catch (error) {
      // A subclass is more than a mistake in a name, and whoever catches it must see it as it is.
      if (!(error instanceof GrammarError) || error.constructor !== GrammarError) throw error;
      diagnostics ??= new Map();
      for (const each of error.diagnostics) if (!diagnostics.has(each.message)) diagnostics.set(each.message, each);
      if (diagnostics.size > MOST_GATHERED) break;
    }
  }
  if (diagnostics) throw new GrammarError([...diagnostics.values()]);
  return results;
}

/** The user pressed Stop. */
export class Interrupted extends Error {}

/** The known names nearest to a misspelt one, best first. */
export function nearNames(name: string, known: Iterable<string>, most = 3): string[] {
  const folded = name.toLowerCase();
  const letters = (text: string): string => [...text].sort().join('');
  const reach = Math.min(3, Math.max(1, Math.floor(name.length / 3)));
  const near: [number, string][] = [];
  for (const candidate of known) {
    if (candidate === name || Math.abs(candidate.length - name.length) > reach) continue;
    const other = candidate.toLowerCase();
    let edits = distance(folded, other);
    // Two swapped letters are one slip of the hand.
    if (edits === 2 && letters(folded) === letters(other)) edits = 1;
    if (edits <= reach && (edits < name.length || edits === 0)) near.push([edits, candidate]);
  }
  near.sort((a, b) => a[0] - b[0] || (a[1] < b[1] ? -1 : 1));
  return near.slice(0, most).map(([, candidate]) => candidate);
}

/** "Did you mean …?", if any known name is near. */
export function didYouMean(name: string, known: Iterable<string>): string | undefined {
  const near = nearNames(name, known);
  return near.length > 0 ? `Did you mean ${near.join(' or ')}?` : undefined;
}
