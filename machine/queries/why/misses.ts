// Says what went wrong in one rule application, or at the root.

import type { Address } from '../../engine/cell.js';
import type { Daughter, Machine } from '../../engine/machine.js';
import { findPath, pathToCycle, typeAtPath } from '../../engine/paths.js';
import { Store } from '../../engine/store.js';
import type { Unifier } from '../../engine/unify.js';
import { cycleClash, findFailure, type Finding, typeClash, typeText } from '../../grammar/failure.js';
import type { Grammar } from '../../grammar/grammar.js';
import type { Plan } from '../../grammar/plans.js';
import type { Root } from '../../grammar/roots.js';
import { BOT, NO_TYPE, type Type } from '../../signature/hierarchy.js';
import type { Feature } from '../../signature/signature.js';
import { whyNotSubsumed } from '../comparisons.js';
import { expectNext } from '../expectations.js';
import { labelOf } from '../labels.js';
import type { Clash, NearMiss } from '../snapshots.js';
import { snapshot, snapshotOf } from '../structures.js';
import { clashKey } from './weights.js';

const MOST_MISSES = 3;
const MOST_PAIRS = 5_000;

/** A daughter, and where it stands. */
export interface Placed extends Daughter {
  readonly from: number;
  readonly to: number;
}

export class Misses {
  constructor(
    private readonly grammar: Grammar,
    private readonly machine: Machine,
  ) {}

  span({ from, to, root }: Placed): NearMiss['spans'][number] {
    return { from, to, label: labelOf(this.grammar, this.machine.unifier, root) };
  }

  /** The rule is known not to apply. Of several ways in which it fails, the clash with the key `telling` is told. */
  ofRule(plan: Plan, daughters: readonly Placed[], telling?: number): NearMiss {
    const { grammar, machine } = this;
    const { heap, unifier } = machine;
    const { rule } = plan;
    const miss = {
      rule: grammar.titleOf(rule),
      place: rule.definition.place,
      spans: daughters.map((each) => this.span(each)),
    };
    const roots = daughters.map(({ root }) => root);
    const { finding, cycle } = heap.tentatively(() => {
      machine.start(plan.procedure, daughters);
      machine.registers.fill(0);
      const starts = (): Address[] => [
        ...roots.slice(0, machine.consumed).reverse(),
        machine.registers[rule.head ?? 0],
      ];
      const finding = findFailure(machine, starts, (left, right) => clashKey(left, right) === telling);
      return { finding, cycle: finding ? [] : roots.map((root) => pathToCycle(unifier, root)) };
    });
    if (finding === undefined) {
      const index = cycle.findIndex(Boolean);
      if (index < 0)
        return { ...miss, daughter: 0, clash: { kind: 'goal', path: [], reason: 'the rule takes more daughters' } };
      return {
        ...miss,
        daughter: index + 1,
        clash: cycleClash(unifier.signature, cycle[index]!),
        found: this.shown(daughters[index]),
      };
    }
    const { clash, consumed, root } = finding;
    if (root < 0 || root >= consumed) return { ...miss, place: finding.place ?? miss.place, daughter: 0, clash };
    const index = consumed - 1 - root;
    const found = this.shown(daughters[index]);
    if (clash.kind === 'goal')
      return { ...miss, place: finding.place ?? miss.place, daughter: index + 1, clash, found };
    return { ...miss, daughter: index + 1, clash, found, ...this.expectation(plan, daughters, index, finding) };
  }

  /** Undefined if the root accepts the edge. */
  ofRoot(root: Root, edge: Placed): NearMiss | undefined {
    const { machine, grammar } = this;
    const { heap, unifier } = machine;
    const clash = heap.tentatively((): Clash | undefined => {
      if (root.test === 'subsumes') {
        const [start] = new Store(heap, unifier.signature).load(root.structures[0]);
        return whyNotSubsumed(unifier, [start], [edge.root]);
      }
      machine.start(root.procedure);
      machine.registers[0] = edge.root;
      machine.pending = edge.pending;
      return findFailure(machine, () => [edge.root])?.clash;
    });
    const expected = snapshotOf(grammar.theory, root.structures[0]);
    return (
      clash && {
        rule: root.name,
        place: root.place,
        spans: [this.span(edge)],
        daughter: 1,
        clash,
        expected,
        found: this.shown(edge),
      }
    );
  }

  private shown({ root, pending }: Daughter): NearMiss['found'] {
    return snapshot(this.grammar.theory, this.machine.unifier, [root], pending);
  }

  /** What the rule wants of the daughter that fails, and the clash at a path that both of them have. */
  private expectation(
    plan: Plan,
    daughters: readonly Placed[],
    index: number,
    { clash }: Finding,
  ): Partial<Pick<NearMiss, 'clash' | 'expected' | 'fixedBy'>> {
    const { heap, unifier } = this.machine;
    const { signature } = unifier;
    const earlier = daughters.slice(0, index);
    const { routes, direct, ...shown } = heap.tentatively(() => {
      const wanted = expectNext(this.machine, plan, earlier);
      if (wanted === undefined) return { routes: [] };
      const expected = this.shown({ root: wanted, pending: [] });
      const direct = clash.kind === 'types' ? directClash(unifier, wanted, daughters[index].root, clash) : undefined;
      const routeFrom = ({ root }: Daughter): Feature[] | undefined =>
        direct && findPath(unifier, root, (node) => node === direct.wanted);
      return { expected, direct, routes: earlier.map(routeFrom) };
    });
    if (direct === undefined) return shown;
    // Sharing the node is not enough: the value must have come from that daughter.
    const source = routes.findIndex(
      (route, i) =>
        route && signature.join(typeAtPath(unifier, heap.cells, earlier[i].root, route), direct.types[1]) === NO_TYPE,
    );
    return {
      ...shown,
      clash: typeClash(signature, signature.pathNames(direct.path), ...direct.types),
      ...(source >= 0 && { fixedBy: { daughter: source + 1, path: signature.pathNames(routes[source]!) } }),
    };
  }
}

/** The first few, without those that have the rule and spans of an earlier one and, if it counts, its reason. */
export function distinct(misses: readonly NearMiss[], reasonCounts = true): NearMiss[] {
  const keys = misses.map(({ rule, spans, clash }) =>
    JSON.stringify([rule, spans.map(({ from, to }) => [from, to]), reasonCounts && clash.reason]),
  );
  return misses.filter((_, i) => keys.indexOf(keys[i]) === i).slice(0, MOST_MISSES);
}

interface DirectClash {
  readonly path: readonly Feature[];
  readonly wanted: Address;
  readonly types: readonly [Type, Type];
}

/** The shortest path at which two structures have types that clash: those that `told` names, if there is one. */
function directClash(unifier: Unifier, wanted: Address, found: Address, told: Clash): DirectClash | undefined {
  const { heap, signature } = unifier;
  const pairs: { left: Address; right: Address; path: Feature[] }[] = [{ left: wanted, right: found, path: [] }];
  const seen = new Set<string>();
  let first: DirectClash | undefined;
  for (const { left, right, path } of pairs) {
    const types = [heap.typeAt(left), heap.typeAt(right)] as const;
    const key = `${heap.deref(left)} ${heap.deref(right)}`;
    if (seen.has(key) || seen.size > MOST_PAIRS) continue;
    seen.add(key);
    if (signature.join(...types) === NO_TYPE) {
      const clash = { path, wanted: heap.deref(left), types };
      if (types.every((type) => told.types!.includes(typeText(signature, type)))) return clash;
      first ??= clash;
    } else if (!heap.isFolded(left) || !heap.isFolded(right)) {
      const nodes = [left, right].map((node) => unifier.unfold(node, BOT));
      for (const feature of signature.features[types[0]]) {
        const [here, there] = types.map((type) => signature.offset(type, feature));
        if (there > 0) pairs.push({ left: nodes[0] + here, right: nodes[1] + there, path: [...path, feature] });
      }
    }
  }
  return first;
}
