// Compares the types at a few paths before unifying. It learns the paths from the failures that get past it.

import { type Address, contents, isStr } from '../engine/cell.js';
import { deref } from '../engine/heap.js';
import { NOTHING } from '../engine/machine.js';
import { pathToConflict, typeAtPath } from '../engine/paths.js';
import type { Unifier } from '../engine/unify.js';
import { BOT, NO_TYPE, type Type } from '../signature/hierarchy.js';
import type { Feature } from '../signature/signature.js';
import type { Edge } from './edges.js';
import { bitsOf, type Slot } from './slots.js';

const MOST_PATHS = 64;
const LONGEST_PATH = 16;
/** Finding a failure's path costs more than the failure did, so after this many only a thinning sample is looked at. */
const FULL_SAMPLE = 200;
/** A path is worth its cost if it has failed this often, and once for every so many edges. */
const LEAST_FAILURES = 4;
const EDGES_PER_FAILURE = 40;

export class QuickCheck {
  private readonly paths: (readonly Feature[])[] = [];
  /** For each path and each type that an edge has there: the slots that it fits. */
  private readonly fitting: Map<Type, readonly number[]>[] = [];
  private readonly everySlot: readonly number[];
  private readonly failures = new Map<string, number>();
  private edges = 0;
  private samples = 0;
  private skipped = 0;

  /** `learnt` is added to, and may be passed to the check of a later grammar. Without it nothing is checked. */
  constructor(
    private readonly slots: readonly Slot[],
    private readonly unifier: Unifier,
    private readonly learnt?: (readonly Feature[])[],
  ) {
    this.everySlot = bitsOf(slots, () => true);
    if (learnt) for (const path of [[], ...learnt]) this.addPath(path);
  }

  /** Gives an edge its types and slots. Paths learnt later are not checked for it. */
  profile(edge: Edge): void {
    const { unifier, paths } = this;
    const { cells } = unifier.heap;
    const types: Type[] = [];
    for (let i = 0; i < paths.length; i++) types.push(typeAtPath(unifier, cells, edge.root, paths[i]));
    edge.types = types;
  }

  /** To be called once the edge has its profile. */
  findSlots(edge: Edge): void {
    const { types } = edge;
    const slots = this.everySlot.slice();
    for (let i = 0; i < types.length; i++) {
      if (types[i] === BOT) continue;
      const fitting = this.fitting[i].get(types[i]) ?? this.findFitting(i, types[i]);
      for (let word = 0; word < slots.length; word++) slots[word] &= fitting[word];
    }
    edge.slots = slots;
    this.edges++;
  }

  /** What the daughters matched so far add to a slot's own demands, as pairs of a path's index and a type. */
  demands(slot: Slot, registers: Int32Array): readonly number[] {
    if (slot.shared.length === 0) return NOTHING;
    const { unifier } = this;
    const checks: number[] = [];
    for (const { index, register, path } of slot.shared) {
      const type = typeAtPath(unifier, unifier.heap.cells, registers[register], path);
      if (type !== slot.types[index] && type !== BOT) checks.push(index, type);
    }
    return checks;
  }

  meets({ types }: Edge, demands: readonly number[]): boolean {
    const { signature } = this.unifier;
    for (let i = 0; i < demands.length && demands[i] < types.length; i += 2) {
      const type = types[demands[i]];
      if (type !== demands[i + 1] && signature.join(demands[i + 1], type) === NO_TYPE) return false;
    }
    return true;
  }

  /** To be called after a failure to match the daughter at `root`, and before it is undone. */
  noteFailure(root: Address): void {
    const { learnt } = this;
    const interval = 1 + Math.floor(this.samples / FULL_SAMPLE) ** 2;
    if (!learnt || this.paths.length >= MOST_PATHS || ++this.skipped < interval) return;
    this.skipped = 0;
    this.samples++;
    const path = pathToConflict(this.unifier, root);
    if (path === undefined || path.length > LONGEST_PATH) return;
    const key = path.join();
    const failures = (this.failures.get(key) ?? 0) + interval;
    this.failures.set(key, failures);
    if (failures < LEAST_FAILURES * interval || failures * EDGES_PER_FAILURE < this.edges) return;
    learnt.push(path);
    this.addPath(path);
  }

  private addPath(path: readonly Feature[]): void {
    const index = this.paths.push(path) - 1;
    this.fitting.push(new Map());
    this.failures.set(path.join(), -Infinity);
    for (const slot of this.slots) {
      const { solved } = slot.plan;
      slot.types.push(solved ? typeAtPath(this.unifier, solved.cells, slot.root, path) : BOT);
      if (slot.dot > 0) this.findEntry(slot, index, path);
    }
  }

  private findEntry(slot: Slot, index: number, path: readonly Feature[]): void {
    const { cells } = slot.plan.solved!;
    const known = slot.plan.known[slot.dot];
    for (let node = slot.root, step = 0; ; step++) {
      const register = known.get(node);
      if (register !== undefined) slot.shared.push({ index, register, path: path.slice(step) });
      if (register !== undefined || step === path.length || !isStr(cells[node])) return;
      const offset = this.unifier.signature.offset(contents(cells[node]), path[step]);
      if (offset === 0) return;
      node = deref(cells, node + offset);
    }
  }

  private findFitting(index: number, type: Type): readonly number[] {
    const { signature } = this.unifier;
    const fitting = bitsOf(this.slots, (slot) => signature.join(slot.types[index], type) !== NO_TYPE);
    // NLTK's meanings are types too, and there is no end of them.
    if (signature.literals[type]?.kind !== 'value') this.fitting[index].set(type, fitting);
    return fitting;
  }
}
