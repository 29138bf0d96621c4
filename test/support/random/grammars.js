// Random small grammars, each with its text, its form for the reference, and some sentences.

import { find, termOf } from '../reference/graphs.js';
import { Theory } from '../reference/theory.js';
import { and, at, listOf, randomDefinitions, randomDescription, randomSignature } from './theories.js';
import { aleDescription, aleGoal, aleTheory, tdlDescription, tdlTheory } from './writing.js';

const WORDS = ['a', 'b', 'c'];
const CATEGORIES = ['c1', 'c2', 'c3'];
const VARIABLES = ['X', 'Y', 'Z'];

const variable = (name) => ({ variable: name });
const type = (name) => ({ type: name });
const under = (parent, ...names) => names.map((name) => ({ name, parents: [parent] }));
const sentencesOf = (dice) => [1, 2, 2, 3, 3, 4].map((length) => dice.several(length, length, () => dice.pick(WORDS)));
const wordsOf = (dice) => [...WORDS, ...dice.some(WORDS, 0.5)];

/**
 * The categories of a rule's mother and daughters; an undefined one is left open. A rule that could feed itself, as its
 * other daughters may be empty, mostly leads to a later category.
 */
function shapeOf(dice) {
  const any = () => (dice.chance(0.4) ? undefined : dice.pick(CATEGORIES));
  const arity = dice.pick([2, 2, 2, 1, 3]);
  if (arity > 1) return [dice.pick(CATEGORIES), ...dice.several(arity, arity, any)];
  const daughter = dice.below(CATEGORIES.length - 1);
  return [dice.pick(CATEGORIES.slice(daughter + 1)), CATEGORIES[daughter]];
}

function randomGoal(dice, theory, callable, depth, mayCut) {
  const value = () => randomDescription(dice, theory, theory.bot, { depth: 1, variables: VARIABLES, sharing: 0.8 });
  const inner = (cuts = mayCut) => randomGoal(dice, theory, callable, depth - 1, cuts);
  const makers = [
    () => (callable.length > 0 ? { call: dice.pick(callable), args: [value(), value()] } : and()),
    () => (mayCut ? { cut: true } : and()),
    () => ({ identical: [variable(dice.pick(VARIABLES)), variable(dice.pick(VARIABLES))] }),
    () => and(inner(), inner()),
    () => ({ or: [inner(), inner()] }),
    () => ({ not: inner(false) }),
    () => ({ test: inner(false), then: inner(), otherwise: inner() }),
  ];
  return dice.chance(0.6) ? dice.pick(depth > 0 ? makers : makers.slice(0, 2))() : makers[0]();
}

/**
 * With `plain`, it has no disjunction, goal or `cats>`, so that every rule is compiled to the paper's code. With
 * `delays`, it has `when` goals and disjunctive constraints, which the reference cannot run.
 */
export function randomAleGrammar(dice, { plain = false, constraints = false, delays = false } = {}) {
  const types = randomSignature(dice, { most: 5, loops: !constraints });
  const values = new Theory({ types: [...types], total: constraints });
  for (const each of constraints ? dice.some(types.slice(1), 0.3) : []) {
    each.constraint = randomDescription(dice, values, values.type(each.name), {
      depth: 1,
      variables: ['X', 'Y'],
      or: delays ? 0.2 : 0,
    });
  }
  const sharing = 0.6;
  const manner = { depth: 2, variables: VARIABLES, sharing, ...(!plain && { or: 0.12, distinct: 0.06 }) };
  const value = () => randomDescription(dice, values, values.bot, manner);
  const sign = (category) => and(type(category ?? 'sign'), ...dice.some(['p', 'q'], 0.7).map((f) => at(f, value())));

  const relations = plain ? [] : ['r1', 'r2'];
  const clauses = relations.flatMap((name, i) =>
    dice.several(1, 3, () => ({
      name,
      args: [value(), value()],
      body: randomGoal(dice, values, relations.slice(0, i), 2, true),
    })),
  );
  const list = (items) => listOf(items, ['hd', 'tl', 'e_list']);
  const goal = () => {
    const waiting = randomGoal(dice, values, relations, 1, false);
    if (!delays) return waiting;
    const condition = randomDescription(dice, values, values.bot, { depth: 1, variables: VARIABLES, sharing: 0.1 });
    return { when: dice.pick(VARIABLES), condition, then: waiting };
  };
  const itemsOf = (category) => {
    if (plain) return [{ cat: sign(category) }];
    const lists = () => dice.several(1, 2, () => list(dice.several(0, 2, () => sign(category))));
    const item = dice.chance(0.15) ? { cats: { or: lists() } } : { cat: sign(category) };
    return dice.chance(delays ? 0.5 : 0.2) ? [item, { goal: goal() }] : [item];
  };
  const rules = dice.several(2, 4, () => {
    const [mother, ...daughters] = shapeOf(dice);
    return { mother: sign(mother), body: daughters.flatMap(itemsOf) };
  });
  const entries = wordsOf(dice).map((word) => ({ word, description: sign(dice.pick(CATEGORIES)) }));
  const empties = dice.chance(0.35) ? [sign('gap')] : [];
  if (empties.length > 0) {
    const body = [{ cat: sign('c1') }, ...dice.several(1, 2, () => ({ cat: sign('gap') }))];
    rules.push({ mother: sign(dice.pick(['c2', 'c3'])), body: dice.chance(0.5) ? body.reverse() : body });
  }

  types.push(
    { name: 'cat', parents: ['bot'], features: { p: 'bot', q: 'bot' } },
    ...under('cat', 'sign', 'gap'),
    ...under('sign', ...CATEGORIES),
    ...under('bot', 'list'),
    ...under('list', 'e_list'),
    { name: 'ne_list', parents: ['list'], features: { hd: 'bot', tl: 'list' } },
  );
  const theory = new Theory({ types, clauses, total: constraints });
  const writeItem = ({ cat, cats, goal }) =>
    goal ? `goal> ${aleGoal(goal)}` : `${cat ? 'cat' : 'cats'}> ${aleDescription(cat ?? cats)}`;
  const lines = [
    ...aleTheory(theory),
    ...entries.map(({ word, description }) => `${word} ---> ${aleDescription(description)}.`),
    ...empties.map((description) => `empty ${aleDescription(description)}.`),
    ...rules.map(
      ({ mother, body }, i) => `rule${i} rule ${aleDescription(mother)} ===> ${body.map(writeItem).join(', ')}.`,
    ),
  ];
  const text = lines.join('\n');
  return { theory, grammar: { entries, empties, rules }, lines, source: text, text, sentences: sentencesOf(dice) };
}

export function randomTdlGrammar(dice) {
  const types = randomDefinitions(dice, 6);
  const values = new Theory({ types: [...types] });
  const value = () => randomDescription(dice, values, values.bot, { depth: 2, variables: VARIABLES, sharing: 0.6 });
  const featuresOf = (category) => [
    ...(category ? [at('CAT', type(category))] : []),
    ...dice.some(['P', 'Q'], 0.7).map((feature) => at(feature, value())),
  ];
  const list = (items) => listOf(items, ['FIRST', 'REST', 'null']);
  // The subtypes of sign say something of ARGS, which an edge may have lost.
  const kind = () => type(dice.chance(0.3) ? dice.pick(['headed', 'agreeing']) : 'sign');
  const fromFirst = (feature) => and(at(feature, variable('X')), at('ARGS', at('FIRST', at(feature, variable('X')))));
  const rules = dice.several(2, 4, () => {
    const [mother, ...daughters] = shapeOf(dice);
    const args = daughters.map((category, i) => and(variable(`D${i}`), kind(), ...featuresOf(category)));
    const body = daughters.map((_, i) => ({ cat: variable(`D${i}`) }));
    const isLexical = body.length === 1 && dice.chance(0.5);
    const isSpanning = !isLexical && dice.chance(0.1);
    return { mother: and(kind(), ...featuresOf(mother), at('ARGS', list(args))), body, isLexical, isSpanning };
  });
  const entries = wordsOf(dice).map((word) => ({
    word,
    description: and(type('sign'), at('STEM', list([type(`"${word}"`)])), ...featuresOf(dice.pick(CATEGORIES))),
  }));
  const root = and(type('sign'), ...(dice.chance(0.3) ? featuresOf() : []));

  const having = (name, parent, features) => ({
    name,
    parents: [parent],
    features: Object.fromEntries(Object.keys(features).map((feature) => [feature, '*top*'])),
    constraint: and(...Object.entries(features).map(([feature, value]) => at(feature, type(value)))),
  });
  types.push(
    ...under('*top*', 'list', 'string', 'cat'),
    ...under('string', ...WORDS.map((word) => `"${word}"`)),
    ...under('cat', ...CATEGORIES),
    ...under('list', 'null'),
    having('cons', 'list', { FIRST: '*top*', REST: 'list' }),
    having('sign', '*top*', { STEM: 'list', ARGS: 'list', CAT: 'cat', P: '*top*', Q: '*top*' }),
    { name: 'headed', parents: ['sign'], constraint: fromFirst('P') },
    { name: 'agreeing', parents: ['sign'], constraint: fromFirst('Q') },
    { name: 'both', parents: ['headed', 'agreeing'] },
  );
  const theory = new Theory({ types, refusesCycles: true });
  const deleted = dice.chance(0.75) ? ['ARGS'] : [];
  const restrictor = dice.some(['STEM', 'ARGS', 'Q', 'F', 'G'], dice.chance(0.6) ? 0.6 : 0);
  const block = (kind, lines) => [`:begin ${kind}.`, ...lines, `:end ${kind.split(' ')[0]}.`];
  const spanning = rules.flatMap(({ isSpanning }, i) => (isSpanning ? [`rule${i}`] : []));
  const config = [
    'grammar-top := "top.tdl".',
    'parsing-roots := root.',
    ...(spanning.length > 0 ? [`spanning-only-rules := ${spanning.join(' ')}.`] : []),
    ...(deleted.length > 0 ? [`deleted-daughters := ${deleted.join(' ')}.`] : []),
    ...(restrictor.length > 0 ? [`parsing-packing-restrictor := ${restrictor.join(' ')}.`] : []),
  ];
  const top = [
    ...block(':type', tdlTheory(theory)),
    ...block(
      ':instance :status lex-entry',
      entries.map(({ description }, i) => `entry${i} := ${tdlDescription(description)}.`),
    ),
    ...rules.flatMap(({ mother, isLexical }, i) =>
      block(`:instance :status ${isLexical ? 'lex-rule' : 'rule'}`, [`rule${i} := ${tdlDescription(mother)}.`]),
    ),
    ...block(':instance', [`root := ${tdlDescription(root)}.`]),
  ];
  return {
    theory,
    grammar: { entries, rules, root, deleted },
    dialect: { bareEntries: false },
    restrictor,
    source: { 'config.tdl': config.join('\n'), 'top.tdl': top.join('\n') },
    text: [...config, ...top].join('\n'),
    sentences: sentencesOf(dice),
  };
}

export function randomNltkGrammar(dice) {
  const FEATURES = ['F', 'G'];
  const ATOMS = ['u', 'v'];
  const theory = new Theory({
    types: [
      { name: '_', parents: [] },
      ...under('_', ...ATOMS),
      { name: '[]', parents: ['_'], features: { F: '_', G: '_' } },
      ...under('[]', ...CATEGORIES, 'gap'),
    ],
    atomicLeaves: true,
  });
  const value = (depth) => {
    if (depth > 0 && dice.chance(0.15)) return category('[]', depth - 1);
    return dice.chance(0.6) ? variable(dice.pick(['x', 'y'])) : type(dice.pick(ATOMS));
  };
  const category = (name = dice.pick(CATEGORIES), depth = 1) =>
    and(type(name), ...dice.some(FEATURES, 0.6).map((feature) => at(feature, value(depth))));
  const write = (part, fill = (name) => `?${name}`) => {
    if (!part.and) return part.type ?? fill(part.variable);
    const [{ type: name }, ...features] = part.and;
    const inside = features.map(({ feature, value }) => `${feature}=${write(value, fill)}`).join();
    return name === '[]' ? `[${inside}]` : inside ? `${name}[${inside}]` : name;
  };
  const writeRule = ({ mother, body }, fill) =>
    `${write(mother, fill)} -> ${body.map(({ cat }) => write(cat, fill)).join(' ')}`;

  // Rules of one shape are common, as they are the ones that can become equal.
  const rules = dice
    .several(3, 5, () => shapeOf(dice).map((name) => name ?? dice.pick(CATEGORIES)))
    .flatMap((shape) => (dice.chance(0.4) ? [shape, shape] : [shape]))
    .map(([mother, ...daughters]) => ({
      mother: category(mother),
      body: daughters.map((name) => ({ cat: category(name) })),
    }));
  const empties = dice.chance(0.3) ? [category('gap')] : [];
  if (empties.length > 0) {
    const body = [{ cat: category('c1') }, ...dice.several(1, 2, () => ({ cat: category('gap') }))];
    rules.push({ mother: category('c2'), body: dice.chance(0.5) ? body.reverse() : body });
  }
  const written = [...wordsOf(dice), ...WORDS].map((word) => ({ word, description: category() }));
  const writeEntry = ({ word, description }) => `${write(description)} -> '${word}'`;
  const entries = [...new Map(written.map((entry) => [writeEntry(entry), entry])).values()];
  const root = dice.chance(0.2) ? category(undefined, 0) : and(rules[0].mother.and[0]);

  /** The production with its variables filled in. */
  const identity = (rule, scope) =>
    writeRule(rule, (name) =>
      scope[name] && find(scope[name]).type !== theory.bot ? filled(scope[name]) : `?${name}`,
    );
  const filled = (start, above = []) => {
    const node = find(start);
    if (node.type !== theory.type('[]')) return termOf(theory, node);
    if (above.includes(node)) return '…';
    const arcs = FEATURES.filter((feature) => node.arcs[feature] && find(node.arcs[feature]).type !== theory.bot);
    return `[${arcs.map((feature) => `${feature}=${filled(node.arcs[feature], [...above, node])}`)}]`;
  };
  const lines = [
    `%start ${write(root)}`,
    ...rules.map((rule) => writeRule(rule)),
    ...empties.map((empty) => `${write(empty)} ->`),
    ...written.map(writeEntry),
  ];
  const text = ['%%fcfg', ...lines].join('\n');
  const grammar = { entries, empties, rules, root };
  return { theory, grammar, dialect: { identity }, lines, source: text, text, sentences: sentencesOf(dice) };
}
