// Other people's ALE and TRALE grammars, against the answers of ALE and of their authors.

import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { writeAtom } from '../../dist/machine/syntax/ale/write.js';
import { Cells } from '../support/cells.js';
import { goldOf, grammarsOf } from '../support/corpora.js';
import { corpora, needCorpora } from '../support/needs.js';

/** The file to load in each folder of a set. The index leaves out a grammar that has no sentences. */
function mainFiles(set) {
  const indexed = grammarsOf(corpora, set).map(({ grammar }) => grammar);
  const folders = readdirSync(path.join(corpora, set), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders.map(({ name }) => {
    const folder = path.join(corpora, set, name);
    return indexed.find((file) => path.dirname(file) === folder) ?? folder;
  });
}

/** Each input of a structures.txt, with the lines of each of its results. */
function structuresOf(file) {
  const inputs = readFileSync(file, 'utf8').split(/^# /m).slice(1);
  return inputs.map((text) => {
    const [input, ...results] = text.split(/^## .*\n/m);
    return { input: input.trim(), results: results.map((result) => result.trim().split('\n')) };
  });
}

/** A structure in the notation of structures.txt. */
function linesOf({ nodes, roots, inequations }) {
  const paths = new Map();
  const lines = [];
  const visit = (index, steps) => {
    const name = steps.join(':') || '.';
    if (paths.has(index)) return void paths.get(index).push(name);
    paths.set(index, [name]);
    const { type, kind, arcs } = nodes[index];
    lines.push(`${name}=${kind === 'term' ? `a_ ${type}` : type}`);
    for (const { feature, target } of arcs) visit(target, [...steps, feature]);
  };
  visit(roots[0], []);
  for (const names of paths.values()) if (names.length > 1) lines.push(`same ${names.join(' ')}`);
  for (const pair of inequations) lines.push(`differ ${pair.map((index) => paths.get(index)?.[0]).join(' ')}`);
  return lines;
}

/** Takes out what is arbitrary: the names of Prolog variables, and the order of lines and of the paths in one. */
function normalised(lines) {
  const numbers = new Map();
  const number = (name) => `_${numbers.get(name) ?? numbers.set(name, numbers.size).get(name)}`;
  return lines
    .map((line) => {
      const [word, ...paths] = line.split(' ');
      if (word === 'same' || word === 'differ') return [word, ...paths.sort()].join(' ');
      return line.replace(/=a_ .*/, (term) => term.replace(/\b[A-Z]\d*\b/g, number));
    })
    .sort()
    .join('\n');
}

const listOf = (sentence) => `[${sentence.split(' ').map(writeAtom)}]`;

function testGrammar(main) {
  const folder = existsSync(path.join(main, 'SOURCE.txt')) ? main : path.dirname(main);
  const inFolder = (name) => existsSync(path.join(folder, name)) && path.join(folder, name);
  const [gold, queries, structures] = ['gold.tsv', 'queries.tsv', 'structures.txt'].map(inFolder);
  const cells = new Cells();

  /** Each item of a table, with the count that `query` gives for it. */
  async function counted(table, query) {
    const found = [];
    for (const { sentence } of table) found.push({ count: await cells.ask(`${query(sentence)} as count`), sentence });
    assert.ok(found.length > 0);
    return found;
  }

  describe(path.basename(folder), () => {
    before(() => cells.define(`?- load ${JSON.stringify(main)}.`));

    if (gold) {
      it('every sentence has its number of readings', async () => {
        assert.deepEqual(await counted(goldOf(gold), (sentence) => `parse ${JSON.stringify(sentence)}`), goldOf(gold));
      });
    }

    if (queries) {
      it('every query has its number of solutions', async () => {
        assert.deepEqual(await counted(goldOf(queries), (query) => query), goldOf(queries));
      });
    }

    if (structures) {
      it('whole results are those of ALE', async () => {
        await cells.define('?- set(readings, 1000). ?- set(solutions, 1000).');
        for (const { input, results } of structuresOf(structures)) {
          const query = input.startsWith('mgsat(') ? input : `rec ${listOf(input)}`;
          const { answer } = (await cells.define(`?- ${query} as term.`)).results.find(({ kind }) => kind === 'answer');
          const found = answer.solutions.map(({ structure }) => normalised(linesOf(structure)));
          assert.deepEqual(found.sort(), results.map(normalised).sort(), input);
        }
      });
    }
  });
}

for (const set of ['ale', 'trale']) {
  describe(`the ${set.toUpperCase()} corpus`, () => {
    it('has grammars', function () {
      needCorpora(this);
      assert.ok(mainFiles(set).length > 0);
    });
    if (corpora) mainFiles(set).forEach(testGrammar);
  });
}
