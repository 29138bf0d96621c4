// The fast path's form of the paper's code. Each term's run of instructions becomes one block, less the instructions
// that can neither fail nor change anything. A large grammar has a million instructions, hence the plain loops.

import type { MatchBlock } from '../engine/blocks.js';
import { type Address, contents, holeCell, isStr, isVar, refCell, strCell, varCell } from '../engine/cell.js';
import { deref, type Template } from '../engine/heap.js';
import { Instruction, Op, type Procedure } from '../engine/instructions.js';
import type { Unifier } from '../engine/unify.js';
import { BOT } from '../signature/hierarchy.js';

export type Types = Pick<Unifier, 'signature' | 'templates'>;

const isMatching = (op: Op): boolean =>
  op === Op.GetStructure || op === Op.GetType || op === Op.UnifyVariable || op === Op.UnifyValue;
const isBuilding = (op: Op): boolean => op === Op.PutNode || op === Op.PutVar || op === Op.PutArc;

/** A node in some type's template. What it says of a program's node holds as soon as that type has been checked. */
interface Guarantee {
  readonly template: Template;
  readonly address: Address;
  readonly next: Guarantee | undefined;
}

/** What is known of a register, as bits. */
const enum Use {
  /** An instruction reads it, other than the one that describes its node. */
  Read = 1,
  /** Its node's type, or something below it, has to be checked. */
  Checked = 2,
}

export function fuse(title: string, code: readonly Instruction[], registers: number, types: Types): Procedure {
  const fusion = new Fusion(code, registers, types);
  const fast: Instruction[] = [];
  for (let start = 0, end = 1; start < code.length; start = end++) {
    const { op, a } = code[start];
    if (isMatching(op)) {
      while (isMatching(code[end].op)) end++;
      fast.push(new Instruction(Op.Match, 0, 0, 0, fusion.matchBlock(start, end)));
    } else if (isBuilding(op)) {
      while (isBuilding(code[end].op)) end++;
      fast.push(new Instruction(Op.Build, a, 0, 0, fusion.buildBlock(start, end)));
    } else fast.push(code[start]);
  }
  return { title, code, fast, registers: fusion.registers };
}

class Fusion {
  private readonly uses: Uint8Array;

  constructor(
    private readonly code: readonly Instruction[],
    /** It grows, as a block keeps the arc of each `unify_value` in a register until it has compared the types. */
    public registers: number,
    private readonly types: Types,
  ) {
    this.uses = new Uint8Array(registers);
    for (let pc = 0; pc < code.length; pc++) {
      const { op, a, c } = code[pc];
      if (op === Op.UnifyValue || op === Op.GetValue || op === Op.EndRule) this.uses[a] = Use.Read;
      else if (op === Op.PutArc) this.uses[c] = Use.Read;
    }
  }

  matchBlock(start: number, end: number): MatchBlock {
    const { code, uses } = this;
    this.markChecked(start, end);
    const nodes: number[] = [];
    const values: number[] = [];
    for (let pc = start; pc < end; pc++) {
      const { op, a, b } = code[pc];
      if ((op !== Op.GetStructure && op !== Op.GetType) || (uses[a] & Use.Checked) === 0) continue;
      const count = nodes.push(a, b, 0) - 1;
      const features = this.types.signature.features[b];
      for (let i = 0; op === Op.GetStructure && i < features.length; i++) {
        const arc = code[pc + i + 1];
        if (uses[arc.a] === 0) continue;
        if (arc.op === Op.UnifyValue) values.push(arc.a, this.registers);
        nodes.push(features[i], arc.op === Op.UnifyValue ? this.registers++ : arc.a);
        nodes[count]++;
      }
    }
    return { nodes: new Int32Array(nodes), values: new Int32Array(values) };
  }

  /** The first node is the root. A leaf goes in the first arc that leads to it. */
  buildBlock(start: number, end: number): Template {
    const { arity } = this.types.signature;
    const cells: number[] = [];
    // By register: a REF to its node, or the leaf that has no place yet. 0 is a node that another block has.
    const places = new Int32Array(this.uses.length);
    const root = this.code[start].a;
    for (let pc = start; pc < end; pc++) {
      const { op, a, b, c } = this.code[pc];
      if (op === Op.PutArc) {
        const arc = contents(places[a]) + b;
        cells[arc] = places[c] === 0 && c !== root ? holeCell(c) : places[c];
        if (isVar(places[c])) places[c] = refCell(arc);
      } else if (op === Op.PutNode && arity[b] > 0) {
        places[a] = refCell(cells.length);
        for (let i = 0; i <= arity[b]; i++) cells.push(strCell(b));
      } else if (a === root) cells.push(varCell(b));
      else places[a] = varCell(b);
    }
    return new Int32Array(cells);
  }

  private markChecked(start: number, end: number): void {
    const { code, uses } = this;
    const guarantees = new Map<number, Guarantee>();
    for (let pc = start; pc < end; pc++) {
      const { op, a, b } = code[pc];
      if ((op !== Op.GetStructure && op !== Op.GetType) || b === BOT) continue;
      const own = guarantees.get(a);
      let guarantee = own;
      while (guarantee && contents(guarantee.template[guarantee.address]) !== b) guarantee = guarantee.next;
      if (guarantee === undefined) uses[a] |= Use.Checked;
      if (op === Op.GetStructure) this.passDown(pc, own, guarantees);
    }
    // Backwards, so that a node comes after those below it.
    let isFollowed = false;
    for (let pc = end - 1; pc >= start; pc--) {
      const { op, a } = code[pc];
      if (op === Op.UnifyVariable || op === Op.UnifyValue) isFollowed ||= uses[a] !== 0;
      else {
        if (isFollowed) uses[a] |= Use.Checked;
        isFollowed = false;
      }
    }
  }

  private passDown(pc: number, inherited: Guarantee | undefined, guarantees: Map<number, Guarantee>): void {
    const { signature, templates } = this.types;
    signature.tick();
    const features = signature.features[this.code[pc].b];
    const own = templates.of(this.code[pc].b)!;
    for (let i = 0; i < features.length; i++) {
      const { op, a } = this.code[pc + i + 1];
      if (op !== Op.UnifyVariable) continue;
      const address = deref(own, i + 1);
      let list: Guarantee | undefined =
        contents(own[address]) === BOT ? undefined : { template: own, address, next: undefined };
      for (let above = inherited; above; above = above.next) {
        const { template } = above;
        const offset = isStr(template[above.address])
          ? signature.offset(contents(template[above.address]), features[i])
          : 0;
        if (offset > 0) list = { template, address: deref(template, above.address + offset), next: list };
      }
      if (list) guarantees.set(a, list);
    }
  }
}
