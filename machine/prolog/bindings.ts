import { GrammarError } from '../errors.js';
import type { Term } from '../syntax/term.js';
import { list, rewrite } from './terms.js';

/** Prolog unification, without the occurs check, on terms as they were read. They keep their places. */
export class Bindings {
  private readonly values = new Map<string, Term>();
  /** The bound variables, oldest first. */
  readonly trail: string[] = [];

  /** `onStep` is told of each step, so that a caller can bound the work. */
  constructor(private readonly onStep: () => void) {}

  /** Of two variables, the one on the left is bound. A failure leaves bindings for `undo`. */
  unify(left: Term, right: Term): boolean {
    const pending = [right, left];
    for (let next = pending.pop(); next; next = pending.pop()) {
      this.onStep();
      const a = this.follow(next);
      const b = this.follow(pending.pop() ?? next);
      if (a === b) continue;
      if (a.kind === 'variable') {
        if (b.kind !== 'variable' || b.name !== a.name) this.bind(a.name, b);
      } else if (b.kind === 'variable') this.bind(b.name, a);
      else if (a.kind === 'compound') {
        if (b.kind !== 'compound' || a.name !== b.name || a.args.length !== b.args.length) return false;
        for (let i = a.args.length - 1; i >= 0; i--) pending.push(b.args[i], a.args[i]);
      } else if (a.kind === 'list') {
        if (b.kind !== 'list') return false;
        const common = Math.min(a.items.length, b.items.length);
        pending.push(list(b.items.slice(common), b.tail, b.place), list(a.items.slice(common), a.tail, a.place));
        for (let i = common - 1; i >= 0; i--) pending.push(b.items[i], a.items[i]);
      } else if (a.kind === 'atom') {
        if (b.kind !== 'atom' || a.name !== b.name) return false;
      } else if (b.kind !== a.kind || a.text !== b.text) return false;
    }
    return true;
  }

  /** Withdraws the bindings made since the trail had the length `mark`. */
  undo(mark: number): void {
    while (this.trail.length > mark) this.values.delete(this.trail.pop() ?? '');
  }

  /** The value of a bound variable; any other term is its own. */
  follow(term: Term): Term {
    let end = term;
    while (end.kind === 'variable') {
      const value = this.values.get(end.name);
      if (!value) break;
      end = value;
    }
    return end;
  }

  /** `term` with every bound variable replaced. */
  resolve(term: Term, inside = new Set<string>()): Term {
    if (this.trail.length === 0) return term;
    return rewrite(term, (part) => {
      this.onStep();
      const value = part.kind === 'variable' ? this.values.get(part.name) : undefined;
      if (part.kind !== 'variable' || !value) return undefined;
      if (inside.has(part.name)) throw cyclicTerm(part);
      inside.add(part.name);
      const resolved = this.resolve(value, inside);
      inside.delete(part.name);
      return resolved;
    });
  }

  private bind(name: string, value: Term): void {
    this.values.set(name, value);
    this.trail.push(name);
  }
}

export function cyclicTerm({ place }: Term): GrammarError {
  const fix = 'Check that no variable is unified with a term that holds it.';
  return new GrammarError({ message: 'this makes a Prolog term contain itself', place, fix });
}
