// The delays that are pending, oldest first. Each is listed with the cells that kept its last test from an answer, and
// needs another test only once one of those has changed.

import type { Address } from './cell.js';
import { grown } from './heap.js';

/** A record's fields. `Size` counts the numbers from `Watches` on, which are pairs of an address and its cell. */
const enum Field {
  Next,
  Delay,
  Size,
  Watches,
}

/** The first two numbers: a `Next` that leads to the first record, and the last record. */
const HEAD = 0;
const LAST = 1;
const UNTESTED = -1;

export class Waiting {
  /** What a choice point must keep to come back to the present list. */
  top = 2;
  trailTop = 0;

  private records = new Int32Array(256);
  /** Pairs of an index and its old number. A record never changes but for its `Next`. */
  private trail = new Int32Array(256);
  /** The record that `firstDue` found last, and the one before it. */
  private found = HEAD;
  private previous = HEAD;

  get isEmpty(): boolean {
    return this.records[HEAD] === HEAD;
  }

  clear(): void {
    this.records[HEAD] = this.records[LAST] = HEAD;
    this.top = 2;
    this.trailTop = 0;
  }

  undo(trailTop: number, top: number): void {
    const { records, trail } = this;
    for (let i = this.trailTop - 2; i >= trailTop; i -= 2) records[trail[i]] = trail[i + 1];
    this.trailTop = trailTop;
    this.top = top;
  }

  delays(): Address[] {
    const { records } = this;
    const delays: Address[] = [];
    for (let at = records[HEAD]; at !== HEAD; at = records[at]) delays.push(records[at + Field.Delay]);
    return delays;
  }

  add(delay: Address): void {
    const record = this.newRecord(HEAD, delay, UNTESTED);
    this.set(this.records[LAST], record);
    this.set(LAST, record);
  }

  /** The oldest delay that needs a test, or 0. It must be removed or put off before `nextDue` is called. */
  firstDue(cells: Int32Array): Address {
    this.previous = HEAD;
    return this.nextDue(cells);
  }

  nextDue(cells: Int32Array): Address {
    const { records } = this;
    for (let previous = this.previous, at = records[previous]; at !== HEAD; previous = at, at = records[at]) {
      const size = records[at + Field.Size];
      const end = at + Field.Watches + size;
      let watch = at + Field.Watches;
      while (watch < end && cells[records[watch]] === records[watch + 1]) watch += 2;
      if (watch === end) continue;
      this.previous = previous;
      this.found = at;
      return records[at + Field.Delay];
    }
    return 0;
  }

  remove(): void {
    this.set(this.previous, this.records[this.found]);
    if (this.records[LAST] === this.found) this.set(LAST, this.previous);
  }

  /** The delay that was found keeps its place, and waits for one of the first `size` of `watches` to change. */
  putOff(watches: readonly number[], size: number): void {
    const { found } = this;
    const record = this.newRecord(this.records[found], this.records[found + Field.Delay], size);
    for (let i = 0; i < size; i++) this.records[record + Field.Watches + i] = watches[i];
    this.set(this.previous, record);
    if (this.records[LAST] === found) this.set(LAST, record);
    this.previous = record;
  }

  private newRecord(next: number, delay: Address, size: number): number {
    const record = this.top;
    this.top += Field.Watches + Math.max(size, 0);
    if (this.top > this.records.length) this.records = grown(this.records, this.top);
    this.records[record + Field.Next] = next;
    this.records[record + Field.Delay] = delay;
    this.records[record + Field.Size] = size;
    return record;
  }

  private set(index: number, value: number): void {
    if (this.trailTop === this.trail.length) this.trail = grown(this.trail, 0);
    this.trail[this.trailTop++] = index;
    this.trail[this.trailTop++] = this.records[index];
    this.records[index] = value;
  }
}
