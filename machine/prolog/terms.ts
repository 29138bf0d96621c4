// Building, testing and walking Prolog terms. No walk recurses, as a long conjunction is a deep term.

import type { Term } from '../syntax/term.js';

export type Compound = Extract<Term, { kind: 'compound' }>;
export type Variable = Extract<Term, { kind: 'variable' }>;

export const atom = (name: string): Term => ({ kind: 'atom', name });
export const variable = (name: string): Variable => ({ kind: 'variable', name });
export const compound = (name: string, ...args: Term[]): Compound => ({ kind: 'compound', name, args });

let freshVariables = 0;

/** A variable whose name no other has. */
export const freshVariable = (): Variable => variable(`_P#${++freshVariables}`);

/** `[Items|Tail]`, kept flat. */
export function list(items: readonly Term[], tail?: Term, place?: Term['place']): Term {
  if (items.length === 0) return tail ?? { kind: 'atom', name: '[]', place };
  if (tail?.kind === 'list') return { kind: 'list', items: items.concat(tail.items), tail: tail.tail, place };
  return { kind: 'list', items, tail: tail && !isAtom(tail, '[]') ? tail : undefined, place };
}

export function isAtom(term: Term, name: string): boolean {
  return term.kind === 'atom' && term.name === name;
}

/** The arguments of `term`, if it is a `name/arity`. */
export function argsOf(term: Term, name: string, arity: number): readonly Term[] | undefined {
  return term.kind === 'compound' && term.name === name && term.args.length === arity ? term.args : undefined;
}

/** The name and arguments of an atom or a compound. */
export function callable(term: Term): { readonly name: string; readonly args: readonly Term[] } | undefined {
  if (term.kind === 'atom') return { name: term.name, args: [] };
  return term.kind === 'compound' ? term : undefined;
}

/** `name/arity`, or the empty string for a term that cannot be called. */
export function indicator(term: Term): string {
  if (term.kind === 'atom') return `${term.name}/0`;
  return term.kind === 'compound' ? `${term.name}/${term.args.length}` : '';
}

/** The head of a Prolog clause. */
export function headOf(clause: Term): Term {
  return argsOf(clause, ':-', 2)?.[0] ?? clause;
}

/** The items of a proper list. */
export function itemsOf(term: Term): readonly Term[] | undefined {
  if (term.kind === 'list') return term.tail ? undefined : term.items;
  return isAtom(term, '[]') ? [] : undefined;
}

/** The operands of a chain such as `a, b, c`. */
export function operands(term: Term, operator: string): Term[] {
  const parts: Term[] = [];
  let rest = term;
  for (let args = argsOf(rest, operator, 2); args; args = argsOf(rest, operator, 2)) {
    parts.push(args[0]);
    rest = args[1];
  }
  parts.push(rest);
  return parts;
}

export function childrenOf(term: Term): readonly Term[] {
  if (term.kind === 'compound') return term.args;
  if (term.kind !== 'list') return [];
  return term.tail ? [...term.items, term.tail] : term.items;
}

/** `term` and all the terms inside it, from left to right. */
export function* subterms(term: Term): Generator<Term> {
  const pending = [term];
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield next;
    const children = childrenOf(next);
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
  }
}

/** The atoms and functors in `terms`. */
export function namesIn(terms: readonly Term[]): Set<string> {
  const names = new Set<string>();
  for (const term of terms) for (const part of subterms(term)) names.add(callable(part)?.name ?? '');
  return names;
}

/** The names of the variables in `term`, in order of first occurrence. */
export function variablesOf(term: Term): string[] {
  const names = new Set<string>();
  for (const part of subterms(term)) if (part.kind === 'variable') names.add(part.name);
  return [...names];
}

/** `term` with each part replaced for which `replace` gives a term. It is asked outside in, from left to right. */
export function rewrite(term: Term, replace: (part: Term) => Term | undefined): Term {
  const open: { term: Term; children: readonly Term[]; done: Term[] }[] = [];
  let next = term;
  for (;;) {
    let result = replace(next);
    const children = result ? [] : childrenOf(next);
    if (children.length > 0) {
      open.push({ term: next, children, done: [] });
      next = children[0];
      continue;
    }
    result ??= next;
    for (;;) {
      const parent = open.at(-1);
      if (!parent) return result;
      if (parent.done.push(result) < parent.children.length) {
        next = parent.children[parent.done.length];
        break;
      }
      open.pop();
      const { children: before, done } = parent;
      result = done.every((child, i) => child === before[i]) ? parent.term : withChildren(parent.term, done);
    }
  }
}

/** `term` with its variables replaced, where `valueOf` gives a value. */
export function substitute(term: Term, valueOf: (variable: Variable) => Term | undefined): Term {
  return rewrite(term, (part) => (part.kind === 'variable' ? valueOf(part) : undefined));
}

function withChildren(term: Term, children: Term[]): Term {
  if (term.kind === 'compound') return { kind: 'compound', name: term.name, args: children, place: term.place };
  const tail = term.kind === 'list' && term.tail ? children.pop() : undefined;
  return list(children, tail, term.place);
}
