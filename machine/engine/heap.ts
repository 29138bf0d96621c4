import { GrammarError } from '../errors.js';
import { type Budget, LimitError } from '../limits.js';
import type { Type } from '../signature/hierarchy.js';
import {
  type Address,
  ADDRESS_SPACE,
  type Cell,
  contents,
  dirty,
  isRef,
  isVar,
  refCell,
  shifted,
  strCell,
  varCell,
} from './cell.js';

/** Cells outside the heap, whose addresses count from 0. */
export type Template = Int32Array;

/** Arrays start small. One that first grows after the code that uses it is optimised has that code thrown away. */
export const SMALL = 8;
/** A larger heap is given back when it is cleared. */
const KEPT_SIZE = 1 << 23;

/** For the arrays that grow with the heap, which a system that is short of memory may refuse. */
export function newArray(size: number): Int32Array<ArrayBuffer> {
  try {
    return new Int32Array(size);
  } catch {
    const fix = 'Your definitions are kept. Lower max_heap to have such work end sooner.';
    throw new GrammarError({ message: 'there is not enough memory for this', fix });
  }
}

/** A copy of `array` with room for at least `size` numbers. */
export function grown(array: Int32Array, size: number): Int32Array<ArrayBuffer> {
  const larger = newArray(Math.max(size, array.length * 2));
  larger.set(array);
  return larger;
}

/** Follows REF cells to the node they stand for. A self-referential REF is its own end. */
export function deref(cells: Int32Array, address: Address): Address {
  for (let cell = cells[address]; isRef(cell) && contents(cell) !== address; cell = cells[address]) {
    address = contents(cell);
  }
  return address;
}

/** The paper's HEAP and H, with a trail. Addresses start at 1. */
export class Heap {
  /** Replaced when the heap grows, so it must be read again after anything that allocates. */
  cells = new Int32Array(SMALL);
  top: Address = 1;
  /** Writes below here are trailed. The cells from here on go when the work is undone. */
  boundary: Address = 1;
  /** Pairs of an address and its old cell. */
  trail = new Int32Array(SMALL);
  trailTop = 0;

  /** Where `allocate` next looks at the limit and the Stop button. */
  private checkpoint: Address = 0;

  constructor(private readonly budget: Budget) {}

  clear(): void {
    if (this.cells.length > KEPT_SIZE) this.cells = new Int32Array(SMALL);
    this.top = this.boundary = 1;
    this.trailTop = this.checkpoint = 0;
  }

  allocate(size: number): Address {
    const address = this.top;
    if (address + size > this.checkpoint) this.makeRoom(address + size);
    this.top = address + size;
    return address;
  }

  newVar(type: Type): Address {
    const address = this.allocate(1);
    this.cells[address] = varCell(type);
    return address;
  }

  newNode(type: Type, values: readonly Address[]): Address {
    const node = this.allocate(values.length + 1);
    this.write(node, strCell(type));
    values.forEach((value, i) => this.write(node + i + 1, refCell(value)));
    return node;
  }

  /** Copies a template to the top of the heap, and returns the address of its first cell. */
  load(template: Template): Address {
    const base = this.allocate(template.length);
    const { cells } = this;
    for (let i = 0; i < template.length; i++) {
      const cell = template[i];
      cells[base + i] = isRef(cell) ? shifted(cell, base) : cell;
    }
    return base;
  }

  write(address: Address, cell: Cell): void {
    if (address < this.boundary) {
      if (this.trailTop === this.trail.length) this.trail = grown(this.trail, 0);
      this.trail[this.trailTop] = address;
      this.trail[this.trailTop + 1] = this.cells[address];
      this.trailTop += 2;
      cell = dirty(cell);
    }
    this.cells[address] = cell;
  }

  /** Restores the cells written since the trail was `mark` long, and drops those from `top` on. */
  undo(mark: number, top: Address): void {
    const { cells, trail } = this;
    for (let i = this.trailTop - 2; i >= mark; i -= 2) cells[trail[i]] = trail[i + 1];
    this.trailTop = mark;
    this.top = top;
  }

  /** Runs `work`, and then leaves the heap as it was. */
  tentatively<Result>(work: () => Result): Result {
    const { trailTop, top, boundary } = this;
    this.boundary = top;
    try {
      return work();
    } finally {
      this.undo(trailTop, top);
      this.boundary = boundary;
    }
  }

  deref(address: Address): Address {
    return deref(this.cells, address);
  }

  typeAt(address: Address): Type {
    return contents(this.cells[this.deref(address)]);
  }

  isFolded(address: Address): boolean {
    return isVar(this.cells[this.deref(address)]);
  }

  private makeRoom(size: number): void {
    this.budget.poll();
    const most = Math.min(this.budget.limits.max_heap, ADDRESS_SPACE);
    if (size > most) throw new LimitError('max_heap', most, 'the structures outgrew the heap');
    if (size > this.cells.length) this.cells = grown(this.cells, size);
    this.checkpoint = Math.min(this.cells.length, most, size + (1 << 20));
  }
}
