// How cost follows the size of the job.

import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { generatedGrammar, generatedItems } from '../generated.js';
import { asLines, checkCounts, inBench, run, tfslab } from '../measure.js';
import { megabytes, seconds } from '../report.js';
import { ERG } from './parsing.js';

function saved(setting, sizes) {
  const file = path.join(setting.scratch, 'generated.tdl');
  writeFileSync(file, generatedGrammar(sizes));
  return file;
}

/** What grows, its smaller size, and the job at a size. */
const DIMENSIONS = [
  ['types', 1000, (types) => ({ sizes: { types }, items: generatedItems(100) })],
  ['entries', 10_000, (words) => ({ sizes: { words }, items: generatedItems(100) })],
  ['list elements', 10_000, (length) => ({ sizes: { length }, items: [{ sentence: 'heavy weighs', count: '1' }] })],
  ['sentences', 5000, (count) => ({ sizes: {}, items: generatedItems(count) })],
];

export const growth = {
  title: "loading and parsing a generated grammar at ten times the size, without Node's start",
  run(setting, report) {
    for (const [what, size, job] of DIMENSIONS) {
      const [small, large] = [size, 10 * size].map((each) => {
        const { sizes, items } = job(each);
        const sentences = items.map(({ sentence }) => sentence);
        const result = tfslab('parse', { grammar: saved(setting, sizes), sentences });
        checkCounts(result, items);
        const load = result.load - result.start;
        report.usage({ ...result, load, loadPeak: undefined, name: `${each} ${what}`.padEnd(22) });
        return load + result.parse;
      });
      report.ratio(`time for ten times the ${what}`, large / small, { must: 10 });
    }
  },
};

export const memory = {
  title: 'memory held after collection, over 10,000 different sentences in one session',
  run(setting, report) {
    const items = generatedItems(10_000);
    const batches = Array.from({ length: 10 }, (_, index) => items.slice(index * 1000, (index + 1) * 1000));
    const { held, wrong } = tfslab('memory', { grammar: saved(setting, {}), batches });
    if (wrong > 0) throw new Error(`tfslab is wrong on ${wrong} sentences`);
    report.note(`after each 1,000: ${held.map(megabytes).join(', ')}`);
    report.ratio('after 10,000, over after 1,000', held.at(-1) / held[0], { must: 1.1 });
  },
};

const PASSES = 8;

export const jobs = {
  title: `tfslab parse --jobs 2 on ${PASSES} passes of ERG 2007's sentences, by the clock, with Node's usual threads`,
  needsCorpora: true,
  run(setting, report) {
    if (availableParallelism() < 2) return report.note('not run: it needs two cores');
    const folder = setting.folder(ERG.folder);
    const gold = setting.gold(folder);
    const items = Array(PASSES).fill(gold.items).flat();
    const file = path.join(setting.scratch, 'sentences.txt');
    writeFileSync(file, asLines(items));
    const [one, two] = ['1', '2'].map((count) => {
      const args = ['parse', path.join(folder, ERG.file), file, '--count', '--jobs', count];
      const start = performance.now();
      const { stdout } = run(process.execPath, [inBench('../dist/kernel/cli/main.js'), ...args]);
      const time = (performance.now() - start) / 1000;
      checkCounts({ name: `--jobs ${count}`, counts: stdout.match(/^\S+(?=\t)/gm) ?? [] }, items);
      report.note(`--jobs ${count}: ${seconds(time)} for ${items.length} sentences, with the load`);
      return time;
    });
    report.ratio('two jobs, times as fast as one', one / two, { must: 1.6, atLeast: true, partial: gold.partial });
  },
};
