// The paper's code: query code and program code for terms, and the two together for rules.

import type { Address } from '../engine/cell.js';
import { Instruction, NO_REGISTER, Op, type Procedure } from '../engine/instructions.js';
import type { Machine } from '../engine/machine.js';
import type { Stored } from '../engine/store.js';
import { type Equation, Flattening } from './flatten.js';
import { fuse, type Types } from './fuse.js';

/** In the order in which it runs: every node is there before the first arc is. It is added to `code`. */
export function queryCode(equations: readonly Equation[], code: Instruction[] = []): Instruction[] {
  for (let i = 0; i < equations.length; i++) {
    const { register, type, args } = equations[i];
    code.push(new Instruction(args ? Op.PutNode : Op.PutVar, register, type));
  }
  for (let i = 0; i < equations.length; i++) {
    const { register, args } = equations[i];
    for (let k = 0; args && k < args.length; k++) code.push(new Instruction(Op.PutArc, register, k + 1, args[k]));
  }
  return code;
}

/** It is added to `code`. Registers are numbered as they are met, so one that is not the next has been seen. */
export function programCode(equations: readonly Equation[], code: Instruction[] = []): Instruction[] {
  let newest = 0;
  for (let i = 0; i < equations.length; i++) {
    const { register, type, args } = equations[i];
    if (register > newest) newest = register;
    code.push(new Instruction(args ? Op.GetStructure : Op.GetType, register, type));
    for (let k = 0; args && k < args.length; k++) {
      code.push(new Instruction(args[k] > newest ? Op.UnifyVariable : Op.UnifyValue, args[k]));
      if (args[k] > newest) newest = args[k];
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
    ...queryCode(flattening.equations(root)),
  ]);
  code.push(new Instruction(Op.Proceed));
  machine.start({ title, code, fast: code, registers: flattening.count });
  machine.run();
  return query.roots.map((_, root) => machine.registers[flattening.registerOf(root)]);
}

/** Unifies the term with the node in the first register. */
export function compileProgram(types: Types, program: Stored): Procedure {
  const flattening = new Flattening(types.signature, program);
  const code = [...programCode(flattening.equations(0)), new Instruction(Op.Proceed)];
  return fuse('the program', code, flattening.count, types);
}

/** The rule's last root is its head. `order` lists the others, in the order in which they are to be matched. */
export function compileRule(types: Types, title: string, rule: Stored, order: readonly number[]): Procedure {
  const flattening = new Flattening(types.signature, rule);
  const code: Instruction[] = [];
  for (const root of order) {
    const isSeen = flattening.has(root);
    const entry = isSeen ? flattening.count++ : flattening.registerOf(root);
    if (code.length === 0) code.push(new Instruction(Op.StartRule, entry));
    else code.push(new Instruction(Op.MoveDot, entry, NO_REGISTER, 0, []), new Instruction(Op.NextItem, entry));
    if (isSeen) code.push(new Instruction(Op.GetValue, flattening.registerOf(root), entry));
    else programCode(flattening.equations(root), code);
  }
  const head = rule.roots.length - 1;
  code.push(new Instruction(Op.MoveDot, NO_REGISTER), new Instruction(Op.NextItem, NO_REGISTER));
  queryCode(flattening.equations(head), code).push(new Instruction(Op.EndRule, flattening.registerOf(head)));
  noteLiveRegisters(code, flattening.count);
  return fuse(title, code, flattening.count, types);
}

/** Registers are numbered as they are first set, so those of earlier daughters are the ones below the next one's. */
function noteLiveRegisters(code: readonly Instruction[], registers: number): void {
  const isUsedLater = new Uint8Array(registers);
  for (let pc = code.length - 1; pc >= 0; pc--) {
    const { op, a, c, data } = code[pc];
    if (a === NO_REGISTER) continue;
    if (op !== Op.MoveDot) isUsedLater[op === Op.PutArc ? c : a] = 1;
    else for (let register = 0; register < a; register++) if (isUsedLater[register]) (data as number[]).push(register);
  }
}
