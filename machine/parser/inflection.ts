// Applies TDL's lexical rules to an entry: the spelling rules in the order that a token's form dictates, and the
// others freely, before, between and after them.

import { stringType } from '../compiler/literals.js';
import { type Address, NO_ADDRESS, refCell } from '../engine/cell.js';
import { Heap } from '../engine/heap.js';
import { follow } from '../engine/paths.js';
import type { Stored } from '../engine/store.js';
import type { Unifier } from '../engine/unify.js';
import type { Diagnostic } from '../errors.js';
import type { Lexeme } from '../grammar/lexicon.js';
import { planOf } from '../grammar/plans.js';
import type { Rule } from '../grammar/rules.js';
import { orthPath } from '../grammar/orthography.js';
import type { Theory } from '../grammar/theory.js';
import { BOT } from '../signature/hierarchy.js';
import type { Instance } from '../syntax/form.js';
import { Chains } from './chains.js';
import { tooManyEdges } from './chart.js';
import { Edge, lexicalLink, ruleLink } from './edges.js';
import { RuleSet, type Tactics } from './rule-set.js';

/** A spelling rule, and the words that it gives. */
export interface Step {
  readonly rule: string;
  readonly words: readonly string[];
}

/** A node in the tree of an entry's chains of spelling rules. */
interface Stage {
  readonly words: readonly string[];
  readonly next: Map<string, Stage>;
  isFinal: boolean;
}

function stagesOf(words: readonly string[], chains: readonly (readonly Step[])[]): Stage {
  const first: Stage = { words, next: new Map(), isFinal: false };
  for (const chain of chains) {
    let stage = first;
    for (const { rule, words } of chain) {
      if (!stage.next.has(rule)) stage.next.set(rule, { words, next: new Map(), isFinal: false });
      stage = stage.next.get(rule)!;
    }
    stage.isFinal = true;
  }
  return first;
}

function tacticsOf({ host: { options } }: Theory): Tactics {
  const quickCheck = options.quick_check ? 'lexical' : undefined;
  return {
    stepping: options.executor === 'stepper',
    quickCheck,
    ruleFilter: options.rule_filter,
    pairing: false,
    keyFirst: false,
  };
}

export class Inflection {
  private readonly rules: RuleSet;

  constructor(
    private readonly theory: Theory,
    rules: readonly Rule[],
  ) {
    this.rules = new RuleSet(theory, rules, new Heap(theory.budget), tacticsOf(theory));
  }

  /** Whether the options have changed since it was made. */
  isOutdated(): boolean {
    return JSON.stringify(tacticsOf(this.theory)) !== JSON.stringify(this.rules.tactics);
  }

  /** Adds to `lexemes` all that has used up one of the chains. Says so if some rule feeds itself. */
  close(entry: Lexeme, chains: readonly (readonly Step[])[], lexemes: Lexeme[]): Diagnostic | undefined {
    const { theory, rules } = this;
    const { applier, check } = rules;
    const { max_edges } = theory.budget.limits;
    const guard = new Chains(theory.budget);
    applier.heap.clear();
    check.clear();
    const first = new Edge(0, 1, lexicalLink(entry), applier.enter(applier.store.load(entry.structure), false));
    const agenda = [{ edge: first, lexeme: entry, stage: stagesOf(entry.words, chains) }];
    for (let next = agenda.pop(), count = 0; next; next = agenda.pop()) {
      const { edge, lexeme: input, stage } = next;
      theory.budget.poll();
      if (++count > max_edges) throw tooManyEdges(max_edges);
      if (stage.isFinal) lexemes.push(input instanceof Derived ? input.keep(applier.store.save([edge.root])) : input);
      check.readTypes(edge, edge.root);
      check.findSlots(edge);
      for (const slot of rules.openings(edge).reverse()) {
        const { rule } = slot.plan;
        // An irregular form may name a rule that has no affix, and that also applies freely.
        for (const later of [stage.next.get(rule.name), (rule.definition as Instance).affix ? undefined : stage]) {
          if (later === undefined) continue;
          const respelt = later !== stage;
          applier.finish = respelt ? (head) => respell(theory, applier.machine.unifier, head, later.words) : undefined;
          if (!rules.step(slot, undefined, edge)) continue;
          const link = ruleLink(slot.plan, undefined, edge);
          const output = new Edge(0, 1, link, applier.heads[0]);
          // Spelling rules are bounded by the token, so only the others can run away.
          if (!respelt && !guard.admit(output, link, true)) continue;
          agenda.push({
            edge: output,
            lexeme: new Derived(theory, later.words, { rule, input, respelt }),
            stage: later,
          });
        }
      }
    }
    return guard.runaway;
  }
}

/** Most of these are only steps on the way, so a structure that is not kept is worked out again if a tree needs it. */
class Derived implements Lexeme {
  readonly name: string;
  readonly definition: Lexeme['definition'];
  restricted?: Stored;
  private kept: Stored | undefined;

  constructor(
    private readonly theory: Theory,
    readonly words: readonly string[],
    readonly derivation: NonNullable<Lexeme['derivation']>,
  ) {
    ({ name: this.name, definition: this.definition } = derivation.rule);
  }

  keep(structure: Stored): this {
    this.kept = structure;
    return this;
  }

  get structure(): Stored {
    if (this.kept) return this.kept;
    const { theory } = this;
    const { rule, input, respelt } = this.derivation;
    const [output] = theory.workshop.apply(planOf(theory, rule).procedure, [input.structure], rule.definition.place);
    return theory.workshop.use(({ machine, store }) => {
      const roots = store.load(output);
      if (respelt) respell(theory, machine.unifier, roots[0], this.words);
      return store.save(roots);
    });
  }
}

/** Puts the words in place of a sign's spelling, as ACE does. */
export function respell(theory: Theory, unifier: Unifier, sign: Address, words: readonly string[]): void {
  const { heap, signature } = unifier;
  const { first, rest, empty, cons } = signature.notation.lists;
  const arc = follow(
    unifier,
    sign,
    orthPath(theory).map((name) => signature.findFeature(name)),
  );
  const [emptyType, consType] = [empty, cons].map((name) => signature.findType(name));
  if (arc === NO_ADDRESS || emptyType === undefined || consType === undefined) return;
  if (
    !signature.hierarchy.subsumes(heap.typeAt(arc), consType) &&
    !signature.hierarchy.subsumes(consType, heap.typeAt(arc))
  )
    return;
  const list = words.reduceRight((tail, word) => {
    const cell = unifier.unfold(heap.newVar(consType), BOT);
    heap.write(
      follow(unifier, cell, [signature.findFeature(first)]),
      refCell(heap.newVar(stringType(signature, word))),
    );
    heap.write(follow(unifier, cell, [signature.findFeature(rest)]), refCell(tail));
    return cell;
  }, heap.newVar(emptyType));
  heap.write(arc, refCell(list));
}
