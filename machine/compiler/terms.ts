// The paper's code: query code and program code for terms, and the two together for rules.

import type { Address } from '../engine/cell.js';
import { Instruction, NO_REGISTER, Op, type Procedure } from '../engine/instructions.js';
import type { Machine } from '../engine/machine.js';
import type { Stored } from '../engine/store.js';
import { type Equation, Flattening } from './flatten.js';
import { fuse, type Types } from './fuse.js';

/** In the order of the equations, as the paper lists it. */
export function queryCode(equations: readonly Equation[]): Instruction[] {
  return equations.flatMap(({ register, type, args }) => [
    new Instruction(args ? Op.PutNode : Op.PutVar, register, type),
    ...(args ?? []).map((arg, i) => new Instruction(Op.PutArc, register, i + 1, arg)),
  ]);
}

/** In the order in which it runs: every node is there before the first arc is. */
function twoStreams(code: readonly Instruction[]): Instruction[] {
  return [...code.filter(({ op }) => op !== Op.PutArc), ...code.filter(({ op }) => op === Op.PutArc)];
}

/** `seen` holds the registers that have been set, and is added to. */
export function programCode(equations: readonly Equation[], seen: Set<number>): Instruction[] {
  const code: Instruction[] = [];
  for (const { register, type, args } of equations) {
    seen.add(register);
    code.push(new Instruction(args ? Op.GetStructure : Op.GetType, register, type));
    for (const arg of args ?? []) {
      code.push(new Instruction(seen.has(arg) ? Op.UnifyValue : Op.UnifyVariable, arg));
      seen.add(arg);
    }
  }
  return code;
}

/**
 * Puts a structure on the heap, and returns its roots. The first `items` of these are items of the input. The fast
 * path copies the cells that the stepper builds by running the query code.
 */
export function runQuery(machine: Machine, query: Stored, items: number, title: string): Address[] {
  if (!machine.stepper) {
    const base = machine.heap.load(query.cells);
    return query.roots.map((root) => base + root);
  }
  const flattening = new Flattening(machine.unifier.signature, query);
  const code = query.roots.flatMap((_, root) => [
    ...(root < items ? [new Instruction(Op.Advance)] : []),
    ...twoStreams(queryCode(flattening.equations(root))),
  ]);
  code.push(new Instruction(Op.Proceed));
  machine.start({ title, code, fast: code, registers: flattening.count });
  machine.run();
  return query.roots.map((_, root) => machine.registers[flattening.registerOf(root)]);
}

/** Unifies the term with the node in the first register. */
export function compileProgram(types: Types, program: Stored): Procedure {
  const flattening = new Flattening(types.signature, program);
  const code = [...programCode(flattening.equations(0), new Set()), new Instruction(Op.Proceed)];
  return fuse('the program', code, flattening.count, types);
}

/** The rule's last root is its head. `order` lists the others, in the order in which they are to be matched. */
export function compileRule(types: Types, title: string, rule: Stored, order: readonly number[]): Procedure {
  const flattening = new Flattening(types.signature, rule);
  const seen = new Set<number>();
  const parts: Instruction[][] = [];
  const entries: number[] = [];
  for (const root of order) {
    if (flattening.has(root)) {
      entries.push(flattening.count++);
      parts.push([new Instruction(Op.GetValue, flattening.registerOf(root), entries.at(-1))]);
    } else {
      entries.push(flattening.registerOf(root));
      parts.push(programCode(flattening.equations(root), seen));
    }
  }
  const head = rule.roots.length - 1;
  const building = twoStreams(queryCode(flattening.equations(head)));
  parts.push([...building, new Instruction(Op.EndRule, flattening.registerOf(head))]);

  const code = parts.flatMap((part, dot) => {
    const entry = entries[dot] ?? NO_REGISTER;
    if (dot === 0) return [new Instruction(Op.StartRule, entry), ...part];
    const live = entry === NO_REGISTER ? undefined : liveRegisters(parts.slice(dot), entry);
    return [new Instruction(Op.MoveDot, entry, 0, 0, live), new Instruction(Op.NextItem, entry), ...part];
  });
  return fuse(title, code, flattening.count, types);
}

/** Registers are numbered as they are first set, so those of earlier daughters are the ones below `entry`. */
function liveRegisters(parts: readonly Instruction[][], entry: number): number[] {
  const live = new Set<number>();
  for (const { op, a, c } of parts.flat()) {
    const used = op === Op.PutArc ? c : a;
    if (used < entry) live.add(used);
  }
  return [...live];
}
