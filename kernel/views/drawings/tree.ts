// Where a tree's nodes go. The words stand in order on one line, and each mother is midway over her daughters.

import type { Tree } from '../../../machine/queries/snapshots.js';
import { shortened, startsRightToLeft } from '../characters.js';
import { isBareWord, preorder, ruleOf, wordsOf } from '../trees.js';
import { colours, type Drawing, type Mark, type Point, textWidth } from './drawing.js';

export const treeSizes = { label: 16, rule: 12, line: 18, ruleLine: 13, branch: 18, gap: 14 };

export interface PlacedNode {
  /** Absent for a word. */
  readonly tree?: Tree;
  readonly label: string;
  readonly rule?: string;
  readonly width: number;
  readonly height: number;
  readonly mother?: PlacedNode;
  readonly daughters: PlacedNode[];
  /** The middle of its top. */
  x: number;
  y: number;
}

export interface TreeLayout {
  readonly width: number;
  readonly height: number;
  /** Mothers first. */
  readonly nodes: readonly PlacedNode[];
  readonly branches: readonly (readonly [Point, Point])[];
}

function unplaced(root: Tree): PlacedNode[] {
  const nodes: PlacedNode[] = [];
  const add = (text: string, mother?: PlacedNode, tree?: Tree): PlacedNode => {
    const label = shortened(text, 60);
    const name = tree && ruleOf(tree);
    const rule = name && shortened(name, 60);
    const width = Math.max(textWidth(label, treeSizes.label), textWidth(rule ?? '', treeSizes.rule));
    const height = treeSizes.line + (rule ? treeSizes.ruleLine : 0);
    const y = mother ? mother.y + mother.height + treeSizes.branch + 4 : 0;
    const node = { tree, label, rule, width, height, mother, daughters: [], x: 0, y };
    mother?.daughters.push(node);
    nodes.push(node);
    return node;
  };
  const categories: PlacedNode[] = [];
  for (const { tree, mother } of preorder(root)) {
    categories.push(add(tree.label, categories[mother], isBareWord(tree) ? undefined : tree));
    const words = wordsOf(tree);
    if (words !== undefined) add(words, categories.at(-1));
  }
  return nodes;
}

/** A tree over words that all run from right to left is mirrored, so that its sentence reads as it is written. */
export function treeLayout(root: Tree): TreeLayout {
  const nodes = unplaced(root);
  // Each subtree has a column of its own. First its width, and its root's place in it; then the column's place.
  const columns = new Map<PlacedNode, { width: number; indent: number }>();
  for (const node of nodes.toReversed()) {
    let span = 0;
    const middles = node.daughters.map((daughter) => {
      const middle = span + daughter.x;
      span += columns.get(daughter)!.width;
      return middle;
    });
    const half = (node.width + treeSizes.gap) / 2;
    const middle = middles.length > 0 ? (middles[0] + middles.at(-1)!) / 2 : half;
    const indent = Math.max(0, half - middle);
    node.x = middle + indent;
    columns.set(node, { width: Math.max(span + indent, node.x + half), indent });
  }
  const lefts = new Map([[nodes[0], 0]]);
  for (const node of nodes) {
    node.x += lefts.get(node)!;
    let left = lefts.get(node)! + columns.get(node)!.indent;
    for (const daughter of node.daughters) {
      lefts.set(daughter, left);
      left += columns.get(daughter)!.width;
    }
  }

  const { width } = columns.get(nodes[0])!;
  const words = nodes.filter((node) => !node.tree);
  const lettered = words.filter((word) => /\p{L}/u.test(word.label) && word.label !== 'ε');
  if (lettered.length > 0 && lettered.every((word) => startsRightToLeft(word.label))) {
    for (const node of nodes) node.x = width - node.x;
  }
  const lowest = nodes.reduce((most, node) => Math.max(most, node.y), 0);
  for (const word of words) word.y = lowest;
  const branches = nodes.flatMap(({ mother, x, y }): [Point, Point][] => {
    if (!mother) return [];
    const start: Point = [mother.x, mother.y + mother.height + 2];
    const end: Point = [x, y - 1];
    const knee: Point = [x, start[1] + treeSizes.branch + 1];
    // A word among its sisters drops straight down from their level, so that it crosses none of them.
    return x === mother.x || end[1] <= knee[1]
      ? [[start, end]]
      : [
          [start, knee],
          [knee, end],
        ];
  });
  return { width, height: lowest + treeSizes.line + 2, nodes, branches };
}

export function treeDrawing(root: Tree): Drawing {
  const { width, height, nodes, branches } = treeLayout(root);
  const { line, ruleLine } = treeSizes;
  const texts = nodes.flatMap(({ tree, label, rule, x, y }): Mark[] => {
    const text = { kind: 'text', x, anchor: 'middle' } as const;
    const italic = !tree && !startsRightToLeft(label);
    const marks: Mark[] = [{ ...text, text: label, y: y + line / 2, size: treeSizes.label, italic }];
    if (rule)
      marks.push({ ...text, text: rule, y: y + line + ruleLine / 2, size: treeSizes.rule, colour: colours.grey });
    return marks;
  });
  return { width, height, marks: [...branches.map((points): Mark => ({ kind: 'line', points })), ...texts] };
}
