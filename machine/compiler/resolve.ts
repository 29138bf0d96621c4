import type { Relation } from '../engine/instructions.js';
import { consFunctor, functorType } from '../engine/terms.js';
import { didYouMean, GrammarError, mapOrGather, type Place } from '../errors.js';
import { atom } from '../prolog/terms.js';
import type { Type } from '../signature/hierarchy.js';
import { type Feature, type Signature, WRAPPED, WRAPPER } from '../signature/signature.js';
import type { Description, Goal, Name } from '../syntax/form.js';
import type { Term } from '../syntax/term.js';
import type { Formula } from './formula.js';
import { stringType, valueType } from './literals.js';

/** What the names in a definition can mean. */
export interface Scope {
  readonly signature: Signature;
  relation(name: string, arity: number): Relation;
  /** The relation behind a function, and the position of the result among its arguments. */
  findFunction(name: string, arity: number): { readonly relation: Relation; readonly result: number } | undefined;
}

const and = (place: Place, ...parts: Formula[]): Formula => ({ kind: 'and', parts, place });
const fail = (place: Place): Formula => ({ kind: 'or', parts: [], place });

/** Turns descriptions and goals, with their macros expanded, into formulas. Throws at a name that means nothing. */
export class Resolver {
  private temporaries = 0;
  private readonly signature: Signature;

  constructor(private readonly scope: Scope) {
    this.signature = scope.signature;
  }

  description(description: Description): Formula {
    const { signature } = this;
    const { place } = description;
    signature.tick();
    switch (description.kind) {
      case 'type': {
        const type = signature.findType(description.name);
        return type === undefined ? this.compound(description, []) : { kind: 'type', type, place };
      }
      case 'string':
        return { kind: 'type', type: stringType(signature, description.text), place };
      case 'feature':
        return this.feature(signature.featureNamed(description), this.description(description.value), place);
      case 'variable':
        return description;
      case 'and':
      case 'or':
        return {
          kind: description.kind,
          parts: mapOrGather(description.parts, (part) => this.description(part)),
          place,
        };
      case 'list':
        return this.list(description.items, description.tail, place);
      case 'compound':
        return this.compound(description, description.args);
      case 'tag':
        return this.tag(description.name, description.value, place);
      case 'paths': {
        const end = this.temporary(place);
        return and(place, this.path(description.left, end), this.path(description.right, end));
      }
      case 'distinct':
        return { kind: 'distinct', value: this.description(description.from), place };
      case 'term':
        return this.feature(this.wrapped(place), this.term(description.term, place), place);
      case 'value': {
        const { type, variables } = valueType(signature, description.term);
        const args = variables.map((name): Formula => ({ kind: 'variable', name, place }));
        return this.positional(type, args, place);
      }
      case 'where':
        return this.goal(description.goal);
      case 'macro':
        throw new GrammarError({ message: `undefined macro ${description.name}`, place });
    }
  }

  goal(goal: Goal): Formula {
    const { place } = goal;
    switch (goal.kind) {
      case 'cut':
        return goal;
      case 'call': {
        const parts = goal.args.map((arg) => this.description(arg));
        return { kind: 'call', relation: this.scope.relation(goal.name, parts.length), parts, place };
      }
      case 'and':
      case 'or':
        return { kind: goal.kind, parts: goal.parts.map((part) => this.goal(part)), place };
      case 'not':
        return { kind: 'if', parts: [this.goal(goal.goal), fail(place), and(place)], place };
      case 'if':
        return { kind: 'if', parts: [goal.test, goal.then, goal.otherwise].map((part) => this.goal(part)), place };
      case 'unify': {
        const [left, right] = [this.description(goal.left), this.description(goal.right)];
        if (left.kind === 'variable') return { kind: 'at', name: left.name, value: right, place };
        return { kind: 'at', name: this.temporary(place).name, value: and(place, left, right), place };
      }
      case 'identical':
        return { kind: 'identical', parts: [this.description(goal.left), this.description(goal.right)], place };
      case 'when': {
        const title = goal.goal.kind === 'call' ? `${goal.goal.name}/${goal.goal.args.length}` : 'a delayed goal';
        return { kind: 'when', parts: [this.goal(goal.condition), this.goal(goal.goal)], title, place };
      }
      case 'prolog':
        this.wrapped(place);
        return { kind: 'prolog', value: this.term(goal.term, place), place };
    }
  }

  temporary(place: Place): Formula & { kind: 'variable' } {
    return { kind: 'variable', name: `\0${++this.temporaries}`, place };
  }

  private wrapped(place: Place): Feature {
    const feature = this.signature.findFeature(WRAPPED);
    if (feature !== undefined) return feature;
    throw new GrammarError({ message: `only an ALE grammar has Prolog terms (${WRAPPER})`, place });
  }

  private feature(feature: Feature, value: Formula, place: Place): Formula {
    return { kind: 'feature', feature, value, place };
  }

  private path(path: readonly Name[], end: Formula): Formula {
    return path.reduceRight((value, step) => this.feature(this.signature.featureNamed(step), value, step.place), end);
  }

  private tag(name: string, value: Description | undefined, place: Place): Formula {
    if (!value && this.signature.findType(name) !== undefined) {
      return this.list([{ kind: 'type', name, place }], undefined, place);
    }
    const node: Formula = { kind: 'variable', name: `[${name}]`, place };
    return value ? and(place, node, this.description(value)) : node;
  }

  private list(items: readonly Description[], tail: Description | undefined, place: Place): Formula {
    const { signature } = this;
    const { first, rest, empty, cons } = signature.notation.lists;
    const needed = items.length === 0 ? [] : [first, rest].filter((name) => signature.findFeature(name) === undefined);
    if (!tail && signature.findType(empty) === undefined) needed.push(empty);
    if (needed.length > 0) {
      throw new GrammarError({
        message: `list notation needs ${needed.join(' and ')}, which the signature lacks`,
        place,
        fix: `Declare the types ${empty} and ${cons}, and give ${cons} the features ${first} and ${rest}.`,
      });
    }
    const end = this.description(tail ?? { kind: 'type', name: empty, place });
    const features = [first, rest].map((name) => signature.findFeature(name)!);
    const cell = (item: Formula, next: Formula): Formula =>
      and(item.place, this.feature(features[0], item, item.place), this.feature(features[1], next, item.place));
    const elements = items.map((item) => this.description(item));
    return this.chain(elements, end, cell);
  }

  private chain(items: readonly Formula[], end: Formula, cell: (item: Formula, next: Formula) => Formula): Formula {
    if (items.length === 0) return end;
    let name: string | undefined;
    const parts = items.map((item, i): Formula => {
      this.signature.tick();
      const next = i === items.length - 1 ? undefined : this.temporary(item.place);
      const value = cell(item, next ?? end);
      const part: Formula = name === undefined ? value : { kind: 'at', name, value, place: item.place };
      name = next?.name;
      return part;
    });
    return { kind: 'and', parts, place: items[0].place };
  }

  private compound({ name, place }: Name, args: readonly Description[]): Formula {
    const { signature } = this;
    const parts = args.map((arg) => this.description(arg));
    const called = this.scope.findFunction(name, args.length);
    if (called) {
      const result = this.temporary(place);
      const { relation } = called;
      return and(place, result, { kind: 'call', relation, parts: parts.toSpliced(called.result, 0, result), place });
    }
    if (args.length > 0 && signature.findType(name) === undefined) {
      const fix = didYouMean(name, signature.typeNames()) ?? `Declare it. If it is a macro, write @${name}(…).`;
      throw new GrammarError({
        message: `there is no type ${name}, and no function ${name}/${args.length}`,
        place,
        fix,
      });
    }
    const type = signature.typeNamed({ name, place });
    const features = signature.features[type].map((feature) => signature.featureNames[feature]);
    if (features.length === args.length) return this.positional(type, parts, place);
    throw new GrammarError({
      message: `${name} has ${features.length} feature${features.length === 1 ? '' : 's'}, not ${args.length}`,
      place,
      fix:
        features.length === 0 ? `Write ${name} alone.` : `Give a value for each of ${features.join(', ')}, in order.`,
    });
  }

  private positional(type: Type, args: readonly Formula[], place: Place): Formula {
    const values = args.map((arg, i) => this.feature(this.signature.features[type][i], arg, arg.place));
    return { kind: 'and', parts: [{ kind: 'type', type, place }, ...values], place };
  }

  private term(term: Term, place: Place): Formula {
    const { signature } = this;
    if (term.kind === 'variable') return { kind: 'variable', name: term.name, place };
    const each = (terms: readonly Term[]): Formula[] => terms.map((part) => this.term(part, place));
    if (term.kind !== 'list') {
      return this.positional(functorType(signature, term), term.kind === 'compound' ? each(term.args) : [], place);
    }
    const cell = (item: Formula, next: Formula): Formula =>
      this.positional(consFunctor(signature), [item, next], place);
    return this.chain(each(term.items), this.term(term.tail ?? atom('[]'), place), cell);
  }
}
