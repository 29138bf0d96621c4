// The other systems. Each parsing function gives what subject.js's `parse` does.

import path from 'node:path';
import { asLines, inBench, run } from '../measure.js';

/** Runs a program under usage.py, as Node is not told what a child has used. `last` is its last line of output. */
function measured(command, args, options) {
  const { stdout, stderr } = run('python3', [inBench('peers/usage.py'), command, ...args], options);
  const lines = stdout.split('\n').filter((line) => line !== '');
  return { ...JSON.parse(lines.at(-1)), last: lines.at(-2), stderr };
}

/** ACE compiles a grammar in one process, and maps the result into another to parse. */
export function ace(program, { grammar, items, scratch }) {
  const image = path.join(scratch, 'grammar.dat');
  const env = { ...process.env, LC_ALL: 'C.UTF-8' };
  const compiled = measured(program, ['-g', grammar, '-G', image], { env });
  // Its status is 255 if no sentence has a reading. With -R it prints no results, only notes.
  const parsed = measured(program, ['-g', image, '-R'], { env, input: asLines(items), statuses: [0, 255] });
  const notes = parsed.stderr.matchAll(/^NOTE: (?:(\d+) readings|ignoring)/gm);
  const version = run(program, ['-V'], { statuses: [0, 255] });
  return {
    name: `ACE ${/version (\S+)/.exec(version.stdout + version.stderr)?.[1] ?? ''}`,
    load: compiled.cpu,
    loadPeak: compiled.peak,
    parse: parsed.cpu,
    peak: Math.max(compiled.peak, parsed.peak),
    counts: Array.from(notes, ([, count]) => count ?? '0'),
  };
}

export function ale(source, { grammar, items, scratch }) {
  const atom = (text) => `'${text.replace(/['\\]/g, '\\$&')}'`;
  const input = items.map(({ sentence }) => `[${sentence.split(' ').map(atom)}].\n`).join('');
  const args = ['-g', `bench(${atom(grammar)})`, '-t', 'halt(0)', source, inBench('peers/with_ale.pl')];
  const { last, peak } = measured('swipl', args, { input, cwd: scratch });
  return { name: 'ALE', peak, ...JSON.parse(last) };
}

export function nltkTask(python, task, input) {
  const { last, peak } = measured(python, [inBench('peers/with_nltk.py'), task], { input: JSON.stringify(input) });
  return { peak, ...JSON.parse(last) };
}

export function nltk(python, { grammar, items }) {
  return nltkTask(python, 'parse', { grammar, sentences: items.map(({ sentence }) => sentence) });
}
