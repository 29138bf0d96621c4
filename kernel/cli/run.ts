import { GrammarError, type Source } from '../../machine/errors.js';
import { Budget } from '../../machine/limits.js';
import { formatOf } from '../../machine/syntax/read.js';
import { languageOf } from '../session/cells.js';
import { decodeLines, diskFiles } from '../session/files.js';
import { warning } from '../session/messages.js';
import type { Choice } from '../session/options.js';
import type { Result } from '../session/results.js';
import { Session } from '../session/session.js';
import { readFlags } from './flags.js';
import { cellsOf, isNotebook } from './notebook.js';
import { inTerminal, type Terminal } from './terminal.js';
import { UsageError } from './usage.js';

/** `tfslab run`. It stops at the first error. Returns the exit status. */
export function run(args: string[]): Promise<number> {
  const { choice, operands } = readFlags('run', args);
  if (operands.length === 0) throw new UsageError('run needs a file', 'run');
  return inTerminal(async (terminal) => {
    const session = new Session({ choice });
    for (const name of operands) {
      const warnings: Result[] = [];
      const source = await readSource(name, choice, warnings);
      if (source && isNotebook(source)) await runNotebook(session, source, terminal);
      else if (!source || isGrammar(source)) await session.change({ kind: 'load', path: name }, terminal.hear);
      else {
        for (const result of warnings) await terminal.hear(result);
        await session.run(source, terminal.hear);
      }
      if (terminal.errors > 0) return;
    }
  });
}

/** Undefined for a folder or a missing file, which `load` knows what to do with. */
async function readSource(name: string, choice: Choice, warnings: Result[]): Promise<Source | undefined> {
  const budget = new Budget();
  budget.limits.max_file_size = choice.max_file_size ?? budget.limits.max_file_size;
  if (name !== '-') return diskFiles('.', budget, (each) => warnings.push(warning(each))).read(name);
  let text = '';
  for await (const line of decodeLines(process.stdin, 'stdin', (each) => warnings.push(warning(each)))) {
    text += `${line}\n`;
    if (text.length > budget.limits.max_file_size) {
      throw new GrammarError({ message: 'standard input is longer than max_file_size' });
    }
  }
  return { name: 'stdin', text };
}

/** Whether it is TDL or NLTK text without the first line that a cell would need. */
function isGrammar(source: Source): boolean {
  return source.path !== undefined && languageOf(source.text) === 'ale' && formatOf(source) !== 'ale';
}

async function runNotebook(session: Session, source: Source, terminal: Terminal): Promise<void> {
  for (const cell of cellsOf(source)) {
    await session.run(cell, terminal.hear);
    if (cell.mayFail) terminal.errors = 0;
    if (terminal.errors > 0) return;
  }
}
