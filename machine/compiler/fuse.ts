// The fast path's form of the paper's code. Each term's run of instructions becomes one block, less the instructions
// that can neither fail nor change anything.

import type { MatchBlock } from '../engine/blocks.js';
import { type Address, contents, holeCell, isStr, refCell, strCell, varCell } from '../engine/cell.js';
import { deref, type Template } from '../engine/heap.js';
import { Instruction, Op, type Procedure } from '../engine/instructions.js';
import type { Unifier } from '../engine/unify.js';
import { BOT, type Type } from '../signature/hierarchy.js';

export type Types = Pick<Unifier, 'signature' | 'templates'>;

const MATCHING = new Set([Op.GetStructure, Op.GetType, Op.UnifyVariable, Op.UnifyValue]);
const BUILDING = new Set([Op.PutNode, Op.PutVar, Op.PutArc]);

export function fuse(title: string, code: readonly Instruction[], registers: number, types: Types): Procedure {
  // How many instructions read each register, other than the one that describes its node.
  const reads = new Int32Array(registers);
  for (const { op, a, c } of code) {
    if (op === Op.UnifyValue || op === Op.GetValue || op === Op.EndRule) reads[a]++;
    if (op === Op.PutArc) reads[c]++;
  }
  const fused: Instruction[] = [];
  for (let start = 0, end = 1; start < code.length; start = end++) {
    const family = [MATCHING, BUILDING].find((ops) => ops.has(code[start].op));
    while (family?.has(code[end].op)) end++;
    const run = code.slice(start, end);
    if (family === MATCHING) fused.push(new Instruction(Op.Match, 0, 0, 0, matchBlock(run, reads, types)));
    else if (family === BUILDING) fused.push(new Instruction(Op.Build, run[0].a, 0, 0, buildBlock(run, types)));
    else fused.push(code[start]);
  }
  // A block keeps the arc of each `unify_value` in a spare register, until it has compared the types.
  const spare = code.filter(({ op }) => op === Op.UnifyValue).length;
  return { title, code, fast: fused, registers: registers + spare };
}

/** A node in some type's template. What it says of a program's node holds as soon as that type has been checked. */
interface Guarantee {
  readonly template: Template;
  readonly address: Address;
}

interface Node {
  readonly register: number;
  readonly type: Type;
  /** The `unify_variable` or `unify_value` of each arc. */
  readonly arcs: readonly Instruction[];
  guarantees: readonly Guarantee[];
  needed: boolean;
}

function matchBlock(run: readonly Instruction[], reads: Int32Array, types: Types): MatchBlock {
  const { signature } = types;
  const nodes = new Map<number, Node>();
  run.forEach(({ op, a, b }, i) => {
    if (op !== Op.GetStructure && op !== Op.GetType) return;
    const arcs = op === Op.GetStructure ? run.slice(i + 1, i + 1 + signature.arity[b]) : [];
    nodes.set(a, { register: a, type: b, arcs, guarantees: [], needed: false });
  });
  for (const node of nodes.values()) passGuaranteesDown(node, nodes, types);
  const isFollowed = ({ op, a }: Instruction): boolean => op === Op.UnifyValue || reads[a] > 0 || nodes.get(a)!.needed;
  for (const node of [...nodes.values()].reverse()) {
    const { type, guarantees } = node;
    const implied = type === BOT || guarantees.some(({ template, address }) => contents(template[address]) === type);
    node.needed = !implied || node.arcs.some(isFollowed);
  }

  const steps: number[] = [];
  const values: number[] = [];
  let spare = reads.length;
  for (const { register, type, arcs, needed } of nodes.values()) {
    signature.tick();
    if (!needed) continue;
    steps.push(register, type, arcs.filter(isFollowed).length);
    arcs.forEach((arc, i) => {
      if (!isFollowed(arc)) return;
      if (arc.op === Op.UnifyValue) values.push(arc.a, spare);
      steps.push(signature.features[type][i], arc.op === Op.UnifyValue ? spare++ : arc.a);
    });
  }
  return { nodes: Int32Array.from(steps), values: Int32Array.from(values) };
}

function passGuaranteesDown(node: Node, nodes: ReadonlyMap<number, Node>, { signature, templates }: Types): void {
  if (node.arcs.length === 0) return;
  signature.tick();
  const own = templates.of(node.type)!;
  const inherited = node.guarantees.filter(({ template, address }) => isStr(template[address]));
  node.arcs.forEach(({ op, a }, i) => {
    if (op !== Op.UnifyVariable) return;
    const guarantees = [{ template: own, address: deref(own, i + 1) }];
    for (const { template, address } of inherited) {
      const offset = signature.offset(contents(template[address]), signature.features[node.type][i]);
      if (offset > 0) guarantees.push({ template, address: deref(template, address + offset) });
    }
    nodes.get(a)!.guarantees = guarantees;
  });
}

/** The first node is the root. A leaf goes in the first arc that leads to it. */
function buildBlock(run: readonly Instruction[], { signature }: Types): Template {
  const cells: number[] = [];
  const addresses = new Map<number, Address>();
  const leaves = new Map<number, Type>();
  for (const { op, a, b, c } of run) {
    if (op === Op.PutArc) {
      const arc = addresses.get(a)! + b;
      if (addresses.has(c)) cells[arc] = refCell(addresses.get(c)!);
      else if (leaves.has(c)) {
        cells[arc] = varCell(leaves.get(c)!);
        addresses.set(c, arc);
      } else cells[arc] = holeCell(c);
    } else if (op === Op.PutNode && signature.arity[b] > 0) {
      addresses.set(a, cells.length);
      cells.push(strCell(b));
      for (let i = 0; i < signature.arity[b]; i++) cells.push(0);
    } else if (cells.length === 0) cells.push(varCell(b));
    else leaves.set(a, b);
  }
  return Int32Array.from(cells);
}
