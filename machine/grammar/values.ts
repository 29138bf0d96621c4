// NLTK's logic terms, tuples and sets. Each is a node with an arc for each of its variables, and is filled in when a
// rule completes.

import { stringType, valueType } from '../compiler/literals.js';
import { type Address, contents, isStr, refCell } from '../engine/cell.js';
import type { Unifier } from '../engine/unify.js';
import type { Budget } from '../limits.js';
import { BOT } from '../signature/hierarchy.js';
import { fillIn, variablesOf } from '../syntax/fcfg/values.js';
import type { Term } from '../syntax/term.js';

export class Values {
  /** The variables that are still unbound. Two that were written alike in different productions are kept apart. */
  private readonly names = new Map<Address, string>();
  private readonly nodes = new Map<string, Address>();
  private readonly open = new Set<Address>();

  constructor(
    private readonly unifier: Unifier,
    private readonly budget: Budget,
  ) {}

  /** Fills in every value below `root` that has a bound variable. */
  fillBelow(root: Address): void {
    const { heap, signature } = this.unifier;
    const nodes = new Set([heap.deref(root)]);
    for (const node of nodes) {
      if (!isStr(heap.cells[node])) continue;
      const type = contents(heap.cells[node]);
      const arcs = signature.features[type].map((_, i) => heap.deref(node + i + 1));
      if (signature.literals[type]?.kind !== 'value') for (const arc of arcs) nodes.add(arc);
      else if (arcs.some((arc) => signature.literals[heap.typeAt(arc)])) this.replace(node);
    }
  }

  fill(term: Term, nodeOf: (name: string) => Address | undefined): Term {
    const bindings = new Map<string, Term>();
    for (const name of variablesOf(term)) {
      const node = nodeOf(name);
      if (node !== undefined) bindings.set(name, this.termAt(node, name));
    }
    return fillIn(term, bindings, this.budget);
  }

  private replace(node: Address): void {
    const { heap, signature } = this.unifier;
    const term = this.termAt(node, '?x');
    let filled: Address;
    if (term.kind === 'atom') filled = heap.newVar(stringType(signature, term.name));
    else if (term.kind === 'variable' && term.name.startsWith('?') && this.nodes.has(term.name))
      filled = this.nodes.get(term.name)!;
    else {
      const { type, variables } = valueType(signature, term);
      const arcs = variables.map((name) => this.nodes.get(name) ?? heap.newVar(BOT));
      filled = heap.newNode(type, arcs);
    }
    if (filled !== node) heap.write(node, refCell(filled));
  }

  private termAt(address: Address, name: string): Term {
    const { heap, signature } = this.unifier;
    const node = heap.deref(address);
    const literal = signature.literals[contents(heap.cells[node])];
    if (literal?.kind === 'atom') return { kind: 'atom', name: literal.text };
    if (literal?.kind !== 'value' || this.open.has(node)) return this.variableAt(node, name);
    if (literal.variables.length === 0) return literal.term;
    this.open.add(node);
    const { term, variables } = literal;
    const filled = this.fill(term, (variable) =>
      variables.includes(variable) ? node + variables.indexOf(variable) + 1 : undefined,
    );
    this.open.delete(node);
    return filled;
  }

  private variableAt(node: Address, written: string): Term {
    let name = this.names.get(node);
    if (name === undefined) {
      name = written;
      for (let suffix = 2; this.nodes.has(name); suffix++) name = `${written}${suffix}`;
      this.names.set(node, name);
      this.nodes.set(name, node);
    }
    return { kind: 'variable', name };
  }
}
