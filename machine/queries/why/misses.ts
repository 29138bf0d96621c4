// Says what went wrong in one rule application, or at the root.

import { type Address, NO_ADDRESS } from '../../engine/cell.js';
import type { Daughter, Machine } from '../../engine/machine.js';
import { findPath, follow, pathToCycle, typeAtPath } from '../../engine/paths.js';
import { Store } from '../../engine/store.js';
import { cycleClash, findFailure } from '../../grammar/failure.js';
import type { Grammar } from '../../grammar/grammar.js';
import type { Plan } from '../../grammar/plans.js';
import type { Root } from '../../grammar/roots.js';
import { NO_TYPE } from '../../signature/hierarchy.js';
import type { Feature } from '../../signature/signature.js';
import { whyNotSubsumed } from '../comparisons.js';
import { expectNext } from '../expectations.js';
import { labelOf } from '../labels.js';
import type { Clash, NearMiss } from '../snapshots.js';
import { snapshot, snapshotOf } from '../structures.js';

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

  /** The rule is known not to apply. */
  ofRule(plan: Plan, daughters: readonly Placed[]): NearMiss {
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
      const finding = findFailure(machine, () => [
        ...roots.slice(0, machine.consumed).reverse(),
        machine.registers[rule.head ?? 0],
      ]);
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
    const { clash, consumed, root, features } = finding;
    if (root < 0 || root >= consumed || clash.kind === 'goal')
      return { ...miss, place: finding.place ?? miss.place, daughter: 0, clash };
    const index = consumed - 1 - root;
    const found = this.shown(daughters[index]);
    return { ...miss, daughter: index + 1, clash, found, ...this.expectation(plan, daughters, index, features) };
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

  private expectation(
    plan: Plan,
    daughters: readonly Placed[],
    index: number,
    path: readonly Feature[],
  ): Pick<NearMiss, 'expected' | 'fixedBy'> {
    const { heap, unifier } = this.machine;
    const { signature } = unifier;
    const typeIn = (daughter: number, features: readonly Feature[]): number =>
      typeAtPath(unifier, heap.cells, daughters[daughter].root, features);
    const { expected, routes } = heap.tentatively(() => {
      const wanted = expectNext(this.machine, plan, daughters.slice(0, index));
      if (wanted === undefined) return { routes: [] };
      const value: Address = follow(unifier, wanted, path);
      const routeFrom = ({ root }: Daughter): Feature[] | undefined =>
        findPath(unifier, root, (node) => node === heap.deref(value));
      return {
        expected: this.shown({ root: wanted, pending: [] }),
        routes: value === NO_ADDRESS ? [] : daughters.slice(0, index).map(routeFrom),
      };
    });
    // Sharing the node is not enough: the value must have come from that daughter.
    const source = routes.findIndex(
      (route, i) => route && signature.join(typeIn(i, route), typeIn(index, path)) === NO_TYPE,
    );
    return {
      ...(expected && { expected }),
      ...(source >= 0 && { fixedBy: { daughter: source + 1, path: signature.pathNames(routes[source]!) } }),
    };
  }
}
