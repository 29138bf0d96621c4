// Compares the types at a few paths before unifying: an edge's with a rule's, and two edges' where a rule links them.

import type { Address } from '../engine/cell.js';
import { grown, SMALL } from '../engine/heap.js';
import { typeAtPath } from '../engine/paths.js';
import { Order } from '../engine/subsume.js';
import type { Unifier } from '../engine/unify.js';
import { BOT, NO_TYPE, type Type } from '../signature/hierarchy.js';
import type { Feature, Signature } from '../signature/signature.js';
import { counterpart } from './counterparts.js';
import type { Edge, Item } from './edges.js';
import { PathTree } from './path-tree.js';
import type { Slot, Slots } from './slots.js';

/** In `fitting`: a type that every slot accepts. */
const EVERY_SLOT = 0;
const RECENT = 1 << 12;

export class QuickCheck {
  readonly tree: PathTree;
  /** Each edge's profile: the bit set of the slots that it may fill, and then its type at each path. */
  profiles = new Int32Array(SMALL);
  edges = 0;

  private readonly signature: Signature;
  private profilesTop = 0;
  /** The paths at which some slot asks for a type; and for each, by an edge's type, where in `sets` its slots are. */
  private readonly asked: number[] = [];
  /** For each of those paths: pairs of a slot's index and the type that it asks for. */
  private readonly askers: number[][] = [];
  private readonly fitting: Map<Type, number>[] = [];
  /** A direct-mapped cache in front of `fitting`, three numbers to an entry. */
  private readonly recent = new Int32Array(3 * RECENT);
  private sets: Int32Array;
  private setsTop: number;

  constructor(
    private readonly slots: Slots,
    private readonly unifier: Unifier,
  ) {
    this.signature = unifier.signature;
    this.tree = new PathTree(unifier);
    this.setsTop = Math.max(1, slots.words);
    this.sets = new Int32Array(16 * this.setsTop);
    for (const { index } of slots.all) this.sets[index >> 5] |= 1 << index;
  }

  /** Forgets the profiles. */
  clear(): void {
    this.profilesTop = 0;
  }

  /** Edges that have their profile already are not checked at it. */
  addPath(path: readonly Feature[]): void {
    const index = this.tree.paths.length;
    this.tree.add(path);
    const askers: number[] = [];
    for (const slot of this.slots.all) {
      const { outline } = slot.plan;
      const type = slot.isOutlined ? typeAtPath(this.unifier, outline.cells, outline.roots[slot.position], path) : BOT;
      if (type !== BOT) askers.push(slot.index, type);
    }
    if (askers.length === 0) return;
    this.askers.push(askers);
    this.asked.push(index);
    this.fitting.push(new Map());
  }

  readTypes(edge: Item, root: Address): void {
    const { words } = this.slots;
    const start = this.profilesTop;
    const end = (this.profilesTop += words + this.tree.paths.length);
    if (end > this.profiles.length) this.profiles = grown(this.profiles, end);
    const { profiles } = this;
    for (let i = start + words; i < end; i++) profiles[i] = BOT;
    this.tree.read(root, profiles, start + words);
    edge.profile = start;
    edge.paths = this.tree.paths.length;
    this.edges++;
  }

  /** To be called once the edge's types have been read. */
  findSlots({ profile, paths }: Edge): void {
    const { profiles, asked } = this;
    const { words } = this.slots;
    for (let word = 0; word < words; word++) profiles[profile + word] = this.sets[word];
    for (let i = 0; i < asked.length && asked[i] < paths; i++) {
      const type = profiles[profile + words + asked[i]];
      const set = type === BOT ? EVERY_SLOT : this.fittingSet(i, type);
      if (set === EVERY_SLOT) continue;
      const { sets } = this;
      for (let word = 0; word < words; word++) profiles[profile + word] &= sets[set + word];
    }
  }

  hasSlot({ profile }: Edge, { index }: Slot): boolean {
    return (this.profiles[profile + (index >> 5)] & (1 << index)) !== 0;
  }

  /** Whether the edge may be the left daughter of some pair, or with `side` 1 the right one. */
  mayPair({ profile }: Edge, side: number): boolean {
    const { pairWords } = this.slots;
    for (let word = 0; word < pairWords; word++)
      if (this.profiles[profile + side * pairWords + word] !== 0) return true;
    return false;
  }

  removeSlot({ profile }: Edge, { index }: Slot): void {
    this.profiles[profile + (index >> 5)] &= ~(1 << index);
  }

  /** Whether an edge in `slot` agrees with the one at an earlier position, wherever the rule links the two. */
  agree(slot: Slot, edge: Edge, position: number, earlier: Edge): boolean {
    if (slot.linkedPaths < this.tree.paths.length) this.link(slot);
    const { profiles, signature } = this;
    const { links } = slot;
    const { words } = this.slots;
    for (let i = 0; i < links.length; i += 3) {
      const there = links[i + 1];
      const here = links[i + 2];
      if (links[i] !== position || there >= earlier.paths || here >= edge.paths) continue;
      const a = profiles[earlier.profile + words + there];
      const b = profiles[edge.profile + words + here];
      if (a === b || a === BOT || b === BOT || signature.join(a, b) !== NO_TYPE) continue;
      // A link that fails moves up, so that the likeliest to fail come to be tried first.
      for (let k = i; k < i + 3 && i > 0; k++) {
        const other = links[k - 3];
        links[k - 3] = links[k];
        links[k] = other;
      }
      return false;
    }
    return true;
  }

  /** Whether an edge agrees with what an active edge's profile asks. */
  meets(active: Item, edge: Edge): boolean {
    const { profiles, signature } = this;
    const { words } = this.slots;
    const end = words + Math.min(active.paths, edge.paths);
    for (let i = words; i < end; i++) {
      if (signature.join(profiles[active.profile + i], profiles[edge.profile + i]) === NO_TYPE) return false;
    }
    return true;
  }

  /** Those of the `wanted` orders that two edges' types allow. */
  orderOf(left: Edge, right: Edge, wanted: Order): Order {
    const { profiles, signature } = this;
    const { words } = this.slots;
    const paths = Math.min(left.paths, right.paths);
    let order: number = wanted;
    for (let i = words; i < words + paths && order !== Order.Neither; i++) {
      const a = profiles[left.profile + i];
      const b = profiles[right.profile + i];
      if (a === b) continue;
      const join = a === BOT ? b : b === BOT ? a : signature.join(a, b);
      order &= join === b ? Order.Subsumes : join === a ? Order.Subsumed : Order.Neither;
    }
    return order;
  }

  /** From both ends, as a node may have several paths in one daughter. */
  private link(slot: Slot): void {
    const { tree, signature } = this;
    const { plan, position, links } = slot;
    const add = (earlier: number, there: number, here: number): void => {
      const isKnown = links.some(
        (_, i) => i % 3 === 0 && links[i] === earlier && links[i + 1] === there && links[i + 2] === here,
      );
      if (there >= 0 && here >= 0 && !isKnown) links.push(earlier, there, here);
    };
    const indexOf = (path: readonly Feature[] | undefined): number => (path ? tree.indexOf(path) : -1);
    for (; slot.linkedPaths < tree.paths.length; slot.linkedPaths++) {
      const path = tree.paths[slot.linkedPaths];
      for (let earlier = 0; earlier < position && slot.isOutlined; earlier++) {
        add(earlier, indexOf(counterpart(signature, plan, position, path, earlier)), slot.linkedPaths);
        add(earlier, slot.linkedPaths, indexOf(counterpart(signature, plan, earlier, path, position)));
      }
    }
  }

  private fittingSet(i: number, type: Type): number {
    const { recent } = this;
    const entry = ((type * 31 + i * 769) & (RECENT - 1)) * 3;
    if (recent[entry] === type && recent[entry + 1] === i) return recent[entry + 2];
    const set = this.fitting[i].get(type) ?? this.findFitting(i, type);
    if (set === this.setsTop) return set;
    recent[entry] = type;
    recent[entry + 1] = i;
    return (recent[entry + 2] = set);
  }

  private findFitting(i: number, type: Type): number {
    const { signature, slots } = this;
    const askers = this.askers[i];
    let set = this.setsTop;
    if (set + slots.words > this.sets.length) this.sets = grown(this.sets, 0);
    const { sets } = this;
    sets.copyWithin(set, 0, slots.words);
    let fitsAll = true;
    for (let k = 0; k < askers.length; k += 2) {
      if (signature.join(askers[k + 1], type) !== NO_TYPE) continue;
      sets[set + (askers[k] >> 5)] &= ~(1 << askers[k]);
      fitsAll = false;
    }
    if (fitsAll) set = EVERY_SLOT;
    // NLTK's meanings are types too, and there is no end of them.
    if (signature.literals[type]?.kind === 'value') return set;
    this.fitting[i].set(type, set);
    if (!fitsAll) this.setsTop += slots.words;
    return set;
  }
}
