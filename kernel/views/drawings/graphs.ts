// `hierarchy` and `as graph`: which boxes and links they show.

import type { HierarchySnapshot, Solution } from '../../../machine/queries/snapshots.js';
import type { Display } from '../../session/results.js';
import { nodeLabel, notesOn } from '../avm/outline.js';
import { featureOrder, selection } from '../avm/selection.js';
import { counted, shortened } from '../characters.js';
import { colours, type Drawing, textWidth } from './drawing.js';
import { laidOut, type Link, type Settings } from './layout.js';

/** A layout cannot be stopped, and a larger one could not be read. */
const mostVertices = 150;
/** dagre's time goes with the number of levels that all links together cross. */
const mostCrossed = 1200;
const mostFeatures = 8;

export async function graphDrawing(
  { structure, names }: Solution,
  display: Display,
  poll?: () => void,
): Promise<{ drawing: Drawing; notes: string[] }> {
  const chosen = selection(structure, display, { most: mostVertices, poll });
  const order = featureOrder(display);
  const numbers = new Map(chosen.roots.map((root) => [root, 0]));
  [...numbers.keys()].forEach((root, index) => numbers.set(root, index));
  const links: Link[] = [];
  const loops = new Map<number, string[]>();
  for (const [node, from] of numbers) {
    for (const { feature, target } of order(chosen.open.get(node) ?? [])) {
      if (!numbers.has(target)) numbers.set(target, numbers.size);
      const label = shortened(feature.toUpperCase(), 40);
      if (target === node) loops.set(node, [...(loops.get(node) ?? []), label]);
      else links.push({ from, to: numbers.get(target)!, label });
    }
  }
  const vertices = [...numbers.keys()].map((node) => ({
    name: shortened(nodeLabel(structure.nodes[node]), 40) + (chosen.elided.has(node) ? ' …' : ''),
    loop: loops.get(node)?.join(', '),
    details: names?.filter((_, index) => chosen.roots[index] === node),
    fill: chosen.roots.includes(node) ? colours.paleBlue : chosen.shared.has(node) ? colours.paleAmber : colours.paper,
  }));
  const drawing = await laidOut(vertices, links, { rankdir: 'LR', nodesep: 12, ranksep: 44 });
  poll?.();
  const description = `A feature structure as a graph of ${counted(vertices.length, 'node')}`;
  const notes = notesOn(chosen, display, 'to keep the drawing readable');
  if (chosen.inequations.length + chosen.delays.length > 0)
    notes.push('The AVM also shows conditions that are pending.');
  return { drawing: { ...drawing, description }, notes };
}

/** The length of the longest way down to each type. For no more types than are drawn. */
export function depthsOf({ types }: HierarchySnapshot): number[] {
  const depths: number[] = [];
  const depthOf = (index: number): number =>
    (depths[index] ??= Math.max(-1, ...types[index].supertypes.map(depthOf)) + 1);
  return types.map((_, index) => depthOf(index));
}

/** The types nearest to the focus, or to the top, if there are too many to draw. */
export function drawnTypes(hierarchy: HierarchySnapshot): HierarchySnapshot {
  for (let most = mostVertices; ; most = Math.floor(most * 0.8)) {
    const part = nearest(hierarchy, most);
    const depths = depthsOf(part);
    const spans = part.types.flatMap(({ supertypes }, index) => supertypes.map((each) => depths[index] - depths[each]));
    if (spans.reduce((sum, span) => sum + span, 0) <= mostCrossed) return part;
  }
}

function nearest(hierarchy: HierarchySnapshot, most: number): HierarchySnapshot {
  const { types, focus, omitted } = hierarchy;
  if (types.length <= most) return hierarchy;
  const neighbours = types.map((type) => [...type.supertypes]);
  types.forEach((type, index) => type.supertypes.forEach((supertype) => neighbours[supertype].push(index)));
  const near = new Set([focus ?? types.findIndex((type) => type.supertypes.length === 0)]);
  for (const index of near) for (const other of neighbours[index]) if (near.size < most) near.add(other);
  const kept = [...near].sort((a, b) => a - b);
  const renumbered = (indices: readonly number[]): number[] =>
    indices.map((i) => kept.indexOf(i)).filter((i) => i >= 0);
  return {
    types: kept.map((index) => ({ ...types[index], supertypes: renumbered(types[index].supertypes) })),
    focus: focus === undefined ? undefined : kept.indexOf(focus),
    omitted: omitted + types.length - kept.length,
  };
}

export async function hierarchyDrawing(
  hierarchy: HierarchySnapshot,
  poll?: () => void,
): Promise<{ drawing: Drawing; omitted: number }> {
  const { types, focus, omitted } = drawnTypes(hierarchy);
  const vertices = types.map(({ name, features, added }, index) => {
    const details = features.map((each) => shortened(`${each.name.toUpperCase()}: ${each.value}`, 40));
    if (details.length > mostFeatures)
      details.splice(mostFeatures - 1, Infinity, `… ${details.length - mostFeatures + 1} more`);
    return {
      name: shortened(name, 60),
      details,
      dashed: added,
      fill: index === focus ? colours.paleBlue : added ? colours.paleAmber : colours.paper,
    };
  });
  const links = types.flatMap(({ supertypes }, to) => supertypes.map((from) => ({ from, to })));
  const above = new Set(links.map((link) => link.from));
  const leaves = vertices.filter((_, index) => !above.has(index));
  // A page has room for a tall drawing, but not for a wide one.
  const wide = leaves.reduce((sum, leaf) => sum + textWidth(leaf.name, 15) + 28, 0) > 900;
  const settings: Settings = wide
    ? { rankdir: 'LR', nodesep: 6, ranksep: 70 }
    : { nodesep: 14, ranksep: types.length > 20 ? 48 : 32 };
  const drawing = await laidOut(vertices, links, settings);
  poll?.();
  return { drawing: { ...drawing, description: `A hierarchy of ${counted(types.length, 'type')}` }, omitted };
}
