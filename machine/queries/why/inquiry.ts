// One sentence's chart, searched for the cause of its having no reading or asked about one application.

import { GrammarError } from '../../errors.js';
import type { Grammar } from '../../grammar/grammar.js';
import { planOf } from '../../grammar/plans.js';
import type { Chart } from '../../parser/chart.js';
import type { Edge } from '../../parser/edges.js';
import { type Input, Parser } from '../../parser/parser.js';
import type { Name } from '../../syntax/form.js';
import { rulesTaking } from '../experiments.js';
import type { TypedInput } from '../input.js';
import type { Explanation } from '../snapshots.js';
import { Blame } from './blame.js';
import { Candidates } from './candidates.js';
import { Forgiveness } from './forgiveness.js';
import { distinct } from './misses.js';
import { Search, type Verdict } from './search.js';
import { standInsFor } from './stand-ins.js';
import { Summaries } from './summaries.js';
import { Survey } from './survey.js';
import { ANY_GRAVITY, CYCLE, Gravity, totalGravity, Weights } from './weights.js';

/** A rule application that the user wants replayed: a span for each daughter, as positions between words. */
export interface Replay {
  readonly rule: Name;
  readonly spans: readonly { readonly from: number; readonly to: number }[];
}

const MOST_VERDICTS = 8;
const SLIGHT = 2 * Gravity.Atoms;
/** With more slight candidates than this, the graver ones are too many to look at. */
const FEW_CANDIDATES = 300;
const MOST_ITEMS = 200_000;
const MOST_REPLAYS = 2_000;

export class Inquiry {
  private readonly survey: Survey;
  private readonly forgiveness: Forgiveness;
  private readonly weights: Weights;
  private readonly blame: Blame;
  private readonly summaries: Summaries;

  /** With `isExact`, no feature is left out of the chart. */
  constructor(
    private readonly grammar: Grammar,
    private readonly input: TypedInput,
    isExact = false,
  ) {
    const chart = chartFor(grammar, input, isExact);
    this.survey = new Survey(chart);
    this.weights = new Weights(grammar.theory.signature.hierarchy);
    this.forgiveness = new Forgiveness(grammar.theory, chart.rules.applier.machine.unifier);
    this.blame = new Blame(grammar, this.survey, this.forgiveness, this.weights);
    this.summaries = new Summaries(input.typed);
  }

  findCause(): Explanation {
    const { input, summaries } = this;
    const words = input.typed;
    const fragments = this.survey.fragments().map((edge) => this.blame.span(edge));
    const findings = this.search()
      .slice(0, MOST_VERDICTS)
      .flatMap((verdict) => this.blame.of(verdict) ?? []);
    if (findings.length === 0) {
      return { cause: 'fragments', words, fragments, misses: [], summary: summaries.ofFragments(fragments) };
    }
    const [{ isRoot, refusal }] = findings;
    const alike = findings.filter((other) => other.isRoot === isRoot).map(({ miss }) => miss);
    const misses = distinct(alike, false);
    if (isRoot) return { cause: 'root', words, misses, summary: summaries.ofRoot(misses[0]) };
    return { cause: 'fragments', words, fragments, misses, summary: summaries.ofRule(misses[0], refusal) };
  }

  replay({ rule: name, spans }: Replay, count: string): Explanation {
    const { grammar, forgiveness, summaries } = this;
    const words = this.input.typed;
    const plans = rulesTaking(grammar, name, spans.length).map((rule) => planOf(grammar.theory, rule));
    const sequences = this.sequencesOver(spans, name);
    const tried = plans.flatMap((plan) =>
      sequences.map((daughters) => {
        const leniency = forgiveness.assess(plan, daughters, ANY_GRAVITY);
        const isCyclic = leniency?.overlooked.length === 0 && forgiveness.makesCycle(plan, daughters);
        const overlooked = isCyclic ? [CYCLE] : leniency?.overlooked;
        return {
          plan,
          daughters,
          pardon: leniency?.pardon,
          weight: overlooked ? this.weights.of(overlooked) : Infinity,
        };
      }),
    );
    if (tried.some(({ weight }) => weight === 0)) {
      return { cause: 'none', words, count, contrasts: [], summary: summaries.ofSuccess(name.name, spans) };
    }
    const nearest = tried.sort((a, b) => Number(a.weight > b.weight) - Number(a.weight < b.weight));
    const misses = distinct(nearest.slice(0, MOST_VERDICTS).map((application) => this.blame.ofRule(application)));
    return { cause: 'fragments', words, fragments: misses[0].spans, misses, summary: summaries.ofRule(misses[0]) };
  }

  /** Slight faults are tried first, as there are far fewer of them. */
  private search(): Verdict[] {
    const { grammar, survey, forgiveness, weights, input } = this;
    const candidates = new Candidates(grammar, survey, forgiveness);
    const search = new Search(grammar, survey, forgiveness, weights, input.roots);
    const slight = candidates.find(SLIGHT);
    for (const { overlooked } of slight) weights.note(overlooked);
    search.addRefusals();
    for (const candidate of [...slight, ...candidates.findSwaps()]) search.addCandidate(candidate);
    for (const standIn of standInsFor(grammar, input)) search.addStandIn(standIn);
    const verdicts = search.run();
    if (search.hasAnswer || slight.length > FEW_CANDIDATES) return verdicts;
    for (const candidate of candidates.find(Gravity.Categories + Gravity.Atoms)) {
      if (totalGravity(candidate.overlooked) > SLIGHT) search.addCandidate(candidate);
    }
    return search.run();
  }

  private sequencesOver(spans: Replay['spans'], { place }: Name): Edge[][] {
    const { chart, starting } = this.survey;
    let sequences: Edge[][] = [[]];
    for (const { from, to } of spans) {
      const edges = starting.at(from)?.filter((edge) => edge.to === to) ?? [];
      if (edges.length === 0) {
        const fix = `Positions lie between words, from 0 to ${chart.length}. The chart shows which spans have edges.`;
        throw new GrammarError({ message: `no complete edge spans ${from} to ${to}`, place, fix });
      }
      sequences = sequences.flatMap((earlier) => edges.map((edge) => [...earlier, edge])).slice(0, MOST_REPLAYS);
    }
    return sequences;
  }
}

/** The parser's own chart is the smallest, but it will not do if the fault is in the features that it leaves out. */
function chartFor(grammar: Grammar, input: Input, isExact: boolean): Chart {
  const parser = Parser.of(grammar);
  const chart = parser.newChart(input, isExact ? 'exact' : 'fastest');
  parser.fill(chart, input, () => chart.items.length < MOST_ITEMS);
  const { applier, tactics } = chart.rules;
  const isReading = (edge: Edge): boolean => parser.accepts(applier, edge, input.roots);
  const misleads = tactics.restriction && (chart.chains.runaway ?? chart.edgesOver(0, chart.length).some(isReading));
  return misleads ? chartFor(grammar, input, true) : chart;
}
