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

/** Each job is a `grammar` and `sentences`. Gives the readings of each sentence of each job. */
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

/** A printed term, with each bound variable named by its binder's number. A body ends at a connective, "," or ")". */
function upToRenaming(text) {
  let [scopes, depth, count] = [[], 0, 0];
  return text.replace(/(\\|\b(?:exists|all|iota) )([\w ]+)\.|[@?]?\w+|[ ,()]/g, (token, binder, names) => {
    if (binder) {
      const bound = names.split(' ').map((name) => ({ name, depth, number: count++ }));
      scopes.push(...bound);
      return `${binder}${bound.map(({ number }) => `#${number}`).join(' ')}.`;
    }
    if (' ,)'.includes(token)) scopes = scopes.filter((scope) => scope.depth < depth);
    depth += Number(token === '(') - Number(token === ')');
    const scope = scopes.findLast(({ name }) => name === token);
    return scope ? `#${scope.number}` : token;
  });
}

/** With the `@x` variables numbered in order of first occurrence. */
function numbered(text) {
  const names = [...new Set(text.match(/@\w+/g))];
  return text.replace(/@\w+/g, (name) => `@${names.indexOf(name)}`);
}

/** Holds the logic terms, tuples and sets of every reading to NLTK's, and returns how many there were. */
export async function compareMeanings(cells, grammar, sentences) {
  await cells.define('?- set(readings, 1000).');
  const [answers] = askNltk([{ grammar, sentences }]);
  for (const [index, sentence] of sentences.entries()) {
    const paths = [...new Set(answers[index].flatMap(Object.keys))];
    const written = (values) =>
      numbered(`${sentence}: ${paths.map((path) => `${path}=${upToRenaming(values[path] ?? '')}`)}`);
    const { trees } = await answerTo(cells, `parse "${sentence}" as tree`);
    assert.deepEqual(
      trees.map(({ structure }) => written(valuesOf(structure))).sort(),
      answers[index].map(written).sort(),
    );
  }
  return answers.flat().flatMap(Object.keys).length;
}
