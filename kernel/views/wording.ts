// The sentences and tables that the plain and the rich form of an answer have in common.

import type {
  ChartEdge,
  ChartSnapshot,
  Difference,
  HeapCell,
  NearMiss,
  ReadingCount,
  Trace,
  TraceStep,
  TypeSummary,
  UnknownWord,
} from '../../machine/queries/snapshots.js';
import type { Answer, Display, SuiteItem } from '../session/results.js';
import { counted, grouped } from './characters.js';
import { formatPlace } from './diagnostics.js';

export type AnswerOf<Kind extends Answer['kind']> = Extract<Answer, { kind: Kind }>;

export interface Table {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export const pathText = (path: readonly string[], { separator = ':' }: Display): string =>
  path.join(separator) || '(root)';

export function spanText(words: readonly string[], { from, to }: { from: number; to: number }): string {
  return from === to ? `at ${from}` : `"${words.slice(from, to).join(' ')}"`;
}

export function readingsHeading({ count, incomplete }: ReadingCount, shown: number): string {
  const all = counted(count + (incomplete ? '+' : ''), 'reading');
  return shown > 0 && String(shown) !== count ? `${all}, ${shown} shown` : all;
}

/** A failure is always one line. */
export const noText = (reason: string): string => `no: ${reason.replace(/\s*\n\s*/g, ' ')}`;

/** The one line of a parse with no reading. */
export function noReading({ count, why }: AnswerOf<'readings'>): string | undefined {
  if (count.count !== '0') return undefined;
  return noText(why ?? (count.incomplete ? 'no reading was found before a limit ended the work' : 'no reading'));
}

export function unknownWordText({ word, position, suggestions }: UnknownWord): string {
  const near = suggestions.length > 0 ? ` Did you mean ${suggestions.join(' or ')}?` : '';
  return `Word ${position + 1}, "${word}", is not in the lexicon.${near}`;
}

/** What was tried, and then a line for each fact about its failure. */
export function missText(
  miss: NearMiss,
  words: readonly string[],
  root: boolean,
  display: Display,
): [string, ...string[]] {
  const edges = miss.spans.map((span) => `${span.label} ${spanText(words, span)}`).join(' + ');
  const place = miss.place ? ` (${formatPlace(miss.place)})` : '';
  const culprit = root ? '' : miss.daughter > 0 ? `daughter ${miss.daughter}: ` : 'the mother or a goal: ';
  const { fixedBy } = miss;
  return [
    `${root ? 'root' : 'rule'} ${miss.rule}${place} on ${edges}`,
    culprit + miss.clash.reason,
    ...(fixedBy ? [`daughter ${fixedBy.daughter} fixed the rule's value, at ${pathText(fixedBy.path, display)}`] : []),
  ];
}

export function differencesTable(
  differences: readonly Difference[],
  left: string,
  right: string,
  display: Display,
): Table {
  const rows = differences.map((each) => [pathText(each.path, display), each.left ?? '—', each.right ?? '—']);
  return { head: ['path', left, right], rows };
}

export function comparisonHeading(differences: readonly Difference[]): string {
  return differences.length === 0 ? 'The structures are the same.' : counted(differences.length, 'difference');
}

export function originsTable({ origins }: TypeSummary, display: Display): Table {
  return {
    head: ['path', 'value', 'from'],
    rows: origins.map(({ path, value, from }) => [pathText(path, display), value, from]),
  };
}

export function chartHeading({ words, edges }: ChartSnapshot): string {
  const complete = edges.filter((edge) => edge.complete).length;
  const sizes = `${counted(edges.length, 'edge')} over ${counted(words.length, 'word')}`;
  return `${sizes}: ${grouped(complete)} complete, ${grouped(edges.length - complete)} active`;
}

export function edgesTable(edges: readonly ChartEdge[], words: readonly string[]): Table {
  const rows = edges.map((edge) => [
    String(edge.id),
    `${edge.from}–${edge.to}`,
    edge.reading ? 'reading' : edge.complete ? 'complete' : 'active',
    edge.rule,
    edge.dotted + (edge.derivations > 1 ? ` (${counted(edge.derivations, 'derivation')})` : ''),
    edge.daughters.join(' '),
    words.slice(edge.from, edge.to).join(' '),
  ]);
  return { head: ['edge', 'span', 'state', 'rule', 'dotted rule', 'daughters', 'words'], rows };
}

export function entryOf({ chart, from, to }: AnswerOf<'edges'>): { heading: string; edges: ChartEdge[] } {
  const edges = chart.edges.filter((edge) => edge.from === from && edge.to === to);
  return { heading: `${counted(edges.length, 'edge')} from ${from} to ${to}`, edges };
}

export const isGrammatical = (item: SuiteItem): boolean => item.expected !== '0';
export const isParsed = (item: SuiteItem): boolean => parseFloat(item.found) > 0;

/** How many items passed, and then coverage, overgeneration and ambiguity. */
export function suiteSummary({ name, items }: AnswerOf<'suite'>): [string, string] {
  const share = (group: readonly SuiteItem[]): string => `${group.filter(isParsed).length} of ${group.length}`;
  const parsed = items.filter(isParsed);
  const mean = parsed.reduce((sum, item) => sum + parseFloat(item.found), 0) / (parsed.length || 1);
  return [
    `${name}: ${items.filter((item) => item.passed).length} of ${items.length} passed`,
    `coverage ${share(items.filter(isGrammatical))}, overgeneration ${share(items.filter((i) => !isGrammatical(i)))}, ` +
      `ambiguity ${mean.toFixed(2)}`,
  ];
}

export function suiteTable(items: readonly SuiteItem[]): Table {
  const noted = items.some((item) => item.note !== undefined);
  const rows = items.map(({ passed, expected, found, sentence, note }) => [
    ...[passed ? 'ok' : 'FAIL', expected, found, sentence],
    ...(noted ? [note ?? ''] : []),
  ]);
  return { head: ['result', 'expected', 'found', 'sentence', ...(noted ? ['note'] : [])], rows };
}

export function changesHeading(count: number): string {
  return count === 0 ? 'No change since the last run.' : `${counted(count, 'change')} since the last run:`;
}

export const registersText = (step: TraceStep): string =>
  [`H=${step.top}`, ...step.registers.map(({ name, address }) => `${name}=${address}`)].join(' ');

export const stackText = (step: TraceStep): string =>
  step.stack.map(({ action, address }) => `${action} ${address}`).join(', ');

export const cellsText = (cells: readonly HeapCell[]): string =>
  cells.map(({ address, tag, contents }) => `${address}: ${tag} ${contents}`).join(', ');

export const traceTruncated = 'More steps ran than max_trace allows to be recorded.';

export const typesOmitted = (count: number): string => `… ${counted(count, 'more type')} left out.`;

export function traceTable({ code, steps }: Trace): Table {
  const rows = steps.map((step, index) => [
    String(index + 1),
    code[step.block]?.lines[step.line]?.text.trim() ?? '',
    step.note,
    // Lines may break between cells only.
    step.changes.map((cell) => cellsText([cell]).replaceAll(' ', '\u00a0')).join(', '),
    registersText(step),
    stackText(step),
  ]);
  return { head: ['step', 'instruction', 'what it did', 'cells written', 'registers', 'S, top last'], rows };
}

export function fragmentsText(fragments: NearMiss['spans'], words: readonly string[]): string {
  return `Largest fragments: ${fragments.map((each) => `${each.label} ${spanText(words, each)}`).join(', ')}`;
}

export function relativesText({ supertypes, subtypes }: TypeSummary): string[] {
  return [`supertypes: ${supertypes.join(', ') || 'none'}`, `subtypes: ${subtypes.join(', ') || 'none'}`];
}

export const unsatisfiable = 'No structure meets its constraints.';

export const noFindings = 'No likely mistakes found.';
