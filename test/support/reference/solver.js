// The reference's unification, descriptions and goals. A generator yields once for each solution, and undoes its
// changes when it is asked for the next.
//
// A description is `{type}`, `{feature, value}`, `{variable}`, `{and}`, `{or}` or `{distinct}`. A goal is
// `{call, args}`, `{and}`, `{or}`, `{not}`, `{test, then, otherwise}`, `{identical}` or `{cut}`.

/* eslint no-unused-vars: ['error', { varsIgnorePattern: '^_$' }] -- a loop over solutions has no values */

import { find, isCyclic, newNode } from './graphs.js';

/** The case would take the reference too long, and may never end. */
export class Endless extends Error {}

const MOST_DEPTH = 40;
const MOST_CHANGES = 3000;
const MOST_STEPS = 30_000;

export class Solver {
  /** Pairs of nodes that must stay apart. */
  inequations = [];

  #trail = [];
  #depth = 0;
  #steps = 0;

  constructor(theory) {
    this.theory = theory;
  }

  node() {
    return newNode(this.theory.bot);
  }

  *unifying(a, b) {
    yield* this.attempt(() => this.#unify(a, b));
  }

  /** `scope` is an object that holds the variables' nodes. */
  *satisfying(node, description, scope) {
    if (description.and) yield* this.#all(description.and, (part) => this.satisfying(node, part, scope), scope);
    else if (description.or) yield* this.#any(description.or, (part) => this.satisfying(node, part, scope), scope);
    else if (description.feature) {
      const { feature, value } = description;
      const made = this.attempt(() => this.#addArc(node, feature));
      yield* this.#then(made, () => this.satisfying(find(node).arcs[feature], value, scope), scope);
    } else if (description.distinct) {
      const other = this.node();
      const keepApart = () => this.attempt(() => this.set(this, 'inequations', [...this.inequations, [node, other]]));
      yield* this.#then(this.satisfying(other, description.distinct, scope), keepApart, scope);
    } else yield* this.attempt(() => this.#impose(node, description, scope));
  }

  *proving(goal, scope) {
    const prove = (part) => this.proving(part, scope);
    if (goal.and) yield* this.#all(goal.and, prove, scope);
    else if (goal.or) yield* this.#any(goal.or, prove, scope);
    else if (goal.not) yield* prove({ test: goal.not, then: { or: [] }, otherwise: { and: [] } });
    else if (goal.test) {
      const test = prove(goal.test);
      const holds = !test.next().done;
      try {
        yield* prove(holds ? goal.then : goal.otherwise);
      } finally {
        test.return();
      }
    } else if (goal.cut) {
      yield;
      scope.isCut = true;
    } else {
      const descriptions = goal.args ?? goal.identical;
      const nodes = descriptions.map(() => this.node());
      const built = this.#all(descriptions, (part, i) => this.satisfying(nodes[i], part, scope), scope);
      const compare = () => this.attempt(() => find(nodes[0]) === find(nodes[1]));
      yield* this.#then(built, goal.call ? () => this.#calling(goal.call, nodes) : compare, scope);
    }
  }

  /** Yields if `work` succeeds. */
  *attempt(work) {
    const mark = this.#trail.length;
    if (++this.#steps > MOST_STEPS) throw new Endless();
    try {
      if (work() && this.inequations.every(([a, b]) => find(a) !== find(b))) yield;
    } finally {
      while (this.#trail.length > mark) this.#trail.pop()();
    }
  }

  set(object, key, value) {
    const old = object[key];
    this.#trail.push(() => (object[key] = old));
    object[key] = value;
    return true;
  }

  *#calling(name, nodes) {
    for (const { args, body } of this.theory.clauses.filter((clause) => clause.name === name)) {
      const scope = {};
      const head = this.#all(args, (arg, i) => this.satisfying(nodes[i], arg, scope), scope);
      yield* this.#then(head, () => this.proving(body, scope), scope);
      if (scope.isCut) return;
    }
  }

  *#then(solutions, next, scope) {
    for (const _ of solutions) {
      yield* next();
      if (scope.isCut) return;
    }
  }

  *#all(parts, solve, scope, i = 0) {
    if (i === parts.length) yield;
    else yield* this.#then(solve(parts[i], i), () => this.#all(parts, solve, scope, i + 1), scope);
  }

  *#any(parts, solve, scope) {
    for (const part of parts) if (!scope.isCut) yield* solve(part);
  }

  /** For descriptions with one solution at most. */
  #impose(node, { type, variable, and, feature, value }, scope) {
    if (type) return this.#constrain(node, this.theory.type(type));
    if (variable) return scope[variable] ? this.#unify(scope[variable], node) : this.set(scope, variable, node);
    if (and) return and.every((part) => this.#impose(node, part, scope));
    return this.#addArc(node, feature) && this.#impose(find(node).arcs[feature], value, scope);
  }

  #addArc(node, feature) {
    if (!this.#constrain(node, this.theory.introducer(feature))) return false;
    const { type, arcs } = find(node);
    if (arcs[feature]) return true;
    const value = this.node();
    this.set(find(node), 'arcs', { ...arcs, [feature]: value });
    return this.#constrain(value, this.theory.value(type, feature));
  }

  #unify(left, right) {
    const [a, b] = [find(left), find(right)];
    if (a === b) return true;
    if (this.#trail.length > MOST_CHANGES) throw new Endless();
    const common = Object.keys(a.arcs).filter((feature) => b.arcs[feature]);
    const pairs = common.map((feature) => [a.arcs[feature], b.arcs[feature]]);
    this.set(a, 'forward', b);
    this.set(b, 'arcs', { ...a.arcs, ...b.arcs });
    this.set(b, 'met', [...new Set([...a.met, ...b.met])]);
    this.set(b, 'type', a.type & b.type);
    return b.type !== 0n && pairs.every(([x, y]) => this.#unify(x, y)) && this.#infer(b);
  }

  #constrain(start, type) {
    const node = find(start);
    if ((node.type & type) === node.type) return true;
    return (node.type & type) !== 0n && this.set(node, 'type', node.type & type) && this.#infer(node);
  }

  /** Makes a node whose type has changed well typed again. */
  #infer(start) {
    const { theory } = this;
    const node = find(start);
    const { type, arcs, met } = node;
    const due = theory.above(type).filter((each) => each.constraint && !met.includes(each));
    this.set(node, 'met', [...met, ...due]);
    if (++this.#depth > MOST_DEPTH || ++this.#steps > MOST_STEPS) throw new Endless();
    const holds =
      Object.entries(arcs).every(([feature, value]) => this.#constrain(value, theory.value(type, feature))) &&
      (!theory.total || theory.features(type).every((feature) => this.#addArc(node, feature))) &&
      due.every(({ constraint }) => this.#impose(node, constraint, {}));
    this.#depth--;
    return holds;
  }
}

/** Constraints that both fail and recurse may do either first, so that the order of the work decides the answer. */
export function hasVoidType(theory) {
  return theory.types.some(({ name }) => {
    const solver = new Solver(theory);
    const root = solver.node();
    return solver.satisfying(root, { type: name }, {}).next().done || (theory.refusesCycles && isCyclic(root));
  });
}
