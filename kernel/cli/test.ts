import { BatchSession } from '../session/batch.js';
import { readFlags } from './flags.js';
import { inTerminal } from './terminal.js';
import { UsageError } from './usage.js';

/** `tfslab test`. Returns the exit status. */
export function test(args: string[]): Promise<number> {
  const { choice, operands } = readFlags('test', args);
  const wrong = new UsageError('test needs a grammar and a suite', 'test');
  if (operands.length < 1 || operands.length > 2) throw wrong;
  return inTerminal(async (terminal) => {
    const session = new BatchSession({ choice });
    await session.change({ kind: 'load', path: operands[0] }, terminal.hear);
    if (terminal.errors > 0) return;
    if (operands.length === 1 && !session.hasTestItems) throw wrong;
    await session.test(operands.at(1), terminal.hear);
  });
}
