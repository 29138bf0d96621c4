// From a cell's text to its statements.

import { GrammarError, type Source } from '../../machine/errors.js';
import type { Format } from '../../machine/syntax/form.js';
import { readCell } from '../../machine/syntax/read.js';
import { readSuite } from '../../machine/syntax/suite.js';
import { inOrder, type Draft } from './ledger/draft.js';
import type { Statement } from './ledger/transaction.js';
import { interpret } from './queries/interpret.js';
import { testCell } from './queries/suites.js';

export type Language = 'ale' | 'tdl' | 'fcfg' | 'suite';

export function languageOf(text: string): Language {
  return (/^\s*%%(tdl|fcfg|suite)\b/i.exec(text)?.[1].toLowerCase() as Language | undefined) ?? 'ale';
}

export async function readStatements(source: Source, draft: Draft): Promise<Statement[]> {
  const context = draft.reading();
  if (languageOf(source.text) !== 'suite') {
    const text = await readCell(source, context).catch((error: unknown) => {
      throw error instanceof GrammarError ? withQuotingFix(error, source, draft.before.sum.format) : error;
    });
    draft.warn(text.warnings);
    return inOrder(text, { cell: draft.cell }).map((part) => ('term' in part ? interpret(part) : part));
  }
  const { items, warnings } = readSuite(source, context.budget);
  draft.warn(warnings);
  const suite = { name: source.name, items };
  return [
    { kind: 'suite', suite },
    { kind: 'ask', ask: (later) => testCell(later, suite) },
  ];
}

/** A query that stumbles on a bracket, an `&` or a path was probably written in the grammar's own notation. */
function withQuotingFix(error: GrammarError, source: Source, format: Format): GrammarError {
  const [{ place }] = error.diagnostics;
  if (format === 'ale' || place?.source !== source || languageOf(source.text) !== 'ale') return error;
  const line = source.text.slice(source.text.lastIndexOf('\n', place.offset) + 1, place.offset);
  if (!line.includes('?-') || !/^(?:\w*\[|&|\.\w)/.test(source.text.slice(place.offset))) return error;
  const example = format === 'tdl' ? 'sign & [ SYNSEM.LOCAL local ]' : 'NP[NUM=sg]';
  const fix = `In a query, the grammar's own notation goes in quotes: ?- show "${example}".`;
  return new GrammarError({ ...error.diagnostics[0], fix });
}
