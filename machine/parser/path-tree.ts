import { type Address, contents, isRef, isStr } from '../engine/cell.js';
import type { Unifier } from '../engine/unify.js';
import type { Feature } from '../signature/signature.js';

class Branch {
  /** The number of the path that ends here, or -1. */
  index = -1;
  readonly branches: Branch[] = [];

  constructor(readonly feature: Feature) {}
}

/** Numbered paths, merged where they start alike, so that one walk reads the types at all of them. */
export class PathTree {
  readonly paths: (readonly Feature[])[] = [];
  private readonly root = new Branch(-1);

  constructor(private readonly unifier: Unifier) {}

  /** -1 if it is not one of the paths. */
  indexOf(path: readonly Feature[]): number {
    let branch: Branch | undefined = this.root;
    for (const feature of path) branch = branch?.branches.find((next) => next.feature === feature);
    return branch?.index ?? -1;
  }

  add(path: readonly Feature[]): void {
    let branch = this.root;
    for (const feature of path) {
      const { branches } = branch;
      branch = branches.find((next) => next.feature === feature) ?? branches[branches.push(new Branch(feature)) - 1];
    }
    branch.index = this.paths.push(path) - 1;
  }

  /** Writes the type at each path that the structure has to `types`, from `start` on. */
  read(root: Address, types: Int32Array, start: number): void {
    this.visit(this.root, this.unifier.heap.cells, root, types, start);
  }

  private visit({ index, branches }: Branch, cells: Int32Array, node: Address, types: Int32Array, start: number): void {
    let cell = cells[node];
    while (isRef(cell)) cell = cells[(node = contents(cell))];
    const type = contents(cell);
    if (index >= 0) types[start + index] = type;
    if (branches.length === 0) return;
    const offsets = this.unifier.signature.offsetsOf(type);
    if (offsets.length === 0) return;
    if (!isStr(cell)) {
      const template = this.unifier.templates.of(type);
      if (template === null) return;
      cells = template;
      node = 0;
    }
    for (let i = 0; i < branches.length; i++) {
      const { feature } = branches[i];
      if (feature < offsets.length && offsets[feature] > 0)
        this.visit(branches[i], cells, node + offsets[feature], types, start);
    }
  }
}
