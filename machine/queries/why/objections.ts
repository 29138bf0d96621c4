// What a root has against an edge that spans the sentence.

import { typeAtPath } from '../../engine/paths.js';
import { findFailure } from '../../grammar/failure.js';
import type { Grammar } from '../../grammar/grammar.js';
import type { Root } from '../../grammar/roots.js';
import type { Edge } from '../../parser/edges.js';
import { Parser } from '../../parser/parser.js';
import type { Type } from '../../signature/hierarchy.js';
import { type Forgiveness, withinSteps } from './forgiveness.js';
import type { Survey } from './survey.js';
import { Gravity, totalGravity, Weight, type Weights } from './weights.js';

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
  private readonly standing = new Map<string, boolean>();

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
    if (overlooked.length === 1 && gravity < Gravity.Categories && this.isStanding(root, edge, key)) {
      return { weight: Weight.Standing, weightBeside: Weight.Standing, isSlight: true };
    }
    return { weight, weightBeside: weight, isSlight: totalGravity(overlooked) <= Gravity.Atoms };
  }

  /** Whether all that ends the sentence has the very value that the root objects to, as when a full stop is missing. */
  private isStanding(root: Root, edge: Edge, key: number): boolean {
    const { edges, chart } = this.survey;
    const { machine, heap } = chart.rules.applier;
    const id = `${root.name} ${key}`;
    if (!this.standing.has(id)) {
      const finding = withinSteps(machine, () =>
        heap.tentatively(() => {
          machine.start(root.procedure);
          machine.registers[0] = edge.root;
          return findFailure(machine, () => [edge.root]);
        }),
      );
      const typeIn = (each: Edge): Type => typeAtPath(machine.unifier, heap.cells, each.root, finding?.features ?? []);
      const witnesses = edges.filter(({ from, to }) => to === chart.length && from > 0).slice(0, MOST_WITNESSES);
      this.standing.set(id, witnesses.length > 0 && witnesses.every((witness) => typeIn(witness) === typeIn(edge)));
    }
    return this.standing.get(id)!;
  }
}
