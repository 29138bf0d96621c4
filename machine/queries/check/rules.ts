// Rules that can never apply, and rules that feed themselves. A rule is given the benefit of its goals.

import type { Address } from '../../engine/cell.js';
import type { Stored } from '../../engine/store.js';
import { Order, Subsumption } from '../../engine/subsume.js';
import type { Diagnostic } from '../../errors.js';
import type { Grammar } from '../../grammar/grammar.js';
import { structureOfInstance } from '../../grammar/instances.js';
import { planOf } from '../../grammar/plans.js';
import type { Rule } from '../../grammar/rules.js';
import type { Theory } from '../../grammar/theory.js';
import type { Bench } from '../../grammar/workshop.js';
import type { Instance } from '../../syntax/form.js';
import { type Skeleton, skeletonsOf } from '../skeletons.js';
import { someOf } from './names.js';

const MOST_IDLE = 8;
/** A rule with goals is taken to feed itself if it applies to an entry this many times over. */
const ROUNDS = 8;
const LONGEST_LOOP = 3;
const MOST_CHAINS = 20_000;

interface Variant extends Skeleton {
  readonly rule: Rule;
}

/** A category that a daughter may be: one root of a stored structure. */
interface Source {
  readonly structure: Stored;
  readonly root: number;
}

const headOf = ({ structure, names }: Skeleton): Source => ({ structure, root: names.length - 1 });

export function checkRules(grammar: Grammar): Diagnostic[] {
  const { theory } = grammar;
  const variantsOf = (rules: readonly Rule[]): Variant[] =>
    rules.flatMap((rule) =>
      (theory.attempt(rule.definition, () => skeletonsOf(theory, rule), []) ?? []).map((skeleton) => ({
        ...skeleton,
        rule,
      })),
    );
  const [lexical, phrasal] = [variantsOf(grammar.lexicalRules), variantsOf(grammar.rules)];
  const entries = entriesOf(grammar);
  const sources = [...entries];
  const idle =
    sources.length === 0 ? [] : [lexical, phrasal].flatMap((variants) => neverApplying(grammar, variants, sources));
  // ALE bounds its chains of lexical rules, and a spelling rule uses up an affix.
  const free = theory.expansion ? lexical.filter(({ rule }) => !(rule.definition as Instance).affix) : [];
  return [...idle, ...[free, phrasal].flatMap((variants) => selfFeeding(grammar, variants, entries))];
}

/** Of a TDL lexicon, one entry of each lexical type, as general as the type is. */
function entriesOf({ theory, lexicon, empties, instances }: Grammar): Source[] {
  const structures = empties.map(({ structure }) => structure);
  if (theory.expansion) {
    const types = new Map<string, Instance>();
    for (const [entry] of instances.values()) {
      if (entry.status !== 'lex-entry') continue;
      const { description } = entry;
      const parts =
        description.kind === 'and' ? description.parts.filter(({ kind }) => kind === 'type') : [description];
      const bare: Instance = {
        ...entry,
        description: parts.length > 0 ? { ...description, kind: 'and', parts } : description,
      };
      types.set(parts.map((part) => ('name' in part ? part.name : '')).join() || entry.name, bare);
    }
    for (const entry of types.values())
      structures.push(...(theory.attempt(entry, () => [structureOfInstance(theory, [entry])], []) ?? []));
  } else
    for (const { lexeme } of lexicon.lookUp([...lexicon.words()]).matches) {
      for (let step: typeof lexeme | undefined = lexeme; step; step = step.derivation?.input)
        structures.push(step.structure);
    }
  return [...new Set(structures)].map((structure) => ({ structure, root: 0 }));
}

/** Adds to `sources` the heads of the rules that may apply. */
function neverApplying(grammar: Grammar, variants: readonly Variant[], sources: Source[]): Diagnostic[] {
  const { workshop, budget } = grammar.theory;
  const open = new Map(
    variants.map((variant) => [
      variant,
      [...variant.names.keys()].filter((i) => variant.names[i].startsWith('daughter ')),
    ]),
  );
  workshop.use(({ machine, heap, store }) => {
    const roots = new Map(variants.map((variant) => [variant, store.load(variant.structure)]));
    for (let next = 0; next <= sources.length && open.size > 0; next++) {
      budget.poll();
      heap.tentatively(() => {
        const source = next < sources.length ? store.load(sources[next].structure)[sources[next].root] : undefined;
        for (const [variant, daughters] of open) {
          const unfilled = daughters.filter(
            (i) => !source || !heap.tentatively(() => machine.unifier.unify(roots.get(variant)![i], source)),
          );
          open.set(variant, unfilled);
          if (unfilled.length > 0) continue;
          open.delete(variant);
          sources.push(headOf(variant));
        }
      });
    }
  });
  const isIdle = (rule: Rule): boolean => variants.every((variant) => variant.rule !== rule || open.has(variant));
  return describeIdle(grammar, new Map([...open].filter(([{ rule }]) => isIdle(rule))));
}

/** `idle` gives the daughters that nothing fills. A rule that is idle only because others are is not listed. */
function describeIdle(grammar: Grammar, idle: ReadonlyMap<Variant, readonly number[]>): Diagnostic[] {
  const starved = grammar.theory.workshop.use(({ machine, heap, store }) => {
    const roots = new Map([...idle.keys()].map((variant) => [variant, store.load(variant.structure)]));
    const feeds = (feeder: Variant, daughter: Address): boolean =>
      heap.tentatively(() => machine.unifier.unify(daughter, roots.get(feeder)![feeder.names.length - 1]));
    return [...idle].map(([variant, daughters]) => {
      grammar.theory.budget.poll();
      const others = [...idle.keys()].filter((other) => other !== variant);
      const daughter = daughters.find((i) => !others.some((other) => feeds(other, roots.get(variant)![i])));
      return { rule: variant.rule, daughter: daughter ?? daughters[0], isCause: daughter !== undefined };
    });
  });
  const rules = [...new Map(starved.map((each) => [each.rule, each])).values()];
  const causes = rules.some(({ isCause }) => isCause) ? rules.filter(({ isCause }) => isCause) : rules;
  const listed = causes.slice(0, MOST_IDLE);
  const findings = listed.map(({ rule, daughter }) => ({
    message: `the rule ${grammar.titleOf(rule)} can never apply: no entry or rule gives its daughter ${daughter + 1}`,
    place: rule.definition.place,
    fix: 'Add an entry or a rule for that daughter, or loosen what this rule asks of it.',
  }));
  const rest = rules.filter((each) => !listed.includes(each)).map(({ rule }) => rule);
  if (rest.length === 0) return findings;
  const names = someOf(rest.map((rule) => grammar.titleOf(rule)));
  const message = `${rest.length === 1 ? 'this rule' : 'these rules'} can never apply either: ${names}`;
  return [...findings, { message, place: rest[0].definition.place, fix: 'Mend the rules above, and check again.' }];
}

function selfFeeding(grammar: Grammar, variants: readonly Variant[], entries: readonly Source[]): Diagnostic[] {
  const { theory } = grammar;
  const unary = variants.filter(({ names, rule }) => names.length === 2 && rule.arity === 1);
  const found = new Map<Rule, Diagnostic>();
  let tried = 0;
  const extend = (bench: Bench, chain: readonly Variant[], bottom: Address, top: Address): void => {
    const { heap, machine, store } = bench;
    const rules = chain.map(({ rule }) => rule);
    theory.budget.poll();
    // If the head is something that the chain accepts as it is, the chain applies again, and so for ever.
    if (new Subsumption(machine.unifier).compare([bottom], [top], Order.Subsumes) !== Order.Neither) {
      const isSure = rules.every(({ solved }) => solved) || entries.some((entry) => goesRound(theory, rules, entry));
      if (isSure && !rules.some((rule) => found.has(rule)))
        for (const rule of rules) found.set(rule, loopOf(grammar, [...new Set(rules)]));
      return;
    }
    for (const next of chain.length < LONGEST_LOOP ? unary : []) {
      if (found.has(next.rule) || ++tried > MOST_CHAINS * chain.length) continue;
      heap.tentatively(() => {
        const [daughter, head] = store.load(next.structure);
        if (machine.unifier.unify(daughter, top)) extend(bench, [...chain, next], bottom, head);
      });
    }
  };
  for (const first of unary) {
    theory.workshop.use((bench) => {
      const [daughter, head] = bench.store.load(first.structure);
      extend(bench, [first], daughter, head);
    });
  }
  return [...new Map([...found.values()].map((diagnostic) => [diagnostic.message, diagnostic])).values()];
}

/** Whether the rules, goals and all, apply to the entry again and again. */
function goesRound(theory: Theory, rules: readonly Rule[], entry: Source): boolean {
  let structure: Stored | undefined = entry.structure;
  for (let step = 0; structure && step < ROUNDS * rules.length; step++) {
    const rule = rules[step % rules.length];
    const daughters: Stored[] = [structure];
    const apply = (): Stored[] =>
      theory.workshop.apply(planOf(theory, rule).procedure, daughters, rule.definition.place);
    structure = theory.attempt(rule.definition, apply, [])?.at(0);
  }
  return structure !== undefined;
}

function loopOf(grammar: Grammar, rules: readonly Rule[]): Diagnostic {
  const names = rules.map((rule) => grammar.titleOf(rule)).join(' and ');
  const message = rules.length === 1 ? `the rule ${names} feeds itself` : `the rules ${names} feed one another`;
  return { message, place: rules[0].definition.place, fix: 'Give the mother a value that the daughter cannot have.' };
}
