// Prolog terms on the heap. A functor is a type with an arc for each argument, and a variable is any other node.

import { GrammarError, type Place } from '../errors.js';
import { type Budget, LimitError } from '../limits.js';
import { atom, compound, list, variable } from '../prolog/terms.js';
import { BOT, type Type } from '../signature/hierarchy.js';
import { type Signature, WRAPPED } from '../signature/signature.js';
import type { Term } from '../syntax/term.js';
import type { Address } from './cell.js';
import type { Unifier } from './unify.js';

const CONS = '[|]';

export function consFunctor(signature: Signature): Type {
  return functorType(signature, compound(CONS, atom(''), atom('')));
}

/** The type of a term that is neither a variable nor a list. */
export function functorType(signature: Signature, term: Term): Type {
  const arity = term.kind === 'compound' ? term.args.length : 0;
  const name = 'name' in term ? term.name : 'text' in term ? term.text : '';
  const key = `${term.kind} ${arity} ${name}`;
  const known = signature.findLiteral(key);
  if (known !== undefined) return known;
  const principal = term.kind === 'compound' ? atom(name) : { ...term, place: undefined };
  return signature.literal(key, name, { kind: 'functor', term: principal }, arity);
}

/** Carries terms from the heap and back, with the same variables. */
export class HeapTerms {
  private readonly names = new Map<Address, string>();
  private readonly nodes = new Map<string, Address>();
  private readonly open = new Set<Address>();

  /** `cyclic` stands for a term inside itself. Without it, such a term is an error. */
  constructor(
    private readonly unifier: Unifier,
    private readonly budget: Budget,
    private readonly options: { place?: Place; cyclic?: Term; name?: (index: number) => string } = {},
  ) {}

  read(address: Address, depth = 0): Term {
    const { heap, signature } = this.unifier;
    let node = heap.deref(address);
    const type = heap.typeAt(node);
    const literal = signature.literals[type];
    if (literal?.kind !== 'functor') return this.variableAt(node);
    if (signature.arity[type] === 0) return literal.term;
    node = this.unifier.unfold(node, BOT);
    if (this.open.has(node)) return this.cycle();
    this.checkDepth(depth);
    if (type === consFunctor(signature)) return this.readList(node, depth);
    this.open.add(node);
    const args = signature.features[type].map((_, i) => this.read(node + i + 1, depth + 1));
    this.open.delete(node);
    return { kind: 'compound', name: signature.name(type), args };
  }

  write(term: Term, depth = 0): Address {
    const { heap, signature } = this.unifier;
    this.checkDepth(depth);
    if (term.kind === 'variable') {
      if (!this.nodes.has(term.name)) this.nodes.set(term.name, heap.newVar(signature.findType(WRAPPED)!));
      return this.nodes.get(term.name)!;
    }
    if (term.kind !== 'list') {
      const args = term.kind === 'compound' ? term.args.map((arg) => this.write(arg, depth + 1)) : [];
      return heap.newNode(functorType(signature, term), args);
    }
    const cons = consFunctor(signature);
    const tail = this.write(term.tail ?? atom('[]'), depth + 1);
    return term.items.reduceRight((rest, item) => heap.newNode(cons, [this.write(item, depth + 1), rest]), tail);
  }

  private readList(first: Address, depth: number): Term {
    const { heap, signature } = this.unifier;
    const cons = consFunctor(signature);
    const spine: Address[] = [];
    const items: Term[] = [];
    let node = first;
    for (; heap.typeAt(node) === cons && !this.open.has(node); node = heap.deref(node + 2)) {
      node = this.unifier.unfold(node, BOT);
      this.open.add(node);
      spine.push(node);
      items.push(this.read(node + 1, depth + 1));
    }
    const tail = this.read(node, depth + 1);
    for (const member of spine) this.open.delete(member);
    return list(items, tail.kind === 'atom' && tail.name === '[]' ? undefined : tail);
  }

  private variableAt(node: Address): Term {
    let name = this.names.get(node);
    if (name === undefined) {
      name = this.options.name?.(this.names.size) ?? `_H${this.names.size}`;
      this.names.set(node, name);
      this.nodes.set(name, node);
    }
    return variable(name);
  }

  private cycle(): Term {
    if (this.options.cyclic) return this.options.cyclic;
    const fix = 'Keep a variable from being unified with a term that holds it.';
    throw new GrammarError({ message: 'a cyclic term cannot be passed to Prolog', place: this.options.place, fix });
  }

  private checkDepth(depth: number): void {
    const most = this.budget.limits.max_nesting;
    if (depth > most) throw new LimitError('max_nesting', most, 'a Prolog term nests too deeply', this.options.place);
  }
}
