import { didYouMean, GrammarError } from '../errors.js';
import type { Name } from '../syntax/form.js';
import type { Term } from '../syntax/term.js';
import { BOT, type Hierarchy, NO_TYPE, type Type } from './hierarchy.js';

export type Feature = number;

export const enum Trait {
  /** A constraint must run when a node of this type is made, so the type never stands in a VAR cell for long. */
  Eager = 1,
  /** Two nodes of this type are the same node if their values are. */
  Extensional = 2,
  /** It has no features, and whether two nodes of it are shared can change no reading. */
  Atomic = 4,
}

/** What a type that nobody declares stands for. Such a type is a leaf, and its arcs, if any, are by position. */
export type Literal =
  /** A TDL string, an NLTK atom, or a terminal beside other items in an NLTK rule. */
  | { readonly kind: 'string' | 'atom' | 'word'; readonly text: string }
  /** The principal functor of a Prolog term: `term` itself if that has no arguments. */
  | { readonly kind: 'functor'; readonly term: Term }
  /** An NLTK logic term, tuple or set, with an arc for each variable that is not filled in yet. */
  | { readonly kind: 'value'; readonly term: Term; readonly variables: readonly string[] }
  /** A suspended goal or an inequation. The engine knows what `delay` holds. */
  | { readonly kind: 'delay'; readonly delay: unknown };

/** The names that list notation stands for. */
export interface ListNames {
  readonly first: string;
  readonly rest: string;
  readonly empty: string;
  readonly cons: string;
}

/** What tells one format's signatures from another's. */
export interface Notation {
  readonly lists: ListNames;
  /** Other names for declared types. */
  readonly aliases?: ReadonlyMap<string, string>;
  /** The type that strings are under. */
  readonly strings?: string;
  /** Nothing is declared: types and features are inferred from their use. */
  readonly untyped?: boolean;
  /** What stands between the features of a path. */
  readonly separator: string;
  /** The grammar cannot test whether two nodes are the same, so that every featureless leaf is atomic. */
  readonly atomicLeaves?: boolean;
}

/** The type of `a_ Term`, its one feature, and the type of that feature's value. No grammar can spell the last two. */
export const WRAPPER = 'a_';
export const WRAPPED = '\0term';

export const isHidden = (name: string): boolean => name.startsWith('\0');

/** A copy that V8 knows to hold only small integers, so that all lists of features look alike to the hot loops. */
function packed(numbers: readonly number[]): number[] {
  const copy: number[] = [];
  for (const number of numbers) copy.push(number);
  return copy;
}

const JOIN_CACHE = 1 << 15;
const POLL_EVERY = 4096;

/** The types with their features. The arrays are indexed by type, and grow as types are added. */
export class Signature {
  readonly arity: number[] = [];
  /** In alphabetical order, which is the order of a node's arcs. Types with the same features may share the array. */
  readonly features: (readonly Feature[])[] = [];
  readonly traits: number[] = [];
  readonly literals: (Literal | undefined)[] = [];
  readonly featureNames: string[];
  /** By feature: the most general type that has it. */
  readonly introducers: Type[];

  private ticks = 0;
  private readonly featureNumbers: Map<string, Feature>;
  private readonly positions: Feature[][] = [[]];
  private readonly offsets: (Int32Array | undefined)[] = [];
  private readonly offsetsByFeatures = new Map<readonly Feature[], Int32Array>();
  private readonly literalTypes = new Map<string, Type>();
  /** Direct-mapped, four numbers to an entry: the two types and their join. All zeros is a true entry. */
  private readonly joinCache = new Int32Array(JOIN_CACHE * 4);

  /**
   * `previous` is the signature whose hierarchy this one's takes its numbers from. `owners` gives the most general
   * types that have a feature, where there are several; its introducer is then only what they are all below.
   */
  constructor(
    readonly hierarchy: Hierarchy,
    introducers: ReadonlyMap<string, Type>,
    readonly notation: Notation,
    { previous, owners }: { previous?: Signature; owners?: ReadonlyMap<string, readonly Type[]> } = {},
  ) {
    this.featureNames = [...introducers.keys()].sort();
    this.featureNumbers = new Map(this.featureNames.map((name, feature) => [name, feature]));
    this.introducers = this.featureNames.map((name) => introducers.get(name)!);
    const introduced = new Map<Type, Feature[]>();
    this.featureNames.forEach((name, feature) => {
      for (const type of owners?.get(name) ?? [this.introducers[feature]]) {
        if (!introduced.has(type)) introduced.set(type, []);
        introduced.get(type)!.push(feature);
      }
    });
    for (const type of hierarchy.order) {
      this.tick();
      this.register(type, this.inherit(type, introduced.get(type)));
      const leaf = this.arity[type] === 0 && hierarchy.subtypes[type].length === 0 && type !== this.stringType;
      if (leaf && notation.atomicLeaves) this.traits[type] |= Trait.Atomic;
    }
    for (const [key, type] of previous?.literalTypes ?? []) {
      hierarchy.addLeaf(hierarchy.names[type], this.stringType, type);
      this.registerLiteral(key, type, previous!.literals[type]!, 0);
    }
  }

  get stringType(): Type {
    return this.hierarchy.find(this.notation.strings ?? '') ?? BOT;
  }

  /** For each turn of a loop over the parts of a structure or a description. Now and then it looks at the Stop button. */
  tick(): void {
    if (++this.ticks % POLL_EVERY === 0) this.hierarchy.budget.poll();
  }

  name(type: Type): string {
    return this.hierarchy.names[type];
  }

  /** The most general common subtype, or `NO_TYPE`. */
  join(a: Type, b: Type): Type {
    const cache = this.joinCache;
    const slot = ((Math.imul(a, 0x9e3779b1) >>> 17) ^ (b & (JOIN_CACHE - 1))) << 2;
    return cache[slot] === a && cache[slot + 1] === b ? cache[slot + 2] : this.cacheJoin(a, b, slot);
  }

  /** Adds every join that is missing now, and not on first use. Gives the declared types, and then those joins. */
  complete(): Type[] {
    const { hierarchy } = this;
    const tangled = [...hierarchy.tangled()];
    const types = new Set(tangled);
    for (const type of types) {
      hierarchy.budget.poll();
      for (const other of tangled) {
        const join = this.join(type, other);
        if (hierarchy.isAddedJoin(join)) types.add(join);
      }
    }
    return [...hierarchy.order, ...[...types].slice(tangled.length)];
  }

  /** By feature: how far its arc is from the STR cell of a node of this type. 0 or absent if it has no such arc. */
  offsetsOf(type: Type): Int32Array {
    return this.offsets[type] ?? this.layOut(type);
  }

  /** 0 if the type lacks the feature. */
  offset(type: Type, feature: Feature): number {
    const offsets = this.offsetsOf(type);
    return feature < offsets.length ? offsets[feature] : 0;
  }

  findType(name: string): Type | undefined {
    const { hierarchy, notation } = this;
    return hierarchy.find(name) ?? hierarchy.find(notation.aliases?.get(name) ?? name);
  }

  findFeature(name: string): Feature | undefined {
    return this.featureNumbers.get(name);
  }

  typeNames(): string[] {
    return this.hierarchy.order.map((type) => this.name(type)).filter((name) => !isHidden(name) && name !== WRAPPER);
  }

  declaredFeatures(): string[] {
    return this.featureNames.filter((name) => !isHidden(name));
  }

  typeNamed({ name, place }: Name): Type {
    const type = this.findType(name);
    if (type !== undefined) return type;
    const fix = didYouMean(name, this.typeNames()) ?? `Add ${name} to the types, or run the cell that defines it.`;
    throw new GrammarError({ message: `there is no type ${name}`, place, fix });
  }

  featureNamed({ name, place }: Name): Feature {
    const feature = this.findFeature(name);
    if (feature !== undefined) return feature;
    const fix = didYouMean(name, this.declaredFeatures()) ?? `Introduce ${name} on the type that should have it.`;
    throw new GrammarError({ message: `no type has the feature ${name}`, place, fix });
  }

  /** Without its hidden features. */
  pathNames(path: readonly Feature[]): string[] {
    return path.map((feature) => this.featureNames[feature]).filter((name) => !isHidden(name));
  }

  findLiteral(key: string): Type | undefined {
    return this.literalTypes.get(key);
  }

  /** The type of a literal. `key` is the same just for literals that are equal; without one the type is new. */
  literal(key: string | undefined, name: string, literal: Literal, arity = 0, parent?: Type): Type {
    const known = key === undefined ? undefined : this.literalTypes.get(key);
    if (known !== undefined) return known;
    parent ??= literal.kind === 'functor' ? this.hierarchy.find(WRAPPED)! : this.stringType;
    const type = this.hierarchy.addLeaf(name, parent);
    this.registerLiteral(key, type, literal, arity);
    return type;
  }

  /** Whether every join that `previous` has given out is the same here. */
  agreesWith(previous: Signature): boolean {
    const agrees = this.hierarchy.agreesWith(previous.hierarchy);
    this.hierarchy.names.forEach((_, type) => {
      if (this.hierarchy.isAddedJoin(type)) this.register(type, this.inherit(type));
    });
    return agrees;
  }

  private cacheJoin(a: Type, b: Type, slot: number): Type {
    const join = this.hierarchy.join(a, b);
    if (join !== NO_TYPE && join !== a && join !== b && this.hierarchy.isAddedJoin(join)) this.registerJoin(join);
    this.joinCache[slot] = a;
    this.joinCache[slot + 1] = b;
    this.joinCache[slot + 2] = join;
    return join;
  }

  private registerJoin(join: Type): void {
    if (join < this.arity.length && this.arity[join] >= 0) return;
    this.register(join, this.inherit(join));
    // Such a join may be void, as its subtypes are in TDL, and only its unfolding can tell.
    if (this.hierarchy.below(join).every((type) => this.traits[type] & Trait.Eager)) this.traits[join] |= Trait.Eager;
  }

  private registerLiteral(key: string | undefined, type: Type, literal: Literal, arity: number): void {
    this.register(type, arity > 0 ? this.byPosition(arity) : this.inherit(type));
    this.literals[type] = literal;
    if (key === undefined && literal.kind === 'delay') return;
    this.traits[type] = Trait.Extensional | (this.arity[type] === 0 ? Trait.Atomic : 0);
    if (key !== undefined) this.literalTypes.set(key, type);
  }

  private register(type: Type, features: readonly Feature[]): void {
    while (this.arity.length <= type) {
      this.arity.push(-1);
      this.features.push(this.positions[0]);
      this.traits.push(0);
      this.literals.push(undefined);
      this.offsets.push(undefined);
    }
    this.arity[type] = features.length;
    this.features[type] = features;
  }

  private inherit(type: Type, own: readonly Feature[] = []): readonly Feature[] {
    const inherited = this.hierarchy.supertypes[type].map((parent) => this.features[parent]);
    const longest = inherited.reduce((a, b) => (b.length > a.length ? b : a), this.positions[0]);
    if (own.length === 0 && inherited.every((features) => features === longest || features.length === 0)) {
      return longest;
    }
    const all = new Set([...own, ...inherited.flat()]);
    return all.size === longest.length ? longest : packed([...all].sort((a, b) => a - b));
  }

  private byPosition(arity: number): readonly Feature[] {
    while (this.positions.length <= arity) {
      const feature = this.featureNames.push(`\0${this.positions.length}`) - 1;
      this.introducers.push(BOT);
      this.positions.push([...this.positions.at(-1)!, feature]);
    }
    return this.positions[arity];
  }

  private layOut(type: Type): Int32Array {
    const features = this.features[type];
    let offsets = this.offsetsByFeatures.get(features);
    if (offsets === undefined) {
      offsets = new Int32Array((features.at(-1) ?? -1) + 1);
      for (let i = 0; i < features.length; i++) offsets[features[i]] = i + 1;
      this.offsetsByFeatures.set(features, offsets);
    }
    return (this.offsets[type] = offsets);
  }
}
