import type { Diagnostic } from '../errors.js';
import type { Dialect } from '../grammar/dialect.js';
import type { Grammar } from '../grammar/grammar.js';
import { LimitError } from '../limits.js';
import { feedsItself } from '../parser/chains.js';
import { Edge } from '../parser/edges.js';
import { type Derivation, Forest } from '../parser/forest.js';
import { type Outcomes, Parser } from '../parser/parser.js';
import type { Sentence } from '../parser/tokens.js';
import type { Description } from '../syntax/form.js';
import { canBeReading, inputOf, unknownWords } from './input.js';
import type { ReadingCount, Structure, Tree } from './snapshots.js';
import { Trees } from './trees.js';

export type { Sentence };
export { chartOf, edgeOf, traceOfParse } from './charts.js';

/** A parsed sentence. It reads the heap, so it is good only until the grammar's next query. */
export class Parse {
  readonly count: ReadingCount;
  private readonly forest: Forest;
  private outcomes: Outcomes | undefined;
  /** The edges that are readings, each with the number of its derivations. */
  private readonly tops: { readonly edge: Edge; readonly count: bigint }[] = [];

  /** `root` replaces the grammar's own. A limit does not throw: it sets `count.incomplete`. */
  constructor(
    private readonly grammar: Grammar,
    sentence: Sentence,
    root?: Description,
  ) {
    this.forest = new Forest(grammar.theory.budget);
    let found: Omit<ReadingCount, 'count'> = { words: [], unknown: [] };
    try {
      const input = inputOf(grammar, sentence, root);
      found = { words: input.typed, unknown: unknownWords(grammar, input) };
      if (found.unknown.length === 0) {
        this.outcomes = Parser.of(grammar).parse(input);
        found = { ...found, ...this.countReadings(this.outcomes) };
      }
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      found = { ...found, incomplete: error.diagnostics[0] };
    }
    this.count = { ...found, count: this.tops.reduce((sum, { count }) => sum + count, 0n).toString() };
  }

  trees(skip: number, most: number): Tree[] {
    const trees = this.outcomes && new Trees(this.grammar, this.outcomes.applier, this.count.words);
    return this.derivations(skip, most).map((derivation) => trees!.resolve(derivation));
  }

  /** The top structure of each reading. */
  structures(skip: number, most: number): Structure[] {
    const trees = this.outcomes && new Trees(this.grammar, this.outcomes.applier, this.count.words);
    return this.numbered(skip, most).map(([edge]) => trees!.top(edge));
  }

  private countReadings({ readings, incomplete }: Outcomes): { incomplete?: Diagnostic } {
    const { dialect } = this.grammar.theory;
    for (const reading of readings) {
      const edge = withoutNonReadings(reading, dialect);
      if (edge) this.tops.push({ edge, count: this.forest.count(edge) });
    }
    const { cyclic } = this.forest;
    const cause = incomplete ?? (cyclic && !dialect.productionsAreEdges ? feedsItself(cyclic, '') : undefined);
    return cause ? { incomplete: cause } : {};
  }

  derivations(skip: number, most: number): Derivation[] {
    return this.numbered(skip, most).map(([edge, number]) => this.forest.derivation(edge, number));
  }

  /** Each reading's edge, and the number of its derivation there. */
  private numbered(skip: number, most: number): [Edge, bigint][] {
    const readings: [Edge, bigint][] = [];
    let number = BigInt(skip);
    for (const { edge, count } of this.tops) {
      for (; number < count && readings.length < most; number++) readings.push([edge, number]);
      if (readings.length === most) break;
      number -= count;
    }
    return readings;
  }
}

function withoutNonReadings(edge: Edge, dialect: Dialect): Edge | undefined {
  const links = edge.links.filter(canBeReading(dialect));
  if (links.length === edge.links.length) return edge;
  if (links.length === 0) return undefined;
  const rest = new Edge(edge.from, edge.to, links[0], edge);
  for (const link of links.slice(1)) rest.links.push(link);
  return rest;
}
