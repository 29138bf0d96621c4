// `hierarchy` and `as graph`, laid out by dagre.

import type { HierarchySnapshot, Solution } from '../../../machine/queries/snapshots.js';
import type { Display } from '../../session/results.js';
import { nodeLabel, notesOn } from '../avm/outline.js';
import { featureOrder, selection } from '../avm/selection.js';
import { counted, shortened } from '../characters.js';
import { colours, type Drawing, type Mark, type Point, textWidth } from './drawing.js';

/** A layout cannot be stopped, and a larger one could not be read. */
const mostVertices = 150;
/** dagre's time goes with the number of levels that all links together cross. */
const mostCrossed = 1200;
const mostFeatures = 8;

// dagre's own declarations do not resolve as ES modules, so the little that is used of it is declared here.

/** A size, to which the layout adds a centre and, for a link, a route. */
interface Placed {
  width: number;
  height: number;
  x?: number;
  y?: number;
  points?: { x: number; y: number }[];
}

type Settings = Readonly<Record<string, string | number>>;

interface Dagre {
  Graph: new (options: { multigraph: boolean }) => {
    setGraph(settings: Settings): void;
    setNode(name: string, node: Placed): void;
    setEdge(from: string, to: string, edge: Placed, name: string): void;
    graph(): Placed;
  };
  layout: (graph: unknown) => void;
}

interface Vertex {
  readonly name: string;
  readonly details?: readonly string[];
  readonly fill: string;
  readonly dashed?: boolean;
}

interface Link {
  readonly from: number;
  readonly to: number;
  readonly label?: string;
}

function vertexMarks({ name, details = [], fill, dashed }: Vertex, place: Placed): Mark[] {
  const { x = 0, y = 0, width, height } = place;
  const top = y - height / 2;
  const text = { kind: 'text', x, anchor: 'middle' } as const;
  return [
    { kind: 'box', x: x - width / 2, y: top, width, height, radius: 6, fill, colour: colours.grey, dashed },
    { ...text, text: name, y: top + 12, size: 15, italic: true },
    ...details.map((detail, index) => ({ ...text, text: detail, y: top + 28 + 14 * index, size: 12 })),
  ];
}

function arrowhead([fromX, fromY]: Point, [x, y]: Point): Mark {
  const angle = Math.atan2(y - fromY, x - fromX);
  const barb = (turn: number): Point => [x - 7 * Math.cos(angle + turn), y - 7 * Math.sin(angle + turn)];
  return { kind: 'line', points: [[x, y], barb(0.35), barb(-0.35)], colour: colours.grey, fill: colours.grey };
}

/** Whether most sisters came out in the opposite of their order, which dagre does not try to keep. */
function isBackwards(links: readonly Link[], positions: readonly number[]): boolean {
  const previous = new Map<number, number>();
  let balance = 0;
  for (const { from, to } of links) {
    balance += Math.sign(positions[to] - (previous.get(from) ?? positions[to]));
    previous.set(from, positions[to]);
  }
  return balance < 0;
}

/** A straight line between the facing sides of two boxes, as in print, unless a box is in its way. */
function straight(from: Placed, to: Placed, across: 'x' | 'y', boxes: readonly Placed[]): Point[] | undefined {
  const side = ({ x = 0, y = 0, width, height }: Placed, sign: number): Point =>
    across === 'x' ? [x, y + (sign * height) / 2] : [x + (sign * width) / 2, y];
  const [[x1, y1], [x2, y2]] = [side(from, 1), side(to, -1)];
  const steps = Math.hypot(x2 - x1, y2 - y1) / 8;
  const others = boxes.filter((box) => box !== from && box !== to);
  for (let step = 1; step < steps; step++) {
    const [x, y] = [x1 + ((x2 - x1) * step) / steps, y1 + ((y2 - y1) * step) / steps];
    if (others.some((box) => Math.abs(box.x! - x) < box.width / 2 + 1 && Math.abs(box.y! - y) < box.height / 2 + 1))
      return undefined;
  }
  return [side(from, 1), side(to, -1)];
}

/** The links that have labels are arcs, and get arrows. */
async function laidOut(vertices: readonly Vertex[], links: readonly Link[], settings: Settings): Promise<Drawing> {
  if (vertices.length === 0) return { width: 1, height: 1, marks: [] };
  const { Graph, layout } = (await import('@dagrejs/dagre')) as Dagre;
  const graph = new Graph({ multigraph: true });
  graph.setGraph({ marginx: 6, marginy: 6, edgesep: 8, ...settings });
  const places = vertices.map(({ name, details = [] }, index) => {
    const width = Math.max(16, textWidth(name, 15), ...details.map((detail) => textWidth(detail, 12))) + 14;
    const place: Placed = { width, height: 24 + 14 * details.length };
    graph.setNode(`v${index}`, place);
    return place;
  });
  const routes = links.map(({ from, to, label }, index) => {
    const size = label === undefined ? { width: 0, height: 0 } : { width: textWidth(label, 11) + 8, height: 14 };
    const route: Placed & { labelpos: string } = { ...size, labelpos: 'c' };
    graph.setEdge(`v${from}`, `v${to}`, route, `e${index}`);
    return route;
  });
  layout(graph);
  const across = settings.rankdir === 'LR' ? 'y' : 'x';
  const { width, height } = graph.graph();
  if (
    isBackwards(
      links,
      places.map((place) => place[across]!),
    )
  ) {
    const spots = new Set([...places, ...routes, ...routes.flatMap((route) => route.points ?? [])]);
    for (const spot of spots) spot[across] = (across === 'x' ? width : height) - (spot[across] ?? 0);
  }

  const lines: Mark[] = [];
  const labels: Mark[] = [];
  routes.forEach(({ points: route = [], x = 0, y = 0, width }, index) => {
    const points = route.map((each): Point => [each.x, each.y]);
    const { from, to, label } = links[index];
    if (label === undefined) {
      const direct = straight(places[from], places[to], across, places);
      return void lines.push({ kind: 'line', points: direct ?? points, curved: true, colour: colours.grey });
    }
    // A doubled control point holds the curve to its label.
    const held = points.flatMap((each) => (Math.hypot(each[0] - x, each[1] - y) < 1 ? [each, each] : [each]));
    lines.push({ kind: 'line', points: held, curved: true, colour: colours.grey });
    lines.push(arrowhead(points.at(-2)!, points.at(-1)!));
    labels.push({ kind: 'box', x: x - width / 2, y: y - 7, width, height: 14, radius: 3, fill: colours.paper });
    labels.push({ kind: 'text', text: label, x, y: y + 0.5, size: 11, anchor: 'middle' });
  });
  const boxes = vertices.flatMap((vertex, index) => vertexMarks(vertex, places[index]));
  return { width, height, marks: [...lines, ...labels, ...boxes] };
}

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
  for (const [node, from] of numbers) {
    for (const { feature, target } of order(chosen.open.get(node) ?? [])) {
      if (!numbers.has(target)) numbers.set(target, numbers.size);
      links.push({ from, to: numbers.get(target)!, label: shortened(feature.toUpperCase(), 40) });
    }
  }
  const vertices = [...numbers.keys()].map((node) => ({
    name: shortened(nodeLabel(structure.nodes[node]), 40) + (chosen.elided.has(node) ? ' …' : ''),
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
  const settings: Settings = wide ? { rankdir: 'LR', nodesep: 6, ranksep: 44 } : { nodesep: 14, ranksep: 32 };
  const drawing = await laidOut(vertices, links, settings);
  poll?.();
  return { drawing: { ...drawing, description: `A hierarchy of ${counted(types.length, 'type')}` }, omitted };
}
