// A sentence on what an instruction has just done.

import { Listing, registerName } from '../compiler/listing.js';
import { type Instruction, NO_REGISTER, Op, type Relation } from '../engine/instructions.js';
import type { Frame, Machine } from '../engine/machine.js';

export function noteOn(machine: Machine, frame: Frame, instruction: Instruction): string {
  const own = effectOf(machine, frame, instruction);
  if (machine.frame.depth <= frame.depth) return own;
  const { procedure } = machine.frame;
  if (instruction.op === Op.Call && (instruction.data as Relation).procedure === procedure) return own;
  const isDelayed = machine.frame.caller === frame && frame.code[machine.frame.returnTo - 1] !== instruction;
  return isDelayed
    ? `First, what ${procedure.title} waited for has come about, so it runs.`
    : `${own} Now ${procedure.title} runs.`;
}

function effectOf(machine: Machine, frame: Frame, { op, a, b, c, data }: Instruction): string {
  const { heap, unifier } = machine;
  const listing = new Listing(unifier.signature);
  const [xa, xb, xc] = [a, b, c].map(registerName);
  const at = (register: number): number => machine.registers[frame.base + register];
  const result = (register: number): string =>
    `the ${listing.type(heap.typeAt(at(register)))} at ${heap.deref(at(register))}`;
  const arcs = (): string =>
    ['', ', with room for its arc'].at(unifier.signature.arity[b]) ??
    `, with room for its ${unifier.signature.arity[b]} arcs`;
  const notes: Partial<Record<Op, () => string>> = {
    [Op.PutNode]: () => `Builds a node of type ${listing.type(b)} at ${at(a)}${arcs()}, and points ${xa} at it.`,
    [Op.PutArc]: () => `Makes arc ${b} of ${xa}, which is cell ${at(a) + b}, lead to ${xc} at ${at(c)}.`,
    [Op.PutVar]: () => `Puts a VAR cell for the most general ${listing.type(b)} at ${at(a)}, and points ${xa} at it.`,
    [Op.GetStructure]: () => structureNote(machine, listing, xa, at(a), b),
    [Op.UnifyVariable]: () => `Pops cell ${at(a)} off S, and points ${xa} at it.`,
    [Op.UnifyValue]: () => `Pops a cell off S and unifies it with ${xa}: both now lead to ${result(a)}.`,
    [Op.Advance]: () => 'Moves on to the next item of the input.',
    [Op.StartRule]: () =>
      a === NO_REGISTER ? 'Starts the rule.' : `Starts the rule, with its first daughter at ${at(a)} in ${xa}.`,
    [Op.MoveDot]: () =>
      a === NO_REGISTER
        ? 'Moves the dot past the last daughter.'
        : 'Moves the dot, and saves the registers in an active edge.',
    [Op.NextItem]: () =>
      a === NO_REGISTER
        ? 'Goes on to build the head.'
        : `Restores the registers, with the next daughter at ${at(a)} in ${xa}.`,
    [Op.EndRule]: () => `The rule is complete: its head is ${result(a)}.`,
    [Op.GetType]: () => `Narrows ${xa} to the type ${listing.type(b)}: it is ${result(a)}.`,
    [Op.GetFeature]: () => `Points ${xc} at cell ${at(c)}, the value of ${listing.feature(b)} in ${xa}.`,
    [Op.GetValue]: () => `Unifies ${xa} and ${xb}: both now lead to ${result(a)}.`,
    [Op.Move]: () => `Points ${xa} at the node of ${xb}.`,
    [Op.TryMeElse]: () => 'Leaves a choice point for the next alternative, and tries the first.',
    [Op.RetryMeElse]: () => 'Has undone the last alternative. Leaves a choice point, and tries the next.',
    [Op.TrustMe]: () => 'Has undone the last alternative. Tries the final one, which needs no choice point.',
    [Op.Jump]: () => 'Jumps.',
    [Op.GetLevel]: () => `Notes in ${xa} how many choice points there are, for a cut.`,
    [Op.Cut]: () => `Discards the choice points that are newer than ${xa}.`,
    [Op.PutArgument]: () => `Passes ${result(a)} as argument ${b + 1}.`,
    [Op.Call]: () =>
      `Calls ${(data as Relation).name}/${(data as Relation).arity}, whose first registers are the arguments.`,
    [Op.Proceed]: () => `Returns from ${frame.procedure.title}, which has succeeded.`,
    [Op.Identical]: () => `${xa} and ${xb} are identical.`,
    [Op.Suspend]: () => `Adds ${listing.type(b)} to what is pending.`,
    [Op.Prolog]: () => `Runs the term in ${xa} as a Prolog goal, and leaves a choice point for its next solution.`,
    [Op.SwitchOnList]: () => `Tests whether ${xb} has another element for a daughter.`,
  };
  return notes[op]!();
}

function structureNote({ stepper }: Machine, listing: Listing, register: string, node: number, type: number): string {
  const { called, routines, signature } = stepper!;
  const arity = signature.arity[type];
  const pushed = arity === 0 ? '' : ` It pushes ${arity === 1 ? 'an item' : `${arity} items`} on S.`;
  if (!called)
    return `${register} was a self-referential REF, so a node of type ${listing.type(type)} is built for it at ${node}.${pushed}`;
  const { action, join } = routines.of(...called);
  const name = `unify_type[${called.map((each) => listing.type(each)).join()}]`;
  if (action === 'keep')
    return `Calls ${name}: the ${listing.type(join)} at ${node} is specific enough as it is.${pushed}`;
  const lines = listing.routine(...called, routines.of(...called)).slice(1, -1);
  const ran = ` Its lines: ${lines.map(({ text }) => text.slice(0, -1)).join('; ')}.`;
  if (action === 'retype')
    return `Calls ${name}, which gives the node at ${node} the type ${listing.type(join)}.${pushed}${ran}`;
  return `Calls ${name}, which builds their join ${listing.type(join)} at ${node} and binds the old node to it.${pushed}${ran}`;
}
