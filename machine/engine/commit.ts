import type { Signature } from '../signature/signature.js';
import {
  type Address,
  type Cell,
  clean,
  contents,
  holeCell,
  isDirty,
  isHole,
  isRef,
  isStr,
  NO_ADDRESS,
  refCell,
  shifted,
} from './cell.js';
import { grown, SMALL, type Heap } from './heap.js';
import type { Stored } from './store.js';
import { Visits } from './visits.js';

const enum Frame {
  Node,
  Number,
  /** The next arc to follow, and the last. */
  Arc,
  LastArc,
  Changed,
  Hash,
  Size,
}

/** In place of a node's copy, while the walk is below it. */
const OPEN = -2;

/**
 * Carries the results of one attempt over the undoing of it. They are gathered aside, under the addresses that they
 * will have once `flush` has put them on the heap. Only what the attempt changed is copied; the rest is shared.
 */
export class Commit {
  /** Of the last root walked. Structures that are equal, and unfolded alike, have the same. */
  hash = 0;

  private output = new Int32Array(SMALL);
  private length = 0;
  /** Where the attempt's own cells start, and where the output will go. */
  private floor: Address = 0;
  /** Nodes from here on count as changed. */
  private firstNew: Address = 0;
  private readonly visits = new Visits();
  private hashes = new Int32Array(SMALL);
  private frames = new Int32Array(SMALL);
  /** The finished arcs of the open nodes. A hole stands for a leaf that is to be copied, by its number. */
  private arcs = new Int32Array(SMALL);

  constructor(
    private readonly heap: Heap,
    private readonly signature: Signature,
  ) {}

  begin(floor: Address): void {
    this.floor = floor;
    this.length = 0;
  }

  /** Starts a result. The roots copied from now on keep what they share with one another. */
  open(sharing: boolean): void {
    this.visits.reset(this.heap);
    this.firstNew = sharing ? this.floor : 0;
  }

  /** The address that the root will have, or `NO_ADDRESS` if it reaches a cycle. */
  copy(root: Address): Address {
    if (!this.walk(root, true)) return NO_ADDRESS;
    const cell = this.arcs[0];
    if (!isHole(cell)) return contents(cell);
    const index = this.reserve(1);
    const leaf = this.placeLeaf(contents(cell), index);
    this.output[index] = leaf;
    return isRef(leaf) ? contents(leaf) : this.floor + index;
  }

  /** To be called after the result's last `copy`. */
  isAcyclic(root: Address): boolean {
    return this.walk(root, false);
  }

  /** For results that `copy` cannot take. */
  append({ cells, roots }: Stored): Address[] {
    const index = this.reserve(cells.length);
    const base = this.floor + index;
    cells.forEach((cell, i) => (this.output[index + i] = isRef(cell) ? shifted(cell, base) : cell));
    return roots.map((root) => base + root);
  }

  /** Keeps all the attempt's own cells as they are, and returns the distance by which they will have moved. */
  keepAll(): number {
    const { cells, top } = this.heap;
    const distance = this.reserve(top - this.floor);
    const { output, floor } = this;
    for (let address = floor; address < top; address++) {
      output[distance + address - floor] = this.moved(cells[address], distance);
    }
    return distance;
  }

  moved(cell: Cell, distance: number): Cell {
    return clean(isRef(cell) && contents(cell) >= this.floor ? shifted(cell, distance) : cell);
  }

  /** To be called once the attempt is undone. */
  flush(): void {
    const { output, length } = this;
    const base = this.heap.allocate(length);
    const { cells } = this.heap;
    for (let i = 0; i < length; i++) cells[base + i] = output[i];
  }

  /** Depth first, as a node is copied only if something below it has changed. One loop, as it is the hottest. */
  private walk(root: Address, copying: boolean): boolean {
    const { visits, firstNew } = this;
    const { cells } = this.heap;
    const { arity } = this.signature;
    let { frames, arcs } = this;
    let depth = 0;
    let arcsTop = 0;
    // The open node. At first it is a make-believe one, whose only arc is the root.
    let node = NO_ADDRESS;
    let number = -1;
    let arc = root;
    let lastArc = root;
    let changed = false;
    let hash = 0;
    for (;;) {
      while (arc <= lastArc) {
        let target = arc++;
        let cell = cells[target];
        while (isRef(cell)) {
          if (isDirty(cell)) changed = true;
          cell = cells[(target = contents(cell))];
        }
        const isNew = target >= firstNew || isDirty(cell);
        const size = isStr(cell) ? arity[contents(cell)] : 0;
        if (size === 0) {
          hash = (Math.imul(hash, 0x01000193) + contents(cell)) | 0;
          if (isNew) {
            const known = visits.find(target);
            arcs[arcsTop++] = holeCell(known < 0 ? visits.add(target) : known);
            changed = true;
          } else arcs[arcsTop++] = refCell(target);
          continue;
        }
        const known = visits.find(target);
        if (known >= 0) {
          const copy = visits.values[known];
          if (copy === OPEN) return false;
          if (copy !== target || isNew) changed = true;
          hash = (Math.imul(hash, 0x01000193) + this.hashes[known]) | 0;
          arcs[arcsTop++] = refCell(copy);
          continue;
        }
        if (depth + Frame.Size > frames.length) frames = this.frames = grown(frames, 0);
        if (arcsTop + size > arcs.length) arcs = this.arcs = grown(arcs, arcsTop + size);
        frames[depth + Frame.Node] = node;
        frames[depth + Frame.Number] = number;
        frames[depth + Frame.Arc] = arc;
        frames[depth + Frame.LastArc] = lastArc;
        frames[depth + Frame.Changed] = changed ? 1 : 0;
        frames[depth + Frame.Hash] = hash;
        depth += Frame.Size;
        node = target;
        number = visits.add(target, OPEN);
        arc = target + 1;
        lastArc = target + size;
        changed = isNew;
        hash = contents(cell);
      }
      if (depth === 0) break;
      arcsTop -= lastArc - node;
      const copy = changed && copying ? this.emit(cells[node], arcsTop, lastArc - node) : node;
      hash ^= hash >>> 15;
      visits.values[number] = copy;
      if (number >= this.hashes.length) this.hashes = grown(this.hashes, number + 1);
      this.hashes[number] = hash;
      arcs[arcsTop++] = refCell(copy);
      depth -= Frame.Size;
      node = frames[depth + Frame.Node];
      number = frames[depth + Frame.Number];
      arc = frames[depth + Frame.Arc];
      lastArc = frames[depth + Frame.LastArc];
      changed ||= frames[depth + Frame.Changed] === 1;
      hash = (Math.imul(frames[depth + Frame.Hash], 0x01000193) + hash) | 0;
    }
    this.hash = hash;
    return true;
  }

  private emit(cell: Cell, firstArc: number, arity: number): Address {
    const index = this.reserve(arity + 1);
    const { output, arcs } = this;
    output[index] = clean(cell);
    for (let i = 1; i <= arity; i++) {
      const arc = arcs[firstArc + i - 1];
      output[index + i] = isHole(arc) ? this.placeLeaf(contents(arc), index + i) : arc;
    }
    return this.floor + index;
  }

  /** A leaf goes in the first arc that leads to it. */
  private placeLeaf(number: number, index: number): Cell {
    const { values, addresses } = this.visits;
    if (values[number] !== NO_ADDRESS) return refCell(values[number]);
    values[number] = this.floor + index;
    return clean(this.heap.cells[addresses[number]]);
  }

  private reserve(size: number): number {
    const index = this.length;
    this.length += size;
    if (this.length > this.output.length) this.output = grown(this.output, this.length);
    return index;
  }
}
