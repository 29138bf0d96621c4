// Lets each suspected fault pass, alone, and follows it up the chart, best first. The one that leads to the most
// plausible reading is very likely the true cause.

import { Order } from '../../engine/subsume.js';
import type { Grammar } from '../../grammar/grammar.js';
import type { Root } from '../../grammar/roots.js';
import { Edge, firstDaughters, lexicalLink, wholeLink } from '../../parser/edges.js';
import type { Candidate } from './candidates.js';
import { type Forgiveness, withinSteps } from './forgiveness.js';
import { Objections } from './objections.js';
import { Queue } from './queue.js';
import type { StandIn } from './stand-ins.js';
import type { Survey } from './survey.js';
import { CYCLE, weighLexeme, weighRoot, weighRule, Weight, type Weights } from './weights.js';

/** An explanation this much worse than the best is noise. */
const MARGIN = 0.5;
const MOST_LEADS = 1_500;
const REPEAT_DELAY = 0.1;

/** A root's refusal of an edge of the chart is a fault by itself. */
export type Fault = { readonly candidate: Candidate } | { readonly standIn: StandIn } | { readonly refused: Edge };

/** An edge that there would be but for one fault. */
export interface Lead {
  readonly fault: Fault;
  readonly from: number;
  readonly to: number;
  /** That of the fault and of the derivation. */
  readonly weight: number;
  /** The daughter that has the fault, if that is not in this edge's own step. */
  readonly below?: Lead;
  /** Not built until it is needed. */
  edge?: Edge;
}

/** How far a fault has led. */
export interface Verdict {
  readonly lead: Lead;
  readonly weight: number;
  /** Set if the lead spans the sentence: the root that is nearest to accepting it. */
  readonly root?: Root;
  /** That root has a small objection of its own, even with the fault mended. */
  readonly isRefusedToo?: boolean;
  /** Nothing else stands in the way of a reading. */
  readonly suffices: boolean;
}

export class Search {
  private readonly queue = new Queue<Lead>();
  private readonly verdicts = new Map<Fault, Verdict>();
  /** By span: the chart's edges, and the leads that have been followed. */
  private readonly known = new Map<number, Edge[]>();
  private readonly objections: Objections;
  private readonly repeats = new Map<string, number>();
  private best = Infinity;

  constructor(
    private readonly grammar: Grammar,
    private readonly survey: Survey,
    private readonly forgiveness: Forgiveness,
    private readonly weights: Weights,
    private readonly roots: readonly Root[],
  ) {
    this.objections = new Objections(grammar, survey, forgiveness, weights);
  }

  /** Whether some fault is known to be all that stands in the way of a reading. */
  get hasAnswer(): boolean {
    return this.best < Infinity;
  }

  addRefusals(): void {
    const { survey } = this;
    for (const edge of survey.starting[0].filter(({ to }) => to === survey.chart.length)) {
      this.judge({ fault: { refused: edge }, from: 0, to: edge.to, weight: survey.weightOf(edge), edge });
    }
  }

  addCandidate(candidate: Candidate): void {
    const { plan, daughters, overlooked } = candidate;
    const { survey, grammar } = this;
    const from = Math.min(...daughters.map((daughter) => daughter.from));
    const to = Math.max(...daughters.map((daughter) => daughter.to));
    const place = grammar.rules.indexOf(plan.rule);
    const fault =
      this.weights.of(overlooked) +
      (survey.hasEdge(from, to) ? Weight.Idle : 0) +
      Weight.Late * (place / grammar.rules.length) -
      Weight.Wide * ((to - from) / (survey.chart.length || 1));
    const weight = fault + weighRule(plan.rule) + this.weighAll(daughters);
    // The same miss on many pairs of edges must not keep the others waiting.
    const key = `${place} ${from} ${to} ${overlooked[0].key}`;
    const count = (this.repeats.get(key) ?? 0) + 1;
    this.repeats.set(key, count);
    this.add({ fault: { candidate }, from, to, weight }, REPEAT_DELAY * Math.log2(count));
  }

  addStandIn(standIn: StandIn): void {
    const { from, to, lexeme } = standIn;
    this.add({ fault: { standIn }, from, to, weight: Weight.StandIn + weighLexeme(lexeme) });
  }

  /** The likeliest cause first. */
  run(): Verdict[] {
    const { queue } = this;
    for (let built = 0, lead = queue.take(); lead && built < MOST_LEADS; lead = queue.take()) {
      if (lead.weight > this.best + MARGIN) continue;
      this.grammar.theory.budget.poll();
      if (lead.edge) this.follow(lead, lead.edge);
      else for (const edge of this.build(lead)) this.follow({ ...lead, edge }, edge);
      built++;
    }
    const verdicts = [...this.verdicts.values()].sort((a, b) => a.weight - b.weight);
    return this.hasAnswer
      ? verdicts.filter(({ suffices, weight }) => suffices && weight <= this.best + MARGIN)
      : verdicts;
  }

  private add(lead: Lead, delay = 0): void {
    this.queue.add(lead, lead.weight + delay + this.survey.distance(lead));
  }

  private weighAll(edges: readonly Edge[]): number {
    return edges.reduce((sum, edge) => sum + this.survey.weightOf(edge), 0);
  }

  private build(lead: Lead): Edge[] {
    const { fault, from, to } = lead;
    if ('standIn' in fault) return [lexicalEdge(this.survey, fault.standIn.lexeme, fault.standIn)];
    if (!('candidate' in fault)) return [];
    const { plan, daughters, overlooked } = fault.candidate;
    // A cyclic edge cannot be built, so it is taken on trust.
    if (overlooked.includes(CYCLE))
      this.note({ lead, weight: lead.weight + this.survey.distance(lead), suffices: true });
    return this.forgiveness.force(fault.candidate, daughters).map((head) => {
      const edge = new Edge(from, to, wholeLink(plan, daughters), head);
      // The rule filter must not take it for what the rule can make.
      edge.plan = undefined;
      return edge;
    });
  }

  private follow(lead: Lead, edge: Edge): void {
    const { survey } = this;
    if (!this.isNew(edge)) return;
    if (edge.to - edge.from === survey.chart.length) this.judge(lead);
    else this.noteProgress(lead);
    const { chart } = survey;
    for (const mother of withinSteps(chart.rules.applier.machine, () => chart.mothersOf(edge)) ?? []) {
      const [link] = mother.links;
      const sisters = firstDaughters(link).filter((daughter) => daughter !== edge);
      const weight = lead.weight + weighRule(link.plan!.rule) + this.weighAll(sisters);
      this.add({ fault: lead.fault, from: mother.from, to: mother.to, weight, below: lead, edge: mother });
    }
  }

  /** In case nothing leads to a reading: what counts is how few pieces are left, and that the span is a new one. */
  private noteProgress(lead: Lead): void {
    const { survey } = this;
    const isOldSpan = survey.hasEdge(lead.from, lead.to);
    if (isOldSpan && 'standIn' in lead.fault) return;
    this.note({ lead, weight: lead.weight + 3 * (survey.distance(lead) + 1) + (isOldSpan ? 2 : 0), suffices: false });
  }

  /** An edge that another over the same words subsumes can lead nowhere that the other does not. */
  private isNew(edge: Edge): boolean {
    const { rules, length } = this.survey.chart;
    const span = edge.from * (length + 1) + edge.to;
    if (!this.known.has(span)) this.known.set(span, this.survey.chart.edgesOver(edge.from, edge.to));
    const others = this.known.get(span)!;
    rules.check.readTypes(edge, edge.root);
    const subsumes = (other: Edge): boolean =>
      rules.check.orderOf(other, edge, Order.Subsumes) !== Order.Neither &&
      rules.applier.subsumption.compare(rootsOf(other), rootsOf(edge), Order.Subsumes) !== Order.Neither;
    if (others.some(subsumes)) return false;
    if (edge.from === edge.to) edge.stored = rules.applier.store.save(rootsOf(edge));
    others.push(edge);
    return true;
  }

  /** Puts a lead that spans the sentence before the roots. */
  private judge(lead: Lead): void {
    const isRefusal = 'refused' in lead.fault;
    if (this.roots.length === 0 && !isRefusal) this.note({ lead, weight: lead.weight, suffices: true });
    this.roots.forEach((root, index) => {
      const objection = this.objections.to(lead.edge!, root);
      const weight = lead.weight + weighRoot(index);
      if (objection === undefined) {
        if (!isRefusal) this.note({ lead, root, weight, suffices: true });
      } else if (isRefusal) this.note({ lead, root, weight: weight + objection.weight, suffices: true });
      else {
        const { weightBeside, isSlight } = objection;
        this.note({ lead, root, weight: weight + weightBeside, suffices: isSlight, isRefusedToo: true });
      }
    });
  }

  private note(verdict: Verdict): void {
    const { fault } = verdict.lead;
    const earlier = this.verdicts.get(fault);
    if (verdict.suffices) this.best = Math.min(this.best, verdict.weight);
    const isBetter =
      !earlier || (earlier.suffices === verdict.suffices ? verdict.weight < earlier.weight : verdict.suffices);
    if (isBetter) this.verdicts.set(fault, verdict);
  }
}

const rootsOf = ({ root, pending }: Edge): number[] => [root, ...pending];

/** Puts a lexeme on the chart's heap, but not into the chart. */
export function lexicalEdge(
  { chart }: Survey,
  lexeme: StandIn['lexeme'],
  { from, to }: { from: number; to: number },
): Edge {
  const { applier, tactics } = chart.rules;
  const structure = tactics.restriction?.restrict(lexeme.structure) ?? lexeme.structure;
  applier.heap.boundary = applier.heap.top;
  return new Edge(from, to, lexicalLink(lexeme), applier.enter(applier.store.load(structure)));
}
