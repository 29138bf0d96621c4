// The machine's control: one loop, which runs the code of terms, descriptions, clauses and rules.

import { GrammarError } from '../errors.js';
import { type Budget, LimitError } from '../limits.js';
import { BOT, type Type } from '../signature/hierarchy.js';
import { type Signature, Trait } from '../signature/signature.js';
import type { Term } from '../syntax/term.js';
import { build, match, type MatchBlock } from './blocks.js';
import { type Address, contents, NO_ADDRESS, refCell, strCell } from './cell.js';
import { delayOf, DelayTest, identity, Truth } from './delays.js';
import { grown, SMALL, type Heap, type Template } from './heap.js';
import { type Instruction, NO_REGISTER, Op, type Procedure, type Relation } from './instructions.js';
import { mustFail, skim } from './skim.js';
import { Stepper } from './stepper.js';
import type { Templates } from './templates.js';
import { HeapTerms } from './terms.js';
import { Unifier } from './unify.js';
import { Waiting } from './waiting.js';

/** What the code that the machine runs can call on. */
export interface Environment {
  readonly signature: Signature;
  readonly templates: Templates;
  readonly budget: Budget;
  /** The constraints of `type` that neither of two other types has, most general first. Either may be `NO_TYPE`. */
  constraints(type: Type, met: Type, alsoMet: Type): readonly Procedure[];
  solveProlog(goal: Term): Iterator<Term>;
  /** The error for a call of a relation that has no clauses. */
  undefinedRelation(call: Instruction): GrammarError;
  /** Hears that the list of a `cats>` had no known end, which fails the rule. */
  openList(cats: Instruction): void;
}

export const enum Outcome {
  Running,
  Failed,
  /** The procedure has succeeded. If it is a rule, its head is in `head`. */
  Solved,
  /** A rule has reached a `move_dot`, and needs another daughter. */
  Active,
}

/** A structure for a rule to consume. */
export interface Daughter {
  readonly root: Address;
  readonly pending: readonly Address[];
}

export interface Frame {
  readonly procedure: Procedure;
  readonly code: readonly Instruction[];
  /** Where its registers start. Each is set once on any path through the code, except by `move`. */
  readonly base: number;
  readonly caller: Frame | undefined;
  readonly returnTo: number;
  readonly depth: number;
}

interface ChoicePoint {
  readonly frame: Frame;
  readonly alternative: number;
  readonly trailTop: number;
  readonly heapTop: Address;
  /** The registers below this belong to frames that backtracking may return to. */
  readonly registersTop: number;
  readonly movesTop: number;
  readonly waitingTop: number;
  readonly waitingTrailTop: number;
  readonly consumed: number;
  /** For a Prolog goal: tries its next solution. Undefined if there is none. */
  readonly redo: (() => boolean | undefined) | undefined;
}

/** Told of each instruction once it has run, and before anything is undone. */
export type Observer = (frame: Frame, pc: number, succeeded: boolean) => void;

export const NOTHING: readonly never[] = [];

/** From the roots of a stored structure: the first is its category, and the others are pending. */
export function asDaughter(roots: readonly Address[]): Daughter {
  return { root: roots[0], pending: roots.length > 1 ? roots.slice(1) : NOTHING };
}

const POLL_EVERY = 4096;

export function newMachine(
  environment: Environment,
  heap: Heap,
  stepping = false,
  templates = environment.templates,
): Machine {
  return new Machine(environment, new (stepping ? Stepper : Unifier)(heap, environment.signature, templates));
}

export class Machine {
  readonly heap: Heap;
  /** The unifier again, if the paper's instructions are run one at a time. */
  readonly stepper: Stepper | undefined;
  registers = new Int32Array(SMALL);
  /** What `start_rule` and `next_item` take, and how many they have taken. */
  daughters: readonly Daughter[] = NOTHING;
  consumed = 0;
  /** As `consumed`, but backtracking does not lower it. */
  taken = 0;
  head: Address = NO_ADDRESS;
  frame!: Frame;
  pc = 0;
  readonly choices: ChoicePoint[] = [];
  observer: Observer | undefined = undefined;
  /** The inequation that the last failure was due to, if any. */
  violated: Address = NO_ADDRESS;
  /** Calls, returns and backtracks. Whoever starts a query sets it to 0. */
  steps = 0;

  private outcome = Outcome.Running;
  private floor: Address = 1;
  private readonly args: Address[] = [];
  /** The trail of `move`, which alone sets a register twice: pairs of a register and its old value. */
  private readonly moves: number[] = [];
  private readonly waiting = new Waiting();
  private readonly delayTest: DelayTest;
  /** Reused, so that an attempt that fails allocates nothing. */
  private readonly outermost = {
    procedure: undefined as unknown as Procedure,
    code: NOTHING as readonly Instruction[],
    base: 0,
    caller: undefined,
    returnTo: 0,
    depth: 0,
  };

  constructor(
    readonly environment: Environment,
    readonly unifier: Unifier,
  ) {
    this.heap = unifier.heap;
    this.stepper = unifier instanceof Stepper ? unifier : undefined;
    this.delayTest = new DelayTest(unifier);
  }

  /** The inequations and goals that wait. They may be set only between `start` and `run`. */
  get pending(): readonly Address[] {
    return this.waiting.isEmpty ? NOTHING : this.waiting.delays();
  }

  set pending(delays: readonly Address[]) {
    this.waiting.clear();
    for (let i = 0; i < delays.length; i++) this.waiting.add(delays[i]);
  }

  /** Prepares to run a procedure, whose arguments then go in its first registers. */
  start(procedure: Procedure, daughters: readonly Daughter[] = NOTHING, pc = 0): void {
    const { outermost, choices, unifier, stepper } = this;
    outermost.procedure = procedure;
    outermost.code = stepper ? procedure.code : procedure.fast;
    if (procedure.registers > this.registers.length) this.registers = grown(this.registers, procedure.registers);
    if (choices.length > 0) choices.length = 0;
    if (this.moves.length > 0) this.moves.length = 0;
    if (unifier.woken.length > 0) unifier.woken.length = 0;
    if (stepper) stepper.stack.length = 0;
    this.frame = outermost;
    this.pc = pc;
    this.waiting.clear();
    this.daughters = daughters;
    this.consumed = this.taken = 0;
    this.floor = this.heap.boundary;
  }

  run(): Outcome {
    const { unifier, args } = this;
    const { woken } = unifier;
    const skims = this.observer === undefined && this.stepper === undefined;
    this.outcome = Outcome.Running;
    while (this.outcome === Outcome.Running) {
      const { frame } = this;
      const pc = skims ? skim(unifier, frame.code, this.pc, this.registers, frame.base, args) : this.pc;
      this.pc = pc + 1;
      const succeeded = this.execute(frame.code[pc], frame.base) && (woken.length === 0 || this.wake());
      if (this.observer !== undefined) this.observer(frame, pc, succeeded);
      if (!succeeded && !this.backtrack()) return Outcome.Failed;
    }
    return this.outcome;
  }

  /** For an observer: ends the run after the present instruction, as if the procedure had succeeded. */
  halt(): void {
    this.outcome = Outcome.Solved;
  }

  /** Looks for another solution. */
  retry(): Outcome {
    return this.backtrack() ? this.run() : Outcome.Failed;
  }

  private execute(instruction: Instruction, base: number): boolean {
    const { registers: x, unifier } = this;
    const { a, b } = instruction;
    switch (instruction.op) {
      case Op.Match:
        return match(unifier, instruction.data as MatchBlock, x, base);
      case Op.Build:
        x[base + a] = build(this.heap, instruction.data as Template, x, base);
        return true;
      case Op.GetType:
        return unifier.constrain(x[base + a], b);
      case Op.GetFeature: {
        const { signature, heap } = unifier;
        const node = unifier.unfold(x[base + a], signature.introducers[b]);
        if (node === NO_ADDRESS) return false;
        const offset = signature.offset(contents(heap.cells[node]), b);
        x[base + instruction.c] = node + offset;
        return offset > 0;
      }
      case Op.GetValue:
        return unifier.unify(x[base + a], x[base + b]);
      case Op.PutVar:
        x[base + a] = this.heap.newVar(b);
        return true;
      case Op.Move:
        if (this.choices.length > 0) this.moves.push(base + a, x[base + a]);
        x[base + a] = x[base + b];
        return true;
      case Op.PutArgument:
        this.args[b] = x[base + a];
        return true;
      case Op.StartRule:
      case Op.NextItem:
        return a === NO_REGISTER || this.takeDaughter(base + a);
      case Op.TryMeElse:
      case Op.RetryMeElse:
        this.tryAlternative(a, base);
        return true;
      case Op.Jump:
        this.pc += a;
        return true;
      case Op.TrustMe:
      case Op.Advance:
        return true;
      case Op.Fail:
        return false;
      case Op.Suspend:
        return this.suspend(b, instruction.data as number[], base);
      case Op.PutNode:
      case Op.PutArc:
      case Op.GetStructure:
      case Op.UnifyVariable:
      case Op.UnifyValue:
        return this.executeTerm(instruction, base);
      default:
        return this.waiting.isEmpty ? this.executeGoal(instruction, base) : this.resumeDelays(instruction, base);
    }
  }

  /** The paper's five instructions, which only the stepper meets. */
  private executeTerm({ op, a, b, c }: Instruction, base: number): boolean {
    const { registers: x, heap } = this;
    const stepper = this.stepper!;
    switch (op) {
      case Op.PutNode: {
        const node = (x[base + a] = heap.allocate(stepper.signature.arity[b] + 1));
        heap.write(node, strCell(b));
        for (let arc = node + 1; arc < heap.top; arc++) heap.write(arc, refCell(arc));
        return true;
      }
      case Op.PutArc:
        heap.write(x[base + a] + b, refCell(x[base + c]));
        return true;
      case Op.GetStructure: {
        const node = stepper.getStructure(x[base + a], b);
        if (node !== NO_ADDRESS) x[base + a] = node;
        return node !== NO_ADDRESS;
      }
      case Op.UnifyVariable:
        x[base + a] = stepper.unifyVariable();
        return true;
      default:
        return stepper.unifyValue(x[base + a]);
    }
  }

  /** The instructions that must see the effects of every delay that is due. */
  private executeGoal(instruction: Instruction, base: number): boolean {
    const { registers: x, frame } = this;
    const { a, b } = instruction;
    switch (instruction.op) {
      case Op.MoveDot:
        if (a !== NO_REGISTER && this.consumed === this.daughters.length) this.outcome = Outcome.Active;
        return true;
      case Op.EndRule:
        if (this.consumed < this.daughters.length) return false;
        this.head = x[base + a];
        this.outcome = Outcome.Solved;
        return true;
      case Op.Call: {
        const { procedure, arity } = instruction.data as Relation;
        if (procedure === undefined) throw this.environment.undefinedRelation(instruction);
        const first = this.enter(procedure);
        for (let i = 0; i < arity; i++) this.registers[first + i] = this.args[i];
        return true;
      }
      case Op.Proceed:
        if (frame.caller === undefined) this.outcome = Outcome.Solved;
        else {
          this.countStep();
          this.frame = frame.caller;
          this.pc = frame.returnTo;
        }
        return true;
      case Op.GetLevel:
        x[base + a] = this.choices.length;
        return true;
      case Op.Cut:
        this.cut(x[base + a]);
        return true;
      case Op.Identical:
        return identity(this.unifier, x[base + a], x[base + b]) === Truth.Holds;
      case Op.SwitchOnList:
        return this.switchOnList(x[base + b], instruction);
      default:
        return this.callProlog(x[base + a], instruction);
    }
  }

  private takeDaughter(register: number): boolean {
    if (this.consumed === this.daughters.length) return false;
    const { root, pending } = this.daughters[this.consumed++];
    if (this.consumed > this.taken) this.taken = this.consumed;
    this.registers[register] = root;
    for (let i = 0; i < pending.length; i++) this.waiting.add(pending[i]);
    return true;
  }

  private switchOnList(list: Address, instruction: Instruction): boolean {
    const { signature } = this.unifier;
    const { empty, cons } = signature.notation.lists;
    const type = this.heap.typeAt(list);
    const isA = (name: string): boolean => signature.hierarchy.subsumes(signature.findType(name)!, type);
    if (isA(empty)) this.pc += instruction.a;
    else if (!isA(cons)) {
      this.environment.openList(instruction);
      return false;
    }
    return true;
  }

  /** Passes over an alternative that must fail, and leaves no choice point if all the later ones must. */
  private tryAlternative(skip: number, base: number): void {
    const { unifier, registers: x, pc } = this;
    const { code } = this.frame;
    let next = pc + skip;
    if (this.observer === undefined) {
      if (mustFail(unifier, code, pc, x, base)) {
        this.pc = next;
        return;
      }
      for (; mustFail(unifier, code, next + 1, x, base); next += code[next].a + 1)
        if (code[next].op === Op.TrustMe) return;
    }
    this.pushChoice(next, undefined);
  }

  private registersTop(): number {
    const { frame, choices } = this;
    const end = frame.base + frame.procedure.registers;
    return choices.length === 0 ? end : Math.max(end, choices[choices.length - 1].registersTop);
  }

  /** Returns where the new frame's registers start. */
  private enter(procedure: Procedure): number {
    const caller = this.frame;
    const base = this.registersTop();
    const most = this.environment.budget.limits.max_depth;
    if (caller.depth >= most) {
      const what = `the calls of ${procedure.title} nest too deeply, and may never end`;
      throw new LimitError('max_depth', most, what, procedure.code.find(({ place }) => place)?.place);
    }
    this.countStep();
    if (base + procedure.registers > this.registers.length) {
      this.registers = grown(this.registers, base + procedure.registers);
    }
    // A last call returns straight to its caller's caller, or each solution of a recursion would cost its depth.
    const isLast = caller.caller && this.observer === undefined && caller.code[this.pc].op === Op.Proceed;
    const continuation = isLast ? caller.caller : caller;
    const returnTo = isLast ? caller.returnTo : this.pc;
    this.frame = { procedure, code: procedure.code, base, caller: continuation, returnTo, depth: caller.depth + 1 };
    this.pc = 0;
    return base;
  }

  private countStep(): void {
    const { budget } = this.environment;
    if (++this.steps % POLL_EVERY === 0) budget.poll();
    if (this.steps <= budget.limits.max_steps) return;
    const { title, code } = this.frame.procedure;
    const place = code.find((instruction) => instruction.place)?.place;
    throw new LimitError('max_steps', budget.limits.max_steps, `the search in ${title} takes too long`, place);
  }

  private pushChoice(alternative: number, redo: ChoicePoint['redo']): void {
    const { frame, consumed, heap } = this;
    const { top: waitingTop, trailTop: waitingTrailTop } = this.waiting;
    const registersTop = this.registersTop();
    const { trailTop, top: heapTop } = heap;
    this.choices.push({
      frame,
      alternative,
      trailTop,
      heapTop,
      registersTop,
      movesTop: this.moves.length,
      waitingTop,
      waitingTrailTop,
      consumed,
      redo,
    });
    heap.boundary = heapTop;
  }

  private cut(level: number): void {
    const { choices } = this;
    while (choices.length > level) choices.pop();
    this.heap.boundary = choices.length === 0 ? this.floor : choices[choices.length - 1].heapTop;
  }

  private backtrack(): boolean {
    const { choices, heap, unifier } = this;
    while (choices.length > 0) {
      const choice = choices[choices.length - 1];
      heap.undo(choice.trailTop, choice.heapTop);
      if (unifier.woken.length > 0) unifier.woken.length = 0;
      for (const { moves } = this; moves.length > choice.movesTop; moves.length -= 2) {
        this.registers[moves[moves.length - 2]] = moves[moves.length - 1];
      }
      this.frame = choice.frame;
      this.pc = choice.alternative;
      this.waiting.undo(choice.waitingTrailTop, choice.waitingTop);
      this.consumed = choice.consumed;
      this.violated = NO_ADDRESS;
      this.countStep();
      const redone = choice.redo?.();
      if (redone === true) return true;
      if (redone === undefined) this.cut(choices.length - 1);
      if (choice.redo === undefined) return true;
    }
    return false;
  }

  /** Leaves a choice point, and fails into it for the first solution as for the later ones. */
  private callProlog(goal: Address, { place }: Instruction): boolean {
    const { unifier, environment } = this;
    const read = (): [HeapTerms, Term] => {
      const terms = new HeapTerms(unifier, environment.budget, { place });
      return [terms, terms.read(goal)];
    };
    const solutions = environment.solveProlog({ ...read()[1], place });
    const redo = (): boolean | undefined => {
      const next = solutions.next();
      return next.done ? undefined : unifier.unify(read()[0].write(next.value), goal);
    };
    this.pushChoice(this.pc, redo);
    return redo() === true;
  }

  /** Calls the constraints of the nodes that have taken eager types. A node's values are constrained before it is. */
  private wake(): boolean {
    const { unifier, heap } = this;
    const { woken, signature } = unifier;
    for (let i = 0; i < woken.length; i += 4) {
      const node = heap.deref(woken[i]);
      for (let arc = node + signature.arity[heap.typeAt(node)]; arc > node; arc--) {
        const isDue = heap.isFolded(arc) && signature.traits[heap.typeAt(arc)] & Trait.Eager;
        if (isDue && unifier.unfold(arc, BOT) === NO_ADDRESS) return false;
      }
      const procedures = this.environment.constraints(woken[i + 1], woken[i + 2], woken[i + 3]);
      for (let k = procedures.length - 1; k >= 0; k--) {
        const first = this.enter(procedures[k]);
        this.registers[first] = node;
      }
    }
    woken.length = 0;
    return true;
  }

  private suspend(type: Type, held: readonly number[], base: number): boolean {
    const { heap } = this;
    const node = heap.allocate(held.length + 1);
    heap.write(node, strCell(type));
    held.forEach((register, i) => heap.write(node + i + 1, refCell(this.registers[base + register])));
    this.waiting.add(node);
    return true;
  }

  /** Runs the first goal that is due, and comes back to the instruction afterwards; or else runs the instruction. */
  private resumeDelays(instruction: Instruction, base: number): boolean {
    const { unifier, heap, waiting, delayTest: test } = this;
    for (let node = waiting.firstDue(heap.cells); node !== 0; node = waiting.nextDue(heap.cells)) {
      const delay = delayOf(unifier, node);
      const truth = test.run(delay, node);
      if (truth === Truth.NotYet) {
        waiting.putOff(test.watches, test.watched);
        continue;
      }
      waiting.remove();
      if (truth === Truth.Never) continue;
      if (delay.kind === 'inequation') {
        this.violated = node;
        return false;
      }
      // A call's arguments are put again, as the goal's own calls overwrite them.
      this.pc -= instruction.op === Op.Call ? (instruction.data as Relation).arity + 1 : 1;
      const first = this.enter(delay.procedure);
      const arity = unifier.signature.arity[this.heap.typeAt(node)];
      for (let i = 0; i < arity; i++) this.registers[first + i] = node + i + 1;
      const { bindings } = test;
      for (let i = 0; i < bindings.length; i += 2)
        if (!unifier.unify(node + bindings[i] + 1, bindings[i + 1])) return false;
      return true;
    }
    return this.executeGoal(instruction, base);
  }
}
