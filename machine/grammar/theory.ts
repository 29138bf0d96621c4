// What gives a description its meaning: the signature, the type constraints, the macros and the relations.

import type { Formula } from '../compiler/formula.js';
import { Resolver, type Scope } from '../compiler/resolve.js';
import type { Instruction, Procedure, Relation } from '../engine/instructions.js';
import type { Environment } from '../engine/machine.js';
import type { Stored } from '../engine/store.js';
import { flatTemplates, Templates } from '../engine/templates.js';
import { type Diagnostic, didYouMean, GrammarError, type Place } from '../errors.js';
import { type Budget, LimitError } from '../limits.js';
import { Hooks } from '../prolog/hooks.js';
import { Appropriateness } from '../signature/appropriateness.js';
import { declareSignature } from '../signature/declared.js';
import { defineSignature } from '../signature/defined.js';
import type { Type } from '../signature/hierarchy.js';
import { Usage, withHiddenFeatures } from '../signature/inferred.js';
import type { Feature, Signature } from '../signature/signature.js';
import { Macros } from '../syntax/ale/macros.js';
import { Operators } from '../syntax/ale/operators.js';
import type { Definition, Description, Format, Goal, Settings } from '../syntax/form.js';
import type { Term } from '../syntax/term.js';
import { Constraints } from './constraints.js';
import { areSame, type Definitions, withAddenda } from './definitions.js';
import { type Dialect, dialects } from './dialect.js';
import { Expansion, mentions } from './expansion.js';
import { Unsatisfiable } from './failure.js';
import type { Host, Problem } from './host.js';
import { Relations } from './relations.js';
import { Workshop } from './workshop.js';

const SIGNATURE = ['type', 'extensional', 'constraint', 'settings'] as const;
const LOGIC = ['macro', 'function', 'fun', 'clause', 'prolog', 'operator'] as const;

/** Turns the descriptions and goals of one definition into formulas. */
export interface Translator {
  description(description: Description): Formula;
  goal(goal: Goal): Formula;
  temporary(place: Place): Formula & { kind: 'variable' };
}

/** What a definition has been compiled to, with what decides whether a later theory can keep it. */
interface Compilation {
  readonly parts: readonly Definition[];
  readonly value: unknown;
  readonly structures: readonly Stored[];
  /** It has called on a macro, a function, a relation or Prolog. */
  readonly usesLogic: boolean;
}

export class Theory implements Environment, Scope {
  readonly signature: Signature;
  readonly templates: Templates;
  readonly dialect: Dialect;
  readonly budget: Budget;
  readonly settings: Partial<Settings>;
  readonly problems: Problem[] = [];
  readonly relations: Relations;
  readonly typeConstraints = new Constraints(this);
  readonly workshop: Workshop;
  readonly expansion: Expansion | undefined;
  /** Rules' heads may hold NLTK values that have variables to fill in. */
  readonly evaluates: boolean;
  /** The paths that the quick check has learnt, for each kind of rule. */
  readonly learntPaths = new Map<string, (readonly Feature[])[]>();

  /** Where a `cats>` has met an open list since this was last emptied. */
  readonly openLists = new Set<Place | undefined>();

  private readonly macros: Macros;
  private readonly hooks: Hooks;
  private readonly addJoins: boolean;
  private readonly usageKey: string | undefined;
  private readonly signatureWarnings: readonly Diagnostic[] = [];
  private readonly compilations = new WeakMap<Definition, Compilation>();
  private usesLogic = false;
  private declaredOperators: Operators | undefined;
  /** While a grammar is compiled: the compilation of a definition in the theory before, if it still holds. */
  private inherited: ((definition: Definition) => Compilation | undefined) | undefined;

  /** `previous` itself, if the definitions that make a theory have not changed. */
  static of(format: Format, definitions: Definitions, host: Host, previous?: Theory): Theory {
    const usage = format === 'fcfg' ? new Usage(definitions.all) : undefined;
    const isKin = previous?.format === format && previous.host === host && previous.addJoins === host.options.add_joins;
    if (!isKin) return new Theory(format, definitions, host, usage);
    const isSame = definitions.agreeOn(previous.definitions, [...SIGNATURE, ...LOGIC, 'tdl-type']);
    return isSame && previous.usageKey === usage?.key()
      ? previous
      : new Theory(format, definitions, host, usage, previous);
  }

  private constructor(
    private readonly format: Format,
    private readonly definitions: Definitions,
    readonly host: Host,
    usage: Usage | undefined,
    previous?: Theory,
  ) {
    const { budget, options } = host;
    this.budget = budget;
    this.dialect = dialects[format];
    this.settings = definitions.settings;
    this.addJoins = options.add_joins;
    this.usageKey = usage?.key();
    this.evaluates = usage?.evaluates ?? false;
    this.relations = new Relations(definitions);
    this.hooks = new Hooks(definitions.of('prolog'), host);
    this.workshop = new Workshop(this, this.dialect.refusesCycles);
    this.macros = new Macros(definitions.of('macro'), budget, {
      isType: (name) => this.signature.findType(name) !== undefined,
      isFunction: (name, arity) => this.relations.findFunction(name, arity) !== undefined,
    });
    const kin = previous && definitions.agreeOn(previous.definitions, SIGNATURE) ? previous : undefined;

    if (usage) {
      this.signature = usage.signature(budget);
      this.templates = flatTemplates(this.signature, new Appropriateness(this.signature));
    } else if (format === 'tdl') {
      const types = withAddenda(definitions.of('tdl-type'), ({ name, place }) => {
        const fix =
          didYouMean(
            name,
            definitions.of('tdl-type').map((type) => type.name),
          ) ?? 'Use := to define it.';
        throw new GrammarError({ message: `there is no type ${name} to add to`, place, fix });
      });
      const expansion = (this.expansion = new Expansion(this, types));
      this.templates = new Templates((type) => expansion.build(type));
      this.signature = defineSignature(types, this.settings, budget, kin?.signature);
      if (kin && hasSameLayout(this.signature, kin.signature)) this.inheritTypes(kin);
      else if (kin) this.signature = defineSignature(types, this.settings, budget);
    } else if (kin && definitions.of('constraint').length === 0) {
      ({ signature: this.signature, templates: this.templates, signatureWarnings: this.signatureWarnings } = kin);
      this.inherited = (definition) => {
        const compilation = kin.compilations.get(definition);
        return compilation?.usesLogic === false ? compilation : undefined;
      };
    } else {
      const extensional = definitions.of('extensional').flatMap(({ types }) => types);
      const declared = declareSignature(definitions.of('type'), extensional, options.add_joins, budget);
      this.signature = declared.signature;
      this.signatureWarnings = declared.warnings;
      this.templates = flatTemplates(declared.signature, declared.appropriateness);
    }
    this.signatureWarnings.forEach((diagnostic) => this.warnOfDeclaration(diagnostic));
    this.expansion?.expandAll();
    this.relations.compile(this);
    this.typeConstraints.compile(definitions.of('constraint'));
  }

  /** Whether a description's solutions follow from the templates alone. */
  get isStatic(): boolean {
    return this.typeConstraints.byType.size === 0;
  }

  /** The operators that Prolog terms are shown with. */
  get operators(): Operators {
    return (this.declaredOperators ??= new Operators(this.definitions.of('operator')));
  }

  translator(): Translator {
    const { macros, signature } = this;
    const resolver = new Resolver(this);
    const expand = (description: Description): Description => {
      if (signature.notation.untyped) return withHiddenFeatures(signature, description);
      return this.expansion ? description : macros.description(description);
    };
    return {
      description: (description) => resolver.description(expand(description)),
      goal: (goal) => resolver.goal(macros.goal(goal)),
      temporary: (place) => resolver.temporary(place),
    };
  }

  /** The result of `work`; or undefined, with its error added to `problems`. */
  attempt<Result>(definition: Definition, work: () => Result, problems = this.problems): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof GrammarError)) throw error;
      return this.report(definition, error, problems);
    }
  }

  /** As `attempt`, for what is built on first use. A limit is thrown, as it may be higher at the next use. */
  attemptLate<Result>(definition: Definition, work: () => Result, problems: Problem[]): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof LimitError || !(error instanceof GrammarError)) throw error;
      return this.report(definition, error, problems);
    }
  }

  /** What `compile` makes of `parts`, which it is not asked again while they and their meaning stay the same. */
  compiled<Value>(parts: readonly Definition[], compile: () => Value, structuresOf: (value: Value) => Stored[]): Value {
    let compilation = this.compilations.get(parts[0]) ?? this.inherited?.(parts[0]);
    if (compilation === undefined || !areSame(compilation.parts, parts)) {
      this.usesLogic = false;
      this.macros.takeUsed();
      const value = compile();
      const usesLogic = this.usesLogic || this.macros.takeUsed().size > 0 || parts.length > 1;
      compilation = { parts, value, structures: structuresOf(value), usesLogic };
    }
    this.compilations.set(parts[0], compilation);
    return compilation.value as Value;
  }

  /** Lets go of the theory before. */
  seal(): void {
    this.inherited = undefined;
  }

  relation(name: string, arity: number): Relation {
    this.usesLogic = true;
    return this.relations.get(name, arity);
  }

  findFunction(name: string, arity: number): ReturnType<Scope['findFunction']> {
    this.usesLogic = true;
    return this.relations.findFunction(name, arity);
  }

  constraints(type: Type, met: Type, alsoMet: Type): readonly Procedure[] {
    return this.typeConstraints.between(type, met, alsoMet);
  }

  solveProlog(goal: Term): Iterator<Term> {
    this.usesLogic = true;
    return this.hooks.solve(goal);
  }

  openList({ place }: Instruction): void {
    this.openLists.add(place);
  }

  undefinedRelation(call: Instruction): GrammarError {
    return this.relations.undefinedRelation(call);
  }

  private report(definition: Definition, error: GrammarError, problems: Problem[]): undefined {
    const kind = error instanceof Unsatisfiable ? 'unsatisfiable' : 'error';
    for (const { place = definition.place, ...rest } of error.diagnostics) {
      problems.push({ kind, definition, diagnostic: { ...rest, place } });
    }
    return undefined;
  }

  private inheritTypes(previous: Theory): void {
    const changed = this.expansion!.inherit(previous.expansion!);
    for (const [kind, paths] of previous.learntPaths) this.learntPaths.set(kind, paths);
    this.inherited = (definition) => {
      const compilation = previous.compilations.get(definition);
      return compilation?.structures.some(({ cells }) => mentions(cells, changed)) ? undefined : compilation;
    };
  }

  private warnOfDeclaration(diagnostic: Diagnostic): void {
    const { source, offset } = diagnostic.place!;
    const types = this.definitions.of('type').filter(({ place }) => place.source === source);
    const definition = types.findLast(({ place }) => place.offset <= offset) ?? this.definitions.of('type')[0];
    this.problems.push({ kind: 'warning', definition, diagnostic });
  }
}

/** Whether structures built under `previous` have the same arcs and joins here, as far as their types are unchanged. */
function hasSameLayout(signature: Signature, previous: Signature): boolean {
  const features = previous.declaredFeatures();
  if (!areSame(signature.featureNames, features)) return false;
  return (
    areSame(signature.introducers, previous.introducers.slice(0, features.length)) && signature.agreesWith(previous)
  );
}
