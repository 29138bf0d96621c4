// The half of the quick check that compares an edge with the rules: from its types to the slots that it may fill.

import { grown, SMALL } from '../engine/heap.js';
import { typeAtPath } from '../engine/paths.js';
import type { Unifier } from '../engine/unify.js';
import { append } from '../grammar/definitions.js';
import { BOT, NO_TYPE, type Type } from '../signature/hierarchy.js';
import type { Feature } from '../signature/signature.js';
import type { Slots } from './slots.js';

/** A path at which some slot asks for a type. */
interface Asked {
  readonly index: number;
  /** By type: the indices of the slots that ask for it. And the set of those that ask nothing. */
  readonly askers: ReadonlyMap<Type, readonly number[]>;
  readonly indifferent: Int32Array;
  /** By an edge's type at the path: the set of the slots that do not clash with it. */
  readonly sets: Map<Type, Int32Array>;
}

/** The answers are forgotten when they come to this many numbers. */
const MOST_REMEMBERED = 1 << 19;

export class Fittings {
  private readonly asked: Asked[] = [];
  private readonly everySlot: Int32Array;
  /** Most edges are like an earlier one. By a hash of its types: where they are in `memory`, followed by its slots. */
  private readonly answers = new Map<number, number>();
  private memory = new Int32Array(SMALL);
  private memoryTop = 0;

  constructor(
    private readonly slots: Slots,
    private readonly unifier: Unifier,
  ) {
    this.everySlot = new Int32Array(slots.words);
    for (const { index } of slots.all) this.everySlot[index >> 5] |= 1 << index;
  }

  addPath(index: number, path: readonly Feature[]): void {
    const { all } = this.slots;
    const askers = new Map<Type, number[]>();
    const indifferent = this.everySlot.slice();
    for (let i = 0; i < all.length; i++) {
      const { plan, position, isOutlined } = all[i];
      const type = isOutlined ? typeAtPath(this.unifier, plan.outline.cells, plan.outline.roots[position], path) : BOT;
      if (type === BOT) continue;
      append(askers, type, all[i].index);
      indifferent[all[i].index >> 5] &= ~(1 << all[i].index);
    }
    if (askers.size === 0) return;
    this.asked.push({ index, askers, indifferent, sets: new Map() });
    this.forget();
  }

  /** Fills in the slots at `profile`, from the types at the first `paths` paths, which follow them. */
  find(profiles: Int32Array, profile: number, paths: number): void {
    const { asked } = this;
    const { words } = this.slots;
    if (this.memoryTop > MOST_REMEMBERED) this.forget();
    const start = this.memoryTop;
    const end = start + asked.length + words;
    if (end > this.memory.length) this.memory = grown(this.memory, end);
    const { memory } = this;
    let hash = 0;
    for (let i = 0; i < asked.length; i++) {
      const { index } = asked[i];
      const type = (memory[start + i] = index < paths ? profiles[profile + words + index] : BOT);
      hash = Math.imul(hash ^ type, 0x01000193);
    }
    hash = (hash ^ (hash >>> 15)) & 0x3fffffff;
    let answer = this.answers.get(hash) ?? start;
    for (let i = 0; i < asked.length; i++) if (memory[answer + i] !== memory[start + i]) answer = start;
    if (answer === start) {
      this.intersect(start);
      this.answers.set(hash, start);
      this.memoryTop = end;
    }
    for (let word = 0; word < words; word++) profiles[profile + word] = memory[answer + asked.length + word];
  }

  private forget(): void {
    this.answers.clear();
    this.memoryTop = 0;
  }

  private intersect(start: number): void {
    const { asked, memory, everySlot } = this;
    const result = start + asked.length;
    memory.set(everySlot, result);
    for (let i = 0; i < asked.length; i++) {
      const type = memory[start + i];
      const set = type === BOT ? everySlot : (asked[i].sets.get(type) ?? this.slotsFor(asked[i], type));
      if (set !== everySlot) for (let word = 0; word < set.length; word++) memory[result + word] &= set[word];
    }
  }

  private slotsFor({ askers, indifferent, sets }: Asked, type: Type): Int32Array {
    const { signature } = this.unifier;
    const { hierarchy } = signature;
    // In a tree of types a leaf joins only with its ancestors, which among thousands of categories are far the fewer.
    const isLeaf = signature.notation.untyped && hierarchy.subtypes[type].length === 0;
    const wanted = isLeaf ? hierarchy.above(type) : [...askers.keys()];
    const fitting = wanted.filter((other) => askers.has(other) && signature.join(other, type) !== NO_TYPE);
    const set = fitting.length === askers.size ? this.everySlot : indifferent.slice();
    for (const other of set === this.everySlot ? [] : fitting) {
      for (const index of askers.get(other)!) set[index >> 5] |= 1 << index;
    }
    // NLTK's meanings are types too, and there is no end of them.
    if (signature.literals[type]?.kind !== 'value') sets.set(type, set);
    return set;
  }
}
