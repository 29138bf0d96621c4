import type { Place } from '../../errors.js';
import { LimitError, type Budget } from '../../limits.js';
import type { Term } from '../term.js';
import { box, MERGE, referentsOf, unbox } from './drs.js';
import { BINDERS, compound } from './logic.js';

/** A name's text or a variable's name. They cannot meet, as only variables start with `?` or `@`. */
function nameOf(term: Term): string {
  if (term.kind === 'string') return term.text;
  return term.kind === 'variable' ? term.name : '';
}

/** Substitution and beta-reduction for one value, under the limits: a term may have no normal form. */
export class Reducer {
  private steps = 0;

  constructor(
    private readonly budget: Budget,
    private readonly place?: Place,
  ) {}

  private step(depth: number): void {
    const { max_nesting, max_output } = this.budget.limits;
    if (depth > max_nesting) {
      throw new LimitError('max_nesting', max_nesting, 'a value nests too deeply, or reduces for ever', this.place);
    }
    if (++this.steps > max_output)
      throw new LimitError('max_output', max_output, 'a value grows too large', this.place);
    if (this.steps % 4096 === 0) this.budget.poll();
  }

  /** Holds a value to the limits, so that whatever walks it later is safe. */
  measure(term: Term, depth = 0): void {
    this.step(depth);
    if (term.kind === 'compound') for (const arg of term.args) this.measure(arg, depth + 1);
  }

  normalise(term: Term, depth = 0): Term {
    this.step(depth);
    if (term.kind !== 'compound') return term;
    const args = term.args.map((arg) => this.normalise(arg, depth + 1));
    const [operator, argument] = args;
    if (term.name === 'apply' && operator.kind === 'compound' && operator.name === '\\') {
      const [parameter, body] = operator.args;
      return this.normalise(this.substitute(body, new Map([[nameOf(parameter), argument]])), depth + 1);
    }
    const merged = term.name === MERGE && this.merge(args[0], args[1], depth);
    return merged || { kind: 'compound', name: term.name, args };
  }

  /** Two boxes as one. A referent that both have is two referents. */
  private merge(left: Term, right: Term, depth: number): Term | undefined {
    const first = unbox(left);
    if (!first || !unbox(right)) return undefined;
    const second = unbox(this.apart(right, this.allNames(left, new Set(), depth), depth))!;
    return box([...first.referents, ...second.referents], [...first.conditions, ...second.conditions]);
  }

  /** With new names for those of its referents that are among `others`. */
  private apart(term: Term, others: ReadonlySet<string>, depth: number): Term {
    const clashing = referentsOf(term).filter((name) => others.has(name));
    if (clashing.length === 0) return term;
    const taken = this.allNames(term, new Set(others), depth);
    const names = new Map<string, string>();
    for (const name of clashing) {
      names.set(name, freshName(name, taken));
      taken.add(names.get(name)!);
    }
    const rename = (part: Term): Term => {
      if (part.kind === 'string') return { kind: 'string', text: names.get(part.text) ?? part.text };
      return part.kind === 'compound' ? { ...part, args: part.args.map(rename) } : part;
    };
    return rename(term);
  }

  private allNames(term: Term, names: Set<string>, depth: number): Set<string> {
    this.step(depth);
    if (term.kind === 'string') names.add(term.text);
    if (term.kind === 'compound') for (const arg of term.args) this.allNames(arg, names, depth + 1);
    return names;
  }

  /** Replaces free names and variables. A bound name that would capture one of the new ones is renamed. */
  substitute(term: Term, values: ReadonlyMap<string, Term>): Term {
    const incoming = new Set<string>();
    for (const value of values.values()) this.freeNames(value, [], incoming, 0);
    return this.replace(term, values, incoming, 0);
  }

  private replace(term: Term, values: ReadonlyMap<string, Term>, incoming: ReadonlySet<string>, depth: number): Term {
    this.step(depth);
    if (term.kind !== 'compound') return values.get(nameOf(term)) ?? term;
    if (!BINDERS.has(term.name)) {
      const referents = referentsOf(term);
      const free = referents.length === 0 ? values : new Map([...values].filter(([name]) => !referents.includes(name)));
      if (free.size === 0) return term;
      const safe = this.apart(term, incoming, depth) as typeof term;
      const args = safe.args.map((arg) => this.replace(arg, free, incoming, depth + 1));
      return { kind: 'compound', name: term.name, args };
    }
    const [parameter, body] = term.args;
    const name = nameOf(parameter);
    const inner = new Map(values);
    inner.delete(name);
    if (inner.size === 0) return term;
    if (!incoming.has(name)) return compound(term.name, parameter, this.replace(body, inner, incoming, depth + 1));
    const taken = new Set(incoming);
    this.freeNames(body, [], taken, depth);
    const text = freshName(name, taken);
    inner.set(name, { kind: 'string', text });
    const renamed = this.replace(body, inner, new Set([...incoming, text]), depth + 1);
    return compound(term.name, { kind: 'string', text }, renamed);
  }

  private freeNames(term: Term, bound: readonly string[], names: Set<string>, depth: number): void {
    this.step(depth);
    if (term.kind === 'string' && !bound.includes(term.text)) names.add(term.text);
    if (term.kind !== 'compound') return;
    const within = [...bound, ...(BINDERS.has(term.name) ? [nameOf(term.args[0])] : referentsOf(term))];
    for (const arg of term.args) this.freeNames(arg, within, names, depth + 1);
  }
}

/** NLTK's prefixes keep a variable's sort. It numbers from a global counter; the least free number is repeatable. */
function freshName(like: string, taken: ReadonlySet<string>): string {
  let prefix = /^[A-Z]/.test(like) ? 'F' : 'z';
  if (like.startsWith('e')) prefix = 'e0';
  let number = 1;
  while (taken.has(prefix + number)) number++;
  return prefix + number;
}
