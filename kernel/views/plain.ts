// Every answer as plain text. Scripts depend on the forms of terms, counts, heaps and code.

import type {
  ChartEdge,
  Explanation,
  HierarchySnapshot,
  Solution,
  Trace,
  TypeSummary,
} from '../../machine/queries/snapshots.js';
import type { Answer, Display } from '../session/results.js';
import { outline } from './avm/outline.js';
import { termText } from './avm/term.js';
import { avmText } from './avm/text.js';
import { clipped, fitted, leftOut } from './bounds.js';
import { padded, printable } from './characters.js';
import { aligned, listingText } from './columns.js';
import { formatDiagnostic } from './diagnostics.js';
import { jsonText } from './json.js';
import { latexSource } from './latex/source.js';
import { treeText } from './trees.js';
import * as wording from './wording.js';

/** An answer's `text/plain`, with no last newline. */
export function plainText(answer: Answer, display: Display, poll?: () => void): string {
  if ('view' in answer && answer.view === 'json') return jsonText(answer, display.maxOutput, poll);
  return clipped(printable(unbounded(answer, display, poll)), display.maxOutput);
}

function unbounded(answer: Answer, display: Display, poll?: () => void): string {
  switch (answer.kind) {
    case 'structures':
      if (answer.view === 'latex') return latexSource(answer, display, poll);
      if (answer.view === 'term') return answer.solutions.map((solution) => termText(solution, poll)).join('\n');
      return structures(answer.solutions, display, poll) + (answer.more === undefined ? '' : `\n\n${answer.more}`);
    case 'no':
      return wording.noText(answer.clash.reason);
    case 'text':
      return answer.text;
    case 'heap':
      return aligned(
        answer.cells.map(({ address, tag, contents }) => [String(address), tag, contents]),
        ' ',
      );
    case 'code':
      return answer.comments
        ? listingText(answer.lines, answer.title)
        : answer.lines.map(({ text }) => text).join('\n');
    case 'trace':
      return trace(answer.trace);
    case 'readings':
      if (answer.view === 'latex' && answer.trees.length > 0) return latexSource(answer, display, poll);
      return (
        wording.noReading(answer) ??
        [wording.readingsHeading(answer.count, answer.trees.length), ...answer.trees.map(treeText)].join('\n\n')
      );
    case 'chart':
      return edgeList(wording.chartHeading(answer.chart), answer.chart.edges, answer.chart.words, display, poll);
    case 'edges': {
      const { heading, edges } = wording.entryOf(answer);
      return edgeList(heading, edges, answer.chart.words, display, poll);
    }
    case 'explanation':
      return [answer.explanation.summary, ...explanation(answer.explanation, display)].join('\n');
    case 'comparison': {
      const { left, right, differences } = answer;
      const table = wording.differencesTable(differences, left.title ?? 'first', right.title ?? 'second', display);
      return headed(wording.comparisonHeading(differences), table);
    }
    case 'type':
      return typeSummary(answer.type, display, poll);
    case 'hierarchy':
      return answer.view === 'latex' ? latexSource(answer, display, poll) : hierarchy(answer.hierarchy);
    case 'suite':
      return suite(answer);
    case 'findings':
      return answer.findings.map((finding) => formatDiagnostic(finding)).join('\n') || wording.noFindings;
  }
}

function headed(heading: string, { head, rows }: wording.Table): string {
  return rows.length === 0 ? heading : `${heading}\n${aligned([head, ...rows])}`;
}

function edgeList(
  heading: string,
  edges: readonly ChartEdge[],
  words: readonly string[],
  display: Display,
  poll?: () => void,
): string {
  return fitted(display.maxOutput, Math.ceil(display.maxOutput / 40), (most) => {
    poll?.();
    const rest = edges.length > most ? `\n${leftOut(edges.length - most, 'edge')}` : '';
    return headed(heading, wording.edgesTable(edges.slice(0, most), words)) + rest;
  });
}

function structures(solutions: readonly Solution[], display: Display, poll?: () => void): string {
  const room = (display.maxOutput - 200) / solutions.length;
  const texts = solutions.map((solution) => {
    const avm = fitted(room, Math.floor(display.maxOutput / 4), (most) =>
      avmText(outline(solution, display, { most, poll }), poll),
    );
    return solution.title === undefined ? avm : `${solution.title}\n${avm}`;
  });
  return texts.join('\n\n');
}

function trace({ code, heap, steps, truncated }: Trace): string {
  const indent = ' '.repeat(String(steps.length).length + 2);
  const before = wording.cellsText(heap);
  const lines = steps.flatMap((step, index) => [
    padded(`${index + 1}.`, indent.length) + (code[step.block]?.lines[step.line]?.text.trim() ?? ''),
    indent + step.note,
    ...(step.changes.length > 0 ? [`${indent}heap ${wording.cellsText(step.changes)}`] : []),
    `${indent}${wording.registersText(step)} S=[${wording.stackText(step)}]`,
  ]);
  return [...(before ? [`heap ${before}`] : []), ...lines, ...(truncated ? [wording.traceTruncated] : [])].join('\n');
}

function explanation(why: Explanation, display: Display): string[] {
  if (why.cause === 'unknown-words') return why.unknown.map(wording.unknownWordText);
  if (why.cause === 'none') {
    return why.contrasts.flatMap(({ reading, first, other, differences }) => {
      const table = wording.differencesTable(differences, 'reading 1', `reading ${reading}`, display);
      return [
        `\nOver ${wording.spanText(why.words, first)}, reading 1 has\n${treeText(first)}`,
        `and reading ${reading} has\n${treeText(other)}`,
        ...(differences.length > 0 ? [aligned([table.head, ...table.rows])] : []),
      ];
    });
  }
  const misses = why.misses.map(
    (miss, index) => `${index + 1}. ${wording.missText(miss, why.words, why.cause === 'root', display).join('\n   ')}`,
  );
  if (why.cause === 'root' || why.fragments.length === 0) return misses;
  return [wording.fragmentsText(why.fragments, why.words), ...misses];
}

function typeSummary(type: TypeSummary, display: Display, poll?: () => void): string {
  const { head, rows } = wording.originsTable(type, display);
  const { name, structure, definitions } = type;
  return [
    [`type ${name}`, ...wording.relativesText(type)].join('\n'),
    structure ? structures([{ structure }], display, poll) : wording.unsatisfiable,
    ...(rows.length > 0 ? [aligned([head, ...rows])] : []),
    ...(definitions.length > 0 ? [definitions.join('\n')] : []),
  ].join('\n\n');
}

/** Indented, as in a TRALE signature: `&` marks a type that was listed before, under another supertype. */
function hierarchy({ types, omitted }: HierarchySnapshot): string {
  const subtypes = types.map((): number[] => []);
  types.forEach((type, index) => type.supertypes.forEach((supertype) => subtypes[supertype].push(index)));
  const pending = types.flatMap((type, index) => (type.supertypes.length === 0 ? [[index, 0]] : [])).reverse();
  const listed = new Set<number>();
  const lines: string[] = [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [index, depth] = next;
    const { name, features, added } = types[index];
    const own = [name, ...features.map((each) => `${each.name}:${each.value}`), ...(added ? ['(added)'] : [])];
    lines.push('  '.repeat(depth) + (listed.has(index) ? `&${name}` : own.join(' ')));
    if (!listed.has(index)) for (const subtype of subtypes[index].toReversed()) pending.push([subtype, depth + 1]);
    listed.add(index);
  }
  return [...lines, ...(omitted > 0 ? [wording.typesOmitted(omitted)] : [])].join('\n');
}

/** Only the items that failed are listed. */
function suite(answer: wording.AnswerOf<'suite'>): string {
  const { items, changes } = answer;
  const parts = [headed(wording.suiteSummary(answer).join('\n'), wording.suiteTable(items.filter((i) => !i.passed)))];
  if (changes) parts.push(wording.changesHeading(changes.length));
  for (const { sentence, before, after } of changes ?? []) parts.push(`  "${sentence}" ${before} → ${after}`);
  return parts.join('\n');
}
