// An answer's `text/html`.

import type { Solution, Tree } from '../../../machine/queries/snapshots.js';
import type { Display } from '../../session/results.js';
import { outline } from '../avm/outline.js';
import { type Block, type Figure, unfolded } from '../blocks.js';
import { fitted } from '../bounds.js';
import { preorder } from '../trees.js';
import { avmHtml } from './avm.js';
import { abreast, escapeHtml, image, note, output } from './markup.js';
import { listingHtml, tableHtml, verbatimHtml } from './table.js';
import { traceHtml } from './trace.js';
import { treeHtml } from './tree.js';

/** No value or row is written in fewer characters. */
const leastPart = 80;

function written(blocks: readonly Block[], display: Display, most: number, poll?: () => void): string {
  const avm = (solution: Solution, marks?: Figure['marks']): string => {
    poll?.();
    return avmHtml(outline(solution, display, { marks, most, poll }));
  };
  const titled = (title: string | undefined, html: string): string => (title === undefined ? '' : note(title)) + html;
  const each = (block: Block): string => {
    poll?.();
    switch (block.kind) {
      case 'text': {
        if (block.tone === 'note') return note(block.text);
        const weight = block.tone === 'heading' ? ';font-weight:600' : '';
        return `<div style="margin:3px 0${weight}">${escapeHtml(block.text)}</div>`;
      }
      case 'verbatim':
        return verbatimHtml(escapeHtml(block.text));
      case 'table':
        return tableHtml(block.table, most, block.marked);
      case 'listing':
        return listingHtml(block.lines, most);
      case 'avms':
        return abreast(block.figures.map(({ solution, marks }) => titled(solution.title, avm(solution, marks))));
      case 'trees': {
        const drawn = (tree: Tree): string => treeHtml(tree, block.words, (structure) => avm({ structure }));
        return abreast(block.trees.map(({ title, tree }) => titled(title, drawn(tree))));
      }
      case 'drawing':
        // Shrunk to the page only while it stays legible; a wider one scrolls.
        return image(block.drawing, `display:block;margin:4px 0;min-width:${Math.round(block.drawing.width * 0.7)}px`);
      case 'trace':
        return traceHtml(block.trace, most);
      case 'fold': {
        const summary = `<summary style="cursor:pointer">${escapeHtml(block.summary)}</summary>`;
        const body = `<div style="margin-left:16px">${block.blocks.map(each).join('')}</div>`;
        return `<details${block.open ? ' open' : ''} style="margin:4px 0">${summary}${body}</details>`;
      }
    }
  };
  const hasTrees = blocks.some((block) => block.kind === 'trees' && block.trees.length > 0);
  return output(blocks.map(each).join('') + (hasTrees ? note('Click a node to open its AVM.') : ''));
}

/** It is longer than `display.maxOutput` only if even its frame is. */
export function htmlOf(blocks: readonly Block[], display: Display, poll?: () => void): string {
  let avms = 0;
  for (const block of unfolded(blocks)) {
    if (block.kind === 'avms') avms += block.figures.length;
    if (block.kind === 'trees') for (const { tree } of block.trees) avms += preorder(tree).length;
  }
  const parts = Math.ceil(display.maxOutput / leastPart / Math.max(1, avms));
  return fitted(display.maxOutput, parts, (most) => written(blocks, display, most, poll));
}
