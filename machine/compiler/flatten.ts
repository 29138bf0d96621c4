import { type Address, contents, isStr } from '../engine/cell.js';
import { deref } from '../engine/heap.js';
import type { Stored } from '../engine/store.js';
import type { Type } from '../signature/hierarchy.js';
import type { Signature } from '../signature/signature.js';

/** `X[register] = type(X[args[0]], …)`. A most general structure that has features has no `args`. */
export interface Equation {
  readonly register: number;
  readonly type: Type;
  readonly args: readonly number[] | undefined;
}

/** Flattens the roots of a structure one after another, as in the paper. A node gets one equation in all. */
export class Flattening {
  /** By the node's address in the structure. */
  readonly registers = new Map<Address, number>();
  count = 0;

  private readonly flattened = new Set<Address>();

  constructor(
    private readonly signature: Signature,
    private readonly structure: Stored,
  ) {}

  has(root: number): boolean {
    return this.registers.has(this.structure.roots[root]);
  }

  registerOf(root: number): number {
    return this.register(this.structure.roots[root]);
  }

  /** An equation's arguments are numbered together; then each is flattened in turn. */
  equations(root: number): Equation[] {
    const { cells, roots } = this.structure;
    const equations: Equation[] = [];
    const pending = [roots[root]];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (this.flattened.has(node)) continue;
      this.flattened.add(node);
      this.signature.tick();
      const register = this.register(node);
      const type = contents(cells[node]);
      const arity = this.signature.arity[type];
      const values: Address[] = [];
      if (isStr(cells[node])) for (let i = 1; i <= arity; i++) values.push(deref(cells, node + i));
      const args = values.length === arity ? values.map((value) => this.register(value)) : undefined;
      equations.push({ register, type, args });
      for (let i = values.length - 1; i >= 0; i--) pending.push(values[i]);
    }
    return equations;
  }

  private register(node: Address): number {
    let register = this.registers.get(node);
    if (register === undefined) this.registers.set(node, (register = this.count++));
    return register;
  }
}
