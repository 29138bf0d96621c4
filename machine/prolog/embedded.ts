// Goals on the embedded SWI-Prolog. Hooks backtrack in the order of a stack, and so do its open calls. A search whose
// call had to be closed, and that is resumed after all, starts again and skips the solutions that it has given.

import { didYouMean, GrammarError } from '../errors.js';
import { LimitError, type Budget } from '../limits.js';
import { ClauseReader } from '../syntax/ale/clauses.js';
import { standardOperators } from '../syntax/ale/operators.js';
import { writeTerm } from '../syntax/ale/write.js';
import type { Term } from '../syntax/term.js';
import { cyclicTerm } from './bindings.js';
import { beatLength } from './driver.js';
import { stepsPerInference, tooLong, type Prolog } from './prolog.js';
import { Crashed, type Call, type Sandbox } from './sandbox.js';
import { callable, compound, freshVariable, headOf, indicator, itemsOf, list, rewrite, substitute } from './terms.js';
import { variable, variablesOf } from './terms.js';

/** Abandoned calls pile up until an older one is resumed. Past this many, all are closed. */
const mostOpen = 2000;

export class EmbeddedProlog implements Prolog {
  private consulted?: readonly Term[];
  private open: Call[] = [];

  constructor(
    private readonly sandbox: Sandbox,
    private readonly budget: Budget,
  ) {}

  *solve(clauses: readonly Term[], goal: Term): Generator<Term, void> {
    const names = variablesOf(goal);
    const text = toText(compound('-', list(names.map(variable)), goal));
    let steps = 0;
    const onBeat = (): void => {
      this.budget.poll();
      steps += beatLength * stepsPerInference;
      if (steps > this.budget.limits.max_steps) throw tooLong(this.budget, goal);
    };
    let call: Call | undefined;
    for (let given = 0; ; given++) {
      this.sandbox.onBeat = onBeat;
      const answer = this.recovering(goal, () => {
        if (!call || !this.open.includes(call)) call = this.start(clauses, text, given);
        this.closeFrom(this.open.lastIndexOf(call) + 1);
        const found = this.sandbox.next(call);
        if (!found?.startsWith('more(')) this.closeFrom(this.open.length - 1);
        return found;
      });
      if (answer === undefined) return;
      const { name, args } = this.read(answer, goal);
      if (name !== 'more' && name !== 'last') throw failure(name, args, goal, clauses);
      const values = new Map(itemsOf(args[0])?.map((value, i) => [names[i], value]));
      yield substitute(goal, (part) => values.get(part.name));
      if (name === 'last') return;
    }
  }

  release(): void {
    this.sandbox.onBeat = () => this.budget.poll();
    this.recovering(undefined, () => this.closeFrom(0));
  }

  takeOutput(): string {
    return this.sandbox.takeOutput();
  }

  private start(clauses: readonly Term[], text: string, skipped: number): Call {
    if (clauses !== this.consulted) this.consult(clauses);
    if (this.open.length >= mostOpen) this.closeFrom(0);
    const call = this.sandbox.open('solve', text);
    this.open.push(call);
    for (let i = 0; i < skipped; i++) this.sandbox.next(call);
    return call;
  }

  private consult(clauses: readonly Term[]): void {
    this.forget();
    const call = this.sandbox.open('add_clauses', toText(list(clauses.map(renamedApart))));
    const [message, index] = this.read(this.sandbox.next(call) ?? '', list(clauses)).args;
    this.sandbox.close(call);
    if (index) throw failure('error', [message], clauses[Number(textOf(index))], clauses);
    this.consulted = clauses;
  }

  private closeFrom(index: number): void {
    for (const call of this.open.splice(index).reverse()) this.sandbox.close(call);
  }

  private forget(): void {
    this.sandbox.reset();
    this.open = [];
    this.consulted = undefined;
  }

  /** An exception leaves Prolog in the middle of its work, so the next goal gets a fresh one. */
  private recovering<T>(goal: Term | undefined, work: () => T): T {
    try {
      return work();
    } catch (error) {
      this.open = [];
      this.consulted = undefined;
      if (!(error instanceof Crashed)) throw error;
      const fix = 'A goal may not halt or abort Prolog, nor build a term that is nested many thousands deep.';
      throw new GrammarError({ message: 'Prolog ended while it ran this goal', place: goal?.place, fix });
    }
  }

  /** An answer's terms have the place of the goal, and its variables are new. */
  private read(text: string, goal: Term): { name: string; args: readonly Term[] } {
    const { place } = goal;
    const fresh = new Map<string, Term>();
    let term: Term | undefined;
    try {
      term = new ClauseReader({ name: 'Prolog', text }, standardOperators, this.budget).next()?.term;
    } catch (error) {
      if (error instanceof LimitError) {
        throw new LimitError(error.limit, error.bound, "this goal's answer is nested too deeply", place);
      }
      if (!(error instanceof GrammarError)) throw error;
    }
    const relocated =
      term &&
      rewrite(term, (part) => {
        Object.assign(part, { place });
        if (part.kind !== 'variable') return undefined;
        return fresh.get(part.name) ?? fresh.set(part.name, freshVariable()).get(part.name);
      });
    return (relocated && callable(relocated)) ?? { name: 'fault', args: [] };
  }
}

function renamedApart(clause: Term, index: number): Term {
  return substitute(clause, ({ name }) => variable(`${name}#${index}`));
}

/** Variables are numbered, as Prolog need not accept the names that they have here. */
function toText(term: Term): string {
  const numbers = new Map(variablesOf(term).map((name, i) => [name, variable(`V${i}`)]));
  return writeTerm(
    substitute(term, ({ name }) => numbers.get(name)),
    true,
  );
}

function textOf(term?: Term): string {
  if (term?.kind === 'atom') return term.name;
  return term?.kind === 'string' || term?.kind === 'number' ? term.text : '';
}

const faults = new Map<string, readonly [message: string, fix: string]>([
  ['memory', ['Prolog ran out of memory in this goal', 'Look for a predicate that calls itself without end.']],
  [
    'delayed',
    ['a delayed Prolog goal, such as dif/2, cannot outlast its hook', 'Use =\\= or when/2 outside the hook.'],
  ],
]);

function failure(kind: string, args: readonly Term[], goal: Term, clauses: readonly Term[]): GrammarError {
  const { place } = goal;
  const [first, second] = args.map(textOf);
  if (kind === 'error') return new GrammarError({ message: `Prolog: ${first.split('\n')[0]}`, place });
  if (kind === 'unknown') {
    const key = `${first}/${second}`;
    const near = didYouMean(key, new Set(clauses.map((clause) => indicator(headOf(clause)))));
    const fix = near ?? "Define it with Head :- Body. Hooks can call neither relations (if) nor ALE's own predicates.";
    return new GrammarError({ message: `undefined Prolog predicate ${key}`, place, fix });
  }
  if (first === 'cyclic') return cyclicTerm(goal);
  const [message, fix] = faults.get(first) ?? [
    "this goal's answer holds a value that has no place in a grammar, such as a stream or a fraction",
    'Bind its variables only to atoms, integers, floats, strings and compound terms.',
  ];
  return new GrammarError({ message, place, fix });
}
