// From Prolog terms to descriptions and goals.

import type { GrammarError } from '../../errors.js';
import { LimitError, type Budget } from '../../limits.js';
import { argsOf, callable, compound, operands, subterms, type Compound } from '../../prolog/terms.js';
import type { Description, Goal } from '../form.js';
import type { Term } from '../term.js';
import { strayCharacter } from './characters.js';
import { tagFunctor } from './clauses.js';
import { brief, errorAt, placeOf, spelling, toItems, toName } from './names.js';
import { standardOperators } from './operators.js';
import { quantified } from './quantifiers.js';

/** The functor that stands for a `where` description in the body of a macro. */
export const whereFunctor = '$where';

/** `onPart` is told of each part that is read, so that a caller can bound the work. */
export function toDescription(term: Term, budget: Budget, onPart?: () => void): Description {
  return new Translation(budget, onPart).description(term, 0);
}

export function toGoal(term: Term, budget: Budget): Goal {
  return new Translation(budget).goal(term, 0);
}

const declaring = new Set('---> ===> => macro := +++> if sub intro cons *> rule lex_rule :- ?-'.split(' '));

/** The error for a declaration's operator inside another declaration, if `term` has one. */
export function runOn(term: Term): GrammarError | undefined {
  if (term.kind !== 'compound' || !declaring.has(term.name) || isFunctional(term)) return undefined;
  const next = operands(term.args[0], ',').at(-1) ?? term;
  const fix = 'The definition before it should end with a full stop, not a comma.';
  return errorAt(next, `a new definition with ${term.name} starts inside another`, fix);
}

/** Whether `term` is written `name(…)` and not with an operator. */
function isFunctional({ name, place }: Compound): boolean {
  return /^\p{L}/u.test(name) && (!place || place.source.text.startsWith(`${name}(`, place.offset));
}

class Translation {
  private parts = 0;

  constructor(
    private readonly budget: Budget,
    private readonly onPart?: () => void,
  ) {}

  private enter(term: Term, depth: number): void {
    if (++this.parts % 4096 === 0) this.budget.poll();
    this.onPart?.();
    const bound = this.budget.limits.max_nesting;
    if (depth > bound) throw new LimitError('max_nesting', bound, 'this is nested too deeply', term.place);
  }

  description(term: Term, depth: number): Description {
    this.enter(term, depth);
    const place = placeOf(term);
    switch (term.kind) {
      case 'atom':
        return term.name === '[]' ? { kind: 'list', items: [], place } : { kind: 'type', name: term.name, place };
      case 'number':
        return { kind: 'type', name: term.text, place };
      case 'string':
        return { kind: 'string', text: term.text, place };
      case 'variable':
        return { kind: 'variable', name: term.name, place };
      case 'list': {
        const [first] = term.items;
        if (term.items.length === 1 && !term.tail && first.kind === 'number') {
          return { kind: 'tag', name: first.text, place };
        }
        const tail = term.tail && this.description(term.tail, depth + 1);
        return { kind: 'list', items: this.descriptions(term.items, depth), tail, place };
      }
      case 'compound':
        return this.compound(term, depth);
    }
  }

  private descriptions(terms: readonly Term[], depth: number): Description[] {
    return terms.map((term) => this.description(term, depth + 1));
  }

  private compound(term: Compound, depth: number): Description {
    const place = placeOf(term);
    const [first, second] = term.args;
    switch (`${term.name}/${term.args.length}`) {
      case ',/2':
        return { kind: 'and', parts: this.descriptions(operands(term, ','), depth), place };
      case ';/2':
        return { kind: 'or', parts: this.descriptions(operands(term, ';'), depth), place };
      case ':/2': {
        // The features of TDL and NLTK grammars are in capitals, and queries about them are read here too.
        const name = first.kind === 'variable' && first.name[0] !== '_' ? first.name : toName(first, 'a feature').name;
        return { kind: 'feature', name, value: this.description(second, depth + 1), place };
      }
      case '==/2':
        return this.pathEquation(term, depth);
      case '=\\=/1':
        return { kind: 'distinct', from: this.description(first, depth + 1), place };
      case 'a_/1':
        if (this.onPart) for (const part of subterms(first)) this.enter(part, depth);
        return { kind: 'term', term: first, place };
      case '@/1': {
        const { name, args } = callable(first) ?? { name: toName(first, 'the name of a macro').name, args: [] };
        return { kind: 'macro', name, args, place };
      }
      case `${tagFunctor}/2`:
        return { kind: 'tag', name: toName(first, 'a tag').name, value: this.description(second, depth + 1), place };
      case `${whereFunctor}/1`:
        return { kind: 'where', goal: this.goal(first, depth + 1), place };
    }
    const name = spelling(term);
    if (name !== undefined) return { kind: 'type', name, place };
    const misplaced = misplacedOperator(term);
    if (misplaced) throw misplaced;
    return { kind: 'compound', name: term.name, args: this.descriptions(term.args, depth), terms: term.args, place };
  }

  private pathEquation(term: Compound, depth: number): Description {
    const [left, right] = term.args;
    // In ALE 3, `f:[g]==[h]` is an equation inside the value of f.
    const [feature, path] = argsOf(left, ':', 2) ?? [];
    if (path) {
      const inner: Term = { ...compound('==', path, right), place: path.place };
      return this.description({ ...compound(':', feature, inner), place: term.place }, depth);
    }
    const [from, to] = [left, right].map((side) => toItems(side, 'features').map((f) => toName(f, 'a feature')));
    // A path is written as a list, but it is as deep as it is long.
    this.enter(term, depth + Math.max(from.length, to.length));
    return { kind: 'paths', left: from, right: to, place: placeOf(term) };
  }

  goal(term: Term, depth: number): Goal {
    this.enter(term, depth);
    const place = placeOf(term);
    const call = callable(term);
    if (!call) {
      throw errorAt(term, `${brief(term)} is not a goal`, 'A goal is true, or a call of a relation such as p(X).');
    }
    const [first, second] = call.args;
    const goals = (terms: readonly Term[]): Goal[] => terms.map((part) => this.goal(part, depth + 1));
    switch (`${call.name}/${call.args.length}`) {
      case 'true/0':
        return { kind: 'and', parts: [], place };
      case 'fail/0':
      case 'false/0':
        return { kind: 'or', parts: [], place };
      case '!/0':
        return { kind: 'cut', place };
      case ',/2':
        return { kind: 'and', parts: goals(operands(term, ',')), place };
      case ';/2':
      case '->/2':
        return this.choice(operands(term, ';'), depth + 1);
      case '\\+/1':
        return { kind: 'not', goal: this.goal(first, depth + 1), place };
      case '=/2':
      case '=@/2': {
        const [left, right] = this.descriptions(call.args, depth);
        return { kind: call.name === '=' ? 'unify' : 'identical', left, right, place };
      }
      case 'when/2': {
        const { test, sequel } = quantified(first);
        const condition = this.condition(test, depth + 1);
        return { kind: 'when', condition, goal: this.goal(sequel(second), depth + 1), place };
      }
      case 'prolog/1':
        return { kind: 'prolog', term: first, place };
      case 'prolog/2':
        throw errorAt(term, 'prolog/2 is not supported', 'Use prolog(Goal), and pass values to it in a_ terms.');
    }
    if (term.kind === 'compound' && !/^\p{L}/u.test(term.name) && standardOperators.has(term.name)) {
      const fix = 'Compare structures with = or =@, and put a Prolog goal inside prolog(…).';
      throw runOn(term) ?? errorAt(term, `${brief(term)} is not a goal`, fix);
    }
    const nested = runOn(term);
    if (nested) throw nested;
    return { kind: 'call', name: call.name, args: this.descriptions(call.args, depth), place };
  }

  /** `A ; If -> Then ; B`: the alternatives after an if-then are its else branch. */
  private choice(alternatives: readonly Term[], depth: number): Goal {
    const place = placeOf(alternatives[0]);
    const parts: Goal[] = [];
    for (const alternative of alternatives) {
      const [test, then] = argsOf(alternative, '->', 2) ?? [];
      if (!then) {
        parts.push(this.goal(alternative, depth));
        continue;
      }
      const rest = alternatives.slice(parts.length + 1);
      parts.push({
        kind: 'if',
        test: this.goal(test, depth),
        then: this.goal(then, depth),
        otherwise: rest.length > 0 ? this.choice(rest, depth + 1) : { kind: 'or', parts: [], place },
        place: placeOf(alternative),
      });
      break;
    }
    return parts.length === 1 ? parts[0] : { kind: 'or', parts, place };
  }

  private condition(term: Term, depth: number): Goal {
    this.enter(term, depth);
    if (term.kind === 'compound' && (argsOf(term, ',', 2) ?? argsOf(term, ';', 2))) {
      const parts = operands(term, term.name).map((part) => this.condition(part, depth + 1));
      return { kind: term.name === ',' ? 'and' : 'or', parts, place: placeOf(term) };
    }
    if (argsOf(term, '=', 2)?.[0].kind === 'variable') return this.goal(term, depth);
    const fix = 'Write Variable = Description, or several of these joined by , or ;.';
    throw errorAt(term, `${brief(term)} is not a condition that when can wait for`, fix);
  }
}

const misplacedFixes: ReadonlyMap<string, string> = new Map([
  ['=', 'Write feature:value, and share a value by giving it a variable in both places.'],
  ['=\\=', 'An inequation is written in front of a description: (X, =\\= Y).'],
  ['\\+', 'Descriptions have no negation. Use the inequation =\\=, or a goal with \\+.'],
  ['>', 'cat> and goal> belong after the ===> of a rule.'],
  ['goal', 'A goal may follow a constraint or an entry. In a rule, write goal> G after a comma.'],
  [':-', 'Put a space between : and -.'],
  ['{}', 'Put a conjunction in ( ) and a list in [ ].'],
]);

function misplacedOperator(term: Compound): GrammarError | undefined {
  if (/^[^!-~\p{L}]$/u.test(term.name)) {
    const { message, fix } = strayCharacter(term.name);
    return errorAt(term, message, fix);
  }
  const isOperator = term.args.length <= 2 && (standardOperators.has(term.name) || term.name === '{}');
  if (!isOperator || isFunctional(term)) return undefined;
  const fix = misplacedFixes.get(term.name) ?? 'Put a name in single quotes, or a Prolog term in (a_ …).';
  return runOn(term) ?? errorAt(term, `${brief(term)} is not a description`, fix);
}
