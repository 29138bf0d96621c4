// Compares the types at a few paths before unifying: an edge's with a rule's, and two edges' where a rule links them.

import { grown } from '../engine/heap.js';
import { typeAtPath } from '../engine/paths.js';
import { Order } from '../engine/subsume.js';
import type { Unifier } from '../engine/unify.js';
import { BOT, NO_TYPE, type Type } from '../signature/hierarchy.js';
import type { Feature, Signature } from '../signature/signature.js';
import { counterpart } from './counterparts.js';
import type { Edge } from './edges.js';
import { PathTree } from './path-tree.js';
import type { Slot, Slots } from './slots.js';

/** In `fitting`: a type that every slot accepts. */
const EVERY_SLOT = 0;

export class QuickCheck {
  readonly tree: PathTree;
  /** Each edge's profile: the bit set of the slots that it may fill, and then its type at each path. */
  profiles = new Int32Array(1 << 12);
  edges = 0;

  private readonly signature: Signature;
  private profilesTop = 0;
  /** The paths at which some slot asks for a type; and for each, by an edge's type, where in `sets` its slots are. */
  private readonly asked: number[] = [];
  private readonly fitting: Map<Type, number>[] = [];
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
    let isAsked = false;
    for (const slot of this.slots.all) {
      const { outline } = slot.plan;
      const type = slot.isOutlined ? typeAtPath(this.unifier, outline.cells, outline.roots[slot.position], path) : BOT;
      slot.types.push(type);
      isAsked ||= type !== BOT;
    }
    if (!isAsked) return;
    this.asked.push(index);
    this.fitting.push(new Map());
  }

  readTypes(edge: Edge): void {
    const { words } = this.slots;
    const start = this.profilesTop;
    const end = (this.profilesTop += words + this.tree.paths.length);
    if (end > this.profiles.length) this.profiles = grown(this.profiles, end);
    const { profiles } = this;
    for (let i = start + words; i < end; i++) profiles[i] = BOT;
    this.tree.read(edge.root, profiles, start + words);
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
      const set = type === BOT ? EVERY_SLOT : (this.fitting[i].get(type) ?? this.findFitting(i, type));
      if (set === EVERY_SLOT) continue;
      const { sets } = this;
      for (let word = 0; word < words; word++) profiles[profile + word] &= sets[set + word];
    }
  }

  hasSlot({ profile }: Edge, { index }: Slot): boolean {
    return (this.profiles[profile + (index >> 5)] & (1 << index)) !== 0;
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

  private findFitting(i: number, type: Type): number {
    const { signature, slots } = this;
    const path = this.asked[i];
    let set = this.setsTop;
    if (set + slots.words > this.sets.length) this.sets = grown(this.sets, 0);
    const { sets } = this;
    sets.copyWithin(set, 0, slots.words);
    let fitsAll = true;
    for (const { types, index } of slots.all) {
      if (types[path] === BOT || signature.join(types[path], type) !== NO_TYPE) continue;
      sets[set + (index >> 5)] &= ~(1 << index);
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
