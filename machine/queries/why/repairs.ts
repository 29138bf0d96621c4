// Finds the rule applications that came nearest to succeeding, lets them succeed, and sees which of them then lead to
// a reading. One that does so alone is very likely the true cause.

import { Outcome } from '../../engine/machine.js';
import { pathToCycle } from '../../engine/paths.js';
import type { Grammar } from '../../grammar/grammar.js';
import { type Plan, planOf } from '../../grammar/plans.js';
import type { Rule } from '../../grammar/rules.js';
import { Applier } from '../../parser/application.js';
import type { Chart } from '../../parser/chart.js';
import { Edge, type Item, type Link, wholeLink } from '../../parser/edges.js';
import { type Input, Parser } from '../../parser/parser.js';
import { cycle, Forgiveness, type Overlooked, skippedGoal } from './forgiveness.js';

/** The search is bounded by counts, so that it gives the same answer on any machine. */
const MOST_ATTEMPTS = 60_000;
const MOST_REPAIRS = 120;
const MOST_NEW_ITEMS = 6_000;
const TOLERANCE = 2;

export interface Repair {
  readonly plan: Plan;
  /** The plan that succeeds: `plan`, or `plan` without a goal. */
  readonly variant: Plan;
  readonly daughters: readonly Edge[];
  readonly overlooked: readonly Overlooked[];
  weight: number;
  /** The least weight of all that must be overlooked in a reading that has this repair; infinite if none has. */
  total: number;
}

const widthOf = ({ daughters }: Repair): number => daughters.at(-1)!.to - daughters[0].from;

export class Repairs {
  readonly forgiveness: Forgiveness;
  private readonly starting: Edge[][];
  private readonly found: Repair[] = [];
  private readonly frequencies = new Map<string, number>();
  private attempts = 0;

  constructor(
    private readonly grammar: Grammar,
    private readonly chart: Chart,
  ) {
    const { heap, machine } = chart.rules.applier;
    this.forgiveness = new Forgiveness(grammar.theory, heap, machine.unifier.templates);
    this.starting = Array.from({ length: chart.length + 1 }, () => []);
    for (const edge of this.edges()) this.starting[edge.from].push(edge);
  }

  planOf(rule: Rule): Plan {
    return planOf(this.grammar.theory, rule, this.chart.rules.tactics.restriction);
  }

  /** The likeliest cause first. It adds edges to the chart. */
  ranked(input: Input): Repair[] {
    const plans = this.grammar.rules.map((rule) => this.planOf(rule));
    for (const edge of this.edges()) for (const plan of plans) this.extend(plan, [edge]);
    const { found } = this;
    for (const repair of found) repair.weight = this.weigh(repair.overlooked);
    const best = found.sort((a, b) => a.weight - b.weight || widthOf(b) - widthOf(a)).slice(0, MOST_REPAIRS);
    this.tryOut(best, input);
    // Where nothing leads to a reading, what joins more words tells more.
    const rank = (repair: Repair): number =>
      repair.total < Infinity ? repair.total - 1000 : Math.floor(repair.weight);
    return best.sort((a, b) => rank(a) - rank(b) || widthOf(b) - widthOf(a));
  }

  /** A clash that occurs all over the chart is how the grammar tells its categories apart, and counts for more. */
  weigh(overlooked: readonly Overlooked[]): number {
    const share = (key: string): number => (this.frequencies.get(key) ?? 0) / (this.found.length + 1) / TOLERANCE;
    return overlooked.reduce((sum, { weight, key }) => sum + weight + share(key), 0);
  }

  /** What a rule must overlook to apply to the daughters. It is empty if the rule does apply. */
  assess(
    plan: Plan,
    daughters: readonly Edge[],
    tolerance: number,
    wanted = Outcome.Solved,
  ): Pick<Repair, 'variant' | 'overlooked'> | undefined {
    const { forgiveness, grammar } = this;
    const { applier } = this.chart.rules;
    for (const variant of forgiveness.variantsOf(plan)) {
      this.attempts++;
      const overlooked = applier.heap.tentatively(() => {
        const used = daughters.map((edge) => applier.use(edge));
        const clashes = forgiveness.attempt(variant.procedure, used, variant === plan ? tolerance : 0, wanted);
        if (variant !== plan) return clashes && [skippedGoal(plan.rule.name)];
        const mayBeCyclic = clashes?.length === 0 && wanted === Outcome.Solved && grammar.theory.dialect.refusesCycles;
        return mayBeCyclic && used.some(({ root }) => pathToCycle(forgiveness.machine.unifier, root))
          ? [cycle]
          : clashes;
      });
      if (overlooked) return { variant, overlooked };
    }
    return undefined;
  }

  /** The widest first, as the search may not get to the end. */
  private edges(): Edge[] {
    const edges = this.chart.items.filter((item): item is Edge => item instanceof Edge && !item.withdrawn);
    return edges.sort((a, b) => b.to - b.from - (a.to - a.from) || b.chain - a.chain);
  }

  private extend(plan: Plan, daughters: readonly Edge[]): void {
    const { arity } = plan.rule;
    const { from } = daughters[0];
    const { to } = daughters.at(-1)!;
    if (this.attempts > MOST_ATTEMPTS || daughters.length > this.chart.length + 2) return;
    this.grammar.theory.budget.poll();
    const isBarred = Parser.of(this.grammar).spanningOnly.has(plan.rule) && (from > 0 || to < this.chart.length);
    const outcome =
      (arity ?? daughters.length) === daughters.length && !isBarred
        ? this.assess(plan, daughters, TOLERANCE)
        : undefined;
    if (outcome && outcome.overlooked.length > 0) {
      this.found.push({ plan, daughters, ...outcome, weight: 0, total: Infinity });
      for (const { key } of outcome.overlooked) this.frequencies.set(key, (this.frequencies.get(key) ?? 0) + 1);
    }
    if (arity === daughters.length || this.starting[to].length === 0) return;
    if (this.assess(plan, daughters, TOLERANCE, Outcome.Active))
      for (const next of this.starting[to]) this.extend(plan, [...daughters, next]);
  }

  private tryOut(repairs: readonly Repair[], input: Input): void {
    const { chart, grammar, forgiveness } = this;
    const parser = Parser.of(grammar);
    const applier = new Applier(grammar.theory, forgiveness.machine);
    const forced = new Map<Link, Repair>();
    const most = chart.items.length + MOST_NEW_ITEMS;
    parser.withinLimits(() => {
      for (const repair of repairs) {
        const { variant, daughters } = repair;
        if (chart.items.length >= most) break;
        forgiveness.allow(variant === repair.plan ? TOLERANCE : 0);
        const [head] = applier.apply(variant, daughters);
        if (head === undefined) continue;
        const link = wholeLink(variant, daughters);
        forced.set(link, repair);
        chart.addForced(daughters[0].from, daughters.at(-1)!.to, link, head);
        chart.complete(() => chart.items.length < most);
      }
    });
    const tops = chart
      .edgesOver(0, chart.length)
      .filter((edge) => parser.accepts(chart.rules.applier, edge, input.roots));
    findTotals(tops, forced);
  }
}

/** The least weights inside and outside each item, by relaxation, as the forest may have cycles. */
function findTotals(tops: readonly Edge[], forced: ReadonlyMap<Link, Repair>): void {
  const items = new Set<Item>(tops);
  const partsOf = ({ previous, daughter }: Link): Item[] => [previous, daughter].filter((part) => part !== undefined);
  for (const { links } of items) for (const link of links) for (const part of partsOf(link)) items.add(part);
  const inside = new Map<Item, number>();
  const outside = new Map<Item, number>(tops.map((top) => [top, 0]));
  const weightOf = (link: Link): number =>
    partsOf(link).reduce((sum, part) => sum + (inside.get(part) ?? Infinity), forced.get(link)?.weight ?? 0);
  let changed = true;
  const lower = (table: Map<Item, number>, item: Item, weight: number): void => {
    if (!(weight < (table.get(item) ?? Infinity) - 1e-9)) return;
    table.set(item, weight);
    changed = true;
  };
  while (changed) {
    changed = false;
    for (const item of [...items].reverse()) for (const link of item.links) lower(inside, item, weightOf(link));
  }
  for (changed = true; changed;) {
    changed = false;
    for (const item of items) {
      for (const link of item.links) {
        const total = (outside.get(item) ?? Infinity) + weightOf(link);
        for (const part of partsOf(link)) lower(outside, part, total - inside.get(part)!);
        const repair = forced.get(link);
        if (repair && total < repair.total) repair.total = Math.round(total * 1e6) / 1e6;
      }
    }
  }
}
