import { BOT, type Type } from '../signature/hierarchy.js';
import type { Feature } from '../signature/signature.js';
import { type Address, contents, isRef, isStr, NO_ADDRESS } from './cell.js';
import { deref } from './heap.js';
import type { Unifier } from './unify.js';

/** The first of the shortest paths from `root` to a node that passes `isGoal`. */
export function findPath(unifier: Unifier, root: Address, isGoal: (node: Address) => boolean): Feature[] | undefined {
  const { cells } = unifier.heap;
  const start = deref(cells, root);
  const arrivals = new Map<Address, Address>([[start, NO_ADDRESS]]);
  const features = new Map<Address, Feature>();
  for (const node of arrivals.keys()) {
    if (isGoal(node)) {
      const path: Feature[] = [];
      for (let step = node; step !== start; step = arrivals.get(step)!) path.push(features.get(step)!);
      return path.reverse();
    }
    if (!isStr(cells[node])) continue;
    unifier.signature.features[contents(cells[node])].forEach((feature, i) => {
      const target = deref(cells, node + i + 1);
      if (arrivals.has(target)) return;
      arrivals.set(target, node);
      features.set(target, feature);
    });
  }
  return undefined;
}

/** The path from `root` to where the last unification failed. The heap must not have been undone yet. */
export function pathToConflict(unifier: Unifier, root: Address): Feature[] | undefined {
  const { left, right } = unifier.conflict;
  return findPath(unifier, root, (node) => node === left || node === right);
}

/** A path from `root` that ends at a node that it has passed. */
export function pathToCycle(unifier: Unifier, root: Address): Feature[] | undefined {
  const { heap, signature } = unifier;
  const finished = new Set<Address>();
  const trail = [{ node: heap.deref(root), arcs: 0 }];
  const open = new Set([trail[0].node]);
  const featuresOf = (node: Address): readonly Feature[] =>
    heap.isFolded(node) ? [] : signature.features[heap.typeAt(node)];
  for (let last = trail.at(-1); last; last = trail.at(-1)) {
    if (last.arcs === featuresOf(last.node).length) {
      open.delete(last.node);
      finished.add(trail.pop()!.node);
      continue;
    }
    const target = heap.deref(last.node + ++last.arcs);
    if (open.has(target)) return trail.map(({ node, arcs }) => featuresOf(node)[arcs - 1]);
    if (finished.has(target)) continue;
    open.add(target);
    trail.push({ node: target, arcs: 0 });
  }
  return undefined;
}

/** The type at the end of a path, or `BOT` if there is no such path. It looks into VARs without unfolding them. */
export function typeAtPath(unifier: Unifier, cells: Int32Array, address: Address, path: readonly Feature[]): Type {
  for (let i = 0; ; i++) {
    let cell = cells[address];
    while (isRef(cell)) cell = cells[(address = contents(cell))];
    if (i === path.length) return contents(cell);
    const offset = unifier.signature.offset(contents(cell), path[i]);
    if (offset === 0) return BOT;
    if (isStr(cell)) address += offset;
    else {
      const template = unifier.templates.of(contents(cell));
      if (template === null) return BOT;
      cells = template;
      address = offset;
    }
  }
}

/** The arc at the end of a path, unfolding on the way; `NO_ADDRESS` if the path is not there. */
export function follow(unifier: Unifier, address: Address, path: readonly (Feature | undefined)[]): Address {
  for (const feature of path) {
    const offset = feature === undefined ? 0 : unifier.signature.offset(unifier.heap.typeAt(address), feature);
    const node = offset === 0 ? NO_ADDRESS : unifier.unfold(address, BOT);
    if (node === NO_ADDRESS) return NO_ADDRESS;
    address = node + offset;
  }
  return address;
}
