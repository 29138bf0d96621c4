// The reference's parser. It has an edge for every derivation, and copies an edge for every use.
//
// A grammar is `{entries, empties, rules, root, deleted}`. An entry is `{word, description}`, and a rule
// `{mother, body, isLexical, isSpanning}`, whose items are `{cat}`, `{cats}` and `{goal}`.

/* eslint no-unused-vars: ['error', { varsIgnorePattern: '^_$' }] -- a loop over solutions has no values */

import { copier, find, isCyclic, termOf } from './graphs.js';
import { Endless, Solver } from './solver.js';

const MOST_EDGES = 150;
const MOST_ROUNDS = 12;

/** The term of each reading, sorted. `identity(rule, scope)` is the same for rules that give one derivation. */
export function readingsOf(theory, grammar, words, { bareEntries = true, identity } = {}) {
  const solver = new Solver(theory);
  const edges = [];
  const derivations = new Set();
  let round = 0;

  function add(from, to, root, isLexical, deleted = []) {
    const copy = copier();
    const edge = {
      from,
      to,
      round,
      isLexical,
      root: copy(root),
      inequations: solver.inequations.map((pair) => pair.map(copy)),
    };
    for (const feature of deleted) delete edge.root.arcs[feature];
    if (edges.push(edge) > MOST_EDGES) throw new Endless();
  }

  function addSolutions(from, to, description) {
    const root = solver.node();
    for (const _ of solver.satisfying(root, description, {})) if (isAllowed(root)) add(from, to, root, true);
  }

  const isAllowed = (root) => !theory.refusesCycles || !isCyclic(root);

  /** Yields the root of a copy of the edge. */
  function* using(edge) {
    const copy = copier();
    const inequations = [...solver.inequations, ...edge.inequations.map((pair) => pair.map(copy))];
    for (const _ of solver.attempt(() => solver.set(solver, 'inequations', inequations))) yield copy(edge.root);
  }

  /** Yields the daughters so far, once more for each edge that can be the next. */
  function* taking(from, daughters, match) {
    const at = daughters.at(-1)?.to ?? from;
    for (const edge of edges.filter((each) => each.from === at && each.round < round)) {
      for (const root of using(edge)) for (const _ of match(root)) yield [...daughters, edge];
    }
  }

  function* takingEach(from, daughters, list) {
    const { type, arcs } = find(list);
    if (daughters.length > MOST_ROUNDS) throw new Endless();
    if (type === theory.type('e_list')) yield daughters;
    if (type !== theory.type('ne_list')) return;
    const [hd, tl] = [solver.node(), solver.node()];
    const parts = ['hd', 'tl'].map((feature) => ({ feature, value: { variable: feature } }));
    for (const _ of solver.satisfying(list, { and: parts }, { hd, tl })) {
      for (const more of taking(from, daughters, (root) => solver.unifying(hd, root))) {
        yield* takingEach(from, more, arcs.tl ?? tl);
      }
    }
  }

  function* matching(from, [item, ...rest], daughters, scope) {
    if (item === undefined) yield daughters;
    else if (item.goal) for (const _ of solver.proving(item.goal, scope)) yield* matching(from, rest, daughters, scope);
    else if (item.cat) {
      const match = (root) => solver.satisfying(root, item.cat, scope);
      for (const more of taking(from, daughters, match)) yield* matching(from, rest, more, scope);
    } else {
      const list = solver.node();
      for (const _ of solver.satisfying(list, item.cats, scope)) {
        for (const more of takingEach(from, daughters, list)) yield* matching(from, rest, more, scope);
      }
    }
  }

  function isRepeat(rule, scope, from, daughters) {
    const key = identity && `${identity(rule, scope)} ${from} ${daughters.map((edge) => edges.indexOf(edge))}`;
    return key && (derivations.has(key) || !derivations.add(key));
  }

  function apply(rule, from) {
    const scope = {};
    for (const daughters of matching(from, rule.body, [], scope)) {
      // An earlier round has made all that needs nothing from the last.
      if (Math.max(0, ...daughters.map((edge) => edge.round)) < round - 1) continue;
      const to = daughters.at(-1)?.to ?? from;
      if ((rule.isLexical && !daughters[0].isLexical) || (rule.isSpanning && to - from < words.length)) continue;
      if (isRepeat(rule, scope, from, daughters)) continue;
      const root = solver.node();
      for (const _ of solver.satisfying(root, rule.mother, scope)) {
        if (isAllowed(root)) add(from, to, root, rule.isLexical, grammar.deleted);
      }
    }
  }

  function isReading(edge) {
    if (edge.from > 0 || edge.to < words.length || (edge.round === 0 && !bareEntries)) return false;
    for (const root of using(edge))
      for (const _ of solver.satisfying(root, grammar.root ?? { and: [] }, {})) return true;
    return false;
  }

  const positions = [...Array(words.length + 1).keys()];
  for (const at of positions) {
    for (const { word, description } of grammar.entries) if (word === words[at]) addSolutions(at, at + 1, description);
    for (const description of grammar.empties ?? []) addSolutions(at, at, description);
  }
  do {
    if (++round > MOST_ROUNDS) throw new Endless();
    for (const rule of grammar.rules) for (const from of positions) apply(rule, from);
  } while (edges.at(-1)?.round === round);
  return edges
    .filter(isReading)
    .map(({ root }) => termOf(theory, root))
    .sort();
}
