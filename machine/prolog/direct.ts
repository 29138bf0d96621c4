// Direct versions of the predicates that hooks call most. They spare most grammars the start of the embedded Prolog,
// and every call the journey there and back.

import { GrammarError } from '../errors.js';
import type { Budget } from '../limits.js';
import type { Term } from '../syntax/term.js';
import { Bindings } from './bindings.js';
import { stepsPerInference, tooLong } from './prolog.js';
import { argsOf, atom, callable, compound, freshVariable, headOf, indicator, itemsOf, list } from './terms.js';
import { isAtom, operands, substitute, variablesOf } from './terms.js';

/** Yields once for each solution, with its bindings in force. */
type Solutions = Generator<undefined, void>;
type Test = (search: Search, args: readonly Term[]) => boolean;
type Relation = (search: Search, args: readonly Term[]) => Solutions;

const hasKind =
  (...kinds: Term['kind'][]): Test =>
  (search, [term]) =>
    kinds.includes(search.bindings.follow(term).kind);

/** Predicates with one solution at most. */
const tests = new Map<string, Test>([
  ['true/0', () => true],
  ['fail/0', () => false],
  ['false/0', () => false],
  ['=/2', (search, [a, b]) => search.bindings.unify(a, b)],
  ['\\=/2', (search, [a, b]) => search.newBindings(a, b) === undefined],
  ['==/2', (search, [a, b]) => search.newBindings(a, b) === 0],
  ['\\==/2', (search, [a, b]) => search.newBindings(a, b) !== 0],
  ['var/1', hasKind('variable')],
  ['nonvar/1', hasKind('atom', 'number', 'string', 'compound', 'list')],
  ['atom/1', (search, args) => hasKind('atom')(search, args) && !isAtom(search.bindings.follow(args[0]), '[]')],
  ['number/1', hasKind('number')],
  ['atomic/1', hasKind('atom', 'number', 'string')],
  ['compound/1', hasKind('compound', 'list')],
  ['ground/1', (search, [term]) => variablesOf(search.bindings.resolve(term)).length === 0],
  ['=../2', univ],
  ['memberchk/2', (search, args) => !member(search, args).next().done],
]);

const relations = new Map<string, Relation>([
  ['append/3', append],
  ['member/2', member],
  ['select/3', select],
]);

/** The predicates whose arguments are goals. */
export const controls: ReadonlySet<string> = new Set([',/2', ';/2', '->/2', '\\+/1']);

export function isDirect(key: string): boolean {
  return tests.has(key) || relations.has(key);
}

/** The search for the solutions of one goal. `clauses` must not be recursive, and come before the direct versions. */
export class Search {
  readonly bindings = new Bindings(() => this.step());
  private steps = 0;
  private nextCheck = 4096;

  constructor(
    private readonly clauses: ReadonlyMap<string, readonly Term[]>,
    private readonly budget: Budget,
    private readonly root: Term,
  ) {}

  *instances(): Generator<Term, void> {
    const solutions = this.solve(this.root);
    while (!solutions.next().done) yield this.bindings.resolve(this.root);
  }

  /** How many variables unifying two terms would bind; undefined if they do not unify. */
  newBindings(a: Term, b: Term): number | undefined {
    const mark = this.bindings.trail.length;
    const count = this.bindings.unify(a, b) ? this.bindings.trail.length - mark : undefined;
    this.bindings.undo(mark);
    return count;
  }

  /** Yields if `test` holds, and takes back its bindings afterwards. */
  *given(test: () => boolean): Solutions {
    const mark = this.bindings.trail.length;
    if (test()) yield;
    this.bindings.undo(mark);
  }

  step(count = 1): void {
    this.steps += count;
    if (this.steps < this.nextCheck) return;
    this.nextCheck = this.steps + 4096;
    this.budget.poll();
    if (this.steps * stepsPerInference > this.budget.limits.max_steps) throw tooLong(this.budget, this.root);
  }

  private solve(goal: Term): Solutions {
    const key = indicator(goal);
    const args = callable(goal)?.args ?? [];
    if (key === ',/2') return this.conjunction(operands(goal, ','));
    if (key === ';/2' || key === '->/2') return this.choice(operands(goal, ';'));
    if (key === '\\+/1') return this.choice([compound('->', args[0], atom('fail')), atom('true')]);
    const clauses = this.clauses.get(key);
    if (clauses) return this.call(goal, clauses);
    return relations.get(key)?.(this, args) ?? this.given(() => tests.get(key)?.(this, args) ?? false);
  }

  private *conjunction(goals: readonly Term[]): Solutions {
    const open = [this.solve(goals[0])];
    for (let last = open.at(-1); last; last = open.at(-1)) {
      if (last.next().done) open.pop();
      else if (open.length === goals.length) yield;
      else open.push(this.solve(goals[open.length]));
    }
  }

  private *choice(alternatives: readonly Term[]): Solutions {
    const mark = this.bindings.trail.length;
    for (const alternative of alternatives) {
      const [test, then] = argsOf(alternative, '->', 2) ?? [];
      if (!then) yield* this.solve(alternative);
      else if (!this.solve(test).next().done) {
        yield* this.solve(then);
        break;
      }
    }
    this.bindings.undo(mark);
  }

  private *call(goal: Term, clauses: readonly Term[]): Solutions {
    const mark = this.bindings.trail.length;
    for (const clause of clauses) {
      const fresh = new Map<string, Term>();
      const renamed = substitute(clause, ({ name }) => fresh.get(name) ?? fresh.set(name, freshVariable()).get(name));
      const body = argsOf(renamed, ':-', 2)?.[1];
      if (this.bindings.unify(headOf(renamed), goal)) yield* body ? this.solve(body) : [undefined];
      this.bindings.undo(mark);
    }
  }
}

function knownItems({ bindings }: Search, term: Term): readonly Term[] | undefined {
  return itemsOf(bindings.follow(term)) ?? itemsOf(bindings.resolve(term));
}

/** Ever longer runs of fresh variables, for as long as each of `lists` can start with one. */
function* beginnings(search: Search, lists: readonly Term[]): Generator<readonly Term[]> {
  for (let items: Term[] = []; ; items = [...items, freshVariable()]) {
    search.step(items.length);
    const patterns = lists.map(() => list(items, freshVariable()));
    if (search.newBindings(list(patterns), list(lists)) === undefined) return;
    yield items;
  }
}

function* append(search: Search, [front, back, whole]: readonly Term[]): Solutions {
  const { bindings } = search;
  const known = knownItems(search, front);
  for (const items of known ? [known] : beginnings(search, [front, whole])) {
    yield* search.given(
      () => (!!known || bindings.unify(list(items), front)) && bindings.unify(list(items, back), whole),
    );
  }
}

function* member(search: Search, [item, items]: readonly Term[]): Solutions {
  const { bindings } = search;
  const known = knownItems(search, items);
  for (const candidate of known ?? []) yield* search.given(() => bindings.unify(item, candidate));
  if (known) return;
  for (const before of beginnings(search, [items])) {
    yield* search.given(() => bindings.unify(list([...before, item], freshVariable()), items));
  }
}

function* select(search: Search, [item, items, rest]: readonly Term[]): Solutions {
  const { bindings } = search;
  const known = knownItems(search, items);
  for (const [i, candidate] of known?.entries() ?? []) {
    yield* search.given(
      () => bindings.unify(item, candidate) && bindings.unify(list(known?.toSpliced(i, 1) ?? []), rest),
    );
  }
  if (known) return;
  for (const before of beginnings(search, [items, rest])) {
    const after = freshVariable();
    yield* search.given(
      () => bindings.unify(list([...before, item], after), items) && bindings.unify(list(before, after), rest),
    );
  }
}

function univ(search: Search, [term, parts]: readonly Term[]): boolean {
  const { bindings } = search;
  const value = bindings.follow(term);
  if (value.kind === 'compound') return bindings.unify(parts, list([atom(value.name), ...value.args]));
  if (value.kind === 'list') {
    return bindings.unify(parts, list([atom('[|]'), value.items[0], list(value.items.slice(1), value.tail)]));
  }
  if (value.kind !== 'variable') return bindings.unify(parts, list([value]));
  const [first, ...args] = knownItems(search, parts) ?? [value];
  const functor = first && bindings.follow(first);
  if (functor?.kind === 'atom' && args.length > 0) {
    const isList = functor.name === '[|]' && args.length === 2;
    return bindings.unify(value, isList ? list([args[0]], args[1]) : { kind: 'compound', name: functor.name, args });
  }
  if (functor && args.length === 0 && hasKind('atom', 'number', 'string')(search, [functor])) {
    return bindings.unify(value, functor);
  }
  throw new GrammarError({
    message: 'Prolog: =.. needs a term on its left, or a complete list that starts with an atom on its right',
    place: term.place ?? parts.place,
    fix: 'Make sure that one side is known by the time the goal runs.',
  });
}
