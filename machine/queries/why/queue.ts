/** A binary heap. Of items with the same priority, the one that was added first comes out first. */
export class Queue<Item> {
  private readonly entries: { item: Item; priority: number; serial: number }[] = [];
  private added = 0;

  add(item: Item, priority: number): void {
    let at = this.entries.push({ item, priority, serial: this.added++ }) - 1;
    for (let parent = (at - 1) >> 1; at > 0 && this.precedes(at, parent); parent = (at - 1) >> 1) {
      at = this.swap(at, parent);
    }
  }

  /** Removes the item with the least priority. */
  take(): Item | undefined {
    const { entries } = this;
    if (entries.length === 0) return undefined;
    this.swap(0, entries.length - 1);
    const { item } = entries.pop()!;
    for (let at = 0, child = 1; child < entries.length; child = 2 * at + 1) {
      if (child + 1 < entries.length && this.precedes(child + 1, child)) child++;
      if (!this.precedes(child, at)) break;
      at = this.swap(at, child);
    }
    return item;
  }

  private precedes(i: number, j: number): boolean {
    const [a, b] = [this.entries[i], this.entries[j]];
    return (a.priority - b.priority || a.serial - b.serial) < 0;
  }

  private swap(i: number, j: number): number {
    const { entries } = this;
    [entries[i], entries[j]] = [entries[j], entries[i]];
    return j;
  }
}
