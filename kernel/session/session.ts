import type { Cell, Completions, Result } from './results.js';

/** Plain data from which a new session can be rebuilt without running any query. */
export type Journal = readonly unknown[];

export declare class Session {
  /** `stopped` is polled during all work. `directory` anchors relative paths. */
  constructor(options?: { readonly stopped?: () => boolean; readonly directory?: string });
  /** Never rejects on bad input: an error is the last result. */
  run(cell: Cell, emit: (result: Result) => void): Promise<void>;
  complete(text: string, cursor: number): Completions;
  /** Plain text on the name at the cursor. */
  inspect(text: string, cursor: number): string | undefined;
  isComplete(text: string): 'complete' | 'incomplete' | 'invalid';
  journal(): Journal;
  restore(journal: Journal, emit: (result: Result) => void): Promise<void>;
}
