import { didYouMean, GrammarError, type Place } from '../../errors.js';
import { LimitError, type Budget } from '../../limits.js';
import { Bindings } from '../../prolog/bindings.js';
import { argsOf, compound, list, rewrite, substitute, subterms, variable } from '../../prolog/terms.js';
import type { Description, Goal, Macro } from '../form.js';
import type { Term } from '../term.js';
import { tagFunctor } from './clauses.js';
import { toDescription } from './descriptions.js';
import { brief } from './names.js';
import { withCopiedParameters } from './parameters.js';
import { mapDescription, mapGoal, visiting, type Mapping } from './parts.js';

type Call = Extract<Description, { kind: 'macro' }>;

/** What else a name may mean in the grammar. */
export interface Vocabulary {
  isType(name: string): boolean;
  isFunction(name: string, arity: number): boolean;
}

/** Expands macro calls: no result holds a `macro` node. Each call's own variables get names used nowhere else. */
export class Macros {
  private readonly written = new Map<string, Macro[]>();
  private readonly prepared = new Map<string, readonly Macro[]>();
  private used = new Set<string>();
  private renamings = 0;

  /** The expansion under way: what it started from, its size so far, and the calls that it is inside. */
  private root?: { readonly place: Place; readonly visit: (mapping: Mapping) => unknown };
  private size = 0;
  private depth = 0;
  private calls: Call[] = [];

  private readonly expansion: Mapping = {
    description: (description) => this.expand(description),
    goal: (goal) => mapGoal(goal, this.expansion),
  };

  /** With a `vocabulary`, a `:=` macro may be called without `@` wherever its name means nothing else. */
  constructor(
    macros: readonly Macro[],
    private readonly budget: Budget,
    private readonly vocabulary?: Vocabulary,
  ) {
    for (const macro of macros) {
      const key = `${macro.name}/${macro.parameters.length}`;
      const alternatives = this.written.get(key);
      if (alternatives) alternatives.push(macro);
      else this.written.set(key, [macro]);
    }
  }

  description(description: Description): Description {
    return this.start(description.place, (mapping) => mapping.description(description));
  }

  goal(goal: Goal): Goal {
    return this.start(goal.place, (mapping) => mapping.goal(goal));
  }

  /** The `name/arity` of each macro called since the last call, directly or not. */
  takeUsed(): Set<string> {
    const { used } = this;
    this.used = new Set();
    return used;
  }

  private start<T>(place: Place, visit: (mapping: Mapping) => T): T {
    this.root = { place, visit };
    this.size = this.depth = 0;
    this.calls = [];
    return visit(this.expansion);
  }

  private readonly isShared = (key: string): boolean => this.written.get(key)?.every(({ shared }) => shared) ?? false;

  private readonly grow = (): void => {
    if (++this.size % 4096 === 0) this.budget.poll();
    const bound = this.budget.limits.max_expansion;
    if (this.size <= bound) return;
    const [{ name, place }] = this.calls;
    throw new LimitError('max_expansion', bound, `the macro ${name} expands to too large a description`, place);
  };

  private expand(description: Description): Description {
    if (++this.depth > this.budget.limits.max_nesting + 1 && this.calls.length > 0) throw this.tooDeep();
    const call = description.kind === 'macro' ? description : this.callWithoutSign(description);
    const expanded = call ? this.call(call) : mapDescription(description, this.expansion);
    this.depth--;
    return expanded;
  }

  private callWithoutSign(description: Description): Call | undefined {
    if (!this.vocabulary || (description.kind !== 'type' && description.kind !== 'compound')) return undefined;
    const { name, place } = description;
    const args = description.kind === 'compound' ? (description.terms ?? []) : [];
    if (this.vocabulary.isType(name) || this.vocabulary.isFunction(name, args.length)) return undefined;
    this.used.add(`${name}/${args.length}`);
    return this.isShared(`${name}/${args.length}`) ? { kind: 'macro', name, args, place } : undefined;
  }

  private tooDeep(): GrammarError {
    const names = this.calls.map(({ name, args }) => `${name}/${args.length}`);
    const again = names.findIndex((name, i) => names.indexOf(name) < i);
    const bound = this.budget.limits.max_nesting;
    const [outermost] = this.calls;
    if (again < 0) return new LimitError('max_nesting', bound, 'macro calls nest too deeply', outermost.place);
    const cycle = this.calls.slice(names.indexOf(names[again]), again + 1).map(({ name }) => name);
    return new GrammarError({
      message: `the macro ${cycle[0]} calls itself without end: ${cycle.join(', ')}, … (max_nesting is ${bound})`,
      place: this.calls[again].place,
      fix: 'A macro is expanded in full. For recursion, use a function (+++>) or a relation (if).',
      related: [{ message: 'the expansion starts here', place: outermost.place }],
    });
  }

  private call(call: Call): Description {
    const definitions = this.definitionsOf(call);
    this.calls.push(call);
    const parts = definitions.flatMap((macro) => this.instance(macro, call) ?? []);
    this.calls.pop();
    if (parts.length > 0) return parts.length === 1 ? parts[0] : { kind: 'or', parts, place: call.place };
    throw new GrammarError({
      message: `no definition of the macro ${call.name} matches @${brief(compound(call.name, ...call.args))}`,
      place: call.place,
      fix: 'Give arguments that match the patterns in its head.',
      related: [{ message: 'it is defined here', place: definitions[0].place }],
    });
  }

  private definitionsOf({ name, args, place }: Call): readonly Macro[] {
    const key = `${name}/${args.length}`;
    this.used.add(key);
    const definitions = this.prepared.get(key) ?? this.written.get(key)?.map((macro) => this.prepare(macro));
    if (definitions) {
      this.prepared.set(key, definitions);
      return definitions;
    }
    const known = [...this.written.values()].map(([macro]) => macro);
    const arities = known.filter((macro) => macro.name === name).map((macro) => macro.parameters.length);
    if (arities.length > 0) {
      const message = `the macro ${name} takes ${arities.join(' or ')} argument${arities.join() === '1' ? '' : 's'}`;
      const fix = 'Put an argument that is a conjunction in brackets of its own.';
      throw new GrammarError({ message: `${message}, not ${args.length}`, place, fix });
    }
    const near = didYouMean(name, new Set(known.map((macro) => macro.name)));
    throw new GrammarError({ message: `undefined macro ${name}`, place, fix: near ?? `Define it: ${name} macro ….` });
  }

  /** Tags become variables, so that each call has its own, and `:=` parameters become copied ones. */
  private prepare(macro: Macro): Macro {
    const tags = new Set<string>();
    for (const part of subterms(macro.body)) {
      const number = argsOf(part, tagFunctor, 2)?.[0] ?? bareTag(part);
      if (number?.kind !== 'number') continue;
      if (part.kind === 'compound' || this.vocabulary?.isType(number.text) === false) tags.add(number.text);
    }
    const untag = (term: Term): Term =>
      rewrite(term, (part) => {
        if (argsOf(part, 'a_', 1)) return part;
        const [number, value] = argsOf(part, tagFunctor, 2) ?? [bareTag(part)];
        if (number?.kind !== 'number' || !tags.has(number.text)) return undefined;
        const node: Term = { ...variable(`Tag#${number.text}`), place: part.place };
        return value ? { ...compound(',', node, untag(value)), place: part.place } : node;
      });
    const plain = tags.size > 0 ? { ...macro, body: untag(macro.body) } : macro;
    return plain.shared ? withCopiedParameters(plain, this.isShared) : plain;
  }

  private instance({ parameters, body }: Macro, call: Call): Description | undefined {
    const suffix = `#${++this.renamings}`;
    const values = new Map<string, Term>();
    const instantiate = (term: Term): Term =>
      substitute(term, (part) => values.get(part.name) ?? { ...part, name: `_${part.name}${suffix}` });

    // Only the parameters that are patterns need unification.
    const patterns: Term[] = [];
    const given: Term[] = [];
    parameters.forEach((parameter, i) => {
      if (parameter.kind === 'variable' && !values.has(parameter.name)) values.set(parameter.name, call.args[i]);
      else {
        patterns.push(parameter);
        given.push(call.args[i]);
      }
    });
    if (patterns.length === 0) return this.expand(toDescription(instantiate(body), this.budget, this.grow));

    const bindings = new Bindings(this.grow);
    if (!bindings.unify(instantiate(list(patterns)), list(given))) return undefined;
    const bound = bindings.trail.filter((name) => !name.endsWith(suffix) && !/^_+#/.test(name));
    const equations = bound.map((name) => this.equation(name, bindings.resolve(variable(name)), call.place));
    const expanded = this.expand(toDescription(bindings.resolve(instantiate(body)), this.budget, this.grow));
    return equations.length > 0 ? { kind: 'and', parts: [...equations, expanded], place: call.place } : expanded;
  }

  /** What it means that a pattern has bound one of the caller's variables: a node is described, a term is unified. */
  private equation(name: string, value: Term, place: Place): Description {
    let isNode = false;
    this.root?.visit(visiting((part) => (isNode ||= part.kind === 'variable' && part.name === name)));
    if (!isNode) {
      return { kind: 'where', goal: { kind: 'prolog', term: compound('=', variable(name), value), place }, place };
    }
    const right = this.expand(toDescription(value, this.budget, this.grow));
    return { kind: 'where', goal: { kind: 'unify', left: { kind: 'variable', name, place }, right, place }, place };
  }
}

function bareTag(term: Term): Term | undefined {
  return term.kind === 'list' && term.items.length === 1 && !term.tail ? term.items[0] : undefined;
}
