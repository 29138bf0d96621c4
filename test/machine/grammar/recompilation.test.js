// A grammar that reuses an earlier one's work answers as a fresh one does, and so does the earlier one afterwards.

import assert from 'node:assert/strict';
import { Grammar } from '../../../dist/machine/grammar/grammar.js';
import { Parse } from '../../../dist/machine/queries/readings.js';
import { hostWith, read } from '../../support/grammars.js';
import { forAll } from '../../support/random/dice.js';
import { randomAleGrammar, randomNltkGrammar, randomTdlGrammar } from '../../support/random/grammars.js';
import { Endless } from '../../support/reference/solver.js';

const LIMITS = {
  max_steps: 100_000,
  max_edges: 2000,
  max_depth: 500,
  max_heap: 200_000,
  max_solutions: 500,
  max_chain: 8,
  max_nodes: 200,
};
const EDITS = 5;

const newHost = () => hostWith({ add_joins: true }, LIMITS);
const textOf = ({ place, end }) => place.source.text.slice(place.offset, end);

/** The message of an error in the grammar is an answer too. */
function orMessage(work) {
  try {
    return work();
  } catch (error) {
    if (!error.diagnostics) throw error;
    return error.message;
  }
}

const compiled = (...args) => orMessage(() => Grammar.compile(...args));

function answersOf(grammar, sentences) {
  const parses = sentences.map((words) => {
    const parse = orMessage(() => new Parse(grammar, words));
    if (typeof parse === 'string') return parse;
    if (parse.count.incomplete) throw new Endless();
    const structures = Number(parse.count.count) > 20 ? [] : parse.structures(0, 20);
    return [parse.count.count, ...structures.map((structure) => JSON.stringify(structure)).sort()];
  });
  return { parses, problems: grammar.problems.map(({ diagnostic }) => diagnostic.message).sort() };
}

/** What a definition is the definition of. Another with the same key can take its place. */
const keyOf = ({ kind, name, word }) => `${kind} ${kind === 'rule' ? '' : (name ?? word)}`;

/** An edit removes a definition, restores the first version's, or takes one from another grammar. */
function edited(definitions, first, other, [action, ...choices]) {
  const pick = (items, i) => items[Math.floor((choices[i] / 1000) * items.length)];
  const kind = pick([...new Set([...first, ...other].map((definition) => definition.kind))], 0);
  const taken = pick(
    (action % 4 === 1 ? first : other).filter((definition) => definition.kind === kind),
    1,
  );
  if (taken === undefined || definitions.includes(taken)) return definitions;
  const old = pick(
    definitions.filter((definition) => keyOf(definition) === keyOf(taken)),
    2,
  );
  if (action % 4 === 0) return definitions.filter((definition) => definition !== old);
  return old ? definitions.map((definition) => (definition === old ? taken : definition)) : [...definitions, taken];
}

/** The other grammar is made from mostly the same choices, so that its definitions have a chance to fit. */
function history(make) {
  return (dice) => {
    const edits = dice.several(EDITS, EDITS, () => dice.several(4, 4, () => dice.below(1000)));
    const [first, other] = [make(dice.varied(0)), make(dice.varied(0.08))];
    return { first, other, edits, text: `${first.text}\n\n${other.text}` };
  };
}

async function checkHistory({ first, other, edits }, note) {
  const [{ format, definitions: original }, { definitions: spare }] = [
    await read(first.source),
    await read(other.source),
  ];
  const sentences = first.sentences.slice(0, 4);
  const host = newHost();
  const versions = [];
  let definitions = original;
  for (const edit of [undefined, ...edits]) {
    const next = edit ? edited(definitions, original, spare, edit) : definitions;
    const changes = [...definitions, ...next].filter((each) => definitions.includes(each) !== next.includes(each));
    const what = `after the edit of ${changes.map(textOf).join(' to ')}`;
    const fresh = compiled(format, next, newHost());
    const grammar = compiled(format, next, host, versions.at(-1)?.grammar);
    if ([grammar, fresh].some((result) => typeof result === 'string')) {
      assert.equal(grammar, fresh, what);
      continue;
    }
    const answers = answersOf(fresh, sentences);
    assert.deepEqual(answersOf(grammar, sentences), answers, what);
    const isChanged = JSON.stringify(answers.parses) !== JSON.stringify(versions.at(-1)?.answers.parses);
    if (isChanged) for (const { kind } of changes) note(kind);
    versions.push({ grammar, answers });
    definitions = next;
  }
  for (const { grammar, answers } of versions)
    assert.deepEqual(answersOf(grammar, sentences), answers, 'an earlier version');
}

/** Some entries, and a rule, go through a macro and a function. */
function withMacros(dice) {
  const made = randomAleGrammar(dice);
  const value = () => dice.pick(['t1', 't2', 't3', 't4', '(t1;t2)']);
  const lines = [
    `m(X) macro (p:X, q:${value()}).`,
    `n macro @m(${value()}).`,
    `fn(X) +++> (X, ${value()}).`,
    `a ---> (c1, @n). b ---> (c2, @m(${value()})). c ---> (c1, p:fn(bot)).`,
    'pair rule (c3, @n) ===> cat> (c1, p:X), cat> (q:Y), goal> r1(X, fn(Y)).',
  ];
  const text = [made.text, ...lines].join('\n');
  return { ...made, source: text, text };
}

describe('after random edits, a recompiled grammar and its earlier versions answer as fresh ones do:', () => {
  it('ALE', () =>
    forAll({ runs: 50, expected: ['type', 'rule', 'entry', 'macro', 'clause'] }, history(withMacros), checkHistory));

  it('ALE with constraints', () => {
    const make = (dice) => randomAleGrammar(dice, { plain: true, constraints: true });
    return forAll({ runs: 25, expected: ['constraint'] }, history(make), checkHistory);
  });

  it('TDL', () => forAll({ runs: 70, expected: ['tdl-type', 'instance'] }, history(randomTdlGrammar), checkHistory));

  it('NLTK', () => forAll({ runs: 30, expected: ['rule', 'entry'] }, history(randomNltkGrammar), checkHistory));
});
