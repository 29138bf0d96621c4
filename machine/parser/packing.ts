// Decides whether a new edge is needed, or whether an edge over the same words can stand for it.

import type { Address } from '../engine/cell.js';
import { Order, type Subsumption } from '../engine/subsume.js';
import type { Active, Edge, Item } from './edges.js';
import type { RuleSet } from './rule-set.js';

/**
 * `equal`: edges with equal structures are one, which keeps the forest exact. `chain`: likewise, but only for an edge
 * and those below it. `general`: an edge stands for all that it subsumes, so the forest must be unpacked. `dropping`:
 * ALE's `subtest`, where what an edge subsumes is forgotten.
 */
export type Packing = 'none' | 'chain' | 'equal' | 'general' | 'dropping';

const rootsOf = ({ root, pending }: Edge): Address[] => [root, ...pending];

export class Packer {
  private readonly edges = new Map<number, Edge>();
  private readonly actives = new Map<number, Active>();
  private readonly spans = new Map<number, Edge[]>();

  constructor(
    readonly packing: Packing,
    private readonly subsumption: Subsumption,
    /** Needed only to pack by subsumption. */
    private readonly rules?: RuleSet,
  ) {}

  /** Whether `pack` reads an edge's quick-check types. */
  get comparesTypes(): boolean {
    return this.packing === 'general' || this.packing === 'dropping';
  }

  /** The edge that stands for `edge`, which may be itself. `scope` keeps apart edges that must not be packed. */
  pack(edge: Edge, scope = 0): Edge {
    if (this.comparesTypes) return this.packBySubsumption(edge);
    let host: Edge | undefined;
    if (this.packing === 'equal') {
      host = findOrAdd(this.edges, edge, scope, (other) => this.areEqual(rootsOf(other), rootsOf(edge)));
    } else if (this.packing === 'chain') {
      for (host = edge.below; host && !this.areEqual(rootsOf(host), rootsOf(edge));) host = host.below;
    }
    host?.links.push(edge.links[0]);
    return host ?? edge;
  }

  /** Whether another active edge has taken its link. */
  packActive(active: Active): boolean {
    if (this.packing !== 'equal' || active.state.writes !== undefined) return false;
    const isEqual = (other: Active): boolean =>
      other.slot === active.slot && this.areEqual(other.state.registers, active.state.registers);
    const host = findOrAdd(this.actives, active, active.slot.index, isEqual);
    host?.links.push(active.links[0]);
    return host !== undefined;
  }

  private areEqual(left: readonly Address[], right: readonly Address[]): boolean {
    return this.subsumption.compare(left, right, Order.Equal, true) === Order.Equal;
  }

  private packBySubsumption(edge: Edge): Edge {
    const key = edge.from * 65536 + edge.to;
    let others = this.spans.get(key);
    if (others === undefined) this.spans.set(key, (others = []));
    const keepsLinks = this.packing === 'general';
    const { check, learning } = this.rules!;
    const subsumed: Edge[] = [];
    for (const other of others) {
      if (other.withdrawn) continue;
      // An edge that has entered the chart has been built on, so its links can no longer move.
      const wanted = check.orderOf(other, edge, other.id === 0 || !keepsLinks ? Order.Equal : Order.Subsumes);
      if (wanted === Order.Neither) continue;
      const order = this.subsumption.compare(rootsOf(other), rootsOf(edge), wanted);
      if (order === Order.Neither && this.subsumption.differInType && learning?.isDue())
        learning.noteDifference(edge.root, this.subsumption.right);
      if (order & Order.Subsumes) {
        if (keepsLinks) other.links.push(edge.links[0]);
        return other;
      }
      if (order === Order.Subsumed) subsumed.push(other);
    }
    for (const other of subsumed) {
      other.withdrawn = true;
      if (keepsLinks) for (const link of other.links) edge.links.push(link);
    }
    others.push(edge);
    return edge;
  }
}

function findOrAdd<Kind extends Item>(
  table: Map<number, Kind>,
  item: Kind,
  scope: number,
  isEqual: (other: Kind) => boolean,
): Kind | undefined {
  item.scope = scope;
  const key =
    (item.hash ^ Math.imul(item.from, 7919) ^ Math.imul(item.to, 104729) ^ Math.imul(scope, 15485863)) & 0x3fffffff;
  const first = table.get(key);
  for (let other = first; other; other = other.rival) {
    if (
      other.hash === item.hash &&
      other.scope === scope &&
      other.from === item.from &&
      other.to === item.to &&
      isEqual(other)
    )
      return other;
  }
  item.rival = first;
  table.set(key, item);
  return undefined;
}
