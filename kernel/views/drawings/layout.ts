// Boxes and links, laid out by dagre.

import { colours, type Drawing, type Mark, type Point, textWidth } from './drawing.js';
import { Router } from './routes.js';

// dagre's own declarations do not resolve as ES modules, so the little that is used of it is declared here.

/** The layout sets the centre and, for a link, the route. */
interface Placed {
  width: number;
  height: number;
  x: number;
  y: number;
  points?: { x: number; y: number }[];
}

export type Settings = Readonly<Record<string, string | number>>;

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
  /** The label of its arcs to itself. dagre routes those badly, so they are not links. */
  readonly loop?: string;
}

export interface Link {
  readonly from: number;
  readonly to: number;
  readonly label?: string;
}

/** The room that a loop takes above its box. As much is kept below, so that the box stays in the middle. */
const loopHeight = 28;

function arcLabel(text: string, x: number, y: number): Mark[] {
  const width = textWidth(text, 11) + 8;
  return [
    { kind: 'box', x: x - width / 2, y: y - 7, width, height: 14, radius: 3, fill: colours.paper },
    { kind: 'text', text, x, y: y + 0.5, size: 11, anchor: 'middle' },
  ];
}

function loopMarks(label: string, x: number, top: number): Mark[] {
  const points: Point[] = [
    [x - 6, top],
    [x - 22, top - 20],
    [x + 22, top - 20],
    [x + 6, top],
  ];
  return [
    { kind: 'line', points, curved: true, colour: colours.grey },
    arrowhead(points[2], points[3]),
    ...arcLabel(label, x, top - 21),
  ];
}

function vertexMarks({ name, details = [], fill, dashed, loop }: Vertex, place: Placed): Mark[] {
  const { x, y, width } = place;
  const height = place.height - (loop ? 2 * loopHeight : 0);
  const top = y - height / 2;
  const text = { kind: 'text', x, anchor: 'middle' } as const;
  return [
    { kind: 'box', x: x - width / 2, y: top, width, height, radius: 6, fill, colour: colours.grey, dashed },
    ...(loop ? loopMarks(loop, x, top) : []),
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

/** dagre may leave a leaf far from its one mother. Each is moved towards her, as far as its neighbours let it. */
function gatherLeaves(
  places: Placed[],
  links: readonly Link[],
  routes: Placed[],
  across: 'x' | 'y',
  gap: number,
): void {
  const [along, size] = across === 'x' ? (['y', 'width'] as const) : (['x', 'height'] as const);
  const lanes = routes.flatMap((route) =>
    route.points!.slice(1, -1).map((point) => ({ ...point, width: 0, height: 0 })),
  );
  const isLeaf = (index: number): boolean =>
    links.filter(({ from, to }) => from === index || to === index).length === 1;
  const moves = links
    .filter(({ to }) => isLeaf(to))
    .map(({ from, to }) => ({ leaf: places[to], mother: places[from] }))
    .map((move) => ({ ...move, distance: Math.abs(move.leaf[across] - move.mother[across]) }));
  for (const { leaf, mother } of moves.sort((a, b) => a.distance - b.distance)) {
    let target = mother[across];
    for (const other of [...places, ...lanes]) {
      if (other === leaf || Math.abs(other[along] - leaf[along]) > 1) continue;
      const room = (other[size] + leaf[size]) / 2 + gap;
      if (other[across] < leaf[across]) target = Math.max(target, Math.min(leaf[across], other[across] + room));
      else target = Math.min(target, Math.max(leaf[across], other[across] - room));
    }
    leaf[across] = target;
  }
}

/** The links that have labels are arcs, and get arrows. */
export async function laidOut(
  vertices: readonly Vertex[],
  links: readonly Link[],
  settings: Settings,
): Promise<Drawing> {
  if (vertices.length === 0) return { width: 1, height: 1, marks: [] };
  const { Graph, layout } = (await import('@dagrejs/dagre')) as Dagre;
  const graph = new Graph({ multigraph: true });
  graph.setGraph({ marginx: 6, marginy: 6, edgesep: 8, ...settings });
  const places = vertices.map(({ name, details = [], loop }, index) => {
    const width =
      Math.max(16, textWidth(name, 15), textWidth(loop ?? '', 11), ...details.map((detail) => textWidth(detail, 12))) +
      14;
    const place: Placed = { x: 0, y: 0, width, height: 24 + 14 * details.length + (loop ? 2 * loopHeight : 0) };
    graph.setNode(`v${index}`, place);
    return place;
  });
  const routes = links.map(({ from, to, label }, index) => {
    const size = label === undefined ? { width: 0, height: 0 } : { width: textWidth(label, 11) + 8, height: 14 };
    const route: Placed & { labelpos: string } = { x: 0, y: 0, ...size, labelpos: 'c' };
    graph.setEdge(`v${from}`, `v${to}`, route, `e${index}`);
    return route;
  });
  layout(graph);
  const across = settings.rankdir === 'LR' ? 'y' : 'x';
  const { width, height } = graph.graph();
  if (
    isBackwards(
      links,
      places.map((place) => place[across]),
    )
  ) {
    const spots = new Set([...places, ...routes, ...routes.flatMap((route) => route.points ?? [])]);
    for (const spot of spots) spot[across] = (across === 'x' ? width : height) - spot[across];
  }

  if (links.every((link) => link.label === undefined))
    gatherLeaves(places, links, routes, across, Number(settings.nodesep));
  const router = new Router([...places, ...routes.filter((route) => route.width > 0)], across === 'y');
  const lines: Mark[] = [];
  const labels: Mark[] = [];
  routes.forEach((route, index) => {
    const { x, y } = route;
    const { label } = links[index];
    const [from, to] = [places[links[index].from], places[links[index].to]];
    const given = route.points!.map((each): Point => [each.x, each.y]);
    if (vertices[links[index].from].loop) given[0] = router.side(from, to);
    if (vertices[links[index].to].loop) given[given.length - 1] = router.side(to, from);
    // A doubled control point holds an arc's curve to its label. A hierarchy's lines are straight, as in print.
    const held = given.flatMap((each) => (Math.hypot(each[0] - x, each[1] - y) < 1 ? [each, each] : [each]));
    const wanted = label === undefined ? [router.side(from, to), router.side(to, from)] : held;
    const clear = router.isClear(wanted, [from, to, route]);
    const points = clear ? wanted : router.detour(from, to, given);
    lines.push({ kind: 'line', points, curved: clear, colour: colours.grey });
    if (label === undefined) return;
    lines.push(arrowhead(points.at(-2)!, points.at(-1)!));
    labels.push(...arcLabel(label, x, y));
  });
  const boxes = vertices.flatMap((vertex, index) => vertexMarks(vertex, places[index]));
  return { width, height, marks: [...lines, ...labels, ...boxes] };
}
