// What a root has against an edge that spans the sentence.

import type { Grammar } from '../../grammar/grammar.js';
import type { Root } from '../../grammar/roots.js';
import type { Edge } from '../../parser/edges.js';
import { Parser } from '../../parser/parser.js';
import { type Forgiveness, withinSteps } from './forgiveness.js';
import type { Survey } from './survey.js';
import { ANY_GRAVITY, Gravity, type Overlooked, totalGravity, Weight, type Weights } from './weights.js';

const MOST_WITNESSES = 20;
const HOPELESS = 8;

export interface Objection {
  /** As the only fault, and as a second one. */
  readonly weight: number;
  readonly weightBeside: number;
  /** It is small enough for a sentence to have it by accident, besides another fault. */
  readonly isSlight: boolean;
}

export class Objections {
  private readonly standing = new Map<Root, ReadonlySet<number>>();

  constructor(
    private readonly grammar: Grammar,
    private readonly survey: Survey,
    private readonly forgiveness: Forgiveness,
    private readonly weights: Weights,
  ) {}

  /** Undefined if the root accepts the edge. */
  to(edge: Edge, root: Root): Objection | undefined {
    const { applier } = this.survey.chart.rules;
    if (withinSteps(applier.machine, () => Parser.of(this.grammar).accepts(applier, edge, [root]))) return undefined;
    const overlooked = this.forgiveness.assessRoot(root, edge, HOPELESS);
    if (overlooked === undefined) return { weight: HOPELESS, weightBeside: HOPELESS, isSlight: false };
    // The two unify, but the root must subsume the edge.
    if (overlooked.length === 0) return { weight: Gravity.Atoms, weightBeside: Gravity.Atoms, isSlight: true };
    const weight = this.weights.of(overlooked);
    const [{ key, gravity }] = overlooked;
    const isStanding = overlooked.length === 1 && gravity < Gravity.Categories && this.standingKeys(root).has(key);
    if (isStanding) return { weight, weightBeside: Weight.Standing, isSlight: true };
    return { weight, weightBeside: weight, isSlight: totalGravity(overlooked) <= Gravity.Atoms };
  }

  /** The clashes that the root has with whatever ends the sentence, such as a missing full stop. */
  private standingKeys(root: Root): ReadonlySet<number> {
    if (!this.standing.has(root)) {
      const { edges, chart } = this.survey;
      const keysOf = (overlooked: readonly Overlooked[] = []): number[] => overlooked.map(({ key }) => key);
      const [first = [], ...others] = edges
        .filter(({ to }) => to === chart.length)
        .slice(0, MOST_WITNESSES)
        .map((edge) => keysOf(this.forgiveness.assessRoot(root, edge, ANY_GRAVITY)));
      this.standing.set(root, new Set(first.filter((key) => others.every((keys) => keys.includes(key)))));
    }
    return this.standing.get(root)!;
  }
}
