// Stops rules that feed themselves: those that apply on top of one another, over the same words, without end.

import type { Diagnostic } from '../errors.js';
import type { Rule } from '../grammar/rules.js';
import type { Budget } from '../limits.js';
import type { Edge, Item, Link } from './edges.js';

export function feedsItself(rule: Rule, detail: string): Diagnostic {
  return {
    message: `the rule ${rule.name} feeds itself${detail}, so the count is incomplete`,
    place: rule.definition.place,
    fix: 'Give its mother a value that its daughter cannot have.',
  };
}

export class Chains {
  /** Set once a chain has grown too long. */
  runaway: Diagnostic | undefined;
  /** The rules of that chain, which from then on apply only once in any. */
  private readonly barred = new Set<Rule>();

  constructor(private readonly budget: Budget) {}

  /** Notes what the item stands on. False if it is to be dropped. */
  admit(item: Item, { plan, previous, daughter }: Link, isComplete: boolean): boolean {
    const spans = (other: Item | undefined): boolean => other?.from === item.from && other.to === item.to;
    let below = spans(daughter) ? daughter : undefined;
    if (previous?.below && spans(previous) && previous.below.chain >= (below?.chain ?? 0)) below = previous.below;
    if (below === undefined) return true;
    item.below = below;
    item.chain = below.chain + 1;
    if (!isComplete) return true;
    const { rule } = plan!;
    if (this.barred.has(rule)) return !rulesIn(below).includes(rule);
    const most = this.budget.limits.max_chain;
    if (item.chain <= most) return true;
    const rules = [rule, ...rulesIn(below)];
    for (const each of rules) this.barred.add(each);
    const culprit = rules.find((each, i) => rules.lastIndexOf(each) > i) ?? rule;
    this.runaway ??= feedsItself(culprit, ` (max_chain is ${most})`);
    return false;
  }
}

function rulesIn(top: Edge): Rule[] {
  const rules: Rule[] = [];
  for (let edge: Edge | undefined = top; edge; edge = edge.below)
    if (edge.links[0].plan) rules.push(edge.links[0].plan.rule);
  return rules;
}
