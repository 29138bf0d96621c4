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

/** The forms of one output share `max_output`. The rest is for SVG. */
const shares = { text: 0.2, edges: 0.02, html: 0.5, latex: 0.25 };

function share(display: Display, form: keyof typeof shares): Display {
  return { ...display, maxOutput: Math.floor(display.maxOutput * shares[form]) };
}

const textOnly = (text: string): Bundle => ({ data: { 'text/plain': text }, metadata: {} });

interface Content {
  readonly text: string;
  readonly blocks: readonly Block[];
  /** Shown in place of HTML, which would hide it. */
  readonly specification?: object;
}

/** Undefined if there is no room for the form that JupyterLab would show. */
function bundle({ text, blocks, specification }: Content, display: Display, poll?: () => void): Bundle | undefined {
  const data: Record<string, unknown> = { 'text/plain': text };
  let room = display.maxOutput - text.length;
  const add = (type: string, form: string | object): boolean => {
    poll?.();
    const { length } = typeof form === 'string' ? form : JSON.stringify(form);
    if (length > room) return false;
    room -= length;
    data[type] = form;
    return true;
  };
  const shown = specification
    ? add(vegaLiteType, specification)
    : add('text/html', htmlOf(blocks, share(display, 'html'), poll));
  if (!shown) return undefined;
  const drawings = blocks.flatMap((block) => (block.kind === 'drawing' ? [block.drawing] : []));
  const drawing = drawings.length > 1 ? stacked(drawings, 16) : drawings.at(0);
  // An untrusted notebook draws neither Vega-Lite nor SVG, and would fall back on LaTeX that MathJax cannot set.
  // Markdown ranks between Vega-Lite and LaTeX.
  const covered = !specification || add('text/markdown', image(drawing!, 'display:block'));
  const inLatex =
    covered && add('text/latex', latexOf(blocks, { display: share(display, 'latex'), packages: false, poll }));
  if (drawing && add('image/svg+xml', svgOf(drawing)) && inLatex) add('application/pdf', standInPdf());
  return { data, metadata: {} };
}

/** An answer's outputs, in order. `poll` throws when the user has pressed Stop. */
export async function render(answer: Answer, display: Display, poll?: () => void): Promise<Bundle[]> {
  if (isText(answer)) return [textOnly(plainText(answer, display, poll))];
  const content = {
    text: plainText(answer, share(display, answer.kind === 'chart' ? 'edges' : 'text'), poll),
    blocks: await blocksOf(answer, display, poll),
    specification: answer.kind === 'chart' ? chartSpecification(answer.chart, poll) : undefined,
  };
  const first = bundle(content, display, poll);
  if (!first) {
    const note = '\n… The drawing is left out to keep within max_output.';
    return [textOnly(plainText(answer, { ...display, maxOutput: display.maxOutput - note.length }, poll) + note)];
  }
  if (answer.kind !== 'suite' || answer.items.length === 0) return [first];
  const blocks = [{ kind: 'drawing', drawing: suiteDrawing(answer.items) } as const];
  const summary = { text: suiteSummary(answer)[1], blocks, specification: suiteSpecification(answer.items) };
  return [first, bundle(summary, display, poll)].filter((each) => each !== undefined);
}
