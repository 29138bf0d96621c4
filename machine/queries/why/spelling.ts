// Why a word has no edge though the lexicon has its stem: a lexical rule that would give it its form does not apply.

import { asDaughter } from '../../engine/machine.js';
import type { Grammar } from '../../grammar/grammar.js';
import type { Lexeme } from '../../grammar/lexicon.js';
import { planOf } from '../../grammar/plans.js';
import type { Rule } from '../../grammar/rules.js';
import { Edge, lexicalLink } from '../../parser/edges.js';
import type { Step } from '../../parser/inflection.js';
import { Morphology } from '../../parser/morphology.js';
import { applyMorphs } from '../../parser/morphs.js';
import { foldCase } from '../../parser/spelling.js';
import type { LexicalRule } from '../../syntax/form.js';
import type { NearMiss } from '../snapshots.js';
import { Forgiveness } from './forgiveness.js';
import { Misses } from './misses.js';
import { inflected } from './stand-ins.js';
import { ANY_GRAVITY, totalGravity, weighLexeme } from './weights.js';

const MOST_CHAINS = 20;
const MOST_INPUTS = 400;
const MOST_SPELLINGS = 20_000;
const MOST_BLOCKS = 6;

/** A rule that would bring a lexeme nearer to a word's form. */
interface Block {
  readonly rule: Rule;
  readonly input: Lexeme;
  /** How many spelling rules would still have to apply. */
  readonly left: number;
}

/** For the word that ends `words`. The nearest miss comes first. */
export function spellingMisses(grammar: Grammar, words: readonly string[]): NearMiss[] {
  const { lexicon, theory } = grammar;
  const blocks = lexicon instanceof Morphology ? affixBlocks(grammar, lexicon, words) : morphBlocks(grammar, words);
  return theory.workshop.use(({ machine, store }) => {
    const forgiveness = new Forgiveness(theory, machine.unifier);
    const to = words.length;
    const weighed = blocks.slice(0, MOST_INPUTS).flatMap(({ rule, input, left }) => {
      const head = { ...asDaughter(store.load(input.structure)), hash: 0 };
      const edge = new Edge(to - input.words.length, to, lexicalLink(input), head);
      const plan = planOf(theory, rule);
      const leniency = forgiveness.assess(plan, [edge], ANY_GRAVITY);
      if (leniency?.overlooked.length === 0) return [];
      const weight = (leniency ? totalGravity(leniency.overlooked) : ANY_GRAVITY) + weighLexeme(input) + left / 2;
      return [{ plan, edge, weight, pardon: leniency?.pardon }];
    });
    const nearest = weighed.sort((a, b) => a.weight - b.weight).slice(0, MOST_BLOCKS);
    return nearest.map(({ plan, edge, pardon }) => new Misses(grammar, machine).ofRule(plan, [edge], pardon));
  });
}

/** The forms that a TDL grammar lists for a word's stems, in place of the regular ones. */
export function irregularForms({ lexicon, theory }: Grammar, words: readonly string[]): string[] {
  if (!(lexicon instanceof Morphology)) return [];
  const entries = [...lexicon.chainsEndingAt(words.map(foldCase), words.length - 1).keys()];
  const stems = new Set(entries.map((entry) => entry.stems.at(-1)));
  const forms = (theory.settings.irregularForms ?? []).filter(({ stem }) => stems.has(foldCase(stem)));
  const listed = new Set(forms.map(({ form }) => foldCase(form)));
  return [...listed].some((form) => foldCase(words.at(-1)!).startsWith(form)) ? [] : [...listed];
}

/** TDL: for each chain of spelling rules, the first rule that nothing gets past. */
function affixBlocks(grammar: Grammar, lexicon: Morphology, words: readonly string[]): Block[] {
  const firstBlocks = (entry: Lexeme, chain: readonly Step[]): Block[] => {
    for (let done = chain.length - 1; done >= 0; done--) {
      const inputs = inflected(grammar, entry, [chain.slice(0, done)]);
      const rule = grammar.lexicalRules.find(({ name }) => name === chain[done].rule);
      if (rule && inputs.length > 0) return inputs.map((input) => ({ rule, input, left: chain.length - done - 1 }));
    }
    return [];
  };
  const blocks = [...lexicon.chainsEndingAt(words.map(foldCase), words.length - 1)].flatMap(([stem, chains]) => {
    const entry = lexicon.build(stem);
    return entry ? chains.slice(0, MOST_CHAINS).flatMap((chain) => firstBlocks(entry, chain)) : [];
  });
  return blocks.sort((a, b) => weighLexeme(a.input) - weighLexeme(b.input));
}

/** ALE: the lexical rules whose morphs spell some known word as this one. */
function morphBlocks({ lexicon, lexicalRules, theory }: Grammar, words: readonly string[]): Block[] {
  const word = words.at(-1)!.toLowerCase();
  const known = lexicalRules.length > 0 ? [...lexicon.words()] : [];
  const isAffordable = known.length * lexicalRules.length <= MOST_SPELLINGS;
  const stems = isAffordable ? known : known.filter((stem) => word.includes(stem.slice(0, -1)));
  const spell = ({ definition }: Rule, stem: string): string[] =>
    applyMorphs(
      (definition as LexicalRule).morphs,
      stem,
      (goal) => theory.solveProlog(goal),
      () => theory.budget.poll(),
    );
  return stems.flatMap((stem) =>
    lexicalRules
      .filter((rule) => spell(rule, stem).includes(word))
      .flatMap((rule) => lexicon.entries(stem).map((input) => ({ rule, input, left: 0 }))),
  );
}
