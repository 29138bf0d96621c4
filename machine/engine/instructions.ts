import type { Place } from '../errors.js';

/** The instruction set. `a`, `b` and `c` are an instruction's operands; X is a register of the running procedure. */
export const enum Op {
  // The paper's terms. a: register, b: type.
  PutNode,
  /** a: register, b: offset, c: the value's register. */
  PutArc,
  PutVar,
  GetStructure,
  UnifyVariable,
  UnifyValue,

  // The paper's rules. a: the register of the daughter or head, or -1 if there is none.
  Advance,
  StartRule,
  /** b: the register of the list in a `cats>`, or -1. data: the registers that are needed later, if not all. */
  MoveDot,
  NextItem,
  EndRule,

  // Descriptions.
  /** X[a] is at least of type b. */
  GetType,
  /** X[c] is the value of feature b in X[a]. */
  GetFeature,
  /** Unifies X[a] and X[b]. */
  GetValue,
  /** X[a] ← X[b]. */
  Move,

  // Control, as in the WAM. The a of a jump counts from the next instruction.
  TryMeElse,
  RetryMeElse,
  TrustMe,
  Jump,
  /** Notes the number of choice points in X[a], for a cut. */
  GetLevel,
  Cut,
  Fail,
  /** Argument b of the next call is X[a]. */
  PutArgument,
  /** data: a `Relation`. */
  Call,
  Proceed,

  /** X[a] =@ X[b]. */
  Identical,
  /** Adds a delay of type b to those pending. data: the registers that it holds. */
  Suspend,
  /** Runs the term in X[a] as a Prolog goal. */
  Prolog,
  /** Jumps by a if X[b] is the empty list, goes on if it has an element, and otherwise fails. */
  SwitchOnList,

  // The fast path's forms of a whole term's instructions.
  /** data: a `MatchBlock`. */
  Match,
  /** data: a template with holes, whose root goes in X[a]. */
  Build,
}

export const NO_REGISTER = -1;

/** One shape for all, so that the machine's loop stays monomorphic. */
export class Instruction {
  constructor(
    readonly op: Op,
    public a = 0,
    readonly b = 0,
    readonly c = 0,
    readonly data: unknown = undefined,
    readonly place: Place | undefined = undefined,
  ) {}
}

export interface Procedure {
  /** What it was compiled from, such as `append/3` or `the constraint on word`. */
  readonly title: string;
  readonly code: readonly Instruction[];
  /** The same code, with the instructions of each term fused into a block. */
  readonly fast: readonly Instruction[];
  readonly registers: number;
}

/** What a `call` names. Its clauses may be compiled after the call is. */
export interface Relation {
  readonly name: string;
  readonly arity: number;
  procedure: Procedure | undefined;
}
