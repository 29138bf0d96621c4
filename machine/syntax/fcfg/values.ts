// The values that are filled in and compared, never unified: logic terms (see logic.ts), and the compounds `tuple`,
// `set`, `concatenation` and `union` of any values.

import type { Budget } from '../../limits.js';
import type { Term } from '../term.js';
import { writeAtom } from './atoms.js';
import { MERGE, unbox } from './drs.js';
import { BINDERS } from './logic.js';
import { Reducer } from './reduction.js';

type Compound = Extract<Term, { kind: 'compound' }>;

/** What each kind of collection becomes when it has no variables left among its members. */
const CLOSED = new Map([
  ['tuple', 'tuple'],
  ['concatenation', 'tuple'],
  ['set', 'set'],
  ['union', 'set'],
]);

const AS_NUMBER = new Map([
  ['+', '1'],
  ['-', '0'],
]);

function isCompound<Name extends string>(term: Term, name: Name): term is Compound & { name: Name } {
  return term.kind === 'compound' && term.name === name;
}

/** The `?x` and `@x` variables of a logic term, tuple or set, each once. */
export function variablesOf(value: Term): string[] {
  const names = new Set<string>();
  const visit = (term: Term): void => {
    if (term.kind === 'variable') names.add(term.name);
    else if (term.kind === 'compound') term.args.forEach(visit);
  };
  visit(value);
  return [...names];
}

/** A collection in its simplest form. A sum is carried out once none of its members is a variable. */
export function collection(kind: string, members: readonly Term[]): Term {
  const closed = CLOSED.get(kind)!;
  const splice = (terms: readonly Term[], name: string): Term[] =>
    terms.flatMap((term) => (isCompound(term, name) ? term.args : term));
  let args = members;
  if (kind !== closed) {
    args = splice(members, kind);
    if (!args.some((term) => term.kind === 'variable')) return collection(closed, splice(args, closed));
    if (args.length === 1) return args[0];
  }
  if (closed === 'set') args = [...new Map(args.map((term) => [valueKey(term), term])).values()];
  return { kind: 'compound', name: kind, args };
}

/** Substitutes the bound variables, then beta-reduces and concatenates. An NLTK atom is an `atom` with its text. */
export function fillIn(value: Term, bindings: ReadonlyMap<string, Term>, budget: Budget): Term {
  const reducer = new Reducer(budget, value.place);
  const fill = (term: Term): Term => {
    if (term.kind === 'variable') return bindings.get(term.name) ?? term;
    if (term.kind === 'compound' && CLOSED.has(term.name)) return collection(term.name, term.args.map(fill));
    return reducer.normalise(reducer.substitute(term, bindings));
  };
  const filled = fill(value);
  reducer.measure(filled);
  return filled;
}

/** Equal just for the values that NLTK holds equal. */
export function valueKey(value: Term): string {
  return keyOf(value, []);
}

function keyOf(term: Term, bound: string[]): string {
  if (term.kind === 'atom') return JSON.stringify(AS_NUMBER.get(term.name) ?? term.name);
  if (term.kind === 'variable') return `?${JSON.stringify(term.name)}`;
  if (term.kind === 'string') {
    const binder = bound.lastIndexOf(term.text);
    return binder < 0 ? `<${term.text}>` : `${binder}`;
  }
  const { name, args } = term as Compound;
  if (BINDERS.has(name)) return `${name}(${keyOf(args[1], [...bound, writeValue(args[0])])})`;
  const keys = args.map((arg) => keyOf(arg, bound));
  return `${name}(${(CLOSED.get(name) === 'set' ? keys.sort() : keys).join(' ')})`;
}

/** As NLTK prints it. */
export function writeValue(value: Term): string {
  if (value.kind === 'atom') return writeAtom(value.name);
  if (value.kind === 'variable') return value.name;
  if (value.kind === 'string') return value.text;
  const term = value as Compound;
  const { name, args } = term;
  if (BINDERS.has(name)) return writeBinder(term);
  switch (name) {
    case 'tuple':
    case 'concatenation':
      return `(${args.map(writeValue).join(name === 'tuple' ? ', ' : '+')})`;
    case 'set':
    case 'union': {
      const members = args.map(writeValue).sort();
      return members.length === 0 ? '{/}' : `{${members.join(name === 'set' ? ', ' : '+')}}`;
    }
    case 'apply':
      return writeApplication(term);
    case 'drs': {
      const { referents, conditions } = unbox(term)!;
      return `([${referents.join(',')}],[${conditions.map(writeValue).join(', ')}])`;
    }
    case '-':
      return `-${writeValue(args[0])}`;
    default: {
      const chains = name === '&' || name === '|' || name === MERGE;
      const side = (arg: Term): string =>
        chains && isCompound(arg, name) ? writeValue(arg).slice(1, -1) : writeValue(arg);
      return `(${args.map(side).join(` ${name === MERGE ? '+' : name} `)})`;
    }
  }
}

function writeBinder(term: Compound): string {
  const names: string[] = [];
  let body: Term = term;
  for (; isCompound(body, term.name); body = body.args[1]) names.push(writeValue(body.args[0]));
  return `${term.name === '\\' ? '\\' : `${term.name} `}${names.join(' ')}.${writeValue(body)}`;
}

function writeApplication(term: Compound): string {
  const args: Term[] = [];
  let head: Term = term;
  for (; isCompound(head, 'apply'); head = head.args[0]) args.unshift(head.args[1]);
  if (head.kind !== 'compound') return `${writeValue(head)}(${args.map(writeValue).join(',')})`;
  const [operator, argument] = term.args;
  const written = writeValue(operator);
  return `${needsParentheses(operator) ? `(${written})` : written}(${writeValue(argument)})`;
}

function needsParentheses(operator: Term): boolean {
  if (!isCompound(operator, '\\')) return isCompound(operator, 'apply');
  const body = operator.args[1];
  if (isCompound(body, 'apply')) return body.args[0].kind === 'compound';
  return !['&', '|', '->', '<->'].some((connective) => isCompound(body, connective));
}
