// Finds the rule applications that nearly succeed on a chart's edges.

import { Outcome } from '../../engine/machine.js';
import type { Grammar } from '../../grammar/grammar.js';
import { type Plan, planOf } from '../../grammar/plans.js';
import type { Edge } from '../../parser/edges.js';
import { Parser } from '../../parser/parser.js';
import type { Forgiveness, Leniency } from './forgiveness.js';
import { NO_CLASH, Sieve, type Tally } from './sieve.js';
import type { Survey } from './survey.js';
import { CYCLE, WRONG_ORDER } from './weights.js';

/** In the units of `Forgiveness.effort`. */
const MOST_WORK = 1_500_000;
const FIRST_BATCH = 32;
const MOST_SWAPPED = 120;

export interface Candidate extends Leniency {
  readonly plan: Plan;
  /** In the rule's order. */
  readonly daughters: readonly Edge[];
}

/** The search is bounded by counts, so that it gives the same answer on any machine. */
export class Candidates {
  private readonly plans: readonly Plan[];
  private readonly sieve: Sieve;
  private found: Candidate[] = [];
  private tolerance = 0;
  private work = 0;
  /** Each sequence of daughters is tried when the last of them comes up. */
  private starting: Edge[][] = [];
  private ranks = new Map<Edge, number>();

  constructor(
    private readonly grammar: Grammar,
    private readonly survey: Survey,
    private readonly forgiveness: Forgiveness,
  ) {
    const { tactics, applier } = survey.chart.rules;
    this.plans = grammar.rules.map((rule) => planOf(grammar.theory, rule, tactics.restriction));
    this.sieve = new Sieve(applier.machine.unifier);
  }

  /** Those whose clashes have at most this gravity. The likeliest edges are tried first, in ever larger batches. */
  find(tolerance: number): Candidate[] {
    const { survey, forgiveness } = this;
    const { edges } = survey;
    this.found = [];
    this.tolerance = tolerance;
    this.work = 0;
    this.ranks = new Map(edges.map((edge, rank) => [edge, rank]));
    forgiveness.onFailure = (unifier, daughter) => this.sieve.learn(unifier, daughter);
    for (
      let tried = 0, size = FIRST_BATCH;
      tried < edges.length && !this.isSpent;
      tried = size, size = Math.ceil(size * 1.5)
    ) {
      this.starting = survey.starting.map((all) => all.filter((edge) => this.ranks.get(edge)! < size));
      for (const first of edges.slice(0, size)) {
        this.grammar.theory.budget.poll();
        for (const plan of this.plans) this.extend(plan, [], first, NO_CLASH, tried);
      }
    }
    forgiveness.onFailure = undefined;
    return this.found;
  }

  /** The binary rules that would join two neighbours if these changed places. */
  findSwaps(): Candidate[] {
    const { sieve, forgiveness, survey } = this;
    const { spanningOnly } = Parser.of(this.grammar);
    const edges = survey.edges.slice(0, MOST_SWAPPED).filter(({ from, to }) => from < to);
    const plans = this.plans.filter(({ rule }) => rule.arity === 2 && !spanningOnly.has(rule));
    const swaps: Candidate[] = [];
    for (const right of edges) {
      this.grammar.theory.budget.poll();
      const lefts = edges.filter(({ to }) => to === right.from);
      for (const plan of plans.filter((each) => sieve.tally(each, [], right, NO_CLASH, 0))) {
        for (const left of lefts.filter((each) => sieve.tally(plan, [right], each, NO_CLASH, 0))) {
          const leniency = forgiveness.assess(plan, [right, left], 0);
          if (leniency?.overlooked.length !== 0 || forgiveness.assess(plan, [left, right], 0)) continue;
          swaps.push({ ...leniency, plan, daughters: [right, left], overlooked: [WRONG_ORDER] });
        }
      }
    }
    return swaps;
  }

  private get isSpent(): boolean {
    return this.work > MOST_WORK;
  }

  /** Sequences whose edges all rank below `tried` have been tried before. It is 0 once `earlier` has a new edge. */
  private extend(plan: Plan, earlier: readonly Edge[], edge: Edge, before: Tally, tried: number): void {
    const { arity } = plan.rule;
    const { length } = this.survey.chart;
    const count = earlier.length + 1;
    if (tried > 0 && this.ranks.get(edge)! >= tried) tried = 0;
    const next = arity === count || count > length + 1 ? [] : this.starting[edge.to];
    const mayEnd = (arity ?? count) === count && tried === 0;
    if ((!mayEnd && next.length === 0) || this.isSpent) return;
    this.work++;
    const tally = this.sieve.tally(plan, earlier, edge, before, this.tolerance);
    if (tally === undefined) return;
    const daughters = [...earlier, edge];
    const mustSpan = Parser.of(this.grammar).spanningOnly.has(plan.rule);
    if (mustSpan && daughters[0].from > 0) return;
    if (mayEnd && (!mustSpan || edge.to === length)) this.consider(plan, daughters);
    if (next.length === 0 || (!plan.solved && !this.assess(plan, daughters, Outcome.Active))) return;
    for (const each of next) this.extend(plan, daughters, each, tally, tried);
  }

  private consider(plan: Plan, daughters: readonly Edge[]): void {
    const leniency = this.assess(plan, daughters, Outcome.Solved);
    if (leniency === undefined) return;
    if (leniency.overlooked.length > 0) this.found.push({ plan, daughters, ...leniency });
    else if (this.forgiveness.makesCycle(plan, daughters)) {
      this.found.push({ plan, daughters, ...leniency, overlooked: [CYCLE] });
    }
  }

  private assess(plan: Plan, daughters: readonly Edge[], wanted: Outcome): Leniency | undefined {
    const { forgiveness } = this;
    const { effort } = forgiveness;
    const leniency = forgiveness.assess(plan, daughters, this.tolerance, wanted);
    this.work += forgiveness.effort - effort;
    return leniency;
  }
}
