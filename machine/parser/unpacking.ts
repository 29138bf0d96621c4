// Turns a forest that was built under a restriction into an exact one. Each derivation that a reading could use is
// made again with all the features, and those that then fail are left out.

import { append } from '../grammar/definitions.js';
import { type Plan, planOf } from '../grammar/plans.js';
import type { Theory } from '../grammar/theory.js';
import type { Applier, Head } from './application.js';
import { Chains } from './chains.js';
import { tooManyEdges } from './chart.js';
import { Edge, firstDaughters, type Link, wholeLink } from './edges.js';
import { Packer } from './packing.js';

/** A link of the packed forest, as one of its daughters sees it. */
interface Use {
  readonly mother: Edge;
  readonly plan: Plan;
  readonly daughters: readonly Edge[];
  readonly position: number;
}

export class Unpacking {
  readonly chains: Chains;
  /** For each packed edge: the exact edges that it stands for, and the links that it is a daughter in. */
  private readonly exact = new Map<Edge, Edge[]>();
  private readonly uses = new Map<Edge, Use[]>();
  /** Pairs of a packed edge and a new exact one. */
  private readonly agenda: [Edge, Edge][] = [];
  private readonly packer: Packer;
  private attempts = 0;

  constructor(
    private readonly theory: Theory,
    private readonly applier: Applier,
  ) {
    this.chains = new Chains(theory.budget);
    this.packer = new Packer('equal', applier.subsumption);
  }

  exactEdges(packed: Edge): readonly Edge[] {
    return this.exact.get(packed) ?? [];
  }

  unpack(tops: readonly Edge[]): void {
    const { applier, theory } = this;
    const useful = new Set(tops);
    for (const mother of useful) {
      for (const link of mother.links) {
        if (link.lexeme) this.add(mother, link, applier.enter(applier.store.load(link.lexeme.structure)));
        const daughters = firstDaughters(link);
        daughters.forEach((daughter, position) => {
          useful.add(daughter);
          append(this.uses, daughter, { mother, plan: planOf(theory, link.plan!.rule), daughters, position });
        });
      }
    }
    for (let next = this.agenda.pop(); next; next = this.agenda.pop()) {
      const [packed, edge] = next;
      append(this.exact, packed, edge);
      for (const use of this.uses.get(packed) ?? []) this.combine(use, edge, []);
    }
  }

  /** Tries `edge` at its position with each choice of the other daughters that has been made so far. */
  private combine(use: Use, edge: Edge, chosen: readonly Edge[]): void {
    const { mother, plan, daughters, position } = use;
    if (chosen.length < daughters.length) {
      const choices = chosen.length === position ? [edge] : this.exactEdges(daughters[chosen.length]);
      for (const choice of choices) this.combine(use, edge, [...chosen, choice]);
      return;
    }
    const { budget } = this.theory;
    budget.poll();
    if (++this.attempts > budget.limits.max_edges) throw tooManyEdges(budget.limits.max_edges);
    for (const head of this.applier.apply(plan, chosen)) this.add(mother, wholeLink(plan, chosen), head);
  }

  private add(packed: Edge, link: Link, head: Head): void {
    const edge = new Edge(packed.from, packed.to, link, head);
    if (this.chains.admit(edge, link, true) && this.packer.pack(edge, packed.id) === edge)
      this.agenda.push([packed, edge]);
  }
}
