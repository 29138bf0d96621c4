// Says why code has failed, by running it again under observation.

import { type Address, NO_ADDRESS } from '../engine/cell.js';
import { Op, type Relation } from '../engine/instructions.js';
import { type Frame, type Machine, Outcome } from '../engine/machine.js';
import { findPath, pathToConflict } from '../engine/paths.js';
import { type Diagnostic, GrammarError, type Place } from '../errors.js';
import type { Clash } from '../queries/snapshots.js';
import type { Type } from '../signature/hierarchy.js';
import { type Feature, isHidden, type Signature } from '../signature/signature.js';
import { writeTerm } from '../syntax/ale/write.js';
import { writeAtom } from '../syntax/fcfg/atoms.js';

const LONGEST_JOIN = 3;

/** A definition that is well formed, but that no structure satisfies. */
export class Unsatisfiable extends GrammarError {
  constructor(
    diagnostic: Diagnostic,
    readonly clash: Clash,
  ) {
    super(diagnostic);
  }
}

export interface Finding {
  readonly clash: Clash;
  readonly place: Place | undefined;
  /** Which of the roots the path starts from; -1 if none leads to the clash. */
  readonly root: number;
  readonly features: readonly Feature[];
  /** How many daughters had been taken, and the outermost instruction. */
  readonly consumed: number;
  readonly pc: number;
}

/**
 * Runs a machine that has been started, and gives the failure that got furthest; undefined if it succeeds.
 * `roots` gives the nodes that a path may start from, likeliest first. A clash that `isTelling` is preferred to others.
 */
export function findFailure(
  machine: Machine,
  roots: () => readonly Address[],
  isTelling?: (left: Type, right: Type) => boolean,
): Finding | undefined {
  const { heap, unifier } = machine;
  const { conflict } = unifier;
  const imposed: Imposed[] = [];
  let furthest: Finding | undefined;
  let record: readonly number[] = [];
  forgetFailure(machine);
  machine.observer = (frame, pc, succeeded) => {
    const { op, a, b } = frame.code[pc];
    if (succeeded) {
      if (op === Op.GetType && isConstraint(frame))
        imposed.push({ node: machine.registers[frame.base + a], type: b, title: frame.procedure.title });
      return;
    }
    const outermost = callsTo(frame).at(0)?.returnTo ?? pc;
    const { consumed } = machine;
    const tells = conflict.right !== NO_ADDRESS && (isTelling?.(conflict.leftType, conflict.rightType) ?? false);
    // Within one goal, the failure that has written most has got furthest.
    const progress = [Number(tells), consumed, outermost, heap.top + heap.trailTop];
    const differing = progress.findIndex((measure, i) => measure !== record[i]);
    if (furthest === undefined || progress[differing] > record[differing]) {
      const finding = describeFailure(machine, frame, pc, roots(), tells);
      furthest = { ...finding, clash: withSource(machine, finding.clash, imposed), consumed, pc: outermost };
      record = progress;
    }
    forgetFailure(machine);
  };
  try {
    return machine.run() === Outcome.Failed ? furthest : undefined;
  } finally {
    machine.observer = undefined;
  }
}

/** A type that a constraint has given a node. */
interface Imposed {
  readonly node: Address;
  readonly type: Type;
  readonly title: string;
}

const isConstraint = ({ procedure }: Frame): boolean => procedure.title.startsWith('the constraint');

/** A constraint that has succeeded may still be where one of two clashing types came from. */
function withSource({ heap, unifier }: Machine, clash: Clash, imposed: readonly Imposed[]): Clash {
  const { left, right } = unifier.conflict;
  const source = imposed.findLast(
    ({ node, type }) => node < heap.top && [left, right].includes(heap.deref(node)) && heap.typeAt(node) === type,
  );
  if (clash.kind !== 'types' || source === undefined) return clash;
  return { ...clash, reason: `${clash.reason} (${typeText(unifier.signature, source.type)} is from ${source.title})` };
}

/** So that the next failure is not put down to the cause of the last. */
export function forgetFailure(machine: Machine): void {
  const { conflict } = machine.unifier;
  conflict.left = conflict.right = machine.violated = NO_ADDRESS;
}

/** The frames from the outermost's callee to `frame`. */
function callsTo(frame: Frame): Frame[] {
  const frames: Frame[] = [];
  for (let callee = frame; callee.caller !== undefined; callee = callee.caller) frames.push(callee);
  return frames.reverse();
}

export function describeFailure(
  machine: Machine,
  frame: Frame,
  pc: number,
  roots: readonly Address[],
  isTelling = false,
): Omit<Finding, 'consumed' | 'pc'> {
  const { unifier, violated, heap } = machine;
  const { signature, conflict } = unifier;
  let features: Feature[] | undefined;
  const root = roots.findIndex((address) => {
    if (address <= 0 || address >= heap.top) return false;
    if (violated === NO_ADDRESS) features = pathToConflict(unifier, address);
    else features = findPath(unifier, address, (node) => node === heap.deref(violated + 1));
    return features !== undefined;
  });
  const path = signature.pathNames(features ?? []);
  const at = atPath(signature, path);
  const instruction = frame.code[pc];
  let clash: Clash;
  if (violated !== NO_ADDRESS) {
    clash = {
      kind: 'inequation',
      path,
      reason: `${at}an inequation fails: two nodes that must differ have become one`,
    };
  } else if (conflict.right !== NO_ADDRESS) clash = typeClash(signature, path, conflict.leftType, conflict.rightType);
  else clash = { kind: 'goal', path, reason: plainFailure(signature, instruction) };

  const [callee] = callsTo(frame);
  if (callee === undefined) return { clash, place: instruction.place, root, features: features ?? [] };
  const call = callee.caller!.code[callee.returnTo - 1];
  const { title } = callee.procedure;
  const isGoal = call?.op === Op.Call && (call.data as Relation).procedure === callee.procedure;
  // A goal that has only woken a constraint is not to blame.
  const constraint = callsTo(frame).findLast(isConstraint)?.procedure.title;
  const goal = title === 'a delayed goal' ? title : `the ${isGoal ? '' : 'delayed '}goal ${title}`;
  const culprit = constraint ? `${constraint} fails` : `${goal} fails`;
  // Of a relation's clauses any may be the one that was meant, so the clash is told only if it is in the structure.
  const reason = (root >= 0 || isTelling) && clash.kind !== 'goal' ? `${culprit}: ${clash.reason}` : culprit;
  const place = (isGoal ? call.place : instruction.place) ?? call?.place;
  return {
    clash: { ...clash, kind: constraint ? 'constraint' : 'goal', reason },
    place,
    root,
    features: features ?? [],
  };
}

function plainFailure(signature: Signature, { op, b }: Frame['code'][number]): string {
  if (op === Op.Identical) return 'the two sides of =@ are not identical';
  if (op === Op.Prolog) return 'a prolog goal fails';
  if (op === Op.SwitchOnList) return 'the value of cats> is not a list of known length';
  if (op === Op.GetFeature) return `there is no feature ${signature.featureNames[b]} here`;
  if (op === Op.EndRule) return 'the rule takes fewer daughters';
  return op === Op.NextItem || op === Op.StartRule ? 'the rule takes more daughters' : 'a goal fails';
}

export function atPath(signature: Signature, path: readonly string[]): string {
  const shown = path.length > 100 ? [...path.slice(0, 10), `(${path.length - 20} more)`, ...path.slice(-10)] : path;
  return path.length > 0 ? `at ${shown.join(signature.notation.separator)}, ` : '';
}

/** As a message names a type. */
export function typeText(signature: Signature, type: Type): string {
  const literal = signature.literals[type];
  const name = signature.name(type);
  if (literal?.kind === 'functor')
    return signature.arity[type] > 0 ? `a_ ${name}(…)` : `a_ ${writeTerm(literal.term, true)}`;
  if (literal?.kind === 'atom') return name === '+' || name === '-' ? name : writeAtom(name);
  if (signature.hierarchy.isAddedJoin(type)) return joinText(name.split('&'));
  return isHidden(name) ? 'a_ _' : name;
}

/** An added join is named after all its supertypes, which can be dozens. */
function joinText(names: readonly string[]): string {
  return names.length > LONGEST_JOIN ? `${names.slice(0, LONGEST_JOIN - 1).join('&')}&…` : names.join('&');
}

export function typeClash(signature: Signature, path: readonly string[], left: Type, right: Type): Clash {
  const types = [typeText(signature, left), typeText(signature, right)] as const;
  const at = atPath(signature, path);
  if (left === right) return { kind: 'constraint', path, reason: `${at}nothing satisfies the type ${types[0]}` };
  const verdict = signature.notation.untyped || signature.literals[left] ? 'do not unify' : 'have no common subtype';
  return { kind: 'types', path, types, reason: `${at}${types[0]} and ${types[1]} ${verdict}` };
}

export function cycleClash(signature: Signature, features: readonly Feature[]): Clash {
  const path = signature.pathNames(features);
  return { kind: 'cycle', path, reason: `the path ${path.join(signature.notation.separator)} leads back into itself` };
}

export function unsatisfiable(what: string, clash: Clash, place: Place): Unsatisfiable {
  const fix =
    clash.kind === 'cycle'
      ? 'This grammar allows no cyclic structure. Remove one of the tags along the path.'
      : 'Change one of the two demands, or the types so that both can hold.';
  return new Unsatisfiable({ message: `nothing satisfies ${what}: ${clash.reason}`, place, fix }, clash);
}
