import path from 'node:path';
import { checkCounts, median, tfslab } from '../measure.js';
import { seconds } from '../report.js';
import { ERG } from './parsing.js';

const ROUNDS = 7;
const sentence = 'The dog barked.';

/** Each round's text says something new, and leaves the sentence its readings. */
const KINDS = [
  {
    what: 'an entry',
    targets: { must: 1 / 20, aim: 1 / 100 },
    edit(round) {
      const stem = `dog${'g'.repeat(round + 2)}`;
      return { text: `dog_n1 := n_-_c_le & [ STEM < "${stem}" > ].`, sentence: sentence.replace('dog', stem) };
    },
  },
  {
    what: 'a rule',
    targets: { must: 1 / 20, aim: 1 / 100 },
    edit: (round) => ({ text: `subjh := subjh_mc_rule & [ RNAME "edit ${round}" ].`, sentence }),
  },
  {
    what: 'a leaf type',
    targets: { must: 1 / 5, aim: 1 / 50 },
    edit: (round) => ({
      text: `n_-_c_le := n_intr_lex_entry & [ SYNSEM.LKEYS.KEYREL.CFROM "edit ${round}" ].`,
      sentence,
    }),
  },
];

export const edits = {
  title: 'with ERG 2007 loaded and one sentence parsed, redefine something and parse it again',
  needsCorpora: true,
  run(setting, report) {
    const grammar = path.join(setting.folder(ERG.folder), ERG.file);
    for (const { what, targets, edit } of KINDS) {
      const rounds = Array.from({ length: ROUNDS }, (_, round) => edit(round));
      const cells = rounds.map((round) => ({ ...round, text: `%%tdl\n${round.text}` }));
      const result = tfslab('edit', { grammar, sentence, edits: cells });
      const { load, before, times } = result;
      if (before === '0') throw new Error(`"${sentence}" has no reading`);
      checkCounts(
        result,
        rounds.map((round) => ({ ...round, count: before })),
      );
      const figures = `first edit ${seconds(times[0])}, median of ${ROUNDS} edits ${seconds(median(times))}`;
      report.note(`${what}: load ${seconds(load)}, ${figures}`);
      report.ratio(`${what}, median over a full load`, median(times) / load, targets);
    }
  },
};
