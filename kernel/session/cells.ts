// From a cell's text to its statements.

import type { Source } from '../../machine/errors.js';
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
    const text = await readCell(source, context);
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
