// Why a word whose stem has an entry gets no edge: one of the spelling rules that its form calls for does not apply.

import { asDaughter, NOTHING } from '../../engine/machine.js';
import type { Grammar } from '../../grammar/grammar.js';
import { planOf } from '../../grammar/plans.js';
import { Morphology } from '../../parser/morphology.js';
import type { Input } from '../../parser/parser.js';
import { foldCase } from '../../parser/spelling.js';
import type { NearMiss } from '../snapshots.js';
import { Misses } from './misses.js';

const MOST_CHAINS = 50;

/** The chains that got furthest come first. */
export function spellingMisses(grammar: Grammar, { words, lookUp }: Input): NearMiss[] {
  const { lexicon, theory } = grammar;
  const position = words.findIndex((_, at) => !lookUp.matches.some(({ from, to }) => from <= at && at < to));
  if (!(lexicon instanceof Morphology) || position < 0) return [];
  const found: { miss: NearMiss; left: number }[] = [];
  for (const [entry, chains] of lexicon.chainsEndingAt(words.map(foldCase), position)) {
    for (const chain of chains.slice(0, MOST_CHAINS)) {
      let structure = lexicon.build(entry)?.structure;
      for (let i = 0; structure && i < chain.length; i++) {
        const rule = grammar.lexicalRules.find(({ name }) => name === chain[i].rule);
        if (!rule) break;
        const [plan, input] = [planOf(theory, rule), structure];
        structure = theory.workshop.apply(plan.procedure, [input], rule.definition.place).at(0);
        if (structure) continue;
        const miss = theory.workshop.use(({ machine, store }) => {
          const daughter = {
            ...asDaughter(store.load(input)),
            pending: NOTHING,
            from: position + 1 - entry.stems.length,
            to: position + 1,
          };
          return new Misses(grammar, machine).ofRule(plan, [daughter]);
        });
        found.push({ miss, left: chain.length - i });
      }
    }
  }
  return found.sort((a, b) => a.left - b.left).map(({ miss }) => miss);
}
