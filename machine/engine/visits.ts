import { type Address, NO_ADDRESS } from './cell.js';
import { grown, SMALL, type Heap, newArray } from './heap.js';

/** Numbers the addresses that a walk has met, from 0. As a sparse set, it is emptied in constant time. */
export class Visits {
  size = 0;
  /** By number: the address, and whatever the walk wants to note of it. */
  addresses = new Int32Array(SMALL);
  values = new Int32Array(SMALL);

  private numbers = new Int32Array(0);

  /** Must be called again, with `keep`, if the heap grows during the walk. */
  reset(heap: Heap, keep = false): void {
    if (!keep) this.size = 0;
    if (this.numbers.length === heap.cells.length) return;
    this.numbers = newArray(heap.cells.length);
    for (let number = 0; number < this.size; number++) this.numbers[this.addresses[number]] = number;
  }

  /** -1 if the address has not been met. */
  find(address: Address): number {
    const number = this.numbers[address];
    return number < this.size && this.addresses[number] === address ? number : -1;
  }

  add(address: Address, value: number = NO_ADDRESS): number {
    const number = this.size++;
    if (number === this.addresses.length) this.grow();
    this.numbers[address] = number;
    this.addresses[number] = address;
    this.values[number] = value;
    return number;
  }

  private grow(): void {
    this.addresses = grown(this.addresses, 0);
    this.values = grown(this.values, 0);
  }
}
