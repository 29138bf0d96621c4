import type { Grammar } from '../grammar/grammar.js';
import type { Name } from '../syntax/form.js';
import type { Sentence } from './readings.js';
import type { Explanation } from './snapshots.js';

/** A rule application that the user wants replayed: a span for each daughter, as positions between words. */
export interface Replay {
  readonly rule: Name;
  readonly spans: readonly { readonly from: number; readonly to: number }[];
}

export declare function explain(grammar: Grammar, sentence: Sentence, replay?: Replay): Explanation;
