// Answers as Jupyter's MIME bundles.

import type { Answer, Display } from '../session/results.js';
import { type Block, blocksOf } from './blocks.js';
import { chartSpecification } from './charts/chart.js';
import { suiteDrawing, suiteSpecification } from './charts/suite.js';
import { vegaLiteType } from './charts/vegalite.js';
import { stacked } from './drawings/drawing.js';
import { svgOf } from './drawings/svg.js';
import { htmlOf } from './html/document.js';
import { image } from './html/markup.js';
import { latexOf } from './latex/document.js';
import { standInPdf } from './pdf.js';
import { plainText } from './plain.js';
import { noReading, suiteSummary } from './wording.js';

export interface Bundle {
  readonly data: Readonly<Record<string, unknown>>;
  readonly metadata: Readonly<Record<string, unknown>>;
}

/** Whether the answer is nothing but text, to be read or copied as it is. */
function isText(answer: Answer): boolean {
  if ('view' in answer && ['term', 'latex', 'json'].includes(answer.view)) return true;
  if (answer.kind === 'readings') return noReading(answer) !== undefined;
  if (answer.kind === 'no') return !answer.structures?.length;
  return answer.kind === 'text' || answer.kind === 'findings';
}

/**
 * The forms of one output share `max_output`. `main` is the form that JupyterLab shows: without it the rest are
 * dropped too, since JupyterLab would fall back on LaTeX that is not meant for MathJax.
 */
function bundle(
  text: string,
  main: [string, string | object],
  blocks: Block[],
  display: Display,
  poll?: () => void,
): Bundle {
  const data: Record<string, unknown> = { 'text/plain': text };
  let room = display.maxOutput - text.length;
  const add = (type: string, form: string | object): boolean => {
    const { length } = typeof form === 'string' ? form : JSON.stringify(form);
    if (length > room) return false;
    room -= length;
    data[type] = form;
    return true;
  };
  if (!add(...main)) {
    return { data: { 'text/plain': `${text}\n… The drawing is left out to keep within max_output.` }, metadata: {} };
  }
  const drawings = blocks.flatMap((block) => (block.kind === 'drawing' ? [block.drawing] : []));
  const drawing = drawings.length > 1 ? stacked(drawings, 16) : drawings.at(0);
  // An untrusted notebook draws neither Vega-Lite nor SVG. Of what it does draw, only Markdown ranks below Vega-Lite.
  const safe = main[0] === 'text/html' || add('text/markdown', image(drawing!, 'display:block'));
  const inLatex = safe && add('text/latex', latexOf(blocks, { display: share(display, 0.25), packages: false, poll }));
  if (drawing && add('image/svg+xml', svgOf(drawing)) && inLatex) add('application/pdf', standInPdf());
  return { data, metadata: {} };
}

function share(display: Display, part: number): Display {
  return { ...display, maxOutput: Math.floor(display.maxOutput * part) };
}

/** An answer's outputs, in order. `poll` throws when the user has pressed Stop. */
export async function render(answer: Answer, display: Display, poll?: () => void): Promise<Bundle[]> {
  if (isText(answer)) return [{ data: { 'text/plain': plainText(answer, display, poll) }, metadata: {} }];
  const text = plainText(answer, share(display, 0.2), poll);
  const blocks = await blocksOf(answer, display, poll);
  // HTML would hide a Vega-Lite chart in the same bundle.
  if (answer.kind === 'chart')
    return [bundle(text, [vegaLiteType, chartSpecification(answer.chart, poll)], blocks, display, poll)];
  const first = bundle(text, ['text/html', htmlOf(blocks, share(display, 0.5), poll)], blocks, display, poll);
  if (answer.kind !== 'suite' || answer.items.length === 0) return [first];
  const drawing = suiteDrawing(answer.items);
  const bars = suiteSpecification(answer.items);
  return [first, bundle(suiteSummary(answer)[1], [vegaLiteType, bars], [{ kind: 'drawing', drawing }], display, poll)];
}
