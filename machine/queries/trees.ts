// A derivation's tree. Each rule is applied again, from the top down, so that a node has all that the reading says of it.

import type { Address } from '../engine/cell.js';
import { asDaughter, type Daughter, type Machine, Outcome } from '../engine/machine.js';
import type { Stored } from '../engine/store.js';
import { Order, Subsumption } from '../engine/subsume.js';
import type { Grammar } from '../grammar/grammar.js';
import type { Lexeme } from '../grammar/lexicon.js';
import { planOf } from '../grammar/plans.js';
import type { Rule } from '../grammar/rules.js';
import { Values } from '../grammar/values.js';
import type { Bench } from '../grammar/workshop.js';
import type { Applier } from '../parser/application.js';
import { type Edge, type Link, stepsOf } from '../parser/edges.js';
import type { Derivation } from '../parser/forest.js';
import { respell } from '../parser/inflection.js';
import { labelOf } from './labels.js';
import type { Structure, Tree } from './snapshots.js';
import { snapshot, snapshotOf } from './structures.js';

/** A node of a derivation, with its structure as it was built from below. */
interface Step {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly structure: Stored;
  readonly rule?: Rule;
  readonly link?: Link;
  readonly lexeme?: Lexeme;
  readonly daughters: readonly Step[];
}

export class Trees {
  constructor(
    private readonly grammar: Grammar,
    private readonly applier: Applier,
    private readonly words: readonly string[],
  ) {}

  top(edge: Edge): Structure {
    return snapshot(this.grammar.theory, this.applier.machine.unifier, [edge.root], edge.pending);
  }

  resolve(derivation: Derivation): Tree {
    const step = this.stepOf(derivation);
    return this.tree(step, step.structure);
  }

  private stepOf({ edge, link, daughters }: Derivation): Step {
    const { from, to } = edge;
    if (link.lexeme) return lexicalStep(link.lexeme, from, to);
    const { rule } = link.plan!;
    const structure = this.applier.store.save([edge.root, ...edge.pending]);
    return {
      name: this.grammar.titleOf(rule),
      from,
      to,
      structure,
      rule,
      link,
      daughters: daughters.map((daughter) => this.stepOf(daughter)),
    };
  }

  private tree(step: Step, resolved: Stored): Tree {
    const { grammar } = this;
    const { theory } = grammar;
    const { name, from, to, lexeme } = step;
    const typed = this.words.slice(from, to).join(' ');
    const words = step.daughters.length === 0 ? { words: typed } : {};
    // An entry that has no name but its word is called as the word was typed.
    const rule = lexeme?.definition.kind === 'entry' && name === typed.toLowerCase() ? typed : name;
    if (lexeme?.definition.kind === 'rule') return { rule, label: rule, from, to, daughters: [], ...words };
    theory.budget.poll();
    const label = theory.workshop.use(({ machine, store }) =>
      labelOf(grammar, machine.unifier, store.load(resolved)[0]),
    );
    const below = step.rule ? theory.workshop.use((bench) => this.passDown(bench, step, resolved)) : [];
    const daughters = step.daughters.map((daughter, i) => this.tree(daughter, below.at(i) ?? daughter.structure));
    return { rule, label, from, to, structure: snapshotOf(theory, resolved), daughters, ...words };
  }

  /** The daughters' structures, once the rule's head is unified with `resolved`. */
  private passDown({ machine, store }: Bench, step: Step, resolved: Stored): Stored[] {
    const { theory } = this.grammar;
    const { unifier } = machine;
    const load = (stored: Stored): Daughter => asDaughter(store.load(stored));
    const daughters = step.daughters.map(({ structure }) => load(structure));
    const [built, imposed] = [load(step.structure), load(resolved)];
    const isBuilt = (head: Address): boolean =>
      new Subsumption(unifier).compare([head], [built.root], Order.Subsumes) !== Order.Neither;
    machine.start(planOf(theory, step.rule!).procedure, daughters);
    let outcome = step.link && !step.rule!.solved ? replay(machine, step.link) : machine.run();
    // A lexical rule's solutions are told apart by their heads.
    while (step.lexeme && !step.rule!.solved && outcome === Outcome.Solved && !isBuilt(machine.head)) {
      outcome = machine.retry();
    }
    if (outcome !== Outcome.Solved) return [];
    if (step.lexeme?.derivation?.respelt) respell(theory, unifier, machine.head, step.lexeme.words);
    if (theory.evaluates) new Values(unifier, theory.budget).fillBelow(machine.head);
    if (!unifier.unify(machine.head, imposed.root)) return [];
    if (theory.evaluates) for (const { root } of daughters) new Values(unifier, theory.budget).fillBelow(root);
    return daughters.map(({ root }) => store.save([root]));
  }
}

/** Gives a rule its daughters in the steps that the chart took, and goes on from the same solution of each. */
function replay(machine: Machine, last: Link): Outcome {
  const { daughters } = machine;
  let outcome = Outcome.Active;
  for (const { taken, solution } of stepsOf(last)) {
    if (outcome !== Outcome.Active) break;
    const wanted = taken === daughters.length ? Outcome.Solved : Outcome.Active;
    machine.daughters = daughters.slice(0, taken);
    machine.choices.length = 0;
    outcome = machine.run();
    for (let skip = solution; outcome !== Outcome.Failed && (outcome !== wanted || skip-- > 0);) {
      outcome = machine.retry();
    }
  }
  return outcome;
}

function lexicalStep(lexeme: Lexeme, from: number, to: number): Step {
  const { name, structure, derivation } = lexeme;
  const daughters = derivation ? [lexicalStep(derivation.input, from, to)] : [];
  return { name, from, to, structure, lexeme, rule: derivation?.rule, daughters };
}
