import { LimitError, type Budget } from '../limits.js';
import type { Expression, Pattern } from '../syntax/tdl/pattern.js';

export interface Match {
  readonly index: number;
  /** The whole match, then each group. */
  readonly groups: readonly (string | undefined)[];
}

/** A state of the pattern's automaton. */
type State =
  | { readonly kind: 'accept' }
  | { readonly kind: 'leaf'; readonly test: RegExp; readonly next: State }
  | { readonly kind: 'split'; readonly id: number; readonly options: State[] }
  | { readonly kind: 'save'; readonly slot: number; readonly next: State }
  | { readonly kind: 'reference'; readonly number: number; readonly next: State }
  | { readonly kind: 'inner'; readonly of: Expression; readonly start: State; readonly next: State };

/** Where a search has got to. `saved` holds the start and the end of each group. */
interface Thread {
  readonly state: State;
  readonly at: number;
  readonly saved: readonly number[];
}

const ACCEPT: State = { kind: 'accept' };
/** One step here takes about as long as this many of the machine's. */
const STEP_COST = 100;

/** Matches as Perl does, but remembers the choices that have failed, so that no pattern takes exponential time. */
export class Backtracker {
  private readonly start: State;
  private readonly referenced = new Set<number>();
  private readonly tests = new Map<string, RegExp>();
  private splits = 0;
  private steps = 0;
  private text = '';

  constructor(
    private readonly pattern: Pattern,
    private readonly budget: Budget,
  ) {
    this.start = this.compile({ kind: 'group', number: 0, body: pattern.expression }, ACCEPT);
  }

  matches(text: string): Match[] {
    this.text = text;
    this.steps = 0;
    const matches: Match[] = [];
    const unset = new Array<number>(2 * this.pattern.groups + 2).fill(-1);
    let tried = new Set<string | number>();
    for (let at = 0; at <= text.length;) {
      const found = this.search({ state: this.start, at, saved: unset }, tried);
      if (found) {
        const groups = Array.from({ length: this.pattern.groups + 1 }, (_, number) => this.group(found.saved, number));
        matches.push({ index: at, groups });
        tried = new Set();
      }
      at = found && found.at > at ? found.at : at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
    }
    return matches;
  }

  private step(): void {
    const most = this.budget.limits.max_steps;
    if (++this.steps % 4096 === 0) this.budget.poll();
    if (this.steps * STEP_COST > most) {
      throw new LimitError('max_steps', most, 'this REPP pattern takes too long to match', this.pattern.place);
    }
  }

  private split(options: State[]): State {
    return { kind: 'split', id: this.splits++, options };
  }

  private compile(expression: Expression, next: State): State {
    this.step();
    switch (expression.kind) {
      case 'leaf': {
        const { source } = expression;
        if (!this.tests.has(source)) this.tests.set(source, new RegExp(source, this.pattern.ignoreCase ? 'iuy' : 'uy'));
        return { kind: 'leaf', test: this.tests.get(source)!, next };
      }
      case 'sequence':
        return expression.parts.reduceRight((rest: State, part) => this.compile(part, rest), next);
      case 'choice':
        return this.split(expression.parts.map((part) => this.compile(part, next)));
      case 'group': {
        const body = this.compile(expression.body, { kind: 'save', slot: 2 * expression.number + 1, next });
        return { kind: 'save', slot: 2 * expression.number, next: body };
      }
      case 'reference':
        this.referenced.add(expression.number);
        return { kind: 'reference', number: expression.number, next };
      case 'repeat':
        return this.compileRepeat(expression, next);
      default:
        return { kind: 'inner', of: expression, start: this.compile(expression.body, ACCEPT), next };
    }
  }

  private compileRepeat({ body, min, max, lazy }: Expression & { kind: 'repeat' }, next: State): State {
    const order = (more: State): State[] => (lazy ? [next, more] : [more, next]);
    let state = next;
    if (max === Infinity) {
      const options: State[] = [];
      state = this.split(options);
      options.push(...order(this.compile(body, state)));
    } else {
      for (let round = min; round < max; round++) state = this.split(order(this.compile(body, state)));
    }
    for (let round = 0; round < min; round++) state = this.compile(body, state);
    return state;
  }

  private group(saved: readonly number[], number: number): string | undefined {
    return saved[2 * number + 1] < 0 ? undefined : this.text.slice(saved[2 * number], saved[2 * number + 1]);
  }

  /** The first thread to accept, at `end` if that is given. */
  private search(first: Thread, tried: Set<string | number>, end?: number): Thread | undefined {
    const threads = [first];
    for (let thread = threads.pop(); thread; thread = threads.pop()) {
      this.step();
      const { state, at, saved } = thread;
      if (state.kind === 'accept') {
        if (end === undefined || at === end) return thread;
      } else if (state.kind === 'split') {
        // What can still match depends on the groups that are referred back to.
        let key: string | number = at * this.splits + state.id;
        for (const number of this.referenced) key = `${key} ${saved[2 * number]} ${saved[2 * number + 1]}`;
        if (tried.has(key)) continue;
        tried.add(key);
        for (const option of state.options.toReversed()) threads.push({ state: option, at, saved });
      } else {
        const moved = this.move(state, thread);
        if (moved) threads.push({ ...moved, state: state.next });
      }
    }
    return undefined;
  }

  private move(state: State & { next: State }, thread: Thread): Omit<Thread, 'state'> | undefined {
    const { at, saved } = thread;
    switch (state.kind) {
      case 'leaf':
        state.test.lastIndex = at;
        return state.test.test(this.text) ? { at: state.test.lastIndex, saved } : undefined;
      case 'save':
        return { at, saved: saved.with(state.slot, at) };
      case 'reference': {
        const group = this.group(saved, state.number);
        if (group === undefined) return undefined;
        const here = this.text.slice(at, at + group.length);
        const same = this.pattern.ignoreCase ? here.toLowerCase() === group.toLowerCase() : here === group;
        return same ? { at: at + group.length, saved } : undefined;
      }
      case 'inner': {
        const { of, start } = state;
        const behind = of.kind === 'look' && of.behind;
        const tried = new Set<string | number>();
        let found = this.search({ state: start, at, saved }, tried, behind ? at : undefined);
        for (let from = at - 1; behind && !found && from >= 0; from--) {
          found = this.search({ state: start, at: from, saved }, tried, at);
        }
        if (of.kind !== 'look') return found;
        return of.negated === !found ? { at, saved: found?.saved ?? saved } : undefined;
      }
    }
  }
}
