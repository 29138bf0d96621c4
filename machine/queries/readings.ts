import type { Grammar } from '../grammar/grammar.js';
import type { Description } from '../syntax/form.js';
import type { ChartSnapshot, ReadingCount, Solution, Structure, Trace, Tree } from './snapshots.js';

/** Text to tokenise, or the words themselves. */
export type Sentence = string | readonly string[];

/** A parsed sentence. It reads the heap, so it is good only until the grammar's next query. */
export declare class Parse {
  /** `root` replaces the grammar's own. A limit does not throw: it sets `count.incomplete`. */
  constructor(grammar: Grammar, sentence: Sentence, root?: Description);
  readonly count: ReadingCount;
  trees(skip: number, most: number): Tree[];
  /** The top structure of each reading. */
  structures(skip: number, most: number): Structure[];
}

/** The chart with no edge filtered out. */
export declare function chartOf(grammar: Grammar, sentence: Sentence): ChartSnapshot;
/** The edge with this id in `chartOf`; for an active edge, a root for each daughter and the head. */
export declare function edgeOf(grammar: Grammar, sentence: Sentence, id: number): Solution | undefined;
export declare function traceOfParse(grammar: Grammar, sentence: Sentence): Trace;
