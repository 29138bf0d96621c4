// Which of a structure's nodes are shown, under the display options and a bound on their number.

import type { Structure, StructureNode } from '../../../machine/queries/snapshots.js';
import type { Display } from '../../session/results.js';

type Arc = StructureNode['arcs'][number];
type Cause = 'depth' | 'max_nodes' | 'aside' | 'most';

export interface Selection {
  readonly roots: readonly number[];
  /** The nodes shown with their features, and the arcs shown of each. */
  readonly open: ReadonlyMap<number, readonly Arc[]>;
  /** The open nodes that are shown as lists, with their first elements and their rests. */
  readonly lists: ReadonlyMap<number, readonly [number, number]>;
  readonly elided: ReadonlySet<number>;
  /** The nodes that are shown in more than one place. */
  readonly shared: ReadonlySet<number>;
  /** Where a node is to be spelt out, if not at its first occurrence: `root INDEX` or `PARENT FEATURE`. */
  readonly homes: ReadonlyMap<number, string>;
  readonly marked: ReadonlySet<number>;
  readonly onPath: ReadonlySet<number>;
  readonly inequations: Structure['inequations'];
  readonly delays: Structure['delays'];
  /** How many nodes each cause elided. */
  readonly omitted: ReadonlyMap<Cause, number>;
  readonly hidden: ReadonlySet<string>;
  readonly atPath: boolean;
  readonly lacksPath: boolean;
  /** The feature at which a marked path leaves the structure. The last value on the path is marked instead. */
  readonly lacksFeature?: string;
}

/** An AVM of no more values is taken in at a glance. */
export const smallAvm = 60;

/** Users write features in lower case in cells, whatever the grammar's own format does. */
const folded = (feature: string): string => feature.toLowerCase();

/** The arcs along a path, as far as the structure has them. */
function follow({ nodes }: Structure, from: number, path: readonly string[]): Arc[] {
  const followed: Arc[] = [];
  for (const feature of path) {
    const { arcs } = nodes[followed.at(-1)?.target ?? from];
    const arc = arcs.find((a) => a.feature === feature) ?? arcs.find((a) => folded(a.feature) === folded(feature));
    if (!arc) break;
    followed.push(arc);
  }
  return followed;
}

export function selection(
  structure: Structure,
  display: Display,
  options: {
    readonly marks?: readonly (readonly string[])[];
    readonly focused?: boolean;
    readonly most?: number;
    readonly poll?: () => void;
  },
): Selection {
  const { marks = [], most = Infinity, poll } = options;
  const { nodes, list } = structure;
  const path = marks.length > 0 ? [] : display.path;
  const ends = structure.roots.map((root) => {
    const arcs = follow(structure, root, path);
    return arcs.length === path.length ? arcs.at(-1)?.target : undefined;
  });
  const roots = structure.roots.map((root, index) => ends[index] ?? root);
  const atPath = ends.some((end) => end !== undefined);

  const levels = new Map<number, number>();
  const homes = new Map<number, string>();
  const reach = (node: number, level: number, home: string): void => {
    if (levels.has(node)) return;
    levels.set(node, level);
    homes.set(node, home);
  };
  roots.forEach((root, index) => reach(root, 0, `root ${index}`));

  const marked = new Set<number>();
  const onPath = new Set<number>();
  const kept = new Set<Arc>();
  let lacksFeature: string | undefined;
  for (const mark of roots.length > 0 ? marks : []) {
    let node = roots[0];
    const arcs = follow(structure, node, mark);
    if (arcs.length < mark.length) lacksFeature = mark[arcs.length];
    for (const arc of arcs) {
      onPath.add(node);
      kept.add(arc);
      reach(arc.target, levels.get(node)! + 1, `${node} ${arc.feature}`);
      node = arc.target;
    }
    marked.add(node);
  }

  const hide = new Set(display.hidden.map(folded));
  const hidden = new Set<string>();
  const open = new Map<number, readonly Arc[]>();
  const lists = new Map<number, readonly [number, number]>();
  const elided = new Set<number>();
  const omitted = new Map<Cause, number>();
  const elide = (node: number, reason: Cause): void => {
    elided.add(node);
    omitted.set(reason, (omitted.get(reason) ?? 0) + 1);
  };
  const seen = new Set<number>();
  const shared = new Set<number>();
  const occur = (node: number): void => void (seen.has(node) ? shared : seen).add(node);
  roots.forEach(occur);

  const focused = options.focused && marks.length > 0 && nodes.length > smallAvm;
  let shown = roots.length;
  const visit = (index: number, level: number): void => {
    const node = nodes[index];
    if (node.cut) return elide(index, 'max_nodes');
    if (node.general && !display.unfold && !onPath.has(index) && !roots.includes(index)) return;
    const arcs = node.arcs.filter((arc) => kept.has(arc) || !hide.has(folded(arc.feature)));
    for (const arc of node.arcs) if (!arcs.includes(arc)) hidden.add(arc.feature);
    if (arcs.length === 0) return;
    const [first, rest] = [list.first, list.rest].map((name) => arcs.find((arc) => arc.feature === name));
    const isList = node.list === 'cons' && arcs.length === 2 && first && rest;
    if (display.depth > 0 && level >= display.depth && !isList && !onPath.has(index)) return elide(index, 'depth');
    if (focused && !onPath.has(index) && !roots.includes(index)) return elide(index, 'aside');
    if (shown + arcs.length > most) return elide(index, 'most');
    shown += arcs.length;
    open.set(index, arcs);
    if (isList) lists.set(index, [first.target, rest.target]);
    for (const { feature, target } of arcs) {
      occur(target);
      reach(target, isList ? level : level + 1, `${index} ${feature}`);
    }
  };
  // A map's iterator also yields what is added meanwhile, so this goes breadth first.
  let visited = 0;
  for (const [index, level] of levels) {
    if (++visited % 1024 === 0) poll?.();
    visit(index, level);
  }

  // Where the deeper parts are cut off or start folded, a node is spelt out where it is nearest to the root.
  if (display.depth === 0 && shown <= smallAvm) {
    for (const node of homes.keys())
      if (!roots.includes(node) && !onPath.has(node) && !marked.has(node)) homes.delete(node);
  }

  // A condition on nothing that is shown would only puzzle. Its other nodes appear as bare types.
  const inequations = structure.inequations.filter((pair) => pair.some((node) => levels.has(node)));
  const delays = structure.delays.filter(({ nodes }) => nodes.length === 0 || nodes.some((node) => levels.has(node)));
  for (const node of [...inequations.flat(), ...delays.flatMap((delay) => delay.nodes)]) {
    if (!levels.has(node) && !nodes[node].general && nodes[node].arcs.length > 0) elided.add(node);
    occur(node);
  }
  const lacksPath = path.length > 0 && !atPath;
  return {
    ...{ roots, open, lists, elided, shared, homes, marked, onPath },
    ...{ inequations, delays, omitted, hidden, atPath, lacksPath, lacksFeature },
  };
}

/** Sorts a node's arcs, which come in alphabetical order, as the display options ask. */
export function featureOrder(display: Display): <T extends { readonly feature: string }>(arcs: readonly T[]) => T[] {
  const ranks = new Map<string, number>();
  display.last.forEach((feature, index) => ranks.set(folded(feature), index + 1));
  display.first.forEach((feature, index) => ranks.set(folded(feature), index - display.first.length));
  const earlier = new Map<string, string[]>();
  for (const [a, b] of display.before) earlier.set(folded(b), [...(earlier.get(folded(b)) ?? []), folded(a)]);

  return <T extends { readonly feature: string }>(arcs: readonly T[]): T[] => {
    const rank = (arc: T): number => ranks.get(folded(arc.feature)) ?? 0;
    const sorted = arcs.toSorted((a, b) => rank(a) - rank(b));
    if (earlier.size === 0) return sorted;
    const ordered: T[] = [];
    const placed = new Set<string>();
    // Goes through absent features too, so that a < b and b < c order a and c.
    const place = (feature: string): void => {
      if (placed.has(feature)) return;
      placed.add(feature);
      earlier.get(feature)?.forEach(place);
      ordered.push(...sorted.filter((arc) => folded(arc.feature) === feature));
    };
    for (const arc of sorted) place(folded(arc.feature));
    return ordered;
  };
}
