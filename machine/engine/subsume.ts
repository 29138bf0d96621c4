import { BOT, type Type } from '../signature/hierarchy.js';
import { Trait } from '../signature/signature.js';
import { type Address, contents, isRef, isStr, NO_ADDRESS } from './cell.js';
import { identity, Truth } from './delays.js';
import { grown, SMALL } from './heap.js';
import type { Unifier } from './unify.js';
import { Visits } from './visits.js';

/** Bits: which of two structures subsumes the other. */
export const enum Order {
  Neither = 0,
  Subsumes = 1,
  Subsumed = 2,
  Equal = 3,
}

/** Decides subsumption both ways in one walk. A VAR counts as its unfolding. */
export class Subsumption {
  /** The pair of nodes at which the last of the wanted orders was ruled out. */
  left: Address = NO_ADDRESS;
  right: Address = NO_ADDRESS;
  differInType = false;

  /** What each left node has been paired with, and each right node. */
  private readonly rights = new Visits();
  private readonly lefts = new Visits();
  private pairs = new Int32Array(SMALL);
  private top = 0;
  /** The traits of the types of which two equal nodes count as one, in the walk under way. */
  private merged = 0;

  constructor(private readonly unifier: Unifier) {}

  /**
   * Those of the `wanted` orders that hold between two lists of roots, as far as any reading can tell. With `all` it is
   * either all of them or none, and the sharing that an answer would show counts too.
   */
  compare(left: readonly Address[], right: readonly Address[], wanted: Order, all = false): Order {
    if (left.length !== right.length) return Order.Neither;
    const { heap, woken } = this.unifier;
    const { trailTop, top, boundary } = heap;
    heap.boundary = top;
    try {
      this.merged = all ? this.neverTagged() : Trait.Atomic | Trait.Extensional;
      return this.search(left, right, wanted, all);
    } finally {
      heap.undo(trailTop, top);
      heap.boundary = boundary;
      if (woken.length > 0) woken.length = 0;
    }
  }

  /** Subsumption proper. It leaves unfolded the VARs that it looks into, so that `left` and `right` can be found. */
  walk(left: readonly Address[], right: readonly Address[], wanted: Order, all = false): Order {
    this.merged = this.neverTagged() | Trait.Extensional;
    return this.search(left, right, wanted, all);
  }

  /** A TDL leaf is shown with its tag. An NLTK atom, or an atom in a Prolog term, is not. */
  private neverTagged(): number {
    return this.unifier.signature.notation.atomicLeaves ? 0 : Trait.Atomic;
  }

  private search(leftRoots: readonly Address[], rightRoots: readonly Address[], wanted: Order, all: boolean): Order {
    const { rights, lefts, unifier } = this;
    const atomic = this.merged & Trait.Atomic;
    const { heap, signature } = unifier;
    rights.reset(heap);
    lefts.reset(heap);
    this.top = 0;
    this.reserve(leftRoots.length);
    for (let i = 0; i < leftRoots.length; i++) this.push(leftRoots[i], rightRoots[i]);
    let order: number = wanted;
    // Breadth first, as two edges mostly differ near the top.
    for (let next = 0; next < this.top; next += 2) {
      const { cells } = heap;
      let a = this.pairs[next];
      let b = this.pairs[next + 1];
      let left = cells[a];
      let right = cells[b];
      while (isRef(left)) left = cells[(a = contents(left))];
      while (isRef(right)) right = cells[(b = contents(right))];
      const leftType = contents(left);
      const rightType = contents(right);
      if (leftType !== rightType) {
        const join = signature.join(leftType, rightType);
        order &= join === rightType ? Order.Subsumes : join === leftType ? Order.Subsumed : Order.Neither;
      } else if (signature.traits[leftType] & atomic) continue;

      // The side that is to be the more general decides whether there is anything below to look at.
      const looksDown = (order & Order.Subsumes && isStr(left)) || (order & Order.Subsumed && isStr(right));
      const arity = looksDown ? Math.min(signature.arity[leftType], signature.arity[rightType]) : 0;
      let isFirst = false;
      if (order & Order.Subsumes) {
        const known = rights.find(a);
        if (known < 0) isFirst = rights.add(a, b) >= 0;
        else if (!this.isSame(rights.values[known], b)) order &= ~Order.Subsumes;
      }
      if (order & Order.Subsumed) {
        const known = lefts.find(b);
        if (known < 0) isFirst = lefts.add(b, a) >= 0;
        else if (!this.isSame(lefts.values[known], a)) order &= ~Order.Subsumed;
      }
      if (order === Order.Neither || (all && order !== wanted)) {
        this.left = a;
        this.right = b;
        this.differInType = leftType !== rightType;
        return Order.Neither;
      }
      if (!isFirst || arity === 0) continue;
      if (!isStr(left)) a = this.unfold(a, rights, b);
      if (!isStr(right)) b = this.unfold(b, lefts, a);
      if (a === NO_ADDRESS || b === NO_ADDRESS) return Order.Neither;
      this.pushArcs(a, leftType, b, rightType, arity);
    }
    return order;
  }

  /** After a walk: the right node that a left one was first paired with, or `NO_ADDRESS`. */
  imageOf(node: Address): Address {
    const known = this.rights.find(node);
    return known < 0 ? NO_ADDRESS : this.rights.values[known];
  }

  /** The unfolding inherits the VAR's pairing, on whichever sides the VAR has been met. */
  private unfold(address: Address, own: Visits, partner: Address): Address {
    const { heap } = this.unifier;
    const node = this.unifier.unfold(address, BOT);
    if (node === NO_ADDRESS) return node;
    for (const visits of [this.rights, this.lefts]) {
      visits.reset(heap, true);
      const known = visits.find(address);
      if (known >= 0 || visits === own) visits.add(node, known >= 0 ? visits.values[known] : partner);
    }
    return node;
  }

  private isSame(earlier: Address, node: Address): boolean {
    const { heap, signature } = this.unifier;
    if (earlier === node || heap.deref(earlier) === node) return true;
    const type = heap.typeAt(node);
    const traits = signature.traits[type] & this.merged;
    if (traits === 0 || heap.typeAt(earlier) !== type) return false;
    if (signature.arity[type] === 0) return true;
    const truth = heap.tentatively(() => identity(this.unifier, earlier, node));
    for (const visits of [this.rights, this.lefts]) visits.reset(heap, true);
    return truth === Truth.Holds;
  }

  private pushArcs(a: Address, leftType: Type, b: Address, rightType: Type, arity: number): void {
    const { signature } = this.unifier;
    signature.tick();
    this.reserve(arity);
    if (signature.arity[leftType] === signature.arity[rightType]) {
      for (let i = 1; i <= arity; i++) this.push(a + i, b + i);
      return;
    }
    const features = signature.features[signature.arity[leftType] === arity ? leftType : rightType];
    for (let i = 0; i < arity; i++) {
      this.push(a + signature.offset(leftType, features[i]), b + signature.offset(rightType, features[i]));
    }
  }

  private reserve(count: number): void {
    if (this.top + 2 * count > this.pairs.length) this.pairs = grown(this.pairs, this.top + 2 * count);
  }

  private push(a: Address, b: Address): void {
    this.pairs[this.top++] = a;
    this.pairs[this.top++] = b;
  }
}
