// A tree in HTML. Each node's label is the summary of a `details`, lifted to its place in the tree; the node's AVM
// stays in the flow, and so opens under the tree without moving it.

import type { Structure, Tree } from '../../../machine/queries/snapshots.js';
import { startsRightToLeft } from '../characters.js';
import { colours, type Mark } from '../drawings/drawing.js';
import { serif } from '../drawings/svg.js';
import { type PlacedNode, treeLayout, treeSizes } from '../drawings/tree.js';
import { spanText } from '../wording.js';
import { escapeHtml, image, note } from './markup.js';

function placement({ x, y, width }: PlacedNode): string {
  const box = `left:${Math.round(x - width / 2 - 4)}px;top:${Math.round(y)}px;width:${Math.round(width + 8)}px`;
  const font = `font-family:${serif};font-size:${treeSizes.label}px;line-height:${treeSizes.line}px`;
  return `position:absolute;display:block;${box};text-align:center;white-space:nowrap;${font}`;
}

function caption({ tree, label, rule }: PlacedNode): string {
  if (!tree) return startsRightToLeft(label) ? escapeHtml(label) : `<i>${escapeHtml(label)}</i>`;
  const small = `display:block;font-size:${treeSizes.rule}px;line-height:${treeSizes.ruleLine}px;opacity:0.7`;
  return escapeHtml(label) + (rule ? ` <span style="${small}">${escapeHtml(rule)}</span>` : '');
}

export function treeHtml(root: Tree, words: readonly string[], avm: (structure: Structure) => string): string {
  const { width, height, nodes, branches } = treeLayout(root);
  const marks = branches.map((points): Mark => ({ kind: 'line', points, colour: colours.grey }));
  const labels = nodes.map((node) => {
    const { tree } = node;
    if (!tree?.structure) return `<span style="${placement(node)}">${caption(node)}</span>`;
    const style = `${placement(node)};cursor:pointer`;
    const summary = `<summary class="tfs-node" title="Show or hide its AVM" style="${style}">${caption(node)}</summary>`;
    const title = note(`${node.label} ${spanText(words, tree)}${node.rule ? `, by ${node.rule}` : ''}`);
    return `<details>${summary}<div style="margin:4px 20px 4px 0">${title}${avm(tree.structure)}</div></details>`;
  });
  const lines = image({ width, height, marks }, 'display:block;max-width:none;margin:0');
  return `<div class="tfs-tree" style="position:relative;margin:4px 0">${lines}<div style="display:flex;flex-wrap:wrap">${labels.join('')}</div></div>`;
}
