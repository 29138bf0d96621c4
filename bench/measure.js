import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const inBench = (name) => fileURLToPath(new URL(name, import.meta.url));

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export const asLines = (items) => items.map(({ sentence }) => `${sentence}\n`).join('');

/** Runs a program to its end, and throws unless its status is one of `statuses`. */
export function run(command, args, { statuses = [0], ...options } = {}) {
  const result = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 30, ...options });
  if (result.signal === 'SIGINT') process.exit(130);
  if (statuses.includes(result.status)) return result;
  const reason = result.stderr?.trim().slice(-1500) || (result.error?.message ?? result.signal);
  throw new Error(`${path.basename(command)} failed: ${reason}`);
}

/** Does one of subject.js's tasks in a new process. */
export function tfslab(task, input) {
  const args = ['--single-threaded', '--expose-gc', inBench('subject.js'), task];
  return { name: 'tfslab', ...JSON.parse(run(process.execPath, args, { input: JSON.stringify(input) }).stdout) };
}

/** A time means nothing unless the work was right. */
export function checkCounts({ name, counts }, items) {
  if (counts.length !== items.length)
    throw new Error(`${name} gave ${counts.length} counts for ${items.length} sentences`);
  const wrong = items.flatMap(({ count, sentence }, index) =>
    String(counts[index]) === count ? [] : [`"${sentence}" has ${counts[index]} readings, and should have ${count}`],
  );
  if (wrong.length > 0)
    throw new Error(`${name} is wrong on ${wrong.length} of ${items.length} sentences: ${wrong[0]}`);
}
