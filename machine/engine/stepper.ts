// The paper's instructions and its `unify`, as it gives them, with the gaps in its pseudo-code closed.

import { BOT, NO_TYPE, type Type } from '../signature/hierarchy.js';
import { Trait } from '../signature/signature.js';
import { type Address, contents, isRef, isStr, isVar, NO_ADDRESS, refCell, strCell, varCell } from './cell.js';
import { type Routine, Routines } from './unify-type.js';
import { Unifier } from './unify.js';

export interface StackItem {
  readonly action: 'copy' | 'unify';
  readonly address: Address;
}

export class Stepper extends Unifier {
  /** The paper's S, top last. */
  readonly stack: StackItem[] = [];
  readonly routines = new Routines(this.signature, this.templates);

  /** The types that `get_structure` last called `unify_type` on, if it did. */
  called: readonly [Type, Type] | undefined;

  /** The pairs that the paper's `unify` would recurse on, next last. */
  private readonly pending: [Address, Address][] = [];

  /** `get_structure`, which leaves an item on S for each feature of `type`. Gives the node, or `NO_ADDRESS`. */
  getStructure(address: Address, type: Type): Address {
    const { heap } = this;
    this.pending.length = 0;
    this.called = undefined;
    this.signature.tick();
    address = heap.deref(address);
    if (isRef(heap.cells[address])) return this.buildUnknown(address, type);
    if (isVar(heap.cells[address])) address = this.buildMostGeneral(address);
    if (address === NO_ADDRESS) return NO_ADDRESS;
    this.called = [type, contents(heap.cells[address])];
    const node = this.unifyType(NO_ADDRESS, type, address);
    return node !== NO_ADDRESS && this.unifyPending() ? heap.deref(node) : NO_ADDRESS;
  }

  unifyVariable(): Address {
    return this.stack.pop()!.address;
  }

  /** For `copy` the cell is a self-referential REF, which `unify` binds: it never duplicates the node's cell. */
  unifyValue(value: Address): boolean {
    return this.unify(value, this.stack.pop()!.address);
  }

  override unify(left: Address, right: Address): boolean {
    this.pending.length = 0;
    this.pending.push([left, right]);
    return this.unifyPending();
  }

  override constrain(address: Address, type: Type): boolean {
    const { heap, signature } = this;
    address = heap.deref(address);
    const cell = heap.cells[address];
    const known = isRef(cell) ? BOT : contents(cell);
    const join = signature.join(type, known);
    if (join === NO_TYPE) return this.clash(NO_ADDRESS, type, address, known);
    if (isStr(cell)) return join === known || this.unify(heap.newVar(type), address);
    heap.write(address, varCell(join));
    return (signature.traits[join] & Trait.Eager) === 0 || this.buildMostGeneral(address) !== NO_ADDRESS;
  }

  override unfold(address: Address, type: Type): Address {
    if (!this.constrain(address, type)) return NO_ADDRESS;
    const node = this.heap.deref(address);
    return isVar(this.heap.cells[node]) ? this.buildMostGeneral(node) : node;
  }

  /** The paper's `build_most_general_fs`, for the VAR at `address`. */
  private buildMostGeneral(address: Address): Address {
    const { heap } = this;
    const cell = heap.cells[address];
    const type = contents(cell);
    const template = this.templates.of(type);
    if (template === null) {
      this.clash(address, type, address, type);
      return NO_ADDRESS;
    }
    const node = heap.load(template);
    heap.write(node, strCell(type));
    heap.write(address, refCell(node));
    this.noteNewType(node, type, cell, cell);
    return node;
  }

  private buildUnknown(address: Address, type: Type): Address {
    const { heap } = this;
    const arity = this.signature.arity[type];
    const node = heap.allocate(arity + 1);
    heap.write(node, strCell(type));
    heap.write(address, refCell(node));
    for (let arc = node + arity; arc > node; arc--) {
      heap.write(arc, refCell(arc));
      this.stack.push({ action: 'copy', address: arc });
    }
    return node;
  }

  private unifyPending(): boolean {
    for (let pair = this.pending.pop(); pair; pair = this.pending.pop()) {
      this.signature.tick();
      if (!this.unifyNodes(this.heap.deref(pair[0]), this.heap.deref(pair[1]))) return false;
    }
    return true;
  }

  private unifyNodes(a: Address, b: Address): boolean {
    const { heap, signature } = this;
    const [left, right] = [heap.cells[a], heap.cells[b]];
    if (a === b) return true;
    if (isRef(right)) return this.bind(b, a);
    if (isRef(left)) return this.bind(a, b);
    const join = signature.join(contents(left), contents(right));
    if (join === NO_TYPE) return this.clash(a, contents(left), b, contents(right));
    // A VAR is unfolded only to meet an STR that it adds to, or appropriateness loops would never end.
    if (isVar(left) && isVar(right)) return this.bind(a, b) && this.constrain(b, join);
    if (isVar(left) && join === contents(right)) return this.bind(a, b);
    if (isVar(right) && join === contents(left)) return this.bind(b, a);
    if (isVar(left)) return this.meetVar(a, b, join);
    if (isVar(right)) return this.meetVar(b, a, join);

    const node = this.unifyType(a, contents(left), b);
    if (node === NO_ADDRESS) return false;
    // Bound before the arcs are unified, so that a cycle finds the two nodes already one.
    this.bind(a, node);
    const arity = signature.arity[contents(left)];
    const items = this.stack.splice(this.stack.length - arity);
    items.forEach(({ address }, i) => this.pending.push([a + arity - i, address]));
    return true;
  }

  /** The VAR has met none of its type's eager constraints, so only the STR's count as met. */
  private meetVar(folded: Address, node: Address, join: Type): boolean {
    const { heap, woken } = this;
    const met = heap.cells[node];
    const awake = woken.length;
    heap.write(folded, varCell(join));
    const built = this.buildMostGeneral(folded);
    if (built === NO_ADDRESS) return false;
    woken.length = awake;
    this.noteNewType(built, join, met, met);
    this.pending.push([node, built]);
    return true;
  }

  private bind(address: Address, target: Address): true {
    this.heap.write(address, refCell(target));
    return true;
  }

  /** Runs `unify_type[type, t']` on the query's node at `address`. `other` is the program's node, if it is built. */
  private unifyType(other: Address, type: Type, address: Address): Address {
    const { heap } = this;
    const cell = heap.cells[address];
    const routine = this.routines.of(type, contents(cell));
    const { join, action, arcs } = routine;
    if (action === 'fail') {
      if (join === NO_TYPE) this.clash(other, type, address, contents(cell));
      else this.clash(other, join, address, join);
      return NO_ADDRESS;
    }
    const node = action === 'build' ? this.buildSkeleton(routine, address) : address;
    if (action === 'retype') heap.write(node, strCell(join));
    // Last feature first, so that the instructions that follow pop them in order.
    for (let i = arcs.length; i > 0; i--) {
      const { kind } = arcs[i - 1];
      if (kind === 'build_self_ref_and_copy') this.stack.push({ action: 'copy', address: node + i });
      if (kind === 'build_ref_and_unify') this.stack.push({ action: 'unify', address: node + i });
    }
    if (routine.constrained) {
      const constraint = heap.load(this.templates.of(join)!);
      heap.write(constraint, strCell(join));
      this.pending.push([constraint, node]);
    }
    for (const narrowing of routine.narrowings)
      this.pending.push([heap.newVar(narrowing.type), node + narrowing.offset]);
    if (join !== contents(cell) && join !== type) this.noteNewType(node, join, strCell(type), cell);
    return node;
  }

  private buildSkeleton({ join, arcs }: Routine, address: Address): Address {
    const { heap } = this;
    const node = heap.allocate(arcs.length + 1);
    heap.write(node, strCell(join));
    arcs.forEach((step, i) => {
      const arc = node + i + 1;
      if (step.kind === 'build_var') heap.write(arc, varCell(step.type));
      else heap.write(arc, refCell(step.kind === 'build_self_ref_and_copy' ? arc : address + step.offset));
    });
    this.bind(address, node);
    return node;
  }
}
