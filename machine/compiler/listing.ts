// Code as text, spelt as in the paper's figures. Registers are numbered from 1.

import { type Instruction, NO_REGISTER, Op, type Procedure, type Relation } from '../engine/instructions.js';
import type { Routine } from '../engine/unify-type.js';
import type { CodeLine } from '../queries/snapshots.js';
import type { Type } from '../signature/hierarchy.js';
import { type Feature, type Signature, WRAPPED } from '../signature/signature.js';
import type { Equation } from './flatten.js';

export const registerName = (register: number): string => `X${register + 1}`;

const JUMPS = new Set([Op.TryMeElse, Op.RetryMeElse, Op.Jump, Op.SwitchOnList]);

export class Listing {
  constructor(private readonly signature: Signature) {}

  type(type: Type): string {
    const name = this.signature.name(type);
    return name === WRAPPED ? 'term' : name;
  }

  feature(feature: Feature): string {
    return this.signature.featureNames[feature].replace('\0', '');
  }

  equation({ register, type, args }: Equation): string {
    return `${registerName(register)} = ${this.type(type)}${args?.length ? `(${args.map(registerName).join()})` : ''}`;
  }

  /** A line for each instruction. */
  lines(code: readonly Instruction[]): CodeLine[] {
    const targets = code.flatMap(({ op, a }, pc) => (JUMPS.has(op) ? [pc + 1 + a] : []));
    const labels = new Map([...new Set(targets)].sort((a, b) => a - b).map((pc, i) => [pc, `L${i + 1}`]));
    const firstArcs = new Map(code.flatMap(({ op, a, b }, pc) => (op === Op.PutArc && b === 1 ? [[a, pc]] : [])));
    return code.map((instruction, pc) => {
      this.signature.tick();
      const [label, comment] = [labels.get(pc), this.comment(code, pc, firstArcs)];
      const text = this.text(instruction, labels.get(pc + 1 + instruction.a));
      return { text, ...(label && { label }), ...(comment && { comment }) };
    });
  }

  /** A procedure, followed by the relations and delayed goals that it can reach. */
  withCallees(procedure: Procedure): CodeLine[] {
    const procedures = new Set([procedure]);
    for (const { code } of procedures) {
      for (const { op, b, data } of code) {
        const literal = op === Op.Suspend ? this.signature.literals[b] : undefined;
        const callee = op === Op.Call ? data : literal?.kind === 'delay' && literal.delay;
        const next = (callee as Partial<Relation> | undefined)?.procedure;
        if (next) procedures.add(next);
      }
    }
    return [...procedures].flatMap(({ title, code }, i) => {
      const lines = this.lines(inEquationOrder(code));
      return i === 0 ? lines : lines.with(0, { ...lines[0], label: title });
    });
  }

  /** The paper's `unify_type[t1,t2]`. */
  routine(program: Type, query: Type, { join, action, arcs, narrowings, constrained }: Routine): CodeLine[] {
    const [first, second, result] = [program, query, join].map((type) => this.type(type));
    const address = `${second}_addr`;
    const lines: CodeLine[] = [{ text: `unify_type[${first},${second}] (${address})` }];
    const add = (text: string, comment?: string): number =>
      lines.push({ text: `${text};`, ...(comment && { comment }) });
    const since = `${first} ⊔ ${second} = ${result}`;
    if (action === 'build') add(`build_str(${result})`, since);
    if (action === 'retype') add(`set_type(${address},${result})`, since);
    for (const arc of arcs) {
      const feature = this.feature(arc.feature);
      if (arc.kind === 'build_var') add(`build_var(${this.type(arc.type)})`, `neither side has ${feature}`);
      else if (arc.kind === 'build_self_ref_and_copy')
        add(arc.kind, `only ${first} has ${feature}, so its code will fill this in`);
      else {
        const owners = arc.kind === 'build_ref' ? `only ${second} has` : 'both have';
        const comment = `${owners} ${feature}: arc ${arc.offset} of ${second}${arc.kind === 'build_ref' ? '' : ' goes on S'}`;
        if (action === 'build') add(`${arc.kind}(${arc.offset})`, comment);
        else if (arc.kind === 'build_ref_and_unify') add(`push_unify(${arc.offset})`, comment);
      }
    }
    for (const { offset, type } of narrowings) {
      add(
        `narrow(${offset},${this.type(type)})`,
        `${result} narrows the value of ${this.feature(arcs[offset - 1].feature)}`,
      );
    }
    if (constrained) add(`apply_constraint(${result})`, `${result} asks more than the types of its values`);
    if (action === 'build') {
      add(`bind(${address},H)`, `≡ HEAP[${address}] ← <REF,H>`);
      add(`H ← H + ${arcs.length + 1}`);
    }
    add('return true', action === 'keep' ? since : undefined);
    return lines;
  }

  private text({ op, a, b, c, data }: Instruction, target: string | undefined): string {
    const [xa, xb, xc] = [a, b, c].map(registerName);
    const functor = (): string => `${this.type(b)}/${this.signature.arity[b]}`;
    const texts: Partial<Record<Op, () => string>> = {
      [Op.PutNode]: () => `put_node ${functor()},${xa}`,
      [Op.PutArc]: () => `put_arc ${xa},${b},${xc}`,
      [Op.PutVar]: () => `put_var ${this.type(b)},${xa}`,
      [Op.GetStructure]: () => `get_structure ${functor()},${xa}`,
      [Op.UnifyVariable]: () => `unify_variable ${xa}`,
      [Op.UnifyValue]: () => `unify_value ${xa}`,
      [Op.Advance]: () => 'advance',
      [Op.StartRule]: () => 'start_rule',
      [Op.MoveDot]: () => 'move_dot',
      [Op.NextItem]: () => 'next_item',
      [Op.EndRule]: () => 'end_rule',
      [Op.GetType]: () => `get_type ${this.type(b)},${xa}`,
      [Op.GetFeature]: () => `get_feature ${xa},${this.feature(b)},${xc}`,
      [Op.GetValue]: () => `get_value ${xa},${xb}`,
      [Op.Move]: () => `move ${xb},${xa}`,
      [Op.TryMeElse]: () => `try_me_else ${target}`,
      [Op.RetryMeElse]: () => `retry_me_else ${target}`,
      [Op.TrustMe]: () => 'trust_me',
      [Op.Jump]: () => `jump ${target}`,
      [Op.GetLevel]: () => `get_level ${xa}`,
      [Op.Cut]: () => `cut ${xa}`,
      [Op.Fail]: () => 'fail',
      [Op.PutArgument]: () => `put_argument ${xa},A${b + 1}`,
      [Op.Call]: () => `call ${(data as Relation).name}/${(data as Relation).arity}`,
      [Op.Proceed]: () => 'proceed',
      [Op.Identical]: () => `identical ${xa},${xb}`,
      [Op.Suspend]: () => `suspend ${[this.type(b), ...(data as number[]).map(registerName)].join()}`,
      [Op.Prolog]: () => `prolog ${xa}`,
      [Op.SwitchOnList]: () => `switch_on_list ${xb},${target}`,
    };
    return texts[op]!();
  }

  private comment(code: readonly Instruction[], pc: number, firstArcs: Map<number, number>): string | undefined {
    const { op, a, b } = code[pc];
    if (op === Op.EndRule) return `${registerName(a)} is the head`;
    if (op === Op.StartRule || op === Op.NextItem)
      return a === NO_REGISTER ? undefined : `${registerName(a)} ← a daughter`;
    if (op !== Op.GetStructure && op !== Op.PutNode) return undefined;
    const arity = this.signature.arity[b];
    const first = op === Op.GetStructure || arity === 0 ? pc + 1 : firstArcs.get(a)!;
    const args = code.slice(first, first + arity).map((arc) => (op === Op.PutNode ? arc.c : arc.a));
    return this.equation({ register: a, type: b, args });
  }
}

/** The paper lists each `put_arc` under its `put_node`, though all the nodes are built first. */
export function inEquationOrder(code: readonly Instruction[]): Instruction[] {
  const arcs = new Map<number, Instruction[]>();
  for (const instruction of code) {
    if (instruction.op === Op.PutNode) arcs.set(instruction.a, []);
    if (instruction.op === Op.PutArc) arcs.get(instruction.a)!.push(instruction);
  }
  return code.flatMap((instruction) => {
    if (instruction.op === Op.PutArc) return [];
    return instruction.op === Op.PutNode ? [instruction, ...arcs.get(instruction.a)!] : [instruction];
  });
}
