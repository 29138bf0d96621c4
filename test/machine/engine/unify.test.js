// Unification and subsumption on random signatures and structures, against the reference.

import assert from 'node:assert/strict';
import { Heap } from '../../../dist/machine/engine/heap.js';
import { newMachine } from '../../../dist/machine/engine/machine.js';
import { Store } from '../../../dist/machine/engine/store.js';
import { Subsumption } from '../../../dist/machine/engine/subsume.js';
import { solve, subsumes } from '../../../dist/machine/queries/questions.js';
import { snapshot } from '../../../dist/machine/queries/structures.js';
import { Cells } from '../../support/cells.js';
import { compile, descriptionsOf, EXECUTORS, hostWith, setOptions } from '../../support/grammars.js';
import { forAll } from '../../support/random/dice.js';
import { and, at, randomDefinitions, randomDescription, randomSignature } from '../../support/random/theories.js';
import { aleDescription, aleTheory, tdlDescription, tdlTheory } from '../../support/random/writing.js';
import { copier, graphSubsumes, isCyclic, termOf, termOfSnapshot } from '../../support/reference/graphs.js';
import { Endless, hasVoidType, Solver } from '../../support/reference/solver.js';
import { Theory } from '../../support/reference/theory.js';

/** The values of the machine's `Order`. */
const Order = { Neither: 0, Subsumes: 1, Subsumed: 2, Equal: 3 };

/** The graph that satisfies all the descriptions, each with its own variables; undefined if there is none. */
function graphOf(theory, ...descriptions) {
  const solver = new Solver(theory);
  const root = solver.node();
  if (descriptions.some((description) => solver.satisfying(root, description, {}).next().done)) return undefined;
  return theory.refusesCycles && isCyclic(root) ? undefined : copier()(root);
}

/** Some satisfiable descriptions, most of them of one type that has features. */
function withDescriptions(dice, theory, format) {
  const owners = theory.types.filter(({ features = {} }) => Object.keys(features).length > 0);
  const type = theory.type(dice.pick(owners).name);
  const manner = { depth: 3, variables: ['X', 'Y', 'Z'] };
  const descriptions = dice.several(4, 4, () => randomDescription(dice, theory, type, manner));
  const texts = descriptions.map(format === 'ale' ? aleDescription : tdlDescription);
  const source = (format === 'ale' ? aleTheory(theory) : ['%%tdl', ...tdlTheory(theory)]).join('\n');
  return { theory, format, descriptions, texts, source, text: [source, ...texts].join('\n') };
}

const withLoops = (dice) => withDescriptions(dice, new Theory({ types: randomSignature(dice) }), 'ale');

const withTdlConstraints = (dice) =>
  withDescriptions(dice, new Theory({ types: randomDefinitions(dice), refusesCycles: true }), 'tdl');

function withAleConstraints(dice) {
  const theory = new Theory({ types: randomSignature(dice, { loops: false }), total: true });
  for (const type of dice.some(theory.types.slice(1), 0.25)) {
    type.constraint = randomDescription(dice, theory, theory.type(type.name), { depth: 1, variables: ['X', 'Y'] });
  }
  return withDescriptions(dice, theory, 'ale');
}

/** Leaves out the signatures that are wrong, and those with a type whose structures are all infinite. */
async function prepare({ theory, source, texts, format }) {
  if (!theory.isMonotone() || !theory.isFinite()) throw new Endless();
  if (theory.total && hasVoidType(theory)) throw new Endless();
  const graphs = theory.types.map(({ name }) => graphOf(theory, { type: name }));
  const host = hostWith({ add_joins: true }, { max_depth: 2000, max_heap: 1_000_000 });
  const grammar = await compile(source, host).catch((error) => {
    throw /needs itself/.test(error.message) && hasVoidType(theory) ? new Endless() : error;
  });
  return { grammar, graphs, parsed: await descriptionsOf(texts, format) };
}

function answerOf(theory, grammar, question) {
  const { solutions } = solve(grammar, question, 0, 2);
  return solutions?.map(({ structure }) => termOfSnapshot(theory, structure)).join(' or ');
}

const pairsOf = (items) => items.flatMap((a, i) => items.map((b, k) => [i, k]));

async function checkUnification(made, note) {
  const { theory, descriptions, texts } = made;
  const pairs = pairsOf(descriptions);
  const graphs = pairs.map((pair) => graphOf(theory, ...pair.map((i) => descriptions[i])));
  const { grammar, parsed } = await prepare(made);
  pairs.forEach(([i, k], n) => {
    const expected = graphs[n] && termOf(theory, graphs[n]);
    if (i !== k) note(expected ? 'success' : 'failure');
    if (expected?.includes('&')) note('an added join');
    if (expected && isCyclic(graphs[n])) note('a cycle');
    for (const executor of EXECUTORS) {
      setOptions(grammar, { executor });
      const actual = answerOf(theory, grammar, { kind: 'unify', program: parsed[i], query: parsed[k] });
      assert.equal(actual, expected, `${executor}: unify(${texts[i]}, ${texts[k]}) is ${actual}, not ${expected}`);
    }
  });
}

async function checkSubsumption(made, note) {
  const { theory, descriptions, texts } = made;
  const graphs = descriptions.map((description) => graphOf(theory, description));
  const { grammar, parsed } = await prepare(made);
  for (const [i, k] of pairsOf(graphs).filter((pair) => pair.every((n) => graphs[n]))) {
    const expected = graphSubsumes(theory, graphs[i], graphs[k]);
    if (i !== k) note(expected ? 'yes' : 'no');
    const actual = subsumes(grammar, parsed[i], parsed[k]) === undefined;
    assert.equal(actual, expected, `subsumes(${texts[i]}, ${texts[k]}) should be ${expected}`);
  }
}

/** The structures of the descriptions that have one, on a heap of their own. */
async function onHeap(made, executor) {
  const { theory, descriptions, source, texts } = made;
  if (!theory.isMonotone()) throw new Endless();
  const kept = descriptions.filter((description) => graphOf(theory, description));
  const entries = texts.map((text) => `w ---> ${text}.`);
  const grammar = await compile([source, ...entries].join('\n'), hostWith({ add_joins: true }));
  const heap = new Heap(grammar.theory.budget);
  const { unifier } = newMachine(grammar.theory, heap, executor === 'stepper');
  const store = new Store(heap, grammar.theory.signature);
  const roots = grammar.lexicon.entries('w').map(({ structure }) => store.load(structure)[0]);
  assert.equal(roots.length, kept.length);
  const termAt = (root) => termOfSnapshot(theory, snapshot(grammar.theory, unifier, [root]));
  return { heap, unifier, roots, kept, termAt };
}

/** The same structure, with each feature's most general value spelt out to some depth. */
function unfolded(dice, theory, type, depth) {
  const features = depth > 0 ? dice.some(theory.features(type), 0.8) : [];
  return and(...features.map((f) => at(f, unfolded(dice, theory, theory.value(type, f), depth - 1))));
}

describe('on random signatures with loops and narrowing, and random cyclic structures,', () => {
  it('both executors unify as the reference does, in both orders', () =>
    forAll({ runs: 120, expected: ['success', 'failure', 'a cycle'] }, withLoops, checkUnification));

  it('subsumption is as in the reference', () =>
    forAll({ runs: 120, expected: ['yes', 'no'] }, withLoops, checkSubsumption));

  for (const executor of EXECUTORS) {
    it(`the ${executor} unifier joins structures on the heap, and undoing it restores every cell`, () =>
      forAll({ runs: 120, expected: ['success', 'failure'] }, withLoops, async (made, note) => {
        const { heap, unifier, roots, kept, termAt } = await onHeap(made, executor);
        const before = heap.cells.slice(0, heap.top);
        for (const [i, k] of pairsOf(roots)) {
          const graph = graphOf(made.theory, kept[i], kept[k]);
          if (i !== k) note(graph ? 'success' : 'failure');
          heap.tentatively(() => {
            assert.equal(unifier.unify(roots[i], roots[k]), graph !== undefined);
            if (graph) for (const n of [i, k]) assert.equal(termAt(roots[n]), termOf(made.theory, graph));
          });
          assert.deepEqual(heap.cells.slice(0, heap.top), before);
        }
      }));
  }

  it('one walk finds subsumption both ways, and changes nothing', () =>
    forAll({ runs: 120, expected: [Order.Neither, Order.Subsumes] }, withLoops, async (made, note) => {
      const { heap, unifier, roots, kept } = await onHeap(made, 'fast');
      const graphs = kept.map((description) => graphOf(made.theory, description));
      const holds = (i, k) => graphSubsumes(made.theory, graphs[i], graphs[k]);
      const before = heap.cells.slice(0, heap.top);
      const subsumption = new Subsumption(unifier);
      for (const [i, k] of pairsOf(roots)) {
        const order = (holds(i, k) ? Order.Subsumes : 0) | (holds(k, i) ? Order.Subsumed : 0);
        note(order);
        for (const wanted of [Order.Subsumes, Order.Subsumed, Order.Equal]) {
          assert.equal(subsumption.compare([roots[i]], [roots[k]], wanted), order & wanted);
        }
        assert.deepEqual(heap.cells.slice(0, heap.top), before);
      }
    }));

  it('a VAR and its unfolding are printed and compared alike', () => {
    const make = (dice) => {
      const made = withLoops(dice);
      const { theory, descriptions } = made;
      const graph = theory.isMonotone() && graphOf(theory, descriptions[0]);
      const texts =
        graph && [descriptions[0], and(descriptions[0], unfolded(dice, theory, graph.type, 3))].map(aleDescription);
      return { ...made, graph, texts, text: `${made.source}\n${texts}` };
    };
    return forAll({ runs: 80, expected: ['another heap'] }, make, async ({ theory, source, graph, texts }, note) => {
      if (!graph) throw new Endless();
      const cells = new Cells();
      await cells.define(`?- set(add_joins, on).\n${source}`);
      const show = async (view) => [
        await cells.ask(`show ${texts[0]} as ${view}`),
        await cells.ask(`show ${texts[1]} as ${view}`),
      ];
      const term = termOf(theory, graph);
      assert.deepEqual(await show('term'), [term, term]);
      assert.equal(...(await show('avm')));
      if (new Set(await show('heap')).size > 1) note('another heap');
      assert.equal(await cells.ask(`subsumes(${texts[0]}, ${texts[1]})`), 'yes');
      assert.equal(await cells.ask(`subsumes(${texts[1]}, ${texts[0]})`), 'yes');
    });
  });
});

describe('on random TDL hierarchies with constraints,', () => {
  it('both executors unify as the reference does, in both orders', () =>
    forAll({ runs: 120, expected: ['success', 'failure'] }, withTdlConstraints, checkUnification));

  it('subsumption is as in the reference', () =>
    forAll({ runs: 120, expected: ['yes', 'no'] }, withTdlConstraints, checkSubsumption));

  it('each type has the structure that the reference gives it, or none', () =>
    forAll({ runs: 200, expected: ['a void type'] }, withTdlConstraints, async (made, note) => {
      const { theory } = made;
      const { grammar, graphs } = await prepare(made);
      const parsed = await descriptionsOf(
        theory.types.map(({ name }) => name),
        'tdl',
      );
      graphs.forEach((graph, i) => {
        if (!graph) note('a void type');
        const actual = answerOf(theory, grammar, { kind: 'show', description: parsed[i] });
        assert.equal(actual, graph && termOf(theory, graph), `the type ${theory.types[i].name}`);
      });
    }));
});

describe('on random ALE signatures with constraints,', () => {
  it('both executors unify as the reference does, in both orders', () =>
    forAll({ runs: 120, expected: ['success', 'failure'] }, withAleConstraints, checkUnification));
});
