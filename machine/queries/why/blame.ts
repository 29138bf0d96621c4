// From a verdict of the search to the application that fails, with its daughters in full.

import { asDaughter } from '../../engine/machine.js';
import type { Stored } from '../../engine/store.js';
import type { Grammar } from '../../grammar/grammar.js';
import { type Plan, planOf } from '../../grammar/plans.js';
import type { Root } from '../../grammar/roots.js';
import { Edge, firstDaughters, wholeLink } from '../../parser/edges.js';
import type { NearMiss } from '../snapshots.js';
import type { Candidate } from './candidates.js';
import { type Forgiveness, withinSteps } from './forgiveness.js';
import { Misses, type Placed } from './misses.js';
import { type Lead, lexicalEdge, type Verdict } from './search.js';
import type { StandIn } from './stand-ins.js';
import type { Survey } from './survey.js';
import { ANY_GRAVITY, type Weights, WRONG_ORDER } from './weights.js';

const MOST_ORIGINALS = 40;

export interface Application {
  readonly plan: Plan;
  readonly daughters: readonly Edge[];
  /** The key of the clash that it is known to fail on. */
  readonly pardon?: number | undefined;
}

export interface Finding {
  readonly miss: NearMiss;
  readonly isRoot: boolean;
  /** What the root would still object to if the miss were mended. */
  readonly refusal?: NearMiss | undefined;
}

/** Where a word gets stuck on the way that its stand-in took: at a rule, or else at the root. */
interface Climb {
  readonly edge: Edge;
  readonly height: number;
  readonly weight: number;
  readonly application?: Application;
}

export class Blame {
  constructor(
    private readonly grammar: Grammar,
    private readonly survey: Survey,
    private readonly forgiveness: Forgiveness,
    private readonly weights: Weights,
  ) {}

  of(verdict: Verdict): Finding | undefined {
    const finding = this.ofFault(verdict);
    const { lead, root, suffices, isRefusedToo } = verdict;
    if (!finding || finding.isRoot || !suffices || !isRefusedToo) return finding;
    return { ...finding, refusal: this.ofRoot(root, lead.edge!)?.miss };
  }

  private ofFault({ lead, root }: Verdict): Finding | undefined {
    const { fault } = lead;
    if ('candidate' in fault) return { miss: this.ofCandidate(fault.candidate), isRoot: false };
    if ('refused' in fault) return this.ofRoot(root, fault.refused);
    const climb = this.bestClimb(fault.standIn, lead);
    if (climb?.application) return { miss: this.ofRule(climb.application), isRoot: false };
    return climb && this.ofRoot(root, climb.edge);
  }

  ofRule({ plan, daughters, pardon }: Application): NearMiss {
    const whole = planOf(this.grammar.theory, plan.rule);
    return this.with(daughters, (misses, placed) => misses.ofRule(whole, placed, pardon));
  }

  span(edge: Edge): NearMiss['spans'][number] {
    return this.with([edge], (misses, [placed]) => misses.span(placed));
  }

  private ofCandidate(candidate: Candidate): NearMiss {
    if (!candidate.overlooked.includes(WRONG_ORDER)) return this.ofRule(candidate);
    const miss = this.ofRule({ plan: candidate.plan, daughters: candidate.daughters.toReversed() });
    return { ...miss, clash: { ...miss.clash, reason: `${miss.clash.reason}; it would join them in the other order` } };
  }

  private ofRoot(root: Root | undefined, edge: Edge): Finding | undefined {
    const miss = root && this.with([edge], (misses, [placed]) => misses.ofRoot(root, placed));
    return miss && { miss, isRoot: true };
  }

  private with<Result>(edges: readonly Edge[], work: (misses: Misses, placed: Placed[]) => Result): Result {
    const structures = edges.map((edge) => this.inFull(edge));
    return this.grammar.theory.workshop.use(({ machine, store }) => {
      const placed = edges.map(({ from, to }, i) => ({ ...asDaughter(store.load(structures[i])), from, to }));
      return work(new Misses(this.grammar, machine), placed);
    });
  }

  /** The edge's structure with the features that the chart leaves out, unless these make its derivation fail. */
  private inFull(edge: Edge): Stored {
    const { theory } = this.grammar;
    const { tactics, applier } = this.survey.chart.rules;
    const asInChart = (): Stored => edge.stored ?? applier.store.save([edge.root, ...edge.pending]);
    if (!tactics.restriction) return asInChart();
    const [link] = edge.links;
    if (link.lexeme) return link.lexeme.structure;
    const { rule } = link.plan!;
    const daughters = firstDaughters(link).map((daughter) => this.inFull(daughter));
    return theory.workshop.apply(planOf(theory, rule).procedure, daughters, rule.definition.place).at(0) ?? asInChart();
  }

  /** Of the word's own lexemes, the one that gets furthest, and then fails by least. */
  private bestClimb(standIn: StandIn, top: Lead): Climb | undefined {
    const spine: Edge[] = [];
    for (let lead: Lead | undefined = top; lead; lead = lead.below) spine.unshift(lead.edge!);
    const climbs = standIn.originals
      .slice(0, MOST_ORIGINALS)
      .map((lexeme) => this.climb(lexicalEdge(this.survey, lexeme, standIn), spine));
    return climbs.sort((a, b) => b.height - a.height || a.weight - b.weight).at(0);
  }

  private climb(start: Edge, spine: readonly Edge[]): Climb {
    const { applier, tactics } = this.survey.chart.rules;
    let edge = start;
    for (let height = 1; height < spine.length; height++) {
      const { from, to, links } = spine[height];
      const plan = planOf(this.grammar.theory, links[0].plan!.rule, tactics.restriction);
      const daughters = firstDaughters(links[0]).map((other) => (other === spine[height - 1] ? edge : other));
      const head = withinSteps(applier.machine, () => applier.apply(plan, daughters).at(0));
      if (head === undefined) {
        const leniency = this.forgiveness.assess(plan, daughters, ANY_GRAVITY);
        const weight = leniency ? this.weights.of(leniency.overlooked) : 2 * ANY_GRAVITY;
        return { edge, height, weight, application: { plan, daughters, pardon: leniency?.pardon } };
      }
      edge = new Edge(from, to, wholeLink(plan, daughters), head);
    }
    return { edge, height: spine.length, weight: 0 };
  }
}
