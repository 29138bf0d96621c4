// A rule's code, for one order of its daughters and one choice of features to leave out.

import { compileRule } from '../compiler/terms.js';
import type { MatchBlock } from '../engine/blocks.js';
import type { Address } from '../engine/cell.js';
import { Op, type Procedure } from '../engine/instructions.js';
import type { Stored } from '../engine/store.js';
import type { Restriction } from './restriction.js';
import type { Rule } from './rules.js';
import type { Theory } from './theory.js';

export interface Plan {
  readonly rule: Rule;
  readonly procedure: Procedure;
  /** The rule has two daughters, and the second is matched first. */
  readonly reversed: boolean;
  /** The structure that the code was made from, if the rule is solved. */
  readonly solved: Stored | undefined;
  /** For each daughter in the order matched: the registers that the earlier ones have set, by address in `solved`. */
  readonly known: readonly ReadonlyMap<Address, number>[];
}

const plans = new WeakMap<Rule, Map<string, Plan>>();

/** With `keyFirst`, a binary rule starts with the daughter that it asks more of. */
export function planOf(theory: Theory, rule: Rule, restriction?: Restriction, keyFirst = false): Plan {
  if (!plans.has(rule)) plans.set(rule, new Map());
  const made = plans.get(rule)!;
  const key = `${restriction !== undefined} ${keyFirst && rule.arity === 2}`;
  if (!made.has(key)) made.set(key, makePlan(theory, rule, restriction, keyFirst));
  return made.get(key)!;
}

function makePlan(theory: Theory, rule: Rule, restriction: Restriction | undefined, keyFirst: boolean): Plan {
  if (!rule.solved) return { rule, procedure: rule.procedure!, reversed: false, solved: undefined, known: [] };
  const solved = restriction?.restrict(rule.solved) ?? rule.solved;
  const types = { signature: theory.signature, templates: (restriction ?? theory).templates };
  const inOrder = (order: readonly number[]): Plan => {
    const { procedure, known } = compileRule(types, `the rule ${rule.name}`, solved, order);
    return { rule, procedure, reversed: order[0] > 0, solved, known };
  };
  const forward = inOrder([...Array(rule.arity).keys()]);
  if (!keyFirst || rule.arity !== 2) return forward;
  const backward = inOrder([1, 0]);
  return demands(backward) > demands(forward) ? backward : forward;
}

/** How many nodes of its first daughter a plan checks the type of, and nothing more. */
function demands({ procedure }: Plan): number {
  const { op, data } = procedure.fast[1];
  if (op !== Op.Match) return 0;
  const { nodes } = data as MatchBlock;
  let leaves = 0;
  for (let i = 0; i < nodes.length; i += 3 + 2 * nodes[i + 2]) if (nodes[i + 2] === 0) leaves++;
  return leaves;
}
