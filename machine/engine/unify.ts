import { BOT, NO_TYPE, type Type } from '../signature/hierarchy.js';
import { type Signature, Trait } from '../signature/signature.js';
import {
  type Address,
  type Cell,
  contents,
  isRef,
  isStr,
  isVar,
  NO_ADDRESS,
  refCell,
  strCell,
  varCell,
} from './cell.js';
import { grown, SMALL, type Heap } from './heap.js';
import type { Templates } from './templates.js';

/** Where the last unification failed. `left` is the program's side, and `right` the query's. */
export class Conflict {
  leftType: Type = BOT;
  /** The same as `leftType` if that type's constraint cannot be met. */
  rightType: Type = BOT;
  left: Address = NO_ADDRESS;
  right: Address = NO_ADDRESS;
}

/**
 * Unification on the fast path. It never makes a self-referential REF, so its loops do not look for one.
 * After a failure the heap is half merged, until the caller undoes the trail.
 */
export class Unifier {
  readonly conflict = new Conflict();
  /**
   * Nodes that have taken an eager type, whose constraints the machine must now run. Four numbers each: the node, its
   * type, and the two types whose constraints it had met already.
   */
  readonly woken: number[] = [];

  /** Pairs of nodes still to unify, the program's side first. */
  private pairs = new Int32Array(SMALL);
  private pairsTop = 0;

  constructor(
    readonly heap: Heap,
    readonly signature: Signature,
    readonly templates: Templates,
  ) {}

  unify(left: Address, right: Address): boolean {
    this.pairs[0] = left;
    this.pairs[1] = right;
    this.pairsTop = 2;
    return this.mergePairs();
  }

  /** Makes the node at least as specific as `type`. A VAR stays folded. */
  constrain(address: Address, type: Type): boolean {
    const { heap, signature } = this;
    address = heap.deref(address);
    const cell = heap.cells[address];
    const join = signature.join(type, contents(cell));
    if (join === contents(cell)) return true;
    if (join === NO_TYPE) return this.clash(NO_ADDRESS, type, address, contents(cell));
    if (isStr(cell) || signature.traits[join] & Trait.Eager) return this.promote(address, cell, join) !== NO_ADDRESS;
    heap.write(address, varCell(join));
    return true;
  }

  /** As `constrain`, but gives the node's STR cell, or `NO_ADDRESS`. */
  unfold(address: Address, type: Type): Address {
    const { heap } = this;
    address = heap.deref(address);
    const cell = heap.cells[address];
    const join = this.signature.join(type, contents(cell));
    if (join === contents(cell) && isStr(cell)) return address;
    if (join !== NO_TYPE) return this.promote(address, cell, join);
    return this.clash(NO_ADDRESS, type, address, contents(cell)) ? this.unfold(heap.newVar(type), BOT) : NO_ADDRESS;
  }

  /** Whether to go on in spite of the clash, which only a search for near misses does. */
  protected clash(left: Address, leftType: Type, right: Address, rightType: Type): boolean {
    const { conflict } = this;
    conflict.left = left;
    conflict.leftType = leftType;
    conflict.right = right;
    conflict.rightType = rightType;
    return false;
  }

  protected noteNewType(node: Address, type: Type, left: Cell, right: Cell): void {
    if ((this.signature.traits[type] & Trait.Eager) === 0) return;
    this.woken.push(node, type, isStr(left) ? contents(left) : NO_TYPE, isStr(right) ? contents(right) : NO_TYPE);
  }

  private promote(address: Address, cell: Cell, join: Type): Address {
    this.pairsTop = 0;
    const node = this.rebuild(address, cell, address, cell, join);
    if (this.pairsTop === 0 || node === NO_ADDRESS) return node;
    return this.mergePairs() ? this.heap.deref(node) : NO_ADDRESS;
  }

  /** A node is bound before its arcs are looked at, which is what lets cycles end. */
  private mergePairs(): boolean {
    const { heap, signature } = this;
    while (this.pairsTop > 0) {
      const { cells } = heap;
      this.pairsTop -= 2;
      let a = this.pairs[this.pairsTop];
      let b = this.pairs[this.pairsTop + 1];
      let left = cells[a];
      let right = cells[b];
      while (isRef(left)) left = cells[(a = contents(left))];
      while (isRef(right)) right = cells[(b = contents(right))];
      if (a === b) continue;
      const leftType = contents(left);
      const rightType = contents(right);
      const join = leftType === rightType ? leftType : signature.join(leftType, rightType);
      if (join === NO_TYPE) {
        if (this.clash(a, leftType, b, rightType)) continue;
        return false;
      }

      // Where either node would do, the older stays, so that more of an edge is left unchanged.
      const leftStays = join === leftType && (isStr(left) || isVar(right));
      const rightStays = join === rightType && (isStr(right) || isVar(left));
      if (leftStays && (a < b || !rightStays)) {
        heap.write(b, refCell(a));
        if (isStr(right)) this.pushArcs(b, rightType, a, join, 1);
      } else if (rightStays) {
        heap.write(a, refCell(b));
        if (isStr(left)) this.pushArcs(a, leftType, b, join, 0);
      } else if (isVar(left) && isVar(right) && (signature.traits[join] & Trait.Eager) === 0) {
        heap.write(a, varCell(join));
        heap.write(b, refCell(a));
      } else if (this.rebuild(a, left, b, right, join) === NO_ADDRESS) return false;
    }
    return true;
  }

  /** Gives the nodes at `a` and `b`, which may be one, a type that neither has unfolded. */
  private rebuild(a: Address, left: Cell, b: Address, right: Cell, join: Type): Address {
    const { heap, templates } = this;
    const template = templates.of(join);
    if (template === null) {
      this.clash(a, join, b, join);
      return NO_ADDRESS;
    }
    let node: Address;
    if (template.length === 1 || (isStr(right) && templates.of(contents(right)) === template)) node = b;
    else if (isStr(left) && templates.of(contents(left)) === template) node = a;
    else node = heap.load(template);
    heap.write(node, strCell(join));
    if (b !== node) {
      heap.write(b, refCell(node));
      if (isStr(right)) this.pushArcs(b, contents(right), node, join, 1);
    }
    if (a !== node && a !== b) {
      heap.write(a, refCell(node));
      if (isStr(left)) this.pushArcs(a, contents(left), node, join, 0);
    }
    this.noteNewType(node, join, left, right);
    return node;
  }

  /** Pairs each arc of a node that has been bound with that of the node that it is bound to. `side` is the former's. */
  private pushArcs(bound: Address, boundType: Type, node: Address, type: Type, side: number): void {
    const { signature } = this;
    const arity = signature.arity[boundType];
    let top = this.pairsTop;
    if (top + 2 * arity > this.pairs.length) this.pairs = grown(this.pairs, top + 2 * arity);
    const { pairs } = this;
    if (arity === signature.arity[type]) {
      for (let i = arity; i > 0; i--, top += 2) {
        pairs[top + side] = bound + i;
        pairs[top + 1 - side] = node + i;
      }
    } else {
      const features = signature.features[boundType];
      const offsets = signature.offsetsOf(type);
      for (let i = arity; i > 0; i--, top += 2) {
        pairs[top + side] = bound + i;
        pairs[top + 1 - side] = node + offsets[features[i - 1]];
      }
    }
    this.pairsTop = top;
  }
}
