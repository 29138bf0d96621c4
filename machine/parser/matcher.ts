// JavaScript's own matcher cannot be interrupted, so it gets a pattern only when the text is short enough for the
// worst case to be brief. Other searches go to a slower matcher that never tries a state twice, and polls.

import type { Budget } from '../limits.js';
import type { Expression, Pattern } from '../syntax/tdl/pattern.js';
import { Backtracker, type Match } from './backtracker.js';

/** The most steps that one native search may take at worst: some tens of milliseconds. */
const NATIVE_STEPS = 2e7;
/** Beyond this, JavaScript's compiler may refuse a pattern. */
const NATIVE_LENGTH = 20_000;

export class Matcher {
  private readonly native: RegExp | undefined;
  /** The longest text that is safe for `native`. */
  private readonly safeLength: number = -1;
  private backtracker: Backtracker | undefined;

  constructor(
    private readonly pattern: Pattern,
    private readonly budget: Budget,
  ) {
    const source = javaScript(pattern.expression);
    if (source === undefined || source.length > NATIVE_LENGTH) return;
    this.native = new RegExp(source, pattern.ignoreCase ? 'giu' : 'gu');
    for (let length = 16; (length + 1) * cost(pattern.expression, length).steps <= NATIVE_STEPS; length *= 2) {
      this.safeLength = length;
    }
  }

  /** All matches from left to right, none overlapping. */
  matches(text: string): Match[] {
    if (!this.native || text.length > this.safeLength) {
      return (this.backtracker ??= new Backtracker(this.pattern, this.budget)).matches(text);
    }
    if (text.search(this.native) < 0) return [];
    return Array.from(text.matchAll(this.native), (groups) => ({ index: groups.index, groups }));
  }
}

/** Bounds on the `ways` in which an expression matches at one place, and on the `steps` to try them all. */
function cost(expression: Expression, length: number): { ways: number; steps: number } {
  switch (expression.kind) {
    case 'leaf':
      return { ways: 1, steps: 1 };
    case 'reference':
      return { ways: 1, steps: length };
    case 'group':
      return cost(expression.body, length);
    case 'look':
    case 'atomic':
      return { ways: 1, steps: cost(expression.body, length).steps };
    case 'repeat': {
      const body = cost(expression.body, length);
      const rounds = Math.min(expression.max, expression.min + length);
      const paths = body.ways === 1 ? rounds + 1 : body.ways ** (rounds + 1);
      return { ways: paths, steps: paths * body.steps };
    }
    default: {
      const isChoice = expression.kind === 'choice';
      let [ways, steps] = [isChoice ? 0 : 1, 1];
      for (const part of expression.parts.map((inner) => cost(inner, length))) {
        steps += isChoice ? part.steps : ways * part.steps;
        ways = isChoice ? ways + part.ways : ways * part.ways;
      }
      return { ways, steps };
    }
  }
}

function mayBeEmpty(expression: Expression): boolean {
  switch (expression.kind) {
    case 'leaf':
      return expression.assertion === true;
    case 'sequence':
      return expression.parts.every(mayBeEmpty);
    case 'choice':
      return expression.parts.some(mayBeEmpty);
    case 'repeat':
      return expression.min === 0 || mayBeEmpty(expression.body);
    case 'group':
      return mayBeEmpty(expression.body);
    default:
      return true;
  }
}

/** Undefined where JavaScript lacks a construct, or differs from Perl in what a group holds. */
function javaScript(expression: Expression, repeated = false): string | undefined {
  if (expression.kind === 'leaf') return expression.source;
  if (expression.kind === 'reference' || expression.kind === 'atomic') return undefined;
  if (expression.kind === 'sequence' || expression.kind === 'choice') {
    const parts = expression.parts.map((part) => javaScript(part, repeated));
    if (parts.includes(undefined)) return undefined;
    return expression.kind === 'choice' ? `(?:${parts.join('|')})` : parts.join('');
  }
  if (expression.kind === 'repeat') {
    const { body, min, max, lazy } = expression;
    // JavaScript refuses a round that matches nothing, where Perl takes it and stops.
    if (mayBeEmpty(body)) return undefined;
    // JavaScript forgets an inner group at each round, where Perl keeps its last match.
    const inner = javaScript(body.kind === 'group' ? body.body : body, repeated || max > 1);
    if (inner === undefined || (body.kind === 'group' && repeated)) return undefined;
    return `(${body.kind === 'group' ? '' : '?:'}${inner}){${min},${max === Infinity ? '' : max}}${lazy ? '?' : ''}`;
  }
  // JavaScript matches a lookbehind backwards, so a group in one is treated like a group in a repeat.
  const backwards = expression.kind === 'look' && expression.behind;
  const body = javaScript((expression as Extract<Expression, { body: unknown }>).body, repeated || backwards);
  if (body === undefined) return undefined;
  if (expression.kind !== 'look') return repeated ? undefined : `(${body})`;
  return `(?${expression.behind ? '<' : ''}${expression.negated ? '!' : '='}${body})`;
}
