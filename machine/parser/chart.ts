// The chart, and the fundamental rule: an active edge and a complete one next to it give a new edge.

import { NOTHING } from '../engine/machine.js';
import type { Stored } from '../engine/store.js';
import type { Lexeme } from '../grammar/lexicon.js';
import type { Rule } from '../grammar/rules.js';
import type { Theory } from '../grammar/theory.js';
import { LimitError } from '../limits.js';
import { Agenda } from './agenda.js';
import type { Head } from './application.js';
import { Chains } from './chains.js';
import { Active, Edge, Item, lexicalLink, type Link, nthSolution, ruleLink } from './edges.js';
import { copiesAt } from './empties.js';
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

const MOST_ASIDE = 2_000;

export function tooManyEdges(most: number): LimitError {
  return new LimitError('max_edges', most, 'the chart has too many edges, so the count is incomplete');
}

export class Chart {
  /** In the order of entry. */
  readonly items: Item[] = [];
  readonly chains: Chains;

  /** By position: the complete edges that start there, and the active ones that wait there. */
  private readonly starting: Edge[][];
  private readonly waiting: Active[][];
  /** By position: the edges that end there and may be the left of a pair, and those that start there and may be the right. */
  private readonly lefts: Edge[][];
  private readonly rights: Edge[][];
  private readonly agenda: Agenda;
  private readonly packer: Packer;
  private derivations = 0;
  /** While it is set, what the rules make goes here. */
  private aside: Item[] | undefined = undefined;

  constructor(
    private readonly theory: Theory,
    readonly rules: RuleSet,
    readonly length: number,
    private readonly options: ChartOptions,
  ) {
    const positions = <Kind>(): Kind[][] => Array.from({ length: length + 1 }, () => []);
    this.starting = positions();
    this.lefts = positions();
    this.rights = positions();
    this.waiting = positions();
    this.agenda = new Agenda(theory.host.options.agenda);
    this.packer = new Packer(options.packing, rules.applier.subsumption, rules);
    this.chains = new Chains(theory.budget);
    options.rivals.clear();
    rules.check.clear();
  }

  /** The complete edges over these words that have entered the chart. */
  edgesOver(from: number, to: number): Edge[] {
    return this.starting[from].filter((edge) => edge.to === to && !edge.withdrawn);
  }

  addLexeme(from: number, to: number, lexeme: Lexeme, roots: Stored['roots']): void {
    this.addEdge(from, to, lexicalLink(lexeme), this.rules.applier.enter(roots, !this.packer.comparesTypes));
  }

  /**
   * For `why`: the edges that one rule makes of an outsider, whose types have been read, and the chart's own edges.
   * None of them enters the chart.
   */
  mothersOf(outsider: Edge): Edge[] {
    const { rules } = this;
    const made: Item[] = (this.aside = []);
    try {
      rules.check.findSlots(outsider);
      for (const slot of rules.openings(outsider)) this.advance(slot, undefined, outsider);
      for (const active of this.waiting[outsider.from])
        if (rules.fits(active, outsider)) this.advance(active.slot, active, outsider);
      this.joinNeighbours(outsider);
      for (const item of made) if (item instanceof Active && made.length < MOST_ASIDE) this.extend(item);
    } finally {
      this.aside = undefined;
    }
    return made.filter((item) => item instanceof Edge);
  }

  /** To be called when the chart has the empty categories, at position 0, and nothing else. */
  spreadEmpties(): void {
    const { applier, plans } = this.rules;
    // A rule whose `cats>` may take nothing is an empty category too.
    for (const plan of plans.filter(({ rule }) => !rule.arity)) {
      const link = ruleLink(plan, undefined, undefined);
      applier.apply(plan, []).forEach((head, i) => this.addEdge(0, 0, nthSolution(link, i), head));
    }
    this.complete();
    const closure = [...this.items];
    for (let at = 1; at <= this.length && closure.length > 0; at++) {
      for (const item of copiesAt(at, closure)) {
        this.countDerivation();
        item.id = this.items.push(item);
        if (item instanceof Active) this.waiting[at].push(item);
        if (!(item instanceof Edge)) continue;
        this.starting[at].push(item);
        if (item.asLeft !== 0) this.lefts[at].push(item);
        if (item.asRight !== 0) this.rights[at].push(item);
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
    if (!this.packer.comparesTypes) rules.check.readTypes(edge, edge.root);
    rules.check.findSlots(edge);
    for (const slot of rules.openings(edge)) this.advance(slot, undefined, edge);
    for (const active of this.waiting[edge.from]) if (rules.fits(active, edge)) this.advance(active.slot, active, edge);
    // In this order an edge over no words meets itself just once.
    if (edge.asLeft !== 0) this.lefts[edge.to].push(edge);
    this.joinNeighbours(edge);
    if (edge.asRight !== 0) this.rights[edge.from].push(edge);
    this.starting[edge.from].push(edge);
  }

  private enterActive(active: Active): void {
    this.rules.prepare(active);
    this.waiting[active.to].push(active);
    this.extend(active);
  }

  private extend(active: Active): void {
    for (const edge of this.starting[active.to]) {
      if (this.rules.fits(active, edge) && !edge.withdrawn) this.advance(active.slot, active, edge);
    }
  }

  private joinNeighbours(edge: Edge): void {
    const { asLeft, asRight } = edge;
    const lefts = this.lefts[edge.from];
    const rights = this.rights[edge.to];
    for (let i = 0; asRight !== 0 && i < lefts.length; i++) if (lefts[i].asLeft & asRight) this.join(lefts[i], edge);
    for (let i = 0; asLeft !== 0 && i < rights.length; i++) if (rights[i].asRight & asLeft) this.join(edge, rights[i]);
  }

  private join(left: Edge, right: Edge): void {
    const { rules } = this;
    for (let slot = rules.nextPair(left, right, -1); slot; slot = rules.nextPair(left, right, slot.index)) {
      if (left.withdrawn || right.withdrawn) return;
      if (!this.hasRoom(slot.next, left.from, right.to) || !rules.pair(slot, left, right)) continue;
      const first = new Item(left.from, left.to, ruleLink(slot.plan, undefined, left), 0, NOTHING);
      first.below = left;
      this.addResults(slot.next, left.from, right.to, ruleLink(slot.plan, first, right));
    }
  }

  private advance(slot: Slot, previous: Active | undefined, edge: Edge): void {
    const { from } = previous ?? edge;
    if (!this.hasRoom(slot, from, edge.to) || !this.rules.step(slot, previous, edge)) return;
    this.addResults(slot, from, edge.to, ruleLink(slot.plan, previous, edge));
  }

  /** Whether the rule can still complete, once the slot is filled and it covers these words. */
  private hasRoom({ plan: { rule }, position }: Slot, from: number, to: number): boolean {
    const { exhaustive, hasEmpties, spanningOnly } = this.options;
    const rest = (rule.arity ?? 0) - position - 1;
    if (rest > this.length - to && !exhaustive && !hasEmpties) return false;
    return (from === 0 && (rest !== 0 || to === this.length)) || spanningOnly.size === 0 || !spanningOnly.has(rule);
  }

  private addResults(slot: Slot, from: number, to: number, link: Link): void {
    const { rivals } = this.options;
    const { applier } = this.rules;
    if (this.aside) {
      for (const state of applier.suspensions) this.aside.push(new Active(from, to, link, slot.next, state));
      for (const head of applier.heads) this.aside.push(new Edge(from, to, link, head));
      return;
    }
    let [actives, heads] = [0, 0];
    for (const state of applier.suspensions) {
      const active = new Active(from, to, nthSolution(link, actives++), slot.next, state);
      this.countDerivation();
      this.chains.admit(active, link, false);
      if (state.writes !== undefined || rivals.has(slot.plan.rule) || !this.packer.packActive(active))
        this.agenda.add(active);
    }
    for (const head of applier.heads) {
      if (!rivals.isRepeat(link, head, applier)) this.addEdge(from, to, nthSolution(link, heads++), head);
    }
  }

  private addEdge(from: number, to: number, link: Link, head: Head): void {
    const edge = new Edge(from, to, link, head);
    this.countDerivation();
    if (!this.chains.admit(edge, link, true)) return;
    if (this.packer.comparesTypes) this.rules.check.readTypes(edge, edge.root);
    if (this.packer.pack(edge) !== edge) return;
    if (from === to) edge.stored = this.rules.applier.store.save([edge.root, ...edge.pending]);
    this.agenda.add(edge);
  }

  private countDerivation(): void {
    const most = this.theory.budget.limits.max_edges;
    if (++this.derivations > most) throw tooManyEdges(most);
  }
}
