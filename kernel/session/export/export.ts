// The query `export`.

import path from 'node:path';
import { GrammarError, type Place } from '../../../machine/errors.js';
import { exportAnswer } from '../../views/export.js';
import { notice } from '../messages.js';
import type { Context } from '../queries/context.js';
import { writeWhole } from './write.js';

export async function exportTo(context: Context, name: string, place: Place): Promise<void> {
  const file = context.surroundings.resolve(name, place);
  const format = path.extname(name).slice(1).toLowerCase();
  if (format !== 'tex' && format !== 'svg' && format !== 'json') {
    throw new GrammarError({ message: 'export writes .tex, .svg and .json files', place });
  }
  const { last } = context.memory;
  if (!last) throw new GrammarError({ message: 'there is no result to export yet', place, fix: 'Ask a query first.' });
  writeWhole(new Map([[file, await exportAnswer(last.answer, last.display, format)]]), place);
  context.emit(notice({ message: `wrote ${name}` }));
}
