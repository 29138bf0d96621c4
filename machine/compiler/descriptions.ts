// Code for descriptions and goals: each part of a formula becomes an instruction, in the order written.

import type { Condition, Delay } from '../engine/delays.js';
import { Instruction, NO_REGISTER, Op, type Procedure } from '../engine/instructions.js';
import { GrammarError, type Place } from '../errors.js';
import { BOT, type Type } from '../signature/hierarchy.js';
import type { Signature } from '../signature/signature.js';
import { type Formula, occurrences } from './formula.js';

const inequations = new WeakMap<Signature, Type>();

/** The instructions that leave one solution at most, and nothing pending. */
const PURE = new Set([
  ...[Op.PutVar, Op.GetType, Op.GetFeature, Op.GetValue, Op.Proceed],
  ...[Op.StartRule, Op.MoveDot, Op.NextItem, Op.EndRule],
]);

export const isPure = ({ code }: Procedure): boolean => code.every(({ op }) => PURE.has(op));

/** Generates one procedure. */
export class Coder {
  readonly code: Instruction[] = [];
  /** The register of each variable that has a node on every path to this point. */
  variables = new Map<string, number>();

  private registers: number;
  /** The variables in the order in which they were given a node, so that a branch can forget its own. */
  private readonly bound: string[] = [];
  /** The variables that have been given a node only because a disjunction follows. */
  private readonly unmentioned = new Set<string>();
  /** Those that have left `unmentioned`, in order. */
  private readonly mentioned: string[] = [];
  private counts: Map<string, number> | undefined;
  /** Where the number of choice points to cut back to is, and whether any cut has needed it. */
  private level: number;
  private cuts = false;

  /** `scope` is every formula that the procedure will hold. The arguments are in the first `arity` registers. */
  constructor(
    private readonly signature: Signature,
    private scope: readonly Formula[],
    private readonly arity = 0,
  ) {
    this.level = arity;
    this.registers = arity;
    if (scope.some(hasCut)) this.registers++;
  }

  /** From here on, variables are those of these formulas only. */
  narrowScope(scope: readonly Formula[]): void {
    this.scope = scope;
    this.counts = undefined;
  }

  newRegister(): number {
    return this.registers++;
  }

  emit(op: Op, a = 0, b = 0, c = 0, data?: unknown, place?: Place): Instruction {
    const instruction = new Instruction(op, a, b, c, data, place);
    this.signature.tick();
    this.code.push(instruction);
    return instruction;
  }

  /** Emits a jump, and returns the function that makes it lead to the next instruction emitted. */
  jump(op: Op, b = 0, place?: Place): () => void {
    const instruction = this.emit(op, 0, b, 0, undefined, place);
    const from = this.code.length;
    return () => (instruction.a = this.code.length - from);
  }

  finish(title: string): Procedure {
    const code = this.cuts ? [new Instruction(Op.GetLevel, this.arity), ...this.code] : this.code;
    return { title, code, fast: code, registers: this.registers };
  }

  /** The register of a node that satisfies the formula. */
  put(formula: Formula): number {
    const first = formula.kind === 'and' ? formula.parts[0] : formula;
    const register = first?.kind === 'variable' ? this.variable(first.name) : this.newNode(formula.place);
    this.get(formula, register);
    return register;
  }

  variable(name: string): number {
    this.mention(name);
    if (!this.variables.has(name)) this.bind(name, this.newNode());
    return this.variables.get(name)!;
  }

  /** Makes the node in `node` satisfy the formula. A goal needs no node. */
  get(formula: Formula, node = NO_REGISTER): void {
    const { place } = formula;
    switch (formula.kind) {
      case 'type':
        if (formula.type !== BOT) this.emit(Op.GetType, node, formula.type, 0, undefined, place);
        break;
      case 'feature': {
        const value = this.newRegister();
        this.emit(Op.GetFeature, node, formula.feature, value, undefined, place);
        this.get(formula.value, value);
        break;
      }
      case 'variable': {
        const known = this.variables.get(formula.name);
        this.mention(formula.name);
        if (known === undefined) this.bind(formula.name, node);
        else if (known !== node) this.emit(Op.GetValue, known, node, 0, undefined, place);
        break;
      }
      case 'at':
        this.get(formula.value, this.variable(formula.name));
        break;
      case 'and':
        for (const part of formula.parts) this.get(part, node);
        break;
      case 'or':
        this.prepareShared(formula);
        this.alternatives(formula.parts, (part) => this.get(part, node), place);
        break;
      case 'distinct':
        this.emit(Op.Suspend, 0, this.inequation(), 0, [node, this.put(formula.value)], place);
        break;
      default:
        this.goal(formula);
    }
  }

  /** Tries each in turn. Each has its own variables, apart from those that have a node already. */
  alternatives<Part>(parts: readonly Part[], generate: (part: Part) => void, place?: Place): void {
    if (parts.length === 0) this.emit(Op.Fail, 0, 0, 0, undefined, place);
    const exits: (() => void)[] = [];
    const mentioned = new Set<string>();
    parts.forEach((part, i) => {
      const isLast = i === parts.length - 1;
      const next = isLast ? undefined : this.jump(i === 0 ? Op.TryMeElse : Op.RetryMeElse, 0, place);
      if (isLast && i > 0) this.emit(Op.TrustMe);
      for (const name of this.branch(() => generate(part))) mentioned.add(name);
      if (next && this.code.at(-1)!.op !== Op.Proceed) exits.push(this.jump(Op.Jump));
      next?.();
    });
    for (const exit of exits) exit();
    for (const name of mentioned) this.mention(name);
  }

  /** Leaves the variables as they were before, and gives those that the branch was the first to mention. */
  private branch(generate: () => void): string[] {
    const [bound, earlier] = [this.bound.length, this.mentioned.length];
    generate();
    for (const name of this.bound.splice(bound)) this.variables.delete(name);
    const mentioned = this.mentioned.splice(earlier);
    for (const name of mentioned) this.unmentioned.add(name);
    return mentioned;
  }

  private mention(name: string): void {
    if (this.unmentioned.delete(name)) this.mentioned.push(name);
  }

  private bind(name: string, register: number): void {
    this.variables.set(name, register);
    this.bound.push(name);
  }

  private goal(formula: Formula): void {
    const { place } = formula;
    if (formula.kind === 'cut') {
      this.cuts ||= this.level === this.arity;
      this.emit(Op.Cut, this.level, 0, 0, undefined, place);
    } else if (formula.kind === 'call') {
      formula.parts.map((part) => this.put(part)).forEach((register, i) => this.emit(Op.PutArgument, register, i));
      this.emit(Op.Call, 0, 0, 0, formula.relation, place);
    } else if (formula.kind === 'identical') {
      const [left, right] = formula.parts.map((part) => this.put(part));
      this.emit(Op.Identical, left, right, 0, undefined, place);
    } else if (formula.kind === 'prolog') this.emit(Op.Prolog, this.put(formula.value), 0, 0, undefined, place);
    else if (formula.kind === 'if') this.conditional(formula);
    else if (formula.kind === 'when') this.when(formula);
  }

  private conditional(formula: Formula & { kind: 'if' }): void {
    const [test, then, otherwise] = formula.parts;
    this.prepareShared(formula);
    const level = this.newRegister();
    this.emit(Op.GetLevel, level);
    const first = (): void => {
      const outer = this.level;
      // A cut inside the test is local to it.
      if (hasCut(test)) this.emit(Op.GetLevel, (this.level = this.newRegister()));
      this.get(test);
      this.level = outer;
      this.emit(Op.Cut, level);
      this.get(then);
    };
    this.alternatives([first, () => this.get(otherwise)], (generate) => generate(), formula.place);
  }

  private when(formula: Formula & { kind: 'when' }): void {
    const [test, goal] = formula.parts;
    const names = [...occurrences([formula]).keys()];
    const mentioned = new Set(names.filter((name) => this.variables.has(name) && !this.unmentioned.has(name)));
    const condition = toCondition(test, names, mentioned);
    const body = new Coder(this.signature, [goal], names.length);
    names.forEach((name, slot) => body.variables.set(name, slot));
    body.get(goal);
    body.emit(Op.Proceed);
    const delay: Delay = { kind: 'when', condition, procedure: body.finish(formula.title) };
    const type = this.signature.literal(undefined, formula.title, { kind: 'delay', delay }, names.length);
    const held = names.map((name) => this.variable(name));
    this.emit(Op.Suspend, 0, type, 0, held, formula.place);
  }

  /** Gives a node now to each variable that occurs both inside and outside a formula with branches. */
  private prepareShared(formula: Formula): void {
    this.counts ??= occurrences(this.scope);
    for (const [name, count] of occurrences([formula])) {
      if (this.variables.has(name) || count === this.counts.get(name)) continue;
      this.variable(name);
      this.unmentioned.add(name);
    }
  }

  private newNode(place?: Place): number {
    return this.emit(Op.PutVar, this.newRegister(), BOT, 0, undefined, place).a;
  }

  private inequation(): Type {
    const { signature } = this;
    const delay: Delay = { kind: 'inequation' };
    if (!inequations.has(signature)) {
      inequations.set(signature, signature.literal(undefined, '=\\=', { kind: 'delay', delay }, 2));
    }
    return inequations.get(signature)!;
  }
}

function hasCut(formula: Formula): boolean {
  return (
    formula.kind === 'cut' ||
    ('parts' in formula ? formula.parts.some(hasCut) : 'value' in formula && hasCut(formula.value))
  );
}

function toCondition(formula: Formula, names: readonly string[], mentioned: Set<string>): Condition {
  const inner = (part: Formula): Condition => toCondition(part, names, mentioned);
  switch (formula.kind) {
    case 'type':
      return formula;
    case 'feature':
      return { kind: 'feature', feature: formula.feature, value: inner(formula.value) };
    case 'variable': {
      const kind = mentioned.has(formula.name) ? 'same' : 'bind';
      mentioned.add(formula.name);
      return { kind, slot: names.indexOf(formula.name) };
    }
    case 'at':
      mentioned.add(formula.name);
      return { kind: 'at', slot: names.indexOf(formula.name), value: inner(formula.value) };
    case 'and':
      return { kind: 'and', parts: formula.parts.map(inner) };
    case 'or':
      return { kind: 'or', parts: formula.parts.map((part) => toCondition(part, names, new Set(mentioned))) };
    default:
      throw new GrammarError({
        message: 'a condition cannot hold a function, a goal or an inequation',
        place: formula.place,
        fix: 'Use only types, features, variables and path equations in what is waited for.',
      });
  }
}
