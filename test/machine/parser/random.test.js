// Random small grammars against the reference parser. No option may change an answer.

import assert from 'node:assert/strict';
import { solve } from '../../../dist/machine/queries/questions.js';
import { chartOf, edgeOf, Parse } from '../../../dist/machine/queries/readings.js';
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
  if ((theory.total || theory.refusesCycles) && hasVoidType(theory)) throw new Endless();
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

describe('a rule with a goal that is solved at once', () => {
  it('applies though its second daughter is matched first', async () => {
    const grammar = await compile(`bot sub [s,w,x]. w intro [f:bot]. a ---> w.
      r rule s ===> cat> (w, f:X), goal> X = Y, cat> (w, f:(Y, x)).
      r rule s ===> goal> true, cat> w, cat> (w, f:x).`);
    assert.equal(new Parse(grammar, 'a a').count.count, '2');
  });
});

describe('the chart that is shown', () => {
  it('is the same however much the filters have learnt, so that an edge keeps its number', async () => {
    const grammar = await compile(`bot sub [s,w,x,y]. w intro [f:bot]. a ---> (w, f:x). b ---> (w, f:y).
      r rule s ===> cat> f:X, cat> (w, f:(X, y)), goal> (true ; true).
      r rule s ===> cat> (w, f:y), goal> (true ; true).`);
    const charts = Array.from({ length: 10 }, () => chartOf(grammar, 'a a a b'));
    for (const chart of charts) assert.deepEqual(chart, charts[0]);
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

  it('TDL grammars, with lexical and spanning rules, deleted daughters and a packing restrictor', () =>
    forAll({ runs: 40, expected: [...expected, 'a restrictor'] }, randomTdlGrammar, checkReadings));

  it('NLTK grammars', () => forAll({ runs: 40, expected }, randomNltkGrammar, checkReadings));
});

describe('on random ALE grammars', () => {
  const LIMITS = {
    max_steps: 100_000,
    max_edges: 1000,
    max_depth: 500,
    max_heap: 200_000,
    max_solutions: 200,
    max_chain: 8,
  };

  async function checkOptions({ theory, source, sentences }, note) {
    if (!theory.isMonotone() || !theory.isFinite()) throw new Endless();
    const grammar = await compile(source, hostWith({ add_joins: true }, LIMITS));
    const answers = SETTINGS.toReversed().map((setting) => {
      setOptions(grammar, setting);
      return sentences.map((words) => {
        const parse = new Parse(grammar, words);
        if (parse.count.incomplete || Number(parse.count.count) > 100) throw new Endless();
        const structures = parse.structures(0, Infinity);
        if (structures.length > 1) note('ambiguity');
        if (structures.some(({ delays }) => delays.length > 0)) note('a waiting goal');
        return structures.map((structure) => JSON.stringify(structure)).sort();
      });
    });
    for (const answer of answers) assert.deepEqual(answer, answers[0]);
  }

  it('with delayed goals and disjunctive constraints, no option changes a reading', () => {
    const make = (dice) => randomAleGrammar(dice, { constraints: dice.chance(0.5), delays: true });
    return forAll({ runs: 40, expected: ['a waiting goal'] }, make, checkOptions);
  });

  it('with subtest, no option changes a reading', () => {
    const make = (dice) => {
      const made = randomAleGrammar(dice, { plain: true });
      return { ...made, source: `:- subtest.\n${made.source}` };
    };
    return forAll({ runs: 30, expected: ['ambiguity'] }, make, checkOptions);
  });

  it("a word's edges are at the end of a parse as they were in the lexicon", () =>
    forAll({ runs: 40, expected: ['a used edge'] }, randomAleGrammar, async (made, note) => {
      const { theory, source, sentences } = made;
      if (!theory.isMonotone()) throw new Endless();
      const grammar = await compile(source, hostWith({ add_joins: true }, LIMITS));
      const words = sentences[2];
      if (new Parse(grammar, words).count.incomplete || !words.every((word) => grammar.lexicon.knows(word))) return;
      // The reference gives up on a grammar whose rules feed themselves, anywhere in the chart.
      readingsOf(theory, made.grammar, words);
      const { edges } = chartOf(grammar, words);
      for (const { id, rule } of edges.filter((edge) => words.includes(edge.rule)).slice(0, 4)) {
        if (edges.some(({ daughters }) => daughters.includes(id))) note('a used edge');
        const { solutions } = solve(grammar, { kind: 'lex', name: { name: rule } }, 0, Infinity);
        const entries = solutions.map(({ structure }) => termOfSnapshot(theory, structure));
        assert.ok(entries.includes(termOfSnapshot(theory, edgeOf(grammar, words, id).structure)));
      }
    }));
});
