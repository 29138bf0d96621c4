import assert from 'node:assert/strict';
import { BatchSession } from '../../dist/kernel/session/batch.js';

/** Loads a grammar as `tfslab parse` does, and holds it to its gold items. */
export async function assertCounts(grammar, items, choice) {
  const session = new BatchSession({ choice });
  let answer;
  const listener = (result) => {
    if (result.kind === 'error') assert.fail(`${grammar}: ${result.diagnostics[0].message}`);
    if (result.kind === 'answer') answer = result.answer;
  };
  await session.change({ kind: 'load', path: grammar }, listener);
  const wrong = [];
  for (const { sentence, count } of items) {
    await session.parse(sentence, 'count', listener);
    if (answer.text !== count) wrong.push(`"${sentence}" has ${answer.text} readings, and should have ${count}`);
  }
  assert.ok(items.length > 0);
  assert.equal(
    wrong.length,
    0,
    `${wrong.length} of ${items.length} counts are wrong:\n${wrong.slice(0, 10).join('\n')}`,
  );
}
