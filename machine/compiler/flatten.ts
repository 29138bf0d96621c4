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
  count = 0;

  /** By the node's address in the structure: its register, or -1; and whether it has its equation. */
  private readonly registers: Int32Array;
  private readonly flattened: Uint8Array;

  constructor(
    private readonly signature: Signature,
    private readonly structure: Stored,
  ) {
    this.registers = new Int32Array(structure.cells.length).fill(-1);
    this.flattened = new Uint8Array(structure.cells.length);
  }

  has(root: number): boolean {
    return this.registers[this.structure.roots[root]] >= 0;
  }

  registerOf(root: number): number {
    return this.register(this.structure.roots[root]);
  }

  /** An equation's arguments are numbered together; then each is flattened in turn. */
  equations(root: number): Equation[] {
    const { cells, roots } = this.structure;
    const equations: Equation[] = [];
    const pending = [roots[root]];
    while (pending.length > 0) {
      const node = pending.pop()!;
      if (this.flattened[node] === 1) continue;
      this.flattened[node] = 1;
      this.signature.tick();
      const register = this.register(node);
      const type = contents(cells[node]);
      const arity = this.signature.arity[type];
      const args: number[] | undefined = arity === 0 || isStr(cells[node]) ? [] : undefined;
      for (let i = 1; args && i <= arity; i++) args.push(this.register(deref(cells, node + i)));
      for (let i = arity; args && i > 0; i--) pending.push(deref(cells, node + i));
      equations.push({ register, type, args });
    }
    return equations;
  }

  private register(node: Address): number {
    if (this.registers[node] < 0) this.registers[node] = this.count++;
    return this.registers[node];
  }
}
