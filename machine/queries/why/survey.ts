// What the chart of a sentence with no reading has to offer: its edges, how plausible each is, and how far each span
// is from being part of a whole.

import type { Lexeme } from '../../grammar/lexicon.js';
import type { Chart } from '../../parser/chart.js';
import { Edge, type Item, type Link } from '../../parser/edges.js';
import { weighLexeme, weighRule, Weight } from './weights.js';

/** For a word that has no edge. */
const GAP = 2;

export class Survey {
  /** The likeliest to be part of the intended reading first. So are those that start at each position. */
  readonly edges: readonly Edge[];
  readonly starting: readonly (readonly Edge[])[];

  private readonly spans: readonly ReadonlySet<number>[];
  /** Entries that are in the chart both as they are and with a lexical rule that adds no affix. */
  private readonly stems: ReadonlySet<Lexeme>;
  private readonly weights = new Map<Item, number>();
  /** By position: the best cover of the words before it, and of those after it. */
  private readonly before: readonly Cover[];
  private readonly after: readonly Cover[];

  constructor(readonly chart: Chart) {
    const { items, length } = chart;
    const edges = items.filter((item): item is Edge => item instanceof Edge && !item.withdrawn);
    this.stems = new Set(edges.flatMap(({ links }) => links.flatMap(({ lexeme }) => stemOf(lexeme) ?? [])));
    const byPosition = (side: 'from' | 'to'): Edge[][] =>
      Array.from({ length: length + 1 }, (_, at) => edges.filter((edge) => edge[side] === at));
    this.before = this.covers(byPosition('to'), (edge) => edge.from);
    this.after = this.covers(byPosition('from').reverse(), (edge) => length - edge.to).reverse();
    const merits = new Map(edges.map((edge) => [edge, this.weightOf(edge) + this.distance(edge)]));
    this.edges = edges.sort((a, b) => merits.get(a)! - merits.get(b)!);
    this.starting = byPosition('from');
    this.spans = this.starting.map((all) => new Set(all.map(({ to }) => to)));
  }

  /** The weight of an item's lightest derivation. */
  weightOf(item: Item): number {
    let weight = this.weights.get(item);
    if (weight === undefined) {
      // A derivation that comes back to the item is never its lightest.
      this.weights.set(item, Infinity);
      weight = Infinity;
      for (const link of item.links) weight = Math.min(weight, this.weighLink(link));
      if (weight < Infinity) this.weights.set(item, weight);
      else this.weights.delete(item);
    }
    return weight;
  }

  /** What the rest of the sentence is likely to add to an edge over this span, with each fragment counted against it. */
  distance({ from, to }: { from: number; to: number }): number {
    return this.before[from].weight + this.after[to].weight;
  }

  hasEdge(from: number, to: number): boolean {
    return this.spans[from].has(to);
  }

  /** The fewest edges that cover the words. */
  fragments(): Edge[] {
    const fragments: Edge[] = [];
    for (let at = this.chart.length; at > 0; at = this.before[at].last?.from ?? at - 1) {
      const { last } = this.before[at];
      if (last) fragments.unshift(last);
    }
    return fragments;
  }

  private weighLink({ lexeme, plan, previous, daughter }: Link): number {
    if (lexeme) return weighLexeme(lexeme) + (this.stems.has(lexeme) ? Weight.BareStem : 0);
    return (previous ? this.weightOf(previous) : weighRule(plan!.rule)) + (daughter ? this.weightOf(daughter) : 0);
  }

  /** `arriving` has the edges that reach each position, and `origin` says where one comes from. */
  private covers(arriving: readonly (readonly Edge[])[], origin: (edge: Edge) => number): Cover[] {
    const covers: Cover[] = [{ weight: 0, last: undefined }];
    for (let at = 1; at < arriving.length; at++) {
      let best: Cover = { weight: Infinity, last: undefined };
      for (const edge of arriving[at]) {
        const weight =
          edge.from < edge.to ? covers[origin(edge)].weight + this.weightOf(edge) + Weight.Fragment : Infinity;
        if (weight < best.weight) best = { weight, last: edge };
      }
      covers.push(best.last ? best : { weight: covers[at - 1].weight + GAP, last: undefined });
    }
    return covers;
  }
}

function stemOf(lexeme: Lexeme | undefined): Lexeme | undefined {
  const input = lexeme?.derivation?.input;
  return input && !input.derivation && input.words.join() === lexeme.words.join() ? input : undefined;
}

interface Cover {
  readonly weight: number;
  readonly last: Edge | undefined;
}
