// Running a suite, and telling what changed since its last run.

import { GrammarError, type Diagnostic, type Place } from '../../../machine/errors.js';
import { Parse } from '../../../machine/queries/readings.js';
import type { TestItem } from '../../../machine/syntax/form.js';
import type { Suite } from '../ledger/ledger.js';
import { textOf } from '../ledger/names.js';
import { bounded } from '../messages.js';
import type { SuiteItem } from '../results.js';
import type { Context } from './context.js';
import { unknownWords, writeCount } from './parse.js';

export async function testFile(context: Context, name: string, place?: Place): Promise<void> {
  const { surroundings } = context;
  const source = surroundings.files((diagnostic) => context.warn(diagnostic)).read(name, place?.source);
  if (!source) throw new GrammarError({ message: `there is no file ${name}`, place, fix: "Check the suite's path." });
  const { readSuite } = await import('../../../machine/syntax/suite.js');
  const { items, warnings } = readSuite(source, surroundings.host.budget);
  for (const diagnostic of bounded(warnings, 'warnings')) context.warn(diagnostic);
  runSuite(context, { name, items }, [surroundings.resolve(name, place)]);
}

/** Runs the grammar's own test items, and then each `%%suite` cell. */
export function testAll(context: Context, place?: Place): void {
  const items = context.state.sum.definitions.filter((definition) => definition.kind === 'test-item');
  const cells = context.state.steps.flatMap((step) => (step.kind === 'suite' ? [step.suite] : []));
  if (items.length === 0 && cells.length === 0) {
    const fix = 'Name a suite file, as in ?- test "suite.tsv"., or write a %%suite cell.';
    throw new GrammarError({ message: 'the grammar has no test items', place, fix });
  }
  if (items.length > 0) runSuite(context, { name: 'test items', items }, ['test items']);
  for (const suite of new Map(cells.map((each) => [contentOf(each), each])).values()) testCell(context, suite);
}

/** A cell is known by its name once it has been edited, and by its sentences where cells have no identity. */
export function testCell(context: Context, suite: Suite): void {
  runSuite(context, suite, [suite.name, contentOf(suite)]);
}

function contentOf(suite: Suite): string {
  return JSON.stringify(suite.items.map(({ sentence }) => sentence));
}

function runSuite(context: Context, suite: Suite, identities: readonly string[]): void {
  const { memory, surroundings } = context;
  const before = identities.map((identity) => memory.suites.get(identity)).find(Boolean);
  const counts = new Map<string, string>();
  const changes: { sentence: string; before: string; after: string }[] = [];
  const unknown = new Map<string, Diagnostic>();
  const items = suite.items.map((item, index) => {
    surroundings.progress.begin(`Testing ${suite.name}`, index, suite.items.length);
    surroundings.host.budget.poll();
    const result = runItem(context, item, unknown);
    // One sentence may be tested under several roots.
    const key = item.root ? textOf(item) : item.sentence;
    const old = before?.get(key);
    if (old !== undefined && old !== result.found && !counts.has(key)) {
      changes.push({ sentence: item.sentence, before: old, after: result.found });
    }
    counts.set(key, result.found);
    return result;
  });
  for (const identity of identities) memory.suites.set(identity, counts);
  // A misspelt word makes an ungrammatical item pass for the wrong reason.
  for (const diagnostic of bounded([...unknown.values()], 'unknown words')) context.warn(diagnostic);
  context.answer({ kind: 'suite', name: suite.name, items, ...(before && { changes }) });
}

/** `warnings` gathers one for each unknown word of an ungrammatical item. */
function runItem(
  context: Context,
  { sentence, root, readings, place }: TestItem,
  warnings: Map<string, Diagnostic>,
): SuiteItem {
  const { count } = new Parse(context.grammar, sentence, root);
  context.surroundings.host.prolog?.release();
  for (const each of unknownWords(readings === 0 ? count.unknown : [], place))
    if (!warnings.has(each.message)) warnings.set(each.message, each);
  const found = writeCount(count);
  const expected = readings === undefined ? 'some' : String(readings);
  const passed = readings === undefined ? count.count !== '0' : found === expected;
  const unknown = count.unknown.map(({ word }) => word).join(', ');
  const note = count.incomplete?.message ?? (unknown && `unknown: ${unknown}`);
  return { sentence, expected, found, passed, ...(note && { note }) };
}
