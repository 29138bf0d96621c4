// Where edges are productions, two rules that become equal over the same daughters give one derivation.

import type { Address } from '../engine/cell.js';
import { Order } from '../engine/subsume.js';
import { append } from '../grammar/definitions.js';
import { Production, shapeOf } from '../grammar/productions.js';
import type { Rule } from '../grammar/rules.js';
import type { Theory } from '../grammar/theory.js';
import type { Rule as RuleDefinition } from '../syntax/form.js';
import type { Applier, Head } from './application.js';
import { type Edge, firstDaughters, type Link } from './edges.js';

export class Rivals {
  /** A number for each shape that several rules have. */
  private readonly groups = new Map<Rule, number>();
  private readonly productions = new Map<Rule, Production>();
  /** In the present chart: the rules of a group that have applied to a sequence of daughters, with their heads. */
  private readonly applied = new Map<string, { readonly rule: Rule; readonly root: Address }[]>();

  constructor(
    private readonly theory: Theory,
    rules: readonly Rule[],
  ) {
    const shapes = new Map<string, Rule[]>();
    if (theory.dialect.productionsAreEdges) {
      for (const rule of rules) append(shapes, shapeOf(rule.definition as RuleDefinition), rule);
    }
    [...shapes.values()].forEach((group, number) => {
      if (group.length > 1) for (const rule of group) this.groups.set(rule, number);
    });
  }

  clear(): void {
    this.applied.clear();
  }

  /** Such a rule's active edges are not packed, so that each of its links has one sequence of daughters. */
  has(rule: Rule): boolean {
    return this.groups.has(rule);
  }

  isRepeat(link: Link, { root }: Head, applier: Applier): boolean {
    const { rule } = link.plan!;
    const group = this.groups.get(rule);
    if (group === undefined) return false;
    const daughters = firstDaughters(link);
    let key = `${group}`;
    for (let i = 0; i < daughters.length; i++) key += ` ${daughters[i].id}`;
    for (const other of this.applied.get(key) ?? []) {
      // Equal productions have equal heads, which is much the cheaper to test.
      if (applier.subsumption.compare([other.root], [root], Order.Equal, true) === Order.Neither) continue;
      if (this.keyOf(other.rule, daughters, applier) === this.keyOf(rule, daughters, applier)) return true;
    }
    append(this.applied, key, { rule, root });
    return false;
  }

  private keyOf(rule: Rule, daughters: readonly Edge[], applier: Applier): string {
    if (!this.productions.has(rule))
      this.productions.set(rule, new Production(this.theory, rule.definition as RuleDefinition));
    const production = this.productions.get(rule)!;
    return applier.heap.tentatively(() =>
      production.key(
        applier.machine,
        daughters.map((edge) => applier.use(edge).root),
      ),
    );
  }
}
