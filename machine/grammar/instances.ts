// TDL instances: what entries, rules, roots and labels have in common.

import { Coder } from '../compiler/descriptions.js';
import { type Address, NO_ADDRESS } from '../engine/cell.js';
import { Op } from '../engine/instructions.js';
import { follow } from '../engine/paths.js';
import type { Stored } from '../engine/store.js';
import type { Unifier } from '../engine/unify.js';
import { BOT } from '../signature/hierarchy.js';
import type { Instance } from '../syntax/form.js';
import type { Theory } from './theory.js';
import type { Job } from './workshop.js';

const KINDS = { 'lex-entry': 'entry', rule: 'rule', 'lex-rule': 'lexical rule', instance: 'instance' };

/** `parts` is an instance and its addenda, each of which has its own tags. */
export function instanceJob(theory: Theory, parts: readonly Instance[]): Job {
  const formulas = parts.map(({ description }) => theory.translator().description(description));
  const coder = new Coder(theory.signature, formulas);
  const root = coder.emit(Op.PutVar, coder.newRegister(), BOT).a;
  for (const formula of formulas) {
    coder.variables = new Map();
    coder.get(formula, root);
  }
  coder.emit(Op.Proceed);
  const what = `the ${KINDS[parts[0].status]} ${parts[0].name}`;
  return { what, place: parts[0].place, procedure: coder.finish(what), roots: [root] };
}

export function structureOfInstance(theory: Theory, parts: readonly Instance[]): Stored {
  return theory.compiled(
    parts,
    () => theory.workshop.solve(instanceJob(theory, parts)),
    (solutions) => solutions,
  )[0];
}

/** The elements of a list that has no cycle, as far as they are known. */
export function elementsOf(unifier: Unifier, list: Address): Address[] {
  const { signature, heap } = unifier;
  const [first, rest] = [signature.notation.lists.first, signature.notation.lists.rest].map((name) =>
    signature.findFeature(name),
  );
  const elements: Address[] = [];
  // A list type that must go on is unfolded once only, or this would never end.
  const unfolded = new Set<number>();
  for (let cell = list; cell !== NO_ADDRESS && !unfolded.has(heap.typeAt(cell)); cell = follow(unifier, cell, [rest])) {
    if (heap.isFolded(cell)) unfolded.add(heap.typeAt(cell));
    const element = follow(unifier, cell, [first]);
    if (element === NO_ADDRESS) break;
    elements.push(element);
  }
  return elements;
}
