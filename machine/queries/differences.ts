import type { Difference, Structure, StructureNode } from './snapshots.js';

/** A pair of nodes that one path reaches, with the last link of that path. */
interface Visit {
  readonly left: number;
  readonly right: number;
  readonly parent?: Visit;
  readonly feature?: string;
}

/** Where the first roots of two structures differ, in types or in sharing, shortest paths first. */
export function differences(left: Structure, right: Structure, separator = ':'): Difference[] {
  const found: Difference[] = [];
  const seenLeft = new Map<number, Visit>();
  const seenRight = new Map<number, Visit>();
  const seenPairs = new Set<number>();
  const queue: Visit[] = [{ left: left.roots[0], right: right.roots[0] }];
  for (const visit of queue) {
    const pair = visit.left * right.nodes.length + visit.right;
    if (seenPairs.has(pair)) continue;
    seenPairs.add(pair);
    const [a, b] = [left.nodes[visit.left], right.nodes[visit.right]];
    const [firstA, firstB] = [seenLeft.get(visit.left), seenRight.get(visit.right)];
    if (!firstA) seenLeft.set(visit.left, visit);
    if (!firstB) seenRight.set(visit.right, visit);

    // Values are told apart by their text alone, so sharing one says nothing.
    const resharing = (firstA && !a.kind) || (firstB && !b.kind);
    if (resharing)
      found.push({ path: pathOf(visit), left: sharing(firstA, separator), right: sharing(firstB, separator) });
    if (labelOf(a) !== labelOf(b)) found.push({ path: pathOf(visit), left: labelOf(a), right: labelOf(b) });
    // Every pair that is followed has a new node, which bounds the work by the size of the structures.
    if (firstA && firstB) continue;
    if (a.cut || b.cut || (a.general && b.general && a.type === b.type)) continue;

    const targets = new Map(b.arcs.map(({ feature, target }) => [feature, target]));
    const lacking = (feature: string): string[] => [...pathOf(visit), feature];
    for (const { feature, target } of a.arcs) {
      const other = targets.get(feature);
      targets.delete(feature);
      if (other !== undefined) queue.push({ left: target, right: other, parent: visit, feature });
      else found.push({ path: lacking(feature), left: labelOf(left.nodes[target]) });
    }
    for (const [feature, target] of targets) {
      found.push({ path: lacking(feature), right: labelOf(right.nodes[target]) });
    }
  }
  return found.sort((x, y) => x.path.length - y.path.length);
}

function labelOf({ kind, type }: StructureNode): string {
  if (kind === 'string') return JSON.stringify(type);
  return kind === 'term' ? `a_ ${type}` : type;
}

function sharing(first: Visit | undefined, separator: string): string {
  return first ? `shared with ${pathOf(first).join(separator) || 'the root'}` : 'not shared';
}

function pathOf(visit: Visit): string[] {
  const path: string[] = [];
  for (let link = visit; link.parent; link = link.parent) path.push(link.feature!);
  return path.reverse();
}
