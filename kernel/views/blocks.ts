// What an answer shows, in no particular format. HTML, LaTeX and SVG are each written from these blocks.

import type { CodeLine, Explanation, NearMiss, Solution, Trace, Tree } from '../../machine/queries/snapshots.js';
import type { Answer, Display } from '../session/results.js';
import { chartDrawing } from './charts/chart.js';
import { formatDiagnostic } from './diagnostics.js';
import type { Drawing } from './drawings/drawing.js';
import { graphDrawing, hierarchyDrawing } from './drawings/graphs.js';
import * as wording from './wording.js';

export interface Figure {
  readonly solution: Solution;
  readonly marks?: readonly (readonly string[])[];
}

export type Block =
  | { readonly kind: 'text'; readonly text: string; readonly tone?: 'heading' | 'note' }
  /** Text whose lines and spaces matter. */
  | { readonly kind: 'verbatim'; readonly text: string }
  /** `marked` says which rows call for attention. */
  | { readonly kind: 'table'; readonly table: wording.Table; readonly marked?: readonly boolean[] }
  | { readonly kind: 'listing'; readonly lines: readonly CodeLine[] }
  /** Side by side, where there is room. */
  | { readonly kind: 'avms'; readonly figures: readonly Figure[] }
  | { readonly kind: 'trees'; readonly trees: readonly TitledTree[]; readonly words: readonly string[] }
  | { readonly kind: 'drawing'; readonly drawing: Drawing }
  | { readonly kind: 'trace'; readonly trace: Trace }
  | { readonly kind: 'fold'; readonly summary: string; readonly open: boolean; readonly blocks: readonly Block[] };

export interface TitledTree {
  readonly title?: string;
  readonly tree: Tree;
}

const heading = (text: string): Block => ({ kind: 'text', text, tone: 'heading' });
const paragraph = (text: string): Block => ({ kind: 'text', text });
const notes = (...texts: (string | undefined)[]): Block[] =>
  texts.filter((text) => text !== undefined).map((text) => ({ kind: 'text', text, tone: 'note' }));
const table = (table: wording.Table, marked?: boolean[]): Block[] =>
  table.rows.length > 0 ? [{ kind: 'table', table, marked }] : [];

export async function blocksOf(answer: Answer, display: Display, poll?: () => void): Promise<Block[]> {
  switch (answer.kind) {
    case 'structures': {
      const { solutions, view, more } = answer;
      if (view === 'graph') return [...(await graphs(solutions, display, poll)), ...notes(more)];
      return [{ kind: 'avms', figures: solutions.map((solution) => ({ solution })) }, ...notes(more)];
    }
    case 'no': {
      const figures = answer.structures?.map((solution) => ({ solution, marks: [answer.clash.path] })) ?? [];
      return [paragraph(wording.noText(answer.clash.reason)), { kind: 'avms', figures }];
    }
    case 'text':
      return [{ kind: 'verbatim', text: answer.text }];
    case 'heap': {
      const rows = answer.cells.map(({ address, tag, contents }) => [String(address), tag, contents]);
      return [...table({ head: ['address', 'tag', 'contents'], rows }), ...notes(`The root is at ${answer.root}.`)];
    }
    case 'code':
      return [...(answer.title === undefined ? [] : [heading(answer.title)]), { kind: 'listing', lines: answer.lines }];
    case 'trace':
      return [answer, ...notes(answer.trace.truncated ? wording.traceTruncated : undefined)];
    case 'readings': {
      const none = wording.noReading(answer);
      if (none !== undefined) return [paragraph(none)];
      const { count, trees } = answer;
      const titled = trees.map((tree, index) => ({ tree, title: trees.length > 1 ? `(${index + 1})` : undefined }));
      const drawn: Block = { kind: 'trees', trees: titled, words: count.words };
      return [heading(wording.readingsHeading(count, trees.length)), drawn];
    }
    case 'chart':
      return [{ kind: 'drawing', drawing: chartDrawing(answer.chart, poll) }];
    case 'edges': {
      const entry = wording.entryOf(answer);
      return [heading(entry.heading), ...table(wording.edgesTable(entry.edges, answer.chart.words))];
    }
    case 'explanation':
      return [heading(answer.explanation.summary), ...explanation(answer.explanation, display)];
    case 'comparison':
      return comparison(answer, display);
    case 'type':
      return typeSummary(answer, display);
    case 'hierarchy': {
      const { drawing, omitted } = await hierarchyDrawing(answer.hierarchy, poll);
      return [{ kind: 'drawing', drawing }, ...notes(omitted > 0 ? wording.typesOmitted(omitted) : undefined)];
    }
    case 'suite':
      return suite(answer);
    case 'findings':
      if (answer.findings.length === 0) return [paragraph(wording.noFindings)];
      return answer.findings.map((finding) => ({ kind: 'verbatim', text: formatDiagnostic(finding) }));
  }
}

async function graphs(solutions: readonly Solution[], display: Display, poll?: () => void): Promise<Block[]> {
  const blocks: Block[] = [];
  for (const solution of solutions) {
    const graph = await graphDrawing(solution, display, poll);
    blocks.push(...notes(solution.title), { kind: 'drawing', drawing: graph.drawing }, ...notes(...graph.notes));
  }
  return blocks;
}

function explanation(why: Explanation, display: Display): Block[] {
  const { words } = why;
  if (why.cause === 'unknown-words') return why.unknown.map((word) => paragraph(wording.unknownWordText(word)));
  if (why.cause === 'none') {
    return why.contrasts.flatMap(({ reading, first, other, differences }): Block[] => {
      const trees = [
        { title: 'reading 1', tree: first },
        { title: `reading ${reading}`, tree: other },
      ];
      return [
        paragraph(`Readings 1 and ${reading} part over ${wording.spanText(words, first)}:`),
        { kind: 'trees', trees, words },
        ...table(wording.differencesTable(differences, trees[0].title, trees[1].title, display)),
      ];
    });
  }
  const misses = why.misses.map((miss, index) => nearMiss(miss, index, words, why.cause === 'root', display));
  if (why.cause === 'root' || why.fragments.length === 0) return misses;
  return [paragraph(wording.fragmentsText(why.fragments, words)), ...misses];
}

function nearMiss(miss: NearMiss, index: number, words: readonly string[], root: boolean, display: Display): Block {
  const [attempt, ...facts] = wording.missText(miss, words, root, display);
  const sides = [
    { title: root ? 'the root wants' : 'the rule wants', structure: miss.expected },
    { title: 'the edge has', structure: miss.found },
  ];
  const figures = sides.flatMap(({ title, structure }) =>
    structure ? [{ solution: { title, structure }, marks: [miss.clash.path] }] : [],
  );
  const blocks: Block[] = [...facts.map(paragraph), { kind: 'avms', figures }];
  return { kind: 'fold', summary: `${index + 1}. ${attempt}`, open: index === 0, blocks };
}

function comparison({ left, right, differences }: wording.AnswerOf<'comparison'>, display: Display): Block[] {
  const [first, second] = [left.title ?? 'first', right.title ?? 'second'];
  const side = (solution: Solution, title: string, own: 'left' | 'right'): Figure => ({
    solution: { ...solution, title },
    marks: differences.filter((each) => each[own] !== undefined).map((each) => each.path),
  });
  return [
    heading(wording.comparisonHeading(differences)),
    ...table(wording.differencesTable(differences, first, second, display)),
    { kind: 'avms', figures: [side(left, first, 'left'), side(right, second, 'right')] },
  ];
}

/** A long table starts folded. */
function section(summary: string, rows: number, blocks: Block[]): Block[] {
  return rows === 0 ? [] : [{ kind: 'fold', summary, open: rows <= 30, blocks }];
}

function typeSummary({ type }: wording.AnswerOf<'type'>, display: Display): Block[] {
  const { name, structure, origins } = type;
  const definitions = type.definitions.join('\n');
  return [
    heading(`type ${name}`),
    ...wording.relativesText(type).map(paragraph),
    structure ? { kind: 'avms', figures: [{ solution: { structure } }] } : paragraph(wording.unsatisfiable),
    ...section('Where each value comes from', origins.length, table(wording.originsTable(type, display))),
    ...section('Definition', definitions ? definitions.split('\n').length : 0, [
      { kind: 'verbatim', text: definitions },
    ]),
  ];
}

function suite(answer: wording.AnswerOf<'suite'>): Block[] {
  const { items, changes } = answer;
  const [score, figures] = wording.suiteSummary(answer);
  const listed = (some: typeof items): Block[] =>
    table(
      wording.suiteTable(some),
      some.map((item) => !item.passed),
    );
  const blocks = [heading(score), paragraph(figures)];
  if (changes) {
    const rows = changes.map(({ sentence, before, after }) => [sentence, `${before} → ${after}`]);
    blocks.push(paragraph(wording.changesHeading(changes.length)), ...table({ head: ['sentence', 'readings'], rows }));
  }
  if (items.length <= 30) return [...blocks, ...listed(items)];
  const [failed, passed] = [items.filter((item) => !item.passed), items.filter((item) => item.passed)];
  return [
    ...blocks,
    ...section(`${failed.length} failed`, failed.length, listed(failed)),
    ...(passed.length > 0
      ? [{ kind: 'fold', summary: `${passed.length} passed`, open: false, blocks: listed(passed) } as const]
      : []),
  ];
}

/** The blocks with their folds opened out. */
export function unfolded(blocks: readonly Block[]): Exclude<Block, { kind: 'fold' }>[] {
  return blocks.flatMap((block) =>
    block.kind === 'fold' ? [{ kind: 'text', text: block.summary, tone: 'heading' }, ...unfolded(block.blocks)] : block,
  );
}
