// Compares the types at a few paths before unifying: an edge's with a rule's, and two edges' where a rule links them.

import type { Address } from '../engine/cell.js';
import { grown, SMALL } from '../engine/heap.js';
import { Order } from '../engine/subsume.js';
import type { Unifier } from '../engine/unify.js';
import { BOT, NO_TYPE } from '../signature/hierarchy.js';
import type { Feature, Signature } from '../signature/signature.js';
import { counterpart } from './counterparts.js';
import type { Edge, Item } from './edges.js';
import { Fittings } from './fittings.js';
import { PathTree } from './path-tree.js';
import type { Slot, Slots } from './slots.js';

export class QuickCheck {
  readonly tree: PathTree;
  /** Each edge's profile: the bit set of the slots that it may fill, and then its type at each path. */
  profiles = new Int32Array(SMALL);
  edges = 0;

  private readonly signature: Signature;
  private profilesTop = 0;
  private readonly fittings: Fittings;

  constructor(
    private readonly slots: Slots,
    unifier: Unifier,
  ) {
    this.signature = unifier.signature;
    this.tree = new PathTree(unifier);
    this.fittings = new Fittings(slots, unifier);
  }

  /** Forgets the profiles. */
  clear(): void {
    this.profilesTop = 0;
  }

  /** Edges that have their profile already are not checked at it. */
  addPath(path: readonly Feature[]): void {
    this.fittings.addPath(this.tree.paths.length, path);
    this.tree.add(path);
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
  findSlots(edge: Edge): void {
    const { profiles } = this;
    const { pairWords } = this.slots;
    this.fittings.find(profiles, edge.profile, edge.paths);
    edge.asLeft = edge.asRight = 0;
    for (let word = 0; word < pairWords; word++) {
      if (profiles[edge.profile + word] !== 0) edge.asLeft |= 1 << (word % 30);
      if (profiles[edge.profile + pairWords + word] !== 0) edge.asRight |= 1 << (word % 30);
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
      if (there < 0 || here < 0) return;
      for (let i = 0; i < links.length; i += 3)
        if (links[i] === earlier && links[i + 1] === there && links[i + 2] === here) return;
      links.push(earlier, there, here);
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
}
