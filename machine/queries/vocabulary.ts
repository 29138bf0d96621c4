import type { Grammar } from '../grammar/grammar.js';

export declare function namesOf(grammar: Grammar, kind: 'type' | 'feature' | 'word' | 'rule'): readonly string[];

/**
 * The features that a node can have, its own first. The node is reached from the root by `steps`: each names the
 * types stated so far at one node, and the feature followed from it, if any. Unknown names are ignored.
 */
export declare function featuresAt(
  grammar: Grammar,
  steps: readonly { readonly types: readonly string[]; readonly feature?: string }[],
): string[];
