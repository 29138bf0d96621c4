// `why`: the cause of a sentence's having no reading, or where its readings differ.

import { Outcome } from '../engine/machine.js';
import { GrammarError } from '../errors.js';
import type { Grammar } from '../grammar/grammar.js';
import type { Root } from '../grammar/roots.js';
import type { Chart } from '../parser/chart.js';
import type { Edge } from '../parser/edges.js';
import { type Input, Parser } from '../parser/parser.js';
import type { Name } from '../syntax/form.js';
import { rulesTaking } from './experiments.js';
import { inputOf } from './input.js';
import { Parse, type Sentence } from './readings.js';
import type { Explanation, NearMiss, UnknownWord } from './snapshots.js';
import { contrastsIn } from './why/contrasts.js';
import { wrongCategory, wrongValue } from './why/forgiveness.js';
import { Misses, type Placed } from './why/misses.js';
import { type Repair, Repairs } from './why/repairs.js';
import { spellingMisses } from './why/spelling.js';

/** A rule application that the user wants replayed: a span for each daughter, as positions between words. */
export interface Replay {
  readonly rule: Name;
  readonly spans: readonly { readonly from: number; readonly to: number }[];
}

const MOST_MISSES = 3;
/** A larger exact chart is given up for a packed one. */
const MOST_EXACT_ITEMS = 20_000;
const MOST_REPLAYS = 2_000;
/** When the user asks about one application, it is weighed however far it is from succeeding. */
const ANY_CLASHES = 50;

export function explain(grammar: Grammar, sentence: Sentence, replay?: Replay): Explanation {
  const parse = new Parse(grammar, sentence);
  const { words, count, unknown, incomplete } = parse.count;
  if (incomplete) grammar.warn(incomplete);
  if (unknown.length > 0) return { cause: 'unknown-words', words, unknown, summary: describeUnknown(unknown) };
  if (replay) return new Inquiry(grammar, inputOf(grammar, sentence)).replay(replay, count);
  if (count === '0') return new Inquiry(grammar, inputOf(grammar, sentence)).findCause();
  const summary =
    count === '1' ? 'the sentence has one reading' : `the sentence has ${count}${incomplete ? '+' : ''} readings`;
  return { cause: 'none', words, count, summary, contrasts: contrastsIn(parse) };
}

function describeUnknown(unknown: readonly UnknownWord[]): string {
  const words = unknown.map(
    ({ word, suggestions }) => `"${word}"${suggestions.length > 0 ? ` (${suggestions.join(' or ')}?)` : ''}`,
  );
  return `unknown word${unknown.length > 1 ? 's' : ''} ${words.join(', ')}`;
}

class Inquiry {
  private readonly chart: Chart;
  private readonly repairs: Repairs;
  private readonly misses: Misses;

  constructor(
    private readonly grammar: Grammar,
    private readonly input: Input,
  ) {
    const parser = Parser.of(grammar);
    const exact = (this.chart = parser.newChart(input, 'exact'));
    parser.fill(exact, input, () => exact.items.length < MOST_EXACT_ITEMS);
    if (exact.items.length >= MOST_EXACT_ITEMS) parser.fill((this.chart = parser.newChart(input, 'fastest')), input);
    this.repairs = new Repairs(grammar, this.chart);
    this.misses = new Misses(grammar, this.chart.rules.applier.machine);
  }

  findCause(): Explanation {
    const { words } = this.input;
    const fragments = this.fragments();
    const spelling = distinct(spellingMisses(this.grammar, this.input));
    if (spelling.length > 0)
      return { cause: 'fragments', words, fragments, misses: spelling, summary: this.summarise(spelling[0]) };
    const rejections = this.rejections();
    const repairs = this.repairs.ranked(this.input);
    const [best] = repairs;
    if (rejections.length > 0 && !(best?.total < rejections[0].weight)) {
      const misses = distinct(rejections.flatMap(({ root, edge }) => this.misses.ofRoot(root, this.place(edge)) ?? []));
      const [{ rule, spans, clash }] = misses;
      return {
        cause: 'root',
        words,
        misses,
        summary: `${rule} rejects the ${spans[0].label} that spans the sentence: ${clash.reason}`,
      };
    }
    // Once one repair is known to give a reading, those that are much worse are noise.
    const misses = this.describe(repairs.filter(({ total }) => best.total === Infinity || total <= best.total + 1));
    const pieces = fragments.map(({ from, to }) => this.quote(from, to)).join(' and ');
    const plain =
      words.length === 0
        ? 'the sentence is empty'
        : fragments.length > 1
          ? `no rule joins ${pieces}`
          : `no rule makes a reading of ${this.quote(0, words.length)}`;
    return {
      cause: 'fragments',
      words,
      fragments,
      misses,
      summary: misses.length > 0 ? this.summarise(misses[0]) : plain,
    };
  }

  replay({ rule: name, spans }: Replay, count: string): Explanation {
    const { chart, repairs } = this;
    const { words } = this.input;
    const plans = rulesTaking(this.grammar, name, spans.length).map((rule) => repairs.planOf(rule));
    let sequences: Edge[][] = [[]];
    for (const { from, to } of spans) {
      const edges = to <= chart.length ? chart.edgesOver(from, to).reverse() : [];
      if (edges.length === 0) {
        const fix = `Positions lie between words, from 0 to ${chart.length}. The chart shows which spans have edges.`;
        throw new GrammarError({ message: `no complete edge spans ${from} to ${to}`, place: name.place, fix });
      }
      sequences = sequences.flatMap((earlier) => edges.map((edge) => [...earlier, edge])).slice(0, MOST_REPLAYS);
    }
    const tried = plans.flatMap((plan) =>
      sequences.map((daughters) => {
        const overlooked = repairs.assess(plan, daughters, ANY_CLASHES)?.overlooked;
        return { plan, daughters, weight: overlooked ? repairs.weigh(overlooked) : 10 * ANY_CLASHES };
      }),
    );
    const quoted = spans.map(({ from, to }) => this.quote(from, to)).join(' and ');
    if (tried.some(({ weight }) => weight === 0))
      return { cause: 'none', words, count, contrasts: [], summary: `${name.name} does apply to ${quoted}` };
    const misses = this.describe(tried.sort((a, b) => a.weight - b.weight));
    return { cause: 'fragments', words, fragments: misses[0].spans, misses, summary: this.summarise(misses[0]) };
  }

  /** The fewest edges that cover the words. */
  private fragments(): NearMiss['spans'] {
    const { chart } = this;
    const covers: Edge[][] = [[]];
    for (let to = 1; to <= chart.length; to++) {
      let best: Edge[] | undefined;
      for (let from = 0; from < to; from++) {
        const edge = chart
          .edgesOver(from, to)
          .reduce<Edge | undefined>((a, b) => (a && a.chain >= b.chain ? a : b), undefined);
        if (edge && (best === undefined || covers[from].length + 1 <= best.length)) best = [...covers[from], edge];
      }
      covers.push(best ?? covers[to - 1]);
    }
    return covers[chart.length].map((edge) => this.misses.span(edge));
  }

  /** The spanning edges with the roots that reject them, the nearest to being accepted first. */
  private rejections(): { root: Root; edge: Edge; weight: number }[] {
    const { chart, repairs } = this;
    const { applier } = chart.rules;
    const weigh = (root: Root, edge: Edge): number => {
      if (root.test === 'subsumes') {
        const miss = this.misses.ofRoot(root, this.place(edge));
        return miss ? (miss.clash.path.length > 0 ? wrongValue : wrongCategory).weight : 0;
      }
      const attempt = applier.heap.tentatively(() =>
        repairs.forgiveness.attempt(root.procedure, [applier.use(edge)], ANY_CLASHES, Outcome.Solved),
      );
      return attempt ? repairs.weigh(attempt) : wrongCategory.weight;
    };
    const all = chart
      .edgesOver(0, chart.length)
      .flatMap((edge) => this.input.roots.map((root) => ({ root, edge, weight: weigh(root, edge) })));
    return all
      .filter(({ weight }) => weight > 0)
      .sort((a, b) => a.weight - b.weight)
      .slice(0, 4 * MOST_MISSES);
  }

  private describe(repairs: readonly Pick<Repair, 'plan' | 'daughters'>[]): NearMiss[] {
    const misses: NearMiss[] = [];
    for (const { plan, daughters } of repairs.slice(0, 4 * MOST_MISSES)) {
      if (distinct(misses).length < MOST_MISSES)
        misses.push(
          this.misses.ofRule(
            plan,
            daughters.map((edge) => this.place(edge)),
          ),
        );
    }
    return distinct(misses);
  }

  private place(edge: Edge): Placed {
    const { root, pending } = this.chart.rules.applier.use(edge);
    return { root, pending, from: edge.from, to: edge.to };
  }

  private quote(from: number, to: number): string {
    return `"${this.input.words.slice(from, to).join(' ')}"`;
  }

  private summarise({ rule, spans, daughter, clash }: NearMiss): string {
    const quoted = spans.map(({ from, to }) => this.quote(from, to)).join(' and ');
    if (spans.length === 1) return `${rule} does not apply to ${quoted}: ${clash.reason}`;
    return `${rule} does not join ${quoted}: ${daughter > 0 ? `in daughter ${daughter}, ` : ''}${clash.reason}`;
  }
}

/** The first few, without those that say what an earlier one does. */
function distinct(misses: readonly NearMiss[]): NearMiss[] {
  const keys = misses.map(({ rule, spans, clash }) =>
    JSON.stringify([rule, spans.map(({ from, to }) => [from, to]), clash.reason]),
  );
  return misses.filter((_, i) => keys.indexOf(keys[i]) === i).slice(0, MOST_MISSES);
}
