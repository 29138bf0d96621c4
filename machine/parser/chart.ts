// The chart, and the fundamental rule: an active edge and a complete one next to it give a new edge.

import type { Stored } from '../engine/store.js';
import type { Lexeme } from '../grammar/lexicon.js';
import type { Rule } from '../grammar/rules.js';
import type { Theory } from '../grammar/theory.js';
import { LimitError } from '../limits.js';
import { Agenda } from './agenda.js';
import type { Head } from './application.js';
import { Chains } from './chains.js';
import { Active, Edge, type Item, lexicalLink, type Link, ruleLink } from './edges.js';
import { Packer, type Packing } from './packing.js';
import type { Rivals } from './rivals.js';
import type { RuleSet } from './rule-set.js';
import type { Slot } from './slots.js';

export interface ChartOptions {
  readonly packing: Packing;
  readonly rivals: Rivals;
  readonly spanningOnly: ReadonlySet<Rule>;
  /** Keep the active edges that have no room left to complete. */
  readonly exhaustive: boolean;
  /** Some edge may cover no words. */
  readonly hasEmpties: boolean;
}

export function tooManyEdges(most: number): LimitError {
  return new LimitError('max_edges', most, 'the chart has too many edges, so the count is incomplete');
}

export class Chart {
  /** In the order of entry. */
  readonly items: Item[] = [];
  readonly chains: Chains;

  /** By position: the complete edges that start and that end there, and the active ones that wait there. */
  private readonly starting: Edge[][];
  private readonly ending: Edge[][];
  private readonly lookingRight: Active[][];
  private readonly lookingLeft: Active[][];
  private readonly agenda: Agenda;
  private readonly packer: Packer;
  private derivations = 0;

  constructor(
    private readonly theory: Theory,
    readonly rules: RuleSet,
    readonly length: number,
    private readonly options: ChartOptions,
  ) {
    const positions = <Kind>(): Kind[][] => Array.from({ length: length + 1 }, () => []);
    this.starting = positions();
    this.ending = positions();
    this.lookingRight = positions();
    this.lookingLeft = positions();
    this.agenda = new Agenda(theory.host.options.agenda);
    this.packer = new Packer(options.packing, rules.applier.subsumption, theory.signature);
    this.chains = new Chains(theory.budget);
    options.rivals.clear();
  }

  /** The complete edges over these words that have entered the chart. */
  edgesOver(from: number, to: number): Edge[] {
    return this.starting[from].filter((edge) => edge.to === to && !edge.withdrawn);
  }

  addLexeme(from: number, to: number, lexeme: Lexeme, roots: Stored['roots']): void {
    this.addEdge(from, to, lexicalLink(lexeme), this.rules.applier.enter(roots));
  }

  /** For `why`: an edge that a rule would have made, but for a clash. The filter must not take it for that rule's. */
  addForced(from: number, to: number, link: Link, head: Head): void {
    this.addEdge(from, to, link, head).plan = undefined;
  }

  /** A rule whose `cats>` may take nothing is an empty category too. */
  addDaughterless(): void {
    const { applier, plans } = this.rules;
    for (const plan of plans.filter(({ rule }) => !rule.arity)) {
      for (let at = 0; at <= this.length; at++) {
        for (const head of applier.apply(plan, [])) this.addEdge(at, at, ruleLink(plan, undefined, undefined), head);
      }
    }
  }

  /** Empties the agenda. `goesOn` is asked before each edge. */
  complete(goesOn?: () => boolean): void {
    for (let item = this.agenda.next(); item && (goesOn?.() ?? true); item = this.agenda.next()) {
      this.theory.budget.poll();
      if (item instanceof Edge && item.withdrawn) continue;
      item.id = this.items.push(item);
      if (item instanceof Edge) this.enterEdge(item);
      else this.enterActive(item as Active);
    }
  }

  private enterEdge(edge: Edge): void {
    const { rules } = this;
    if (!this.packer.comparesTypes) rules.check.profile(edge);
    rules.check.findSlots(edge);
    this.starting[edge.from].push(edge);
    this.ending[edge.to].push(edge);
    for (const slot of rules.openings(edge)) if (this.hasRoom(slot, edge)) this.combine(slot, undefined, edge);
    for (const active of this.lookingRight[edge.from])
      if (rules.fits(active, edge)) this.combine(active.slot, active, edge);
    for (const active of this.lookingLeft[edge.to])
      if (rules.fits(active, edge)) this.combine(active.slot, active, edge);
  }

  private enterActive(active: Active): void {
    const { reversed } = active.slot.plan;
    (reversed ? this.lookingLeft[active.from] : this.lookingRight[active.to]).push(active);
    for (const edge of reversed ? this.ending[active.from] : this.starting[active.to]) {
      if (this.rules.fits(active, edge) && !edge.withdrawn) this.combine(active.slot, active, edge);
    }
  }

  private hasRoom({ plan }: Slot, { from, to }: Edge): boolean {
    const { exhaustive, hasEmpties } = this.options;
    if (exhaustive || hasEmpties) return true;
    return (plan.reversed ? from : this.length - to) >= (plan.rule.arity ?? 1) - 1;
  }

  private combine(slot: Slot, previous: Active | undefined, edge: Edge): void {
    const { plan } = slot;
    const from = Math.min(edge.from, previous?.from ?? edge.from);
    const to = Math.max(edge.to, previous?.to ?? edge.to);
    const { spanningOnly, rivals } = this.options;
    if (spanningOnly.size > 0 && spanningOnly.has(plan.rule) && !this.canSpan(slot, from, to)) return;
    if (!this.rules.step(slot, previous, edge)) return;
    const { applier } = this.rules;
    const link = ruleLink(plan, previous, edge);
    for (const state of applier.suspensions) {
      const active = new Active(from, to, link, slot.next, state);
      this.countDerivation();
      this.chains.admit(active, link, false);
      if (state.writes !== undefined || rivals.has(plan.rule) || !this.packer.packActive(active))
        this.agenda.add(active);
    }
    for (const head of applier.heads) if (!rivals.isRepeat(link, applier)) this.addEdge(from, to, link, head);
  }

  private canSpan({ plan, dot }: Slot, from: number, to: number): boolean {
    const [isAtStart, isAtEnd] = [from === 0, to === this.length];
    return dot + 1 === plan.rule.arity ? isAtStart && isAtEnd : plan.reversed ? isAtEnd : isAtStart;
  }

  private addEdge(from: number, to: number, link: Link, head: Head): Edge {
    const edge = new Edge(from, to, link, head);
    this.countDerivation();
    if (!this.chains.admit(edge, link, true)) return edge;
    if (this.packer.comparesTypes) this.rules.check.profile(edge);
    if (this.packer.pack(edge) !== edge) return edge;
    if (from === to) edge.stored = this.rules.applier.store.save([edge.root, ...edge.pending]);
    this.agenda.add(edge);
    return edge;
  }

  private countDerivation(): void {
    const most = this.theory.budget.limits.max_edges;
    if (++this.derivations > most) throw tooManyEdges(most);
  }
}
