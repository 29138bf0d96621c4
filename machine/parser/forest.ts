// Counts the derivations in a packed forest, and picks one out by its number, without building the others.

import type { Rule } from '../grammar/rules.js';
import type { Budget } from '../limits.js';
import { LimitError } from '../limits.js';
import { Edge, type Item, type Link } from './edges.js';

export interface Derivation {
  readonly edge: Edge;
  readonly link: Link;
  readonly daughters: readonly Derivation[];
}

/** Over this many words, even the longest chains of rules leave the recursion well within the stack. */
const SHORT_SPAN = 16;

const sameSpan = (a: Item, b: Item): boolean => a.from === b.from && a.to === b.to;

/**
 * A forest has a cycle where a rule feeds itself. A derivation then counts only if no rule builds the same edge twice
 * on one branch. A cycle stays within one span, so what is above matters only while the span is the same.
 */
export class Forest {
  /** A rule on a cycle, if the count has met one. */
  cyclic: Rule | undefined;

  /** Counts that hold whatever is above, and counts that hold when nothing of the same span is. */
  private readonly absolute = new Map<Item, bigint>();
  private readonly outermost = new Map<Item, bigint>();
  private branch: { readonly item: Item; readonly rule: Rule | undefined }[] = [];
  private returns = 0;
  private steps = 0;

  constructor(private readonly budget: Budget) {}

  count(item: Item): bigint {
    const known = this.absolute.get(item) ?? this.outermost.get(item);
    if (known !== undefined) return known;
    if (item.to - item.from <= SHORT_SPAN) return this.countApart(item);
    // Shorter spans first, which keeps the recursion within one span.
    const items = new Set([item]);
    for (const { links } of items) {
      for (const { previous, daughter } of links) {
        for (const part of [previous, daughter])
          if (part && !this.absolute.has(part) && !this.outermost.has(part)) items.add(part);
      }
    }
    for (const part of [...items].reverse().sort((a, b) => a.to - a.from - (b.to - b.from))) this.countApart(part);
    return this.countApart(item);
  }

  /** The derivation with this number, from 0. */
  derivation(edge: Edge, number: bigint): Derivation {
    // A limit may have ended a count in the middle of a branch.
    this.branch = [];
    this.steps = 0;
    return this.derive(edge, number);
  }

  private derive(edge: Edge, number: bigint): Derivation {
    return { edge, ...this.pick(edge, number) };
  }

  private pick(item: Item, number: bigint): { link: Link; daughters: Derivation[] } {
    for (const link of item.links) {
      const count = this.countLink(item, link);
      if (number >= count) {
        number -= count;
        continue;
      }
      const { previous, daughter } = link;
      if (!daughter) return { link, daughters: [] };
      this.branch.push({ item, rule: link.plan?.rule });
      const size = this.countBelow(item, daughter);
      const earlier = previous ? this.descend(item, previous, () => this.pick(previous, number / size).daughters) : [];
      const last = this.descend(item, daughter, () => this.derive(daughter, number % size));
      this.branch.pop();
      return { link, daughters: [...earlier, last] };
    }
    throw new RangeError('no derivation has this number');
  }

  private descend<Result>(above: Item | undefined, item: Item, work: () => Result): Result {
    if (above && sameSpan(above, item)) return work();
    const { branch, returns } = this;
    this.branch = [];
    const result = work();
    this.branch = branch;
    this.returns = returns;
    return result;
  }

  private countApart(item: Item): bigint {
    let count = this.absolute.get(item) ?? this.outermost.get(item);
    if (count === undefined) {
      count = this.descend(undefined, item, () => this.countWithin(item));
      if (!this.absolute.has(item)) this.outermost.set(item, count);
    }
    return count;
  }

  private countBelow(above: Item, item: Item): bigint {
    return sameSpan(above, item) ? (this.absolute.get(item) ?? this.countWithin(item)) : this.countApart(item);
  }

  private countWithin(item: Item): bigint {
    const { budget, returns } = this;
    if (++this.steps % 1024 === 0) budget.poll();
    if (this.cyclic && this.steps > budget.limits.max_edges) {
      const { name, definition } = this.cyclic;
      throw new LimitError(
        'max_edges',
        budget.limits.max_edges,
        `${name} feeds itself in too many ways`,
        definition.place,
      );
    }
    const earlier = this.branch.find((step) => step.item === item);
    if (earlier) {
      this.returns++;
      this.cyclic ??= earlier.rule;
    }
    let count = 0n;
    for (const link of item.links) count += this.countLink(item, link);
    if (this.returns === returns) this.absolute.set(item, count);
    return count;
  }

  private countLink(item: Item, { plan, previous, daughter }: Link): bigint {
    if (!daughter) return 1n;
    const { rule } = plan!;
    if (item instanceof Edge && this.branch.some((step) => step.item === item && step.rule === rule)) return 0n;
    this.branch.push({ item, rule });
    const count = this.countBelow(item, daughter) * (previous ? this.countBelow(item, previous) : 1n);
    this.branch.pop();
    return count;
  }
}
