/** A set of ranks, as a bit vector that stores only the words from its first member to its last. */
export class TypeSet {
  readonly size: number;

  private constructor(
    private readonly start: number,
    private readonly words: Int32Array,
  ) {
    let size = 0;
    for (let i = 0; i < words.length; i++) size += countBits(words[i]);
    this.size = size;
  }

  /** `rank` and all the members of `sets`, each of which is greater. */
  static union(rank: number, sets: readonly TypeSet[]): TypeSet {
    const start = rank >> 5;
    let end = start + 1;
    for (const set of sets) end = Math.max(end, set.end);
    const words = new Int32Array(end - start);
    words[0] = 1 << rank;
    for (const set of sets) {
      for (let i = 0; i < set.words.length; i++) words[set.start - start + i] |= set.words[i];
    }
    return new TypeSet(start, words);
  }

  private get end(): number {
    return this.start + this.words.length;
  }

  get first(): number {
    return this.start * 32 + lowestBit(this.words[0]);
  }

  has(rank: number): boolean {
    const word = rank >> 5;
    return word >= this.start && word < this.end && (this.words[word - this.start] & (1 << rank)) !== 0;
  }

  /** Undefined if it is empty. */
  intersection(other: TypeSet): TypeSet | undefined {
    let start = Math.max(this.start, other.start);
    let end = Math.min(this.end, other.end);
    while (start < end && this.common(other, start) === 0) start++;
    if (start >= end) return undefined;
    while (this.common(other, end - 1) === 0) end--;
    const words = new Int32Array(end - start);
    for (let word = start; word < end; word++) words[word - start] = this.common(other, word);
    return new TypeSet(start, words);
  }

  includes(other: TypeSet): boolean {
    if (other.start < this.start || other.end > this.end) return false;
    return other.words.every((bits, i) => this.common(other, other.start + i) === bits);
  }

  members(): number[] {
    const ranks: number[] = [];
    this.words.forEach((word, i) => {
      for (let bits = word; bits !== 0; bits &= bits - 1) ranks.push((this.start + i) * 32 + lowestBit(bits));
    });
    return ranks;
  }

  private common(other: TypeSet, word: number): number {
    return this.words[word - this.start] & other.words[word - other.start];
  }
}

export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
