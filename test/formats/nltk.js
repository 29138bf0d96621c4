// NLTK itself, as the judge of counts and meanings.

import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { answerTo } from '../support/cells.js';
import { findProgram, need } from '../support/needs.js';

let python;

export function needNltk(context) {
  python ??= ['python3', 'python']
    .map(findProgram)
    .find((program) => program && spawnSync(program, ['-c', 'import nltk']).status === 0);
  need(context, python, 'a Python with NLTK on PATH');
}

/** Each job is a `grammar` and `items`, each with a `sentence`. Gives an answer for each item of each job. */
export function askNltk(jobs) {
  const script = fileURLToPath(new URL('ask_nltk.py', import.meta.url));
  return JSON.parse(execFileSync(python, [script], { input: JSON.stringify(jobs), maxBuffer: 2 ** 28 }));
}

/** The values of a structure without cycles, by path. */
export function valuesOf({ nodes, roots }) {
  const under = (node, path) =>
    nodes[node].kind
      ? [[path.join('.'), nodes[node].type]]
      : nodes[node].arcs.flatMap(({ feature, target }) => under(target, [...path, feature]));
  return Object.fromEntries(under(roots[0], []));
}

/** Holds the logic terms and tuples of every reading to NLTK's, and returns how many there were. */
export async function compareMeanings(cells, grammar, sentences) {
  await cells.define('?- set(readings, 1000).');
  const items = [];
  for (const sentence of sentences) {
    const { trees } = await answerTo(cells, `parse "${sentence}" as tree`);
    items.push({ sentence, ours: trees.map(({ structure }) => valuesOf(structure)) });
  }
  const [answers] = askNltk([{ grammar, items }]);
  answers.forEach(({ ours, theirs }, index) =>
    assert.deepEqual({ [sentences[index]]: ours }, { [sentences[index]]: theirs }),
  );
  return answers.flatMap(({ theirs }) => theirs.flat()).length;
}
