// A quick check that lets a few clashes through. It is not the parser's, as it changes which misses are found: it
// starts with no paths for each sentence, and so always learns the same ones.

import type { Address } from '../../engine/cell.js';
import { pathToConflict, typeAtPath } from '../../engine/paths.js';
import type { Unifier } from '../../engine/unify.js';
import type { Plan } from '../../grammar/plans.js';
import { counterpart } from '../../parser/counterparts.js';
import type { Edge } from '../../parser/edges.js';
import { BOT, NO_TYPE, type Type } from '../../signature/hierarchy.js';
import type { Feature } from '../../signature/signature.js';
import { clashKey, Gravity, gravityOf } from './weights.js';

const MOST_PATHS = 60;
const MOST_SAMPLES = 1_000;
const LEAST_FAILURES = 3;

type Path = readonly Feature[];

/** The type at a path in a daughter must fit the rule's `type`, or else that at a path in an earlier daughter. */
interface Test {
  readonly path: number;
  readonly type: Type;
  readonly earlier: number;
  readonly earlierPath: number;
}

/** For one daughter of a rule. */
interface Tests {
  readonly own: Test[];
  readonly shared: Test[];
  /** How many of the learnt paths they cover. */
  covered: number;
}

/** The distinct clashes seen so far in an application. */
export interface Tally {
  readonly gravity: number;
  readonly key: number;
  readonly before: Tally | undefined;
}

export const NO_CLASH: Tally = { gravity: 0, key: -1, before: undefined };

export class Sieve {
  /** Tests and edges refer to paths by their numbers here. */
  private readonly paths: Path[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly learnt: Path[] = [[]];
  private readonly failures = new Map<string, number>([['', Infinity]]);
  private readonly tests = new Map<Plan, Tests[]>();
  private readonly types = new Map<Edge, (Type | undefined)[]>();
  private samples = 0;

  constructor(private readonly unifier: Unifier) {}

  /** To be called after a failure to match the daughter at `root`, and before it is undone. */
  learn(failed: Unifier, root: Address): void {
    if (this.learnt.length >= MOST_PATHS || this.samples++ >= MOST_SAMPLES) return;
    const path = pathToConflict(failed, root);
    if (path === undefined) return;
    const failures = (this.failures.get(path.join()) ?? 0) + 1;
    this.failures.set(path.join(), failures);
    if (failures === LEAST_FAILURES) this.learnt.push(path);
  }

  /** Adds the clashes of `edge` as the daughter after `earlier`. Undefined if they come to more than `tolerance`. */
  tally(plan: Plan, earlier: readonly Edge[], edge: Edge, tally: Tally, tolerance: number): Tally | undefined {
    if (earlier.length >= plan.outlined) return tally;
    const { signature } = this.unifier;
    const { own, shared } = this.testsFor(plan, earlier.length);
    const types = this.typesOf(edge);
    for (let i = 0; i < own.length + shared.length; i++) {
      const test = i < own.length ? own[i] : shared[i - own.length];
      const found = types[test.path] ?? this.typeAt(edge, test.path);
      if (found === BOT) continue;
      const wanted = test.earlier < 0 ? test.type : this.typeAt(earlier[test.earlier], test.earlierPath);
      if (wanted === found || signature.join(wanted, found) !== NO_TYPE) continue;
      const key = clashKey(wanted, found);
      if (includes(tally, key)) continue;
      const gravity = this.paths[test.path].length === 0 ? Gravity.Categories : gravityOf(signature, wanted, found);
      if (tally.gravity + gravity > tolerance) return undefined;
      tally = { gravity: tally.gravity + gravity, key, before: tally };
    }
    return tally;
  }

  private typesOf(edge: Edge): (Type | undefined)[] {
    let types = this.types.get(edge);
    if (types === undefined) this.types.set(edge, (types = []));
    return types;
  }

  private typeAt(edge: Edge, path: number): Type {
    const { unifier } = this;
    const types = this.typesOf(edge);
    while (types.length <= path) types.push(undefined);
    return (types[path] ??= typeAtPath(unifier, unifier.heap.cells, edge.root, this.paths[path]));
  }

  private number(path: Path): number {
    const key = path.join();
    if (!this.numbers.has(key)) this.numbers.set(key, this.paths.push(path) - 1);
    return this.numbers.get(key)!;
  }

  private testsFor(plan: Plan, position: number): Tests {
    const { unifier, learnt } = this;
    const { cells, roots } = plan.outline;
    let all = this.tests.get(plan);
    if (all === undefined) this.tests.set(plan, (all = roots.map(() => ({ own: [], shared: [], covered: 0 }))));
    const tests = all[position];
    for (; tests.covered < learnt.length; tests.covered++) {
      const here = learnt[tests.covered];
      const [path, type] = [this.number(here), typeAtPath(unifier, cells, roots[position], here)];
      if (type !== BOT) tests.own.push({ path, type, earlier: -1, earlierPath: -1 });
      for (let earlier = 0; earlier < position; earlier++) {
        const there = counterpart(unifier.signature, plan, position, here, earlier);
        if (there) tests.shared.push({ path, type, earlier, earlierPath: this.number(there) });
      }
    }
    return tests;
  }
}

function includes(tally: Tally | undefined, key: number): boolean {
  while (tally && tally.key !== key) tally = tally.before;
  return tally !== undefined;
}
