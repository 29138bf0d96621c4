// The process in which tfslab is measured. Its argument names a task, whose input and output are JSON.

import { readFileSync } from 'node:fs';
import { Session } from '../dist/kernel/session/session.js';

function cpu() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
const peak = () => process.resourceUsage().maxRSS * 1024;

const session = new Session();
let answer;

function listener(result) {
  if (result.kind === 'error') throw new Error(result.diagnostics[0].message);
  if (result.kind === 'answer') answer = result.answer;
}

async function count(sentence) {
  await session.parse(sentence, 'count', listener);
  return answer.text;
}

async function countAll(sentences) {
  const counts = [];
  for (const sentence of sentences) counts.push(await count(sentence));
  return counts;
}

const load = (path) => session.change({ kind: 'load', path }, listener);

const tasks = {
  /** `start` is the part of `load` that Node and the imports took. */
  async parse({ grammar, sentences }) {
    const start = cpu();
    await load(grammar);
    const [loaded, loadPeak] = [cpu(), peak()];
    const counts = await countAll(sentences);
    return { start, load: loaded, loadPeak, parse: cpu() - loaded, peak: peak(), counts };
  },

  /** Each edit is a new text for one cell, and a sentence to parse after it. */
  async edit({ grammar, sentence, edits }) {
    await load(grammar);
    const result = { load: cpu(), before: await count(sentence), times: [], counts: [] };
    for (const edit of edits) {
      const start = cpu();
      await session.run({ id: 'edit', text: edit.text }, listener);
      result.counts.push(await count(edit.sentence));
      result.times.push(cpu() - start);
    }
    return result;
  },

  /** The bytes that are held after each batch of sentences. */
  async memory({ grammar, batches }) {
    await load(grammar);
    const result = { held: [], wrong: 0 };
    for (const batch of batches) {
      for (const item of batch) result.wrong += Number((await count(item.sentence)) !== item.count);
      globalThis.gc();
      globalThis.gc();
      const { heapUsed, external } = process.memoryUsage();
      result.held.push(heapUsed + external);
    }
    return result;
  },

  /** The text's entries are the program, the query, and a query that clashes. */
  async unify({ text, duration }) {
    const { Grammar } = await import('../dist/machine/grammar/grammar.js');
    const { Budget } = await import('../dist/machine/limits.js');
    const { defaultOptions } = await import('../dist/machine/options.js');
    const { prepareUnification } = await import('../dist/machine/queries/repeat.js');
    const { readCell } = await import('../dist/machine/syntax/read.js');
    const host = { budget: new Budget(), options: { ...defaultOptions } };
    const { definitions } = await readCell({ name: 'unify', text }, { budget: host.budget, earlier: [] });
    const grammar = Grammar.compile('ale', definitions, host);
    const [program, query, clash] = definitions.flatMap((each) => (each.kind === 'entry' ? [each.description] : []));
    const clashes = !prepareUnification(grammar, program, clash)();
    const unify = prepareUnification(grammar, program, query);
    const start = cpu();
    let [calls, successes] = [0, 0];
    while (cpu() - start < duration) {
      for (const end = calls + 1000; calls < end; calls++) if (unify()) successes++;
    }
    return { time: (cpu() - start) / calls, right: clashes && successes === calls };
  },
};

console.log(JSON.stringify(await tasks[process.argv[2]](JSON.parse(readFileSync(0, 'utf8')))));
