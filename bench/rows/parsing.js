// Real grammars, parsed by tfslab and by their home systems.

import path from 'node:path';
import { checkCounts, median, tfslab } from '../measure.js';
import { ace, ale, nltk } from '../peers/peers.js';

const PEERS = { ace, ale, nltk };

export const ERG = { folder: 'erg-2007', file: 'ace/config-derived.tdl' };

const FIGURES = ['load', 'loadPeak', 'parse', 'peak'];

/** `judge` gets both runs, and is not called without the peer. */
function parsingRow({ title, folder, file, most, peer, judge }) {
  function run(setting, report) {
    const grammar = path.join(setting.folder(folder), file);
    const { items, partial } = setting.gold(setting.folder(folder), most);
    const checked = (result) => {
      checkCounts(result, items);
      report.usage(result);
      return result;
    };
    const program = setting.find(peer);
    const measure = () => tfslab('parse', { grammar, sentences: items.map(({ sentence }) => sentence) });
    // A run of a second or two varies with the machine's load, so there are three, around the peer's.
    const runs = [measure()];
    const theirs = program && checked(PEERS[peer](program, { grammar, items, scratch: setting.scratch }));
    runs.push(measure(), measure());
    for (const each of runs) checkCounts(each, items);
    const middle = (figure) => median(runs.map((each) => each[figure]));
    const ours = checked({ ...runs[0], ...Object.fromEntries(FIGURES.map((figure) => [figure, middle(figure)])) });
    report.note(`the counts agree on all ${items.length} sentences`);
    if (theirs) judge({ ours, theirs, partial }, report);
  }
  return { title, needsCorpora: true, run };
}

const faster = (targets) => {
  return ({ ours, theirs, partial }, report) =>
    report.ratio(`parse, times as fast as ${theirs.name}`, theirs.parse / ours.parse, {
      ...targets,
      atLeast: true,
      partial,
    });
};

export const penn = parsingRow({
  title: "Penn's HPSG grammar, against ALE",
  folder: 'ale/penn-hpsg',
  file: 'hpsg.pl',
  peer: 'ale',
  judge: faster({ must: 20, aim: 100 }),
});

export const alvey = parsingRow({
  title: 'Alvey, first 129 sentences, against NLTK',
  folder: 'nltk/alvey',
  file: 'alvey.fcfg',
  most: 129,
  peer: 'nltk',
  judge: faster({ must: 300, aim: 1000 }),
});

export const erg = parsingRow({
  title: 'loading and parsing ERG 2007, against ACE',
  ...ERG,
  peer: 'ace',
  judge({ ours, theirs, partial }, report) {
    report.ratio("parse time, over ACE's", ours.parse / theirs.parse, { must: 1.5, aim: 0.5, partial });
    report.ratio("load time, over ACE's compile", ours.load / theirs.load, { must: 1, aim: 0.5 });
    report.ratio("load memory, over ACE's compile", ours.loadPeak / theirs.loadPeak, { must: 1, aim: 0.5 });
  },
});

export const russian = parsingRow({
  title: 'the Matrix grammar wh-dev-rus, against ACE',
  folder: 'matrix/wh-dev-rus',
  file: 'ace/config.tdl',
  peer: 'ace',
  judge({ ours, theirs, partial }, report) {
    report.ratio("parse time, over ACE's", ours.parse / theirs.parse, { must: 1, aim: 1 / 3, partial });
  },
});
