// An answer as a file of its own.

import { GrammarError } from '../../machine/errors.js';
import type { Answer, Display } from '../session/results.js';
import { outline } from './avm/outline.js';
import { type Block, blocksOf, unfolded } from './blocks.js';
import { suiteDrawing } from './charts/suite.js';
import { avmDrawing } from './drawings/avm.js';
import { beside, colours, type Drawing, framed, label, stacked } from './drawings/drawing.js';
import { svgOf } from './drawings/svg.js';
import { treeDrawing } from './drawings/tree.js';
import { jsonText } from './json.js';
import { latexOf, onPage } from './latex/document.js';
import { selfContained } from './latex/escape.js';
import { hierarchyForest } from './latex/forest.js';

/** A file's whole text. Throws a `GrammarError` that names the formats that fit, if this one does not. */
export async function exportAnswer(
  answer: Answer,
  display: Display,
  format: 'tex' | 'svg' | 'json',
  poll?: () => void,
): Promise<string> {
  if (format === 'json') return `${jsonText(answer, Infinity, poll)}\n`;
  if (format === 'tex' && answer.kind === 'hierarchy' && answer.view === 'latex') {
    return texFile(selfContained(onPage(hierarchyForest(answer.hierarchy))));
  }
  const blocks = await blocksOf(answer, display, poll);
  if (format === 'tex') return texFile(latexOf(blocks, { display, packages: true, poll }));
  const drawing = answer.kind === 'suite' ? suiteDrawing(answer.items) : picture(blocks, display, poll);
  if (!drawing) {
    throw new GrammarError({
      message: 'the last result has no picture to export as SVG',
      fix: 'Export it as .tex or .json.',
    });
  }
  // On white, since ink would vanish in a viewer with a dark background.
  const { width, height, marks } = framed(drawing, 6);
  const paper = {
    kind: 'box',
    x: 0,
    y: 0,
    width: Math.ceil(width),
    height: Math.ceil(height),
    fill: '#ffffff',
  } as const;
  return `${svgOf({ ...drawing, width, height, marks: [paper, ...marks] })}\n`;
}

function texFile(body: string): string {
  const needs = {
    '\\avm{': 'langsci-avm',
    '{forest}': 'forest',
    '{pgfpicture}': 'pgf',
    '\\toprule': 'array,booktabs,longtable',
  };
  return [
    '\\documentclass{article}',
    '\\ifdefined\\Umathcode\\else\\usepackage[T1]{fontenc}\\usepackage{lmodern}\\fi',
    '\\usepackage[margin=2cm]{geometry}',
    '\\usepackage{adjustbox,parskip,xcolor}',
    ...Object.entries(needs).flatMap(([sign, names]) => (body.includes(sign) ? [`\\usepackage{${names}}`] : [])),
    '\\pagestyle{empty}',
    '\\begin{document}',
    body || '\\mbox{}',
    '\\end{document}\n',
  ].join('\n');
}

/** The answer's AVMs, trees and drawings, with the text that says what they are. */
function picture(blocks: readonly Block[], display: Display, poll?: () => void): Drawing | undefined {
  const remark = (text: string): Drawing => label(text, 13, { colour: colours.grey });
  const titled = (title: string | undefined, drawing: Drawing): Drawing =>
    title === undefined ? drawing : stacked([remark(title), drawing], 4);
  const figures = (block: Block): Drawing[] => {
    poll?.();
    if (block.kind === 'drawing') return [block.drawing];
    if (block.kind === 'trees') return block.trees.map(({ title, tree }) => titled(title, treeDrawing(tree)));
    if (block.kind !== 'avms') return [];
    const most = Math.ceil(display.maxOutput / 250 / block.figures.length);
    return block.figures.map(({ solution, marks }) =>
      titled(solution.title, avmDrawing(outline(solution, display, { marks, focused: true, most, poll }), poll)),
    );
  };
  const flat = unfolded(blocks);
  const drawn = flat.map(figures);
  const all = drawn.flat();
  if (all.length === 0) return undefined;
  // A lone figure is for a paper, which has its own caption.
  const captioned = (block: Block): block is Extract<Block, { kind: 'text' }> =>
    block.kind === 'text' && (all.length > 1 || block.tone === 'note');
  const parts = flat.flatMap((block, index) => {
    if (captioned(block)) return [block.tone === 'note' ? remark(block.text) : label(block.text, 15)];
    return drawn[index].length > 0 ? [beside(drawn[index], 28, 'top')] : [];
  });
  return { ...stacked(parts, 8), description: all[0].description };
}
