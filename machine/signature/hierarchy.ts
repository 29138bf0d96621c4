import { GrammarError, type Place } from '../errors.js';
import type { Budget } from '../limits.js';
import type { Name } from '../syntax/form.js';
import { TypeSet } from './type-set.js';

/** A type's number. Numbers depend on a session's history, so no output may depend on them. */
export type Type = number;

/** The most general type: ALE's `bot`, TDL's `*top*`. */
export const BOT: Type = 0;
/** The join of two types that have no common subtype. */
export const NO_TYPE: Type = -1;

export interface TypeNode {
  readonly name: string;
  readonly place?: Place;
  /** Each is the name of a node. A type that has none is under the most general type. */
  readonly supertypes: readonly Name[];
}

const PAIR = 2 ** 26;

/**
 * The subsumption order. Besides the declared types there are two kinds that are added on first use: the joins that
 * the declarations lack, and leaves such as strings.
 */
export class Hierarchy {
  readonly names: string[];
  readonly places: (Place | undefined)[] = [];
  readonly supertypes: (readonly Type[])[] = [];
  /** Those of a declared type are declared too. A leaf has none, unless it is an NLTK boolean with its number. */
  readonly subtypes: Type[][] = [];
  /** The declared types, each before its subtypes. */
  readonly order: Type[] = [];

  private readonly declared = new Map<string, Type>();
  private readonly added = new Map<string, Type>();
  /** The number of every name that this hierarchy or an earlier version of it has had. */
  private readonly numbers: Map<string, Type>;
  /** A declared type's index in `order`; -1 for the rest. */
  private readonly ranks: number[] = [];
  /** The ranks of the declared types that a type subsumes. Leaves have none. */
  private readonly descendants: (TypeSet | undefined)[] = [];
  private readonly joins = new Map<number, Type>();

  /** `nodes[0]` is the most general type. Types keep the numbers that they had in `previous`. */
  constructor(
    nodes: readonly TypeNode[],
    readonly budget: Budget,
    previous?: Hierarchy,
  ) {
    this.names = previous ? [...previous.names] : [];
    this.numbers = new Map(previous?.numbers);
    this.names.forEach(() => this.makeRoom());
    for (const { name, place } of nodes) {
      const type = this.number(name);
      this.declared.set(name, type);
      this.places[type] = place;
      this.subtypes[type] = [];
    }
    for (const node of nodes) this.link(node);
    this.sort(nodes);
    for (let rank = this.order.length - 1; rank >= 0; rank--) {
      const type = this.order[rank];
      const below = this.subtypes[type].map((subtype) => this.descendants[subtype]!);
      this.ranks[type] = rank;
      this.descendants[type] = TypeSet.union(rank, below);
      if (rank % 1024 === 0) budget.poll();
    }
  }

  find(name: string): Type | undefined {
    return this.declared.get(name);
  }

  isDeclared(type: Type): boolean {
    return this.ranks[type] >= 0;
  }

  isAddedJoin(type: Type): boolean {
    return !this.isDeclared(type) && this.descendants[type] !== undefined;
  }

  /** Adds a type with no declared subtypes, or gives an earlier version's leaf its place again. */
  addLeaf(name: string, parent: Type, type = this.append(name)): Type {
    this.supertypes[type] = [parent];
    if (!this.isDeclared(parent)) this.subtypes[parent].push(type);
    return type;
  }

  subsumes(general: Type, specific: Type): boolean {
    if (general === specific) return true;
    const above = this.descendants[general];
    if (above === undefined) return this.supertypes[specific][0] === general;
    if (this.isDeclared(specific)) return above.has(this.ranks[specific]);
    const below = this.descendants[specific];
    if (below !== undefined) return above.includes(below);
    return this.supertypes[specific].some((parent) => this.subsumes(general, parent));
  }

  /** The most general common subtype, which is added if the declared types have several; or `NO_TYPE`. */
  join(a: Type, b: Type): Type {
    const pair = Math.min(a, b) * PAIR + Math.max(a, b);
    let join = this.joins.get(pair);
    if (join === undefined) {
      join = this.findJoin(a, b);
      if (join !== NO_TYPE) this.joins.set(pair, join);
    }
    return join;
  }

  /** Whether every join that `previous` has given out is the same here. */
  agreesWith(previous: Hierarchy): boolean {
    // In order of first use, so that an added join is here again before its own joins are tried.
    for (const [pair, join] of previous.joins) {
      if (this.join(Math.floor(pair / PAIR), pair % PAIR) !== join) return false;
    }
    return true;
  }

  /** The declared types that `type` subsumes, in order. */
  below(type: Type): Type[] {
    return this.descendants[type]?.members().map((rank) => this.order[rank]) ?? [];
  }

  /** `type` and the declared types that subsume it, most general first. */
  above(type: Type): Type[] {
    const found = new Set([type]);
    for (const member of found) for (const parent of this.supertypes[member]) found.add(parent);
    found.delete(type);
    return [...[...found].sort((a, b) => this.ranks[a] - this.ranks[b]), type];
  }

  /** The types above one that has several parents. Only two of these can have a join that is neither of them. */
  tangled(): Set<Type> {
    const tangled = new Set<Type>();
    for (const type of this.order.toReversed()) {
      const parents = this.supertypes[type];
      if (parents.length > 1 || tangled.has(type)) for (const parent of parents) tangled.add(parent);
    }
    return tangled;
  }

  /** The joins that have been added directly below a declared type. */
  joinsUnder(type: Type): Type[] {
    return [...this.added.values()].filter((join) => this.supertypes[join].includes(type));
  }

  /** A most specific declared type that subsumes all of `types`. */
  generalise(types: readonly Type[]): Type {
    const covers = (candidate: Type): boolean => types.every((type) => this.subsumes(candidate, type));
    return this.above(types[0]).findLast((type) => this.isDeclared(type) && covers(type)) ?? BOT;
  }

  /** Those of `types` that no other of them subsumes. */
  mostGeneral(types: readonly Type[]): Type[] {
    const kept: Type[] = [];
    for (const type of [...types].sort((a, b) => this.ranks[a] - this.ranks[b])) {
      if (!kept.some((other) => this.subsumes(other, type))) kept.push(type);
    }
    return kept;
  }

  private findJoin(a: Type, b: Type): Type {
    if (this.subsumes(a, b)) return b;
    if (this.subsumes(b, a)) return a;
    const others = this.descendants[b];
    const common = others && this.descendants[a]?.intersection(others);
    if (common === undefined) return NO_TYPE;
    const first = this.order[common.first];
    return this.descendants[first]!.size === common.size ? first : this.addJoin(common, first);
  }

  /** An added join is named after its supertypes, which also tell it from every other. */
  private addJoin(common: TypeSet, member: Type): Type {
    const above = this.above(member).filter((type) => this.descendants[type]!.includes(common));
    const nearest = above.filter((type) => !above.some((other) => other !== type && this.subsumes(type, other)));
    const names = nearest.map((type) => this.names[type]).sort();
    const key = names.join('\0');
    let type = this.added.get(key);
    if (type === undefined) {
      type = this.number(key);
      this.added.set(key, type);
      this.names[type] = names.join('&');
      this.supertypes[type] = nearest;
      this.descendants[type] = common;
    }
    return type;
  }

  private number(name: string): Type {
    let type = this.numbers.get(name);
    if (type === undefined) this.numbers.set(name, (type = this.append(name)));
    return type;
  }

  private append(name: string): Type {
    this.makeRoom();
    return this.names.push(name) - 1;
  }

  private makeRoom(): void {
    this.places.push(undefined);
    this.supertypes.push([]);
    this.subtypes.push([]);
    this.ranks.push(-1);
    this.descendants.push(undefined);
  }

  private link(node: TypeNode): void {
    const type = this.declared.get(node.name)!;
    const parents = node.supertypes.map(({ name }) => this.declared.get(name)!);
    if (parents.length === 0 && type !== BOT) parents.push(BOT);
    this.supertypes[type] = parents.length > 1 ? [...new Set(parents)] : parents;
    for (const parent of this.supertypes[type]) this.subtypes[parent].push(type);
  }

  /** Depth first, so that a type's descendants have ranks close to one another. */
  private sort(nodes: readonly TypeNode[]): void {
    const waiting = this.supertypes.map((parents) => parents.length);
    const ready = waiting[BOT] === 0 ? [BOT] : [];
    for (let type = ready.pop(); type !== undefined; type = ready.pop()) {
      this.order.push(type);
      const subtypes = this.subtypes[type];
      for (let i = subtypes.length - 1; i >= 0; i--) if (--waiting[subtypes[i]] === 0) ready.push(subtypes[i]);
    }
    if (this.order.length < nodes.length) throw this.cycleError(nodes, waiting);
  }

  private cycleError(nodes: readonly TypeNode[], waiting: readonly number[]): GrammarError {
    const stuck = (type: Type): boolean => waiting[type] > 0;
    const path = new Set<Type>();
    let type = waiting.findIndex((count) => count > 0);
    for (; !path.has(type); type = this.supertypes[type].find(stuck)!) path.add(type);
    const cycle = [...[...path].slice([...path].indexOf(type)), type].map((member) => this.names[member]);
    const link = nodes.find(({ name }) => name === cycle[0])!.supertypes.find(({ name }) => name === cycle[1]);
    return new GrammarError({
      message: `the subtypes form a cycle: ${cycle.reverse().join(' > ')}`,
      place: link?.place ?? this.places[type],
      fix: 'No type can be a subtype of itself. Remove one of these links.',
    });
  }
}
