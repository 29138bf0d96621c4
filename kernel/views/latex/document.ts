// An answer in LaTeX: its `text/latex`, which uses only what nbconvert's preamble loads, or the body of an export.

import type { Tree } from '../../../machine/queries/snapshots.js';
import type { Display } from '../../session/results.js';
import { outline } from '../avm/outline.js';
import { type Block, type Figure, unfolded } from '../blocks.js';
import { fitted, leftOut } from '../bounds.js';
import { columns, shortened } from '../characters.js';
import { listingText } from '../columns.js';
import { treeDrawing } from '../drawings/tree.js';
import { type Table, traceTable } from '../wording.js';
import { avmLines, langsci, latexNesting, mathematics } from './avm.js';
import { escapeLatex, selfContained } from './escape.js';
import { treeForest } from './forest.js';
import { pgfOf } from './pgf.js';

/** About how many characters of a table fit on a line. */
const lineLength = 84;

const note = (text: string): string => `{\\small ${escapeLatex(text)}}`;

/** Shrunk, if it is larger than the page. */
export const onPage = (source: string): string =>
  `\\adjustbox{max totalsize={\\linewidth}{0.9\\textheight}}{${source}}`;

function tableSource({ head, rows }: Table, most: number, marked: readonly boolean[] = []): string {
  const shown = rows.slice(0, most).map((row) => row.map((cell) => shortened(cell, 1000)));
  const widths = head.map((name, index) => shown.reduce((w, row) => Math.max(w, columns(row[index])), name.length) + 3);
  // The widest columns give way, and wrap.
  const total = (cap: number): number => widths.reduce((sum, width) => sum + Math.min(width, cap), 0);
  let cap = lineLength;
  while (total(cap) > lineLength) cap--;
  const weights = widths.map((width) => (width > cap ? Math.sqrt(width) : 0));
  const unit = (cap * weights.filter(Boolean).length) / weights.reduce((sum, weight) => sum + weight);
  const wrapped = (weight: number): string =>
    `>{\\raggedright\\arraybackslash}p{${((weight * unit - 2) / lineLength).toFixed(2)}\\linewidth}`;
  const cell = (text: string): string =>
    escapeLatex(text)
      .replace(/^\*/, '{*}')
      .replace(/:(?=\w)/g, ':\\allowbreak ');
  const line = (row: readonly string[], bold: boolean): string =>
    `${row.map((text) => (bold ? `\\textbf{${cell(text)}}` : cell(text))).join(' & ')}\\\\`;
  const layout = `{@{}${weights.map((weight) => (weight > 0 ? wrapped(weight) : 'l')).join('')}@{}}`;
  // Only a long table may break across pages, at the price of a second run to align its columns.
  const long = shown.length > (total(cap) < total(Infinity) ? 6 : 20);
  return [
    `{\\small\\begin${long ? '{longtable}[l]' : '{tabular}[t]'}${layout}`,
    `\\toprule ${line(head, false)}\\midrule${long ? '\\endhead' : ''}`,
    ...shown.map((row, index) => line(row, marked[index] ?? false)),
    `\\bottomrule\\end{${long ? 'longtable' : 'tabular'}}}`,
    ...(rows.length > most ? ['', note(leftOut(rows.length - most, 'row'))] : []),
  ].join('\n');
}

function verbatim(lines: readonly string[], most: number): string {
  const kept = lines.slice(0, most).map((line) => escapeLatex(shortened(line, 1000)).replace(/(?<=^| ) | (?= )/g, '~'));
  const rest = lines.length > most ? note(leftOut(lines.length - most, 'line')) : '';
  return `{\\small\\ttfamily\\raggedright\\parskip=0pt\n${kept.map((line) => `\\strut ${line}\\par`).join('\n')}}${rest}`;
}

interface Settings {
  readonly display: Display;
  /** Whether langsci-avm and forest are loaded. */
  readonly packages: boolean;
  readonly poll?: () => void;
}

/** Side by side, on as many lines as they need. */
function abreast(figures: readonly { title?: string; source: string }[]): string {
  if (figures.length === 1 && figures[0].title === undefined) return figures[0].source;
  const boxes = figures.map(({ title, source }) => {
    const lines = [
      ...(title === undefined ? ['\\vspace{-\\baselineskip}'] : [note(shortened(title, 80))]),
      `{${source}}`,
    ];
    return `\\begin{tabular}[t]{@{}l@{}}${lines.join('\\\\[2pt]\n')}\\end{tabular}`;
  });
  return `{\\raggedright\\lineskip=8pt\n${boxes.join('\\qquad\n')}\\par}`;
}

function figuresSource(figures: readonly Figure[], most: number, { display, packages, poll }: Settings): string[] {
  const drawn = figures.map(({ solution, marks }) => {
    poll?.();
    const shown = outline(solution, display, { marks, focused: true, most, nesting: latexNesting, poll });
    const lines = avmLines(shown, packages ? langsci : mathematics);
    const sources = lines.map(({ source, small }) => (small ? source : onPage(source)));
    return { title: solution.title, parts: [...sources, ...shown.notes.map(note)] };
  });
  if (drawn.length > 1 && drawn.every(({ parts }) => parts.length === 1)) {
    return [abreast(drawn.map(({ title, parts }) => ({ title, source: parts[0] })))];
  }
  return drawn.flatMap(({ title, parts }) => (title === undefined ? parts : [`${note(title)}\\nopagebreak`, ...parts]));
}

function paragraphs(block: Exclude<Block, { kind: 'fold' }>, most: number, settings: Settings): string[] {
  settings.poll?.();
  switch (block.kind) {
    case 'text':
      if (block.tone === 'note') return [note(block.text)];
      if (block.tone === 'heading') return [`{\\raggedright\\textbf{${escapeLatex(block.text)}}\\par}\\nopagebreak`];
      return [`{\\raggedright ${escapeLatex(block.text)}\\par}`];
    case 'verbatim':
      return [verbatim(block.text.split('\n'), most)];
    case 'table':
      return [tableSource(block.table, most, block.marked)];
    case 'listing':
      return [verbatim(listingText(block.lines).split('\n'), most)];
    case 'avms':
      return figuresSource(block.figures, most, settings);
    case 'trees': {
      const drawn = (tree: Tree): string => (settings.packages ? onPage(treeForest(tree)) : pgfOf(treeDrawing(tree)));
      return [abreast(block.trees.map(({ title, tree }) => ({ title, source: drawn(tree) })))];
    }
    case 'drawing':
      return [pgfOf(block.drawing)];
    case 'trace':
      return [tableSource(traceTable(block.trace), most)];
  }
}

/** It is longer than `display.maxOutput` only if even its frame is. */
export function latexOf(blocks: readonly Block[], settings: Settings): string {
  const flat = unfolded(blocks);
  const room = settings.display.maxOutput;
  const figures = flat.reduce((sum, block) => sum + (block.kind === 'avms' ? block.figures.length : 0), 0);
  return fitted(room, Math.ceil(room / 20 / (figures || 1)), (most) =>
    selfContained(flat.flatMap((block) => paragraphs(block, most, settings)).join('\n\n')),
  );
}
