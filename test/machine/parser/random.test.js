// Random small grammars against the reference parser. No option may change an answer.

import assert from 'node:assert/strict';
import { Parse } from '../../../dist/machine/queries/readings.js';
import { compile, hostWith, setOptions, SETTINGS } from '../../support/grammars.js';
import { forAll } from '../../support/random/dice.js';
import { randomAleGrammar, randomNltkGrammar, randomTdlGrammar } from '../../support/random/grammars.js';
import { termOfSnapshot } from '../../support/reference/graphs.js';
import { readingsOf } from '../../support/reference/parser.js';
import { Endless, hasVoidType } from '../../support/reference/solver.js';

const MOST_TREES = 6;

/** A tree with the structure of each node. */
function treeText(theory, { rule, from, to, structure, daughters }) {
  const below = daughters.map((daughter) => treeText(theory, daughter));
  return `(${[rule, from, to, termOfSnapshot(theory, structure), ...below].join(' ')})`;
}

async function checkReadings(made, note) {
  const { theory, source, sentences, dialect } = made;
  if (!theory.isMonotone() || !theory.isFinite()) throw new Endless();
  if (theory.total && hasVoidType(theory)) throw new Endless();
  const expected = sentences.map((words) => readingsOf(theory, made.grammar, words, dialect));
  const grammar = await compile(source, hostWith({ add_joins: true }, { max_depth: 2000, max_heap: 1_000_000 }));
  assert.deepEqual(
    grammar.problems.filter(({ kind }) => kind === 'error').map(({ diagnostic }) => diagnostic.message),
    [],
  );
  // A root that nothing satisfies is reported and left out.
  if (made.grammar.root && grammar.roots.length === 0) throw new Endless();
  const trees = [];
  for (const setting of SETTINGS) {
    setOptions(grammar, setting);
    sentences.forEach((words, i) => {
      const what = `"${words.join(' ')}" with ${JSON.stringify(setting)}`;
      const parse = new Parse(grammar, words);
      const readings = parse.structures(0, Infinity).map((structure) => termOfSnapshot(theory, structure));
      assert.equal(parse.count.incomplete, undefined, what);
      assert.deepEqual(
        readings.sort(),
        expected[i],
        `${what}:\n${readings.join('\n')}\nnot\n${expected[i].join('\n')}`,
      );
      assert.equal(parse.count.count, `${readings.length}`, what);
      if (words.length > 1) note(['no reading', 'one reading'][readings.length] ?? 'ambiguity');
      if (readings.length > MOST_TREES || Object.keys(setting).length === 1) return;
      const own = parse.trees(0, Infinity).map((tree) => treeText(theory, tree));
      assert.deepEqual(
        own.sort(),
        (trees[i] ??= own),
        `the trees of ${what}:\n${own.join('\n')}\nnot\n${trees[i].join('\n')}`,
      );
    });
  }
  if (made.restrictor?.length > 0 && expected.flat().length > 1) note('a restrictor');
}

describe('where a rule has several solutions with one head', () => {
  it('each tree shows the daughters of its own solution, under every option', async () => {
    const grammar = await compile(`bot sub [s,w,x,y]. w intro [f:bot]. a ---> w.
      r rule s ===> cat> (w, f:(x;y)), cat> (w, f:(x;y)).`);
    for (const setting of SETTINGS) {
      setOptions(grammar, setting);
      const trees = new Parse(grammar, 'a a').trees(0, Infinity);
      const values = trees.map(({ daughters }) => daughters.map(({ structure }) => structure.nodes[1].type).join(''));
      assert.deepEqual(values.sort(), ['xx', 'xy', 'yx', 'yy']);
    }
  });
});

describe('the readings are those of the reference parser under every option, for random', () => {
  const expected = ['no reading', 'one reading', 'ambiguity'];

  it("grammars of the paper's rules, with empty categories", () =>
    forAll({ runs: 40, expected }, (dice) => randomAleGrammar(dice, { plain: true }), checkReadings));

  it('ALE grammars with disjunction, inequations, goals, cuts and cats>', () =>
    forAll({ runs: 40, expected }, randomAleGrammar, checkReadings));

  it('ALE grammars with type constraints', () =>
    forAll({ runs: 25, expected }, (dice) => randomAleGrammar(dice, { constraints: true }), checkReadings));

  it('TDL grammars, with and without deleted daughters and a packing restrictor', () =>
    forAll({ runs: 40, expected: [...expected, 'a restrictor'] }, randomTdlGrammar, checkReadings));

  it('NLTK grammars', () => forAll({ runs: 40, expected }, randomNltkGrammar, checkReadings));
});
