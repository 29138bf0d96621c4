// Records what the stepper does, an instruction at a time.

import { Listing, registerName } from '../compiler/listing.js';
import { clean, contents, isRef, isStr } from '../engine/cell.js';
import { type Instruction, NO_REGISTER, Op, type Procedure, type Relation } from '../engine/instructions.js';
import type { Frame, Machine } from '../engine/machine.js';
import type { Unifier } from '../engine/unify.js';
import { forgetFailure, describeFailure } from '../grammar/failure.js';
import { LimitError } from '../limits.js';
import { noteOn } from './notes.js';
import type { HeapCell, Trace, TraceStep } from './snapshots.js';

/** Ends a run whose trace is as long as it may be. */
class Full extends Error {}

export function heapCells({ heap, signature }: Unifier, addresses?: readonly number[]): HeapCell[] {
  const listing = new Listing(signature);
  return (addresses ?? Array.from({ length: heap.top - 1 }, (_, i) => i + 1)).map((address) => {
    const cell = heap.cells[address];
    if (isRef(cell)) return { address, tag: 'REF', contents: `${contents(cell)}` };
    return { address, tag: isStr(cell) ? 'STR' : 'VAR', contents: listing.type(contents(cell)) };
  });
}

/** The registers that hold a node once the instruction has run. */
function registersOf({ op, a, b, c }: Instruction, succeeded: boolean): number[] {
  if (op === Op.GetFeature || op === Op.PutArc) return succeeded ? [a, c] : [a];
  if (op === Op.GetValue || op === Op.Move || op === Op.Identical) return [a, b];
  if (op === Op.StartRule || op === Op.NextItem) return succeeded && a !== NO_REGISTER ? [a] : [];
  const nodeOps = [Op.PutNode, Op.PutVar, Op.GetStructure, Op.UnifyVariable, Op.UnifyValue, Op.GetType, Op.PutArgument];
  return nodeOps.includes(op) ? [a] : [];
}

/** The registers in which a relation has been given its arguments. */
function argumentsOf({ caller, returnTo, procedure }: Frame): number[] {
  const call = caller?.code[returnTo - 1];
  const relation = call?.op === Op.Call ? (call.data as Relation) : undefined;
  return relation?.procedure === procedure ? [...Array(relation.arity).keys()] : [];
}

export class Recorder {
  /** Adds to the note on a step. */
  context: (instruction: Instruction) => string | undefined = () => undefined;

  private readonly blocks = new Map<Procedure, number>();
  private readonly steps: TraceStep[] = [];
  private readonly set = new WeakMap<Frame, Set<number>>();
  private shadow = new Int32Array(0);
  private truncated = false;

  constructor(private readonly machine: Machine) {}

  record(work: () => unknown): void {
    const { machine } = this;
    forgetFailure(machine);
    machine.observer = (frame, pc, succeeded) => this.observe(frame, pc, succeeded);
    try {
      work();
    } catch (error) {
      if (!(error instanceof Full || error instanceof LimitError)) throw error;
      this.truncated = true;
    } finally {
      machine.observer = undefined;
    }
  }

  trace(): Trace {
    const listing = new Listing(this.machine.unifier.signature);
    const code = [...this.blocks.keys()].map(({ title, code }) => ({
      title,
      lines: listing.lines(isTerm(code) ? code.slice(0, -1) : code),
    }));
    return { code, heap: [], steps: this.steps, truncated: this.truncated };
  }

  private observe(frame: Frame, pc: number, succeeded: boolean): void {
    const { machine, steps, blocks } = this;
    const { heap, unifier, registers } = machine;
    const instruction = frame.code[pc];
    // The paper's terms have no `proceed`.
    if (instruction.op === Op.Proceed && succeeded && (isTerm(frame.code) || frame.code.length === 1) && !frame.caller)
      return;
    if (steps.length >= machine.environment.budget.limits.max_trace) throw new Full();
    if (!blocks.has(frame.procedure)) blocks.set(frame.procedure, blocks.size);
    const roots = [machine.daughters.at(machine.consumed - 1)?.root ?? registers[0]];
    const note = succeeded
      ? noteOn(machine, frame, instruction)
      : `Fails: ${describeFailure(machine, frame, pc, roots).clash.reason}.`;
    const next =
      succeeded || machine.choices.length === 0 ? undefined : 'The machine goes back to the last choice point.';
    forgetFailure(machine);
    steps.push({
      block: blocks.get(frame.procedure)!,
      line: pc,
      note: [note, next, succeeded && this.context(instruction)].filter(Boolean).join(' '),
      changes: heapCells(unifier, this.changes()),
      top: heap.top,
      registers: this.registersAfter(frame, pc, succeeded).map((register) => ({
        name: registerName(register),
        address: registers[frame.base + register],
      })),
      stack: [...machine.stepper!.stack],
      choicePoints: machine.choices.length,
      ...(!succeeded && { failed: true }),
    });
  }

  private registersAfter(frame: Frame, pc: number, succeeded: boolean): number[] {
    const instruction = frame.code[pc];
    if (pc === 0 || !this.set.has(frame)) this.set.set(frame, new Set(argumentsOf(frame)));
    const live = instruction.op === Op.NextItem ? (frame.code[pc - 1].data as number[] | undefined) : undefined;
    if (live) this.set.set(frame, new Set(live));
    const set = this.set.get(frame)!;
    for (const register of registersOf(instruction, succeeded)) set.add(register);
    const isOnHeap = (register: number): boolean =>
      this.machine.registers[frame.base + register] < this.machine.heap.top;
    return [...set].filter(isOnHeap).sort((a, b) => a - b);
  }

  private changes(): number[] {
    const { cells, top } = this.machine.heap;
    const { shadow } = this;
    const changed: number[] = [];
    for (let address = 1; address < top; address++) {
      if (address >= shadow.length || clean(shadow[address]) !== clean(cells[address])) changed.push(address);
    }
    this.shadow = cells.slice(0, top);
    return changed;
  }
}

/** Whether this is a term's query code or program code. */
function isTerm(code: readonly Instruction[]): boolean {
  const [{ op }] = code;
  const isLoneVar = op === Op.PutVar && code.length === 2;
  return code.at(-1)!.op === Op.Proceed && (isLoneVar || [Op.PutNode, Op.GetStructure, Op.Advance].includes(op));
}
