// The parser's chart as a matrix: a row for each position where edges start, and a column for each where they end.

import type { ChartEdge, ChartSnapshot } from '../../../machine/queries/snapshots.js';
import { printable, shortened } from '../characters.js';
import {
  beside,
  colours,
  type Drawing,
  framed,
  label,
  type Mark,
  type Point,
  stacked,
  textWidth,
} from '../drawings/drawing.js';
import { chartHeading } from '../wording.js';
import { specification } from './vegalite.js';

const fills = {
  'a reading': colours.paleGreen,
  'complete edges': colours.paleBlue,
  'only active edges': colours.paleAmber,
};
const key = '● complete, ○ active';

/** One entry of the chart. */
interface Entry {
  readonly from: number;
  readonly to: number;
  readonly holds: keyof typeof fills;
  readonly words: string;
  /** The categories of its complete edges. */
  readonly heads: string;
  readonly counts: string;
  readonly complete: string;
  readonly active: string;
}

function listed(edges: readonly ChartEdge[], mostListed: number): string {
  const first = edges.slice(0, mostListed).map(({ id, rule, dotted }) => shortened(`#${id} ${rule}: ${dotted}`, 100));
  if (edges.length > mostListed) first.push(`${edges.length - mostListed} more`);
  return printable(first.join('; ')) || 'none';
}

function entriesOf({ words, edges }: ChartSnapshot, poll?: () => void): Entry[] {
  const spans = new Map<number, ChartEdge[]>();
  for (const edge of edges) {
    const span = edge.from * (words.length + 1) + edge.to;
    if (spans.has(span)) spans.get(span)!.push(edge);
    else spans.set(span, [edge]);
  }
  // The more entries there are, the fewer edges each one's tooltip lists.
  const mostListed = Math.max(1, Math.min(8, Math.floor(400 / spans.size)));
  return [...spans]
    .sort(([a], [b]) => a - b)
    .map(([, all]) => {
      poll?.();
      const { from, to } = all[0];
      const [complete, active] = [all.filter((edge) => edge.complete), all.filter((edge) => !edge.complete)];
      const heads = new Set(complete.map(({ dotted }) => dotted.split('⇒').at(-1)!.replace('•', '').trim()));
      const counts = [complete.length > 0 ? `●${complete.length}` : '', active.length > 0 ? `○${active.length}` : ''];
      return {
        from,
        to,
        holds: all.some((e) => e.reading) ? 'a reading' : complete.length > 0 ? 'complete edges' : 'only active edges',
        words: printable(shortened(words.slice(from, Math.min(to, from + 51)).join(' '), 100)),
        heads: printable(shortened([...heads].join(' '), 30)),
        counts: counts.join(' ').trim(),
        complete: listed(complete, mostListed),
        active: listed(active, mostListed),
      };
    });
}

/** The positions on the axes, and the size of an entry. A long sentence's entries are too small for text. */
function gridOf({ words, edges }: ChartSnapshot): { starts: number[]; ends: number[]; width: number; height: number } {
  const positions = Array.from({ length: words.length + 1 }, (_, position) => position);
  const emptyAt = (position: number): boolean => edges.some(({ from, to }) => from === position && to === position);
  const starts = emptyAt(words.length) ? positions : positions.slice(0, -1);
  const ends = emptyAt(0) ? positions : positions.slice(1);
  if (ends.length > 30) return { starts, ends, width: 16, height: 16 };
  return { starts, ends, width: Math.max(52, Math.min(84, Math.floor(840 / (ends.length || 1)))), height: 34 };
}

export function chartSpecification(chart: ChartSnapshot, poll?: () => void): object {
  const { starts, ends, width, height } = gridOf(chart);
  const roomy = width > height;
  const text = { type: 'text', color: colours.ink, limit: width - 5 };
  const [word, end] = ["(words[datum.value - 1] || '')", "'' + datum.value"];
  // The grid's first line has a tick of its own, with no position.
  const atPosition = (expression: string): string => `isValid(datum.value) ? ${expression} : ''`;
  const endAxis = roomy
    ? { labelAngle: 0, labelLimit: width - 2, labelExpr: atPosition(`[${word}, ${end}]`), labelPadding: 18 }
    : { labelAngle: -90, labelExpr: atPosition(`${end} + ' ' + ${word}`) };
  const lines = { grid: true, tickBand: 'extent', gridColor: colours.grey, gridOpacity: 0.15 };
  const colour = { domain: Object.keys(fills), range: Object.values(fills) };
  return specification({
    title: { text: chartHeading(chart), subtitle: roomy ? key : undefined },
    params: [{ name: 'words', value: chart.words.map(printable) }],
    data: { values: entriesOf(chart, poll) },
    width: width * ends.length,
    height: height * starts.length,
    encoding: {
      x: {
        field: 'to',
        type: 'ordinal',
        scale: { domain: ends },
        axis: { title: 'Ends at', orient: 'top', ...lines, ...endAxis },
      },
      y: {
        field: 'from',
        type: 'ordinal',
        scale: { domain: starts },
        axis: {
          title: 'Starts at',
          ...lines,
          labelExpr: atPosition("(words[datum.value] || '') + '\\u200e  ' + datum.value"),
        },
      },
      tooltip: ['words', 'from', 'to', 'complete', 'active'].map((field) => ({ field, type: 'nominal' })),
    },
    layer: [
      {
        mark: { type: 'rect', cornerRadius: 3, width: width - 2, height: height - 2 },
        encoding: {
          color: { field: 'holds', type: 'nominal', scale: colour, legend: { orient: 'bottom', title: null } },
        },
      },
      ...(roomy
        ? [
            { mark: { ...text, dy: -7, fontSize: 12 }, encoding: { text: { field: 'heads' } } },
            { mark: { ...text, dy: 8, fontSize: 10 }, encoding: { text: { field: 'counts' } } },
          ]
        : []),
    ],
  });
}

function within(text: string, size: number, room: number): string {
  let most = Math.min(text.length, 60);
  while (most > 1 && textWidth(shortened(text, most), size) > room) most--;
  return shortened(text, most);
}

/** The same matrix, for wherever Vega-Lite is not drawn. */
export function chartDrawing(chart: ChartSnapshot, poll?: () => void): Drawing {
  const { starts, ends, width, height } = gridOf(chart);
  const roomy = width > height;
  const grey = { colour: colours.grey };
  const rowWords = starts.map((start) => within(chart.words[start] ?? '', 13, 140));
  const left = Math.max(0, ...rowWords.map((word) => textWidth(word, 13))) + 30;
  const top = roomy ? 36 : 18;
  const marks: Mark[] = [];
  const write = (text: string, x: number, y: number, size: number, style: object = {}): void => {
    if (text) marks.push({ kind: 'text', text, x, y, size, anchor: 'middle', ...style });
  };
  ends.forEach((end, column) => {
    const x = left + (column + 0.5) * width;
    if (roomy) write(within(chart.words[end - 1] ?? '', 13, width), x, 9, 13, grey);
    write(String(end), x, top - 10, roomy ? 12 : 9, grey);
  });
  starts.forEach((start, row) => {
    const y = top + (row + 0.5) * height;
    write(rowWords[row], left - 26, y, 13, { ...grey, anchor: 'end' });
    write(String(start), left - 5, y, 12, { ...grey, anchor: 'end' });
  });
  const [right, bottom] = [left + ends.length * width, top + starts.length * height];
  const rule = (...points: Point[]): Mark => ({ kind: 'line', points, colour: colours.grey, faint: true });
  for (let x = left; x <= right; x += width) marks.push(rule([x, top], [x, bottom]));
  for (let y = top; y <= bottom; y += height) marks.push(rule([left, y], [right, y]));
  for (const entry of entriesOf(chart, poll)) {
    const [x, y] = [left + (entry.to - ends[0]) * width, top + entry.from * height];
    const tooltip = `${entry.words}\ncomplete: ${entry.complete}\nactive: ${entry.active}`;
    const fill = fills[entry.holds];
    marks.push({ kind: 'box', x: x + 1, y: y + 1, width: width - 2, height: height - 2, radius: 3, fill, tooltip });
    if (!roomy) continue;
    write(within(entry.heads, 13, width - 4), x + width / 2, y + 10, 13);
    write(entry.counts, x + width / 2, y + 24, 11);
  }
  const swatches = Object.entries(fills).map(([name, fill]) => {
    const size = { width: 12, height: 12 };
    return beside([{ ...size, marks: [{ kind: 'box', x: 0, y: 0, ...size, fill }] }, label(name, 13, grey)], 5);
  });
  const matrix = { width: right, height: bottom, marks };
  const legend = beside([...swatches, ...(roomy ? [label(key, 13, grey)] : [])], 14);
  const description = chartHeading(chart);
  const axes = label('A row is where edges start, and a column where they end.', 13, grey);
  return { ...framed(stacked([label(description, 15, grey), matrix, legend, axes], 4), 4), description };
}
