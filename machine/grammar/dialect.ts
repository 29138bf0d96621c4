import type { Format } from '../syntax/form.js';

/** All that the engine and the parser know of where a grammar came from. */
export interface Dialect {
  /** A cyclic structure is a failure. */
  readonly refusesCycles: boolean;
  /** An entry with no rule above it can be a reading. */
  readonly bareEntries: boolean;
  /**
   * An edge is its production with the variables filled in. Rules that become equal give one derivation, and no edge
   * stands below itself, so that a rule that feeds itself still has a finite number of readings.
   */
  readonly productionsAreEdges: boolean;
  /** A word that is not in the lexicon is tried in lower case and without its punctuation. */
  readonly forgivingWords: boolean;
}

export const dialects: Readonly<Record<Format, Dialect>> = {
  ale: { refusesCycles: false, bareEntries: true, productionsAreEdges: false, forgivingWords: true },
  tdl: { refusesCycles: true, bareEntries: false, productionsAreEdges: false, forgivingWords: true },
  fcfg: { refusesCycles: false, bareEntries: true, productionsAreEdges: true, forgivingWords: false },
};
