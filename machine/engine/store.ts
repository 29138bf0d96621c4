import { BOT } from '../signature/hierarchy.js';
import type { Signature } from '../signature/signature.js';
import { type Address, clean, contents, isRef, isStr, refCell, varCell } from './cell.js';
import { grown, SMALL, type Heap, type Template } from './heap.js';
import { Visits } from './visits.js';

/** A multi-rooted structure kept outside the heap. Its first root is at 0. */
export interface Stored {
  readonly cells: Template;
  readonly roots: readonly Address[];
}

/** Copies structures off the heap, breadth first, and without the REF chains that unification has left. */
export class Store {
  private readonly visits = new Visits();
  private buffer = new Int32Array(SMALL);
  private length = 0;

  constructor(
    private readonly heap: Heap,
    private readonly signature: Signature,
  ) {}

  /** `dropped` is nonzero at the features whose values are to be left out. */
  save(roots: readonly Address[], dropped?: Uint8Array): Stored {
    const { visits, signature } = this;
    const { cells } = this.heap;
    visits.reset(this.heap);
    this.length = 0;
    const copies = roots.map((root) => this.place(this.heap.deref(root)));
    for (let number = 0; number < visits.size; number++) {
      const node = visits.addresses[number];
      if (!isStr(cells[node])) continue;
      const copy = visits.values[number];
      const features = signature.features[contents(cells[node])];
      for (let i = 1; i <= features.length; i++) {
        const cell = dropped?.[features[i - 1]] ? varCell(BOT) : this.arc(node + i, copy + i);
        this.buffer[copy + i] = cell;
      }
    }
    return { cells: this.buffer.slice(0, this.length), roots: copies };
  }

  load({ cells, roots }: Stored): Address[] {
    const base = this.heap.load(cells);
    return roots.map((root) => base + root);
  }

  private arc(address: Address, copy: Address): number {
    const { cells } = this.heap;
    let cell = cells[address];
    while (isRef(cell)) cell = cells[(address = contents(cell))];
    const isLeaf = !isStr(cell) || this.signature.arity[contents(cell)] === 0;
    if (!isLeaf || this.visits.find(address) >= 0) return refCell(this.place(address));
    this.visits.add(address, copy);
    return clean(cell);
  }

  private place(node: Address): Address {
    const known = this.visits.find(node);
    if (known >= 0) return this.visits.values[known];
    const cell = this.heap.cells[node];
    const copy = this.length;
    this.length += isStr(cell) ? this.signature.arity[contents(cell)] + 1 : 1;
    if (this.length > this.buffer.length) this.buffer = grown(this.buffer, this.length);
    this.buffer[copy] = clean(cell);
    this.visits.add(node, copy);
    return copy;
  }
}
