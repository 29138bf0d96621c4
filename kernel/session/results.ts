// What a cell gives back: plain data, which `views/` turns into MIME bundles.

import type { Diagnostic } from '../../machine/errors.js';
import type {
  ChartSnapshot,
  Clash,
  CodeLine,
  Difference,
  Explanation,
  HeapCell,
  HierarchySnapshot,
  ReadingCount,
  Solution,
  Trace,
  Tree,
  TypeSummary,
} from '../../machine/queries/snapshots.js';

/** How structures are shown. */
export interface Display {
  readonly hidden: readonly string[];
  /** Features shown first and last, in these orders. The rest are alphabetical. */
  readonly first: readonly string[];
  readonly last: readonly string[];
  /** Pairs of features: the first is shown before the second. */
  readonly before: readonly (readonly [string, string])[];
  /** Levels of features shown; 0 for all. */
  readonly depth: number;
  /** Only the value at this path is shown. */
  readonly path: readonly string[];
  /** Whether a most general substructure is shown with its features, or as its bare type. */
  readonly unfold: boolean;
  /** What stands between a path's features: `:` unless the grammar's format has another mark. */
  readonly separator?: string;
  /** The limit `max_output`. */
  readonly maxOutput: number;
}

export interface SuiteItem {
  readonly sentence: string;
  /** A number of readings, or `some` for any number above 0. */
  readonly expected: string;
  /** As `as count` prints it. */
  readonly found: string;
  readonly passed: boolean;
  /** Unknown words, or the limit that was reached. */
  readonly note?: string;
}

export type StructureView = 'avm' | 'term' | 'graph' | 'latex' | 'json';

export type Answer =
  /** `more`: there are further solutions, and how to get them. */
  | {
      readonly kind: 'structures';
      readonly view: StructureView;
      readonly solutions: readonly Solution[];
      readonly more?: string;
    }
  /** Its plain text is `no: ` and the clash's reason. The clash's path is marked in the structures. */
  | { readonly kind: 'no'; readonly clash: Pick<Clash, 'reason' | 'path'>; readonly structures?: readonly Solution[] }
  /** `yes`, a count, help. */
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'heap'; readonly cells: readonly HeapCell[]; readonly root: number }
  /** Equations and code. In plain text each line stands alone; comments appear only if `comments` is set. */
  | { readonly kind: 'code'; readonly title?: string; readonly lines: readonly CodeLine[]; readonly comments: boolean }
  | { readonly kind: 'trace'; readonly trace: Trace }
  /** `trees` holds the first few readings. `why` is the one-line reason for a count of 0. */
  | {
      readonly kind: 'readings';
      readonly view: 'tree' | 'latex' | 'json';
      readonly count: ReadingCount;
      readonly trees: readonly Tree[];
      /** How many readings come before the first of `trees`. */
      readonly skipped?: number;
      readonly why?: string;
    }
  | { readonly kind: 'chart'; readonly chart: ChartSnapshot }
  /** The dotted rules of one entry of the chart. */
  | { readonly kind: 'edges'; readonly chart: ChartSnapshot; readonly from: number; readonly to: number }
  | { readonly kind: 'explanation'; readonly explanation: Explanation }
  | {
      readonly kind: 'comparison';
      readonly left: Solution;
      readonly right: Solution;
      readonly differences: readonly Difference[];
    }
  | { readonly kind: 'type'; readonly type: TypeSummary }
  | { readonly kind: 'hierarchy'; readonly view: 'graph' | 'latex' | 'json'; readonly hierarchy: HierarchySnapshot }
  /** `changes` is absent on a suite's first run. */
  | {
      readonly kind: 'suite';
      readonly name: string;
      readonly items: readonly SuiteItem[];
      readonly changes?: readonly { readonly sentence: string; readonly before: string; readonly after: string }[];
    }
  /** What `check` found. */
  | { readonly kind: 'findings'; readonly findings: readonly Diagnostic[] };

/** Everything that running a cell can emit, in order. */
export type Result =
  | { readonly kind: 'answer'; readonly answer: Answer; readonly display: Display }
  | { readonly kind: 'notice' | 'warning'; readonly diagnostic: Diagnostic }
  /** What a Prolog hook printed. */
  | { readonly kind: 'printed'; readonly text: string }
  /** Sent only by work that has already taken a while. It leaves nothing behind. `total` is 0 if unknown. */
  | { readonly kind: 'progress'; readonly label: string; readonly done: number; readonly total: number }
  /** The cell's last result, if there is one of this kind. */
  | {
      readonly kind: 'error';
      readonly name: 'GrammarError' | 'Interrupted';
      readonly diagnostics: readonly Diagnostic[];
    };

export type Emit = (result: Result) => void;

/** If it returns a promise, the next query waits for that, so that an answer is seen before more work starts. */
export type Listener = (result: Result) => unknown;

/** A cell to run. JupyterLab and VS Code give it an `id`; nbconvert and consoles do not. */
export interface Cell {
  readonly text: string;
  readonly id?: string;
  /** The ids of cells deleted since the last one ran. */
  readonly deleted?: readonly string[];
  /** What messages call it, if not `cell N`. */
  readonly name?: string;
  /** The file that holds it, which anchors its relative paths. */
  readonly path?: string;
}

/** Offsets are in UTF-16 code units. */
export interface Completions {
  readonly from: number;
  readonly to: number;
  readonly matches: readonly { readonly text: string; readonly kind: string }[];
}
