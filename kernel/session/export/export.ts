// The query `export`.

import path from 'node:path';
import { GrammarError, type Place } from '../../../machine/errors.js';
import { listed, notice } from '../messages.js';
import type { Context } from '../queries/context.js';
import { grammarFiles } from './definitions.js';
import { writeWhole } from './write.js';

export async function exportTo(context: Context, name: string, place: Place): Promise<void> {
  const file = context.surroundings.resolve(name, place);
  const format = path.extname(name).slice(1).toLowerCase();
  const texts =
    format === 'tex' || format === 'svg' || format === 'json'
      ? new Map([[file, await lastResult(context, format, place)]])
      : await grammarFiles(context, file, place);
  context.surroundings.host.budget.poll();
  writeWhole(texts, place);
  const beside = [...texts.keys()].slice(1).map((each) => path.basename(each));
  context.emit(notice({ message: `wrote ${listed([name, ...beside], 'and')}` }));
}

async function lastResult(
  { memory: { last }, surroundings }: Context,
  format: 'tex' | 'svg' | 'json',
  place: Place,
): Promise<string> {
  if (!last) throw new GrammarError({ message: 'there is no result to export yet', place, fix: 'Ask a query first.' });
  const { exportAnswer } = await import('../../views/export.js');
  return exportAnswer(last.answer, last.display, format, () => surroundings.host.budget.poll()).catch(
    (error: unknown) => {
      throw error instanceof GrammarError
        ? new GrammarError(error.diagnostics.map((each) => ({ place, ...each })))
        : error;
    },
  );
}
