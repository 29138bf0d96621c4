// No optimisation changes an answer: some sentences of real grammars, under each option.

import assert from 'node:assert/strict';
import path from 'node:path';
import { cellsWith, folderWith } from '../support/cells.js';
import { goldOf, unpack } from '../support/corpora.js';
import { SETTINGS } from '../support/grammars.js';
import { needCorpora } from '../support/needs.js';

/** A grammar's folder, its main file, how many sentences are tried, and how many words these may have. */
const SAMPLES = [
  ['ale/penn-hpsg', 'hpsg.pl', 4, 5],
  ['ale/chaves-english', 'load.pl', 3, 5],
  ['ale/guide-categorial', 'cg.pl', 8, 6],
  ['trale/Kapitel-05', 'theory.pl', 4, 6],
  ['nltk/alvey', 'alvey.fcfg', 2, 3],
  ['nltk/feat1', 'feat1.fcfg', 10, 8],
  ['nltk/sem2', 'sem2.fcfg', 10, 8],
  ['matrix/German', '.', 5, 5],
  ['matrix/wh-dev-rus', '.', 3, 3],
  ['erg-2007', '.', 3, 4],
];
const MOST_READINGS = 12;
const MORE = Number(process.env.TFSLAB_RUNS ?? 1);

/** Spread over the suite. Most have readings. */
function sampleOf(gold, size, words) {
  const short = gold.filter(({ sentence, count }) => sentence.split(' ').length <= words && count <= MOST_READINGS);
  const spread = (items, most) => items.filter((_, i) => (i + 1) % Math.ceil(items.length / most) === 0);
  const [parsed, refused] = [true, false].map((parses) => short.filter(({ count }) => count > 0 === parses));
  return [...spread(parsed, size * MORE), ...spread(refused, MORE)];
}

describe('each option leaves the counts and the structures of the readings as they are, in', () => {
  const archives = new Map();

  function folderOf(corpora, name) {
    const [set, ...inside] = name.split('/');
    if (set !== 'matrix' && set !== 'erg-2007') return path.join(corpora, name);
    if (!archives.has(set)) archives.set(set, unpack(corpora, set, folderWith()));
    return path.join(archives.get(set), ...inside);
  }

  for (const [name, file, size, words] of SAMPLES) {
    it(name, async function () {
      const directory = folderOf(needCorpora(this), name);
      const cells = await cellsWith(`?- load "${file}".`, { directory });
      const sample = sampleOf(goldOf(path.join(directory, 'gold.tsv')), size, words);
      assert.ok(sample.some(({ count }) => count > 0));
      const readings = new Map();
      for (const setting of SETTINGS) {
        const set = (value) => Object.keys(setting).map((option) => `?- set(${option}, ${value ?? setting[option]}).`);
        await cells.define(set().join('\n'));
        for (const { sentence, count } of sample) {
          const what = `${sentence}, with ${JSON.stringify(setting)}`;
          const query = `parse ${JSON.stringify(sentence)}`;
          const terms = count > 0 ? (await cells.ask(`${query} as term`)).split('\n').sort() : [];
          assert.equal(count > 0 ? `${terms.length}` : await cells.ask(`${query} as count`), count, what);
          assert.deepEqual(terms, readings.get(sentence) ?? terms, what);
          readings.set(sentence, terms);
        }
        await cells.define(set('default').join('\n'));
      }
    });
  }
});
