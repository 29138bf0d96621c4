import { GrammarError, Interrupted, type Place } from './errors.js';

/** Every bound on the work that one input can cause. Users change them with `set(Name, Value)`. */
export const defaultLimits = {
  /** Bytes in one file. */
  max_file_size: 100_000_000,
  /** Brackets, operators and macro calls inside one another. The elements of a list do not nest. */
  max_nesting: 400,
  /** Parts of one description once its macros are expanded. */
  max_expansion: 1_000_000,
  /** Words in a sentence. */
  max_words: 500,
  /** Edges and derivations in one chart. */
  max_edges: 1_000_000,
  /** Rule applications on top of one another over the same words. */
  max_chain: 50,
  /** Heap cells. */
  max_heap: 100_000_000,
  /** Calls of relations and constraints inside one another. */
  max_depth: 1_000_000,
  /** Calls, returns and backtracks in one query or sentence. */
  max_steps: 40_000_000,
  /** Solutions of one definition, such as the disjuncts of an entry. */
  max_solutions: 100_000,
  /** Nodes of a structure in one output. */
  max_nodes: 5_000,
  /** Steps recorded in a trace. */
  max_trace: 500,
  /** Characters in one output. */
  max_output: 2_000_000,
};

export type Limits = typeof defaultLimits;

/** The work went past a limit. */
export class LimitError extends GrammarError {
  constructor(
    readonly limit: keyof Limits,
    readonly bound: number,
    what: string,
    place?: Place,
  ) {
    super({
      message: `${what} (${limit} is ${bound})`,
      place,
      fix: `If this is meant, raise the limit: ?- set(${limit}, ${bound * 10}).`,
    });
  }
}

/** What all long work runs under: the limits, and the Stop button. */
export class Budget {
  readonly limits: Limits = { ...defaultLimits };

  constructor(private readonly stopped: () => boolean = () => false) {}

  /** Throws if the user has pressed Stop. Cheap enough for every few thousand steps of any loop. */
  poll(): void {
    if (this.stopped()) throw new Interrupted();
  }
}
