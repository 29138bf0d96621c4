// Walking a tree without recursion: a long sentence's tree may be thousands of levels deep.

import type { Tree } from '../../machine/queries/snapshots.js';

export interface TreeNode {
  readonly tree: Tree;
  readonly depth: number;
  /** An index into the same list; -1 for the root. */
  readonly mother: number;
  /** It is its mother's last daughter. */
  readonly last: boolean;
}

export function preorder(root: Tree): TreeNode[] {
  const nodes: TreeNode[] = [];
  const pending: TreeNode[] = [{ tree: root, depth: 0, mother: -1, last: true }];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const mother = nodes.push(node) - 1;
    const depth = node.depth + 1;
    node.tree.daughters.toReversed().forEach((tree, index) => pending.push({ tree, depth, mother, last: index === 0 }));
  }
  return nodes;
}

/** Nested text: `open` is written before a node's daughters, and `close` after them. */
export function bracketed(root: Tree, open: (node: TreeNode) => string, close: (node: TreeNode) => string): string {
  const pieces: string[] = [];
  const unclosed: TreeNode[] = [];
  for (const node of preorder(root)) {
    while (unclosed.length > node.depth) pieces.push(close(unclosed.pop()!));
    pieces.push(open(node));
    unclosed.push(node);
  }
  return pieces.join('') + unclosed.reverse().map(close).join('');
}

/** A word of an NLTK rule, which stands in the tree with no category above it. */
export function isBareWord(tree: Tree): boolean {
  return tree.structure === undefined && tree.daughters.length === 0 && tree.label === tree.words;
}

/** The rule's name, unless it would only repeat the label or the word. */
export function ruleOf({ rule, label, words }: Tree): string | undefined {
  return rule === '' || rule === label || rule === words ? undefined : rule;
}

/** What stands under a leaf. */
export function wordsOf(tree: Tree): string | undefined {
  if (tree.daughters.length > 0 || isBareWord(tree)) return undefined;
  return tree.words || 'ε';
}

export function treeText(root: Tree): string {
  const indents: string[] = [];
  const lines = preorder(root).map(({ tree, mother, last }) => {
    const above = mother < 0 ? '' : indents[mother];
    indents.push(mother < 0 ? '' : above + (last ? '   ' : '│  '));
    const [rule, words] = [ruleOf(tree), wordsOf(tree)];
    const label = isBareWord(tree) ? `"${tree.label}"` : tree.label;
    const leaf = words === undefined ? '' : tree.words ? ` "${words}"` : ` ${words}`;
    return `${above}${mother < 0 ? '' : last ? '└─ ' : '├─ '}${label}${rule === undefined ? '' : ` (${rule})`}${leaf}`;
  });
  return lines.join('\n');
}
