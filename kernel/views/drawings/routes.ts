// Lines between the boxes of a layered drawing. dagre's own may pass behind a box, and then seem to come from it.

import type { Point } from './drawing.js';

/** `x` and `y` are its centre. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const clearance = 2;

export class Router {
  /** How far each layer reaches on both sides of its middle. */
  private readonly layers = new Map<number, number>();

  constructor(
    private readonly boxes: readonly Box[],
    /** Whether the layers follow one another from left to right, and not downwards. */
    private readonly sideways: boolean,
  ) {
    for (const box of boxes) {
      const [along] = this.turned([box.x, box.y]);
      this.layers.set(Math.round(along), Math.max(this.reach(box), this.layers.get(Math.round(along)) ?? 0));
    }
  }

  /** Between the page's coordinates and those along and across the layers, both ways. */
  private turned([x, y]: Point): Point {
    return this.sideways ? [x, y] : [y, x];
  }

  private reach(box: Box): number {
    return (this.sideways ? box.width : box.height) / 2;
  }

  /** The middle of the side of `box` that faces `other`. */
  side(box: Box, other: Box): Point {
    const [[along, across], [towards]] = [box, other].map(({ x, y }) => this.turned([x, y]));
    return this.turned([along + Math.sign(towards - along) * this.reach(box), across]);
  }

  /** Whether a line touches no box but its own. */
  isClear(points: readonly Point[], own: readonly unknown[]): boolean {
    const others = this.boxes.filter((box) => !own.includes(box));
    return points.slice(1).every((end, index) => !others.some((box) => meets(points[index], end, box)));
  }

  /** A line that slants only between layers. In each layer it keeps to the lane that dagre's `route` has there. */
  detour(from: Box, to: Box, route: readonly Point[]): Point[] {
    const centres = [[from.x, from.y] as const, ...route.slice(1, -1), [to.x, to.y] as const].map((p) =>
      this.turned(p),
    );
    const direction = Math.sign(centres.at(-1)![0] - centres[0][0]);
    const corners = centres.flatMap(([along, across]) => {
      const reach = this.layers.get(Math.round(along));
      return reach === undefined ? [] : [-1, 1].map((sign) => this.turned([along + sign * direction * reach, across]));
    });
    const points = [this.side(from, to), ...corners.slice(1, -1), this.side(to, from)];
    return points.filter(
      ([x, y], index) => index === 0 || Math.hypot(x - points[index - 1][0], y - points[index - 1][1]) > 0.5,
    );
  }
}

/** Clips the segment to the box, and sees whether anything is left. */
function meets([x1, y1]: Point, [x2, y2]: Point, box: Box): boolean {
  let [enter, leave] = [0, 1];
  for (const [start, run, half] of [
    [x1 - box.x, x2 - x1 || 1e-9, box.width / 2 + clearance],
    [y1 - box.y, y2 - y1 || 1e-9, box.height / 2 + clearance],
  ]) {
    const [a, b] = [(-half - start) / run, (half - start) / run];
    [enter, leave] = [Math.max(enter, Math.min(a, b)), Math.min(leave, Math.max(a, b))];
  }
  return enter < leave;
}
