/** How the machine runs. Users change these with `set(Name, Value)`. Only `add_joins` can change an answer. */
export interface Options {
  agenda: 'breadth_first' | 'depth_first';
  executor: 'fast' | 'stepper';
  /** Add the joins that an ALE signature lacks, as is always done for TDL. */
  add_joins: boolean;
  /** Keep one edge for derivations that have the same result. */
  packing: boolean;
  /** Skip the rules that an edge's own rule can never feed. */
  rule_filter: boolean;
  /** Compare the types at the paths that fail most before unifying. */
  quick_check: boolean;
  /** Match a rule's most selective daughter first. */
  key_daughter: boolean;
  /** Let a new edge share what it leaves unchanged of its daughters. */
  sharing: boolean;
}

export const defaultOptions: Readonly<Options> = {
  agenda: 'breadth_first',
  executor: 'fast',
  add_joins: false,
  packing: true,
  rule_filter: true,
  quick_check: true,
  key_daughter: true,
  sharing: true,
};
