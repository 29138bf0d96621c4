// Parses a sentence: tokens, lexicon, chart, roots, and unpacking where the chart is not exact.

import { runQuery } from '../compiler/terms.js';
import type { Address } from '../engine/cell.js';
import { Heap } from '../engine/heap.js';
import { newMachine, Outcome } from '../engine/machine.js';
import type { Stored } from '../engine/store.js';
import { Order } from '../engine/subsume.js';
import type { Diagnostic } from '../errors.js';
import type { Grammar } from '../grammar/grammar.js';
import type { Lexeme, LookUp } from '../grammar/lexicon.js';
import { Restriction } from '../grammar/restriction.js';
import type { Root } from '../grammar/roots.js';
import type { Rule } from '../grammar/rules.js';
import { LimitError } from '../limits.js';
import { Applier } from './application.js';
import { Chart } from './chart.js';
import type { Edge } from './edges.js';
import type { Packing } from './packing.js';
import { Rivals } from './rivals.js';
import { RuleSet, type Tactics } from './rule-set.js';
import { Unpacking } from './unpacking.js';

export interface Input {
  readonly words: readonly string[];
  readonly lookUp: LookUp;
  readonly roots: readonly Root[];
}

export interface Outcomes {
  /** The exact edges that are readings. Their structures are on the applier's heap. */
  readonly readings: readonly Edge[];
  readonly applier: Applier;
  readonly incomplete: Diagnostic | undefined;
}

/** `fastest` uses every option that is on. `plain` is the paper's chart: exact, left to right, with every active edge. */
export type Manner = 'fastest' | 'exact' | 'plain' | 'stepping';

const parsers = new WeakMap<Grammar, Parser>();

export class Parser {
  private readonly heap: Heap;
  private readonly ruleSets = new Map<string, RuleSet>();
  private readonly appliers = new Map<boolean, Applier>();
  private readonly rivals: Rivals;
  readonly spanningOnly: ReadonlySet<Rule>;

  static of(grammar: Grammar): Parser {
    if (!parsers.has(grammar)) parsers.set(grammar, new Parser(grammar));
    return parsers.get(grammar)!;
  }

  private constructor(private readonly grammar: Grammar) {
    const { theory, rules } = grammar;
    this.heap = new Heap(theory.budget);
    this.rivals = new Rivals(theory, rules);
    this.spanningOnly = new Set(rules.filter(({ name }) => theory.settings.spanningOnly?.includes(name)));
  }

  parse(input: Input): Outcomes {
    const chart = this.newChart(input, 'fastest');
    const incomplete = this.fill(chart, input);
    if (!chart.rules.tactics.restriction) return this.outcomesOf(chart, input, incomplete);
    // Without some features a rule may feed itself that otherwise would not.
    if (!chart.chains.runaway) return this.unpack(chart, input, incomplete);
    const exact = this.newChart(input, 'exact');
    return this.outcomesOf(exact, input, this.fill(exact, input));
  }

  /** It takes the place of the last one. */
  newChart({ words }: Input, manner: Manner): Chart {
    const { theory, empties, rules } = this.grammar;
    const { options } = theory.host;
    const isPlain = manner === 'plain' || manner === 'stepping';
    const restriction = manner === 'fastest' && options.packing ? Restriction.of(theory) : undefined;
    // A rule's outline foresees its later items, so a filter would drop more active edges the more it had learnt.
    const filters = manner === 'plain' ? rules.every(({ solved }) => solved) : manner !== 'stepping';
    const ruleSet = this.ruleSet({
      restriction,
      stepping: manner === 'stepping' || options.executor === 'stepper',
      quickCheck: options.quick_check && filters ? 'syntactic' : undefined,
      ruleFilter: options.rule_filter && filters,
      pairing: !isPlain,
      keyFirst: options.key_daughter,
    });
    let packing: Packing = restriction ? 'general' : 'equal';
    if (!options.packing) packing = theory.dialect.productionsAreEdges ? 'chain' : 'none';
    if (theory.settings.edgeSubsumption) packing = 'dropping';
    this.heap.clear();
    ruleSet.applier.machine.steps = 0;
    const hasEmpties = empties.length > 0 || rules.some(({ arity }) => !arity);
    const { rivals, spanningOnly } = this;
    return new Chart(theory, ruleSet, words.length, { packing, rivals, spanningOnly, hasEmpties, exhaustive: isPlain });
  }

  /** Says why the chart is incomplete, if it is. */
  fill(chart: Chart, { lookUp }: Input, goesOn?: () => boolean): Diagnostic | undefined {
    return (
      this.withinLimits(() => {
        const add = (from: number, to: number, lexeme: Lexeme): void => {
          chart.addLexeme(from, to, lexeme, this.build(chart.rules, lexeme));
        };
        for (const lexeme of this.grammar.empties) add(0, 0, lexeme);
        chart.spreadEmpties();
        for (const { from, to, lexeme } of lookUp.matches) add(from, to, lexeme);
        chart.complete(goesOn);
      }) ??
      chart.chains.runaway ??
      lookUp.incomplete
    );
  }

  /** Whether an edge that spans the input is a reading. */
  accepts(applier: Applier, edge: Edge, roots: readonly Root[]): boolean {
    return roots.length === 0 || roots.some((root) => this.satisfies(applier, edge, root));
  }

  private satisfies(applier: Applier, edge: Edge, { test, procedure, structures }: Root): boolean {
    const { machine, store, subsumption } = applier;
    return this.heap.tentatively(() => {
      const { root, pending } = applier.use(edge);
      if (test === 'subsumes') {
        const subsumes = (start: Stored): boolean =>
          subsumption.compare([store.load(start)[0]], [root], Order.Subsumes) !== Order.Neither;
        return structures.some(subsumes);
      }
      machine.start(procedure);
      machine.registers[0] = root;
      machine.pending = pending;
      return machine.run() === Outcome.Solved;
    });
  }

  private build({ applier, tactics: { restriction } }: RuleSet, lexeme: Lexeme): Address[] {
    const structure = restriction ? (lexeme.restricted ??= restriction.restrict(lexeme.structure)) : lexeme.structure;
    const { words } = lexeme;
    this.heap.boundary = this.heap.top;
    if (words.length === 0) return runQuery(applier.machine, structure, 0, 'an empty category');
    return runQuery(applier.machine, structure, 1, `the word ${words.join(' ')}`);
  }

  private outcomesOf(chart: Chart, input: Input, incomplete: Diagnostic | undefined): Outcomes {
    const { applier } = chart.rules;
    const readings = chart.edgesOver(0, chart.length).filter((edge) => this.accepts(applier, edge, input.roots));
    return { readings, applier, incomplete };
  }

  private unpack(chart: Chart, input: Input, cause: Diagnostic | undefined): Outcomes {
    const { theory } = this.grammar;
    const { stepping } = chart.rules.tactics;
    if (!this.appliers.has(stepping))
      this.appliers.set(stepping, new Applier(theory, newMachine(theory, this.heap, stepping)));
    const applier = this.appliers.get(stepping)!;
    // A root that must subsume cannot be tested until the edge has all that it will have.
    const sieves = input.roots.every(({ test }) => test === 'unifies') ? input.roots : [];
    const tops = chart.edgesOver(0, chart.length).filter((edge) => this.accepts(chart.rules.applier, edge, sieves));
    const unpacking = new Unpacking(theory, applier);
    const incomplete = this.withinLimits(() => unpacking.unpack(tops)) ?? unpacking.chains.runaway;
    const readings = tops
      .flatMap((top) => unpacking.exactEdges(top))
      .filter((edge) => this.accepts(applier, edge, input.roots));
    return { readings, applier, incomplete: cause ?? incomplete };
  }

  private ruleSet(tactics: Tactics): RuleSet {
    const key = JSON.stringify({ ...tactics, restriction: tactics.restriction !== undefined });
    if (!this.ruleSets.has(key))
      this.ruleSets.set(key, new RuleSet(this.grammar.theory, this.grammar.rules, this.heap, tactics));
    return this.ruleSets.get(key)!;
  }

  /** A limit ends the work, and what has been found stands. */
  withinLimits(work: () => void): Diagnostic | undefined {
    try {
      work();
      return undefined;
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      this.heap.undo(0, this.heap.top);
      return error.diagnostics[0];
    }
  }
}
