import { type Address, contents, isStr } from '../engine/cell.js';
import { deref } from '../engine/heap.js';
import type { Stored } from '../engine/store.js';
import type { Plan } from '../grammar/plans.js';
import type { Feature, Signature } from '../signature/signature.js';

/** How a breadth-first walk from one root first reached each node: the node before it, and the feature. */
interface Arrivals {
  readonly parents: Int32Array;
  readonly features: Int32Array;
}

const UNREACHED = -1;
const arrivals = new WeakMap<Stored, Arrivals[]>();

/** A path in the daughter at `to` that a rule makes the same node as `path` in the daughter at `from`. */
export function counterpart(
  signature: Signature,
  { outline }: Plan,
  from: number,
  path: readonly Feature[],
  to: number,
): Feature[] | undefined {
  const { cells, roots } = outline;
  if (!arrivals.has(outline)) arrivals.set(outline, []);
  const { parents, features } = (arrivals.get(outline)![to] ??= walk(signature, cells, roots[to]));
  let node = roots[from];
  let step = 0;
  for (; parents[node] === UNREACHED; step++) {
    const offset = step < path.length && isStr(cells[node]) ? signature.offset(contents(cells[node]), path[step]) : 0;
    if (offset === 0) return undefined;
    node = deref(cells, node + offset);
  }
  const route = path.slice(step);
  for (; node !== roots[to]; node = parents[node]) route.unshift(features[node]);
  return route;
}

function walk(signature: Signature, cells: Int32Array, root: Address): Arrivals {
  const parents = new Int32Array(cells.length).fill(UNREACHED);
  const features = new Int32Array(cells.length);
  parents[root] = root;
  const nodes = [root];
  for (const node of nodes) {
    const own = isStr(cells[node]) ? signature.features[contents(cells[node])] : [];
    for (let i = 0; i < own.length; i++) {
      const target = deref(cells, node + i + 1);
      if (parents[target] !== UNREACHED) continue;
      parents[target] = node;
      features[target] = own[i];
      nodes.push(target);
    }
  }
  return { parents, features };
}
