// node bench/why/run.js GRAMMAR GOLD [SENTENCES] [SEED]: how often `why` puts a planted fault on top.

import { goldOf } from '../../test/support/corpora.js';
import { casesOf, judge, load } from './score.js';

const MOST_WORDS = 12;
const MOST_READINGS = 20;

const [path, gold, sentences = '30', seed = '0'] = process.argv.slice(2);
if (gold === undefined) {
  console.error('usage: node bench/why/run.js GRAMMAR GOLD [SENTENCES] [SEED]');
  process.exit(2);
}

const grammar = await load(path);
const items = goldOf(gold);
const vocabulary = [...new Set(items.flatMap(({ sentence }) => sentence.toLowerCase().split(' ')))];
const usable = items.filter(
  ({ count, sentence }) =>
    Number(count) > 0 && Number(count) <= MOST_READINGS && sentence.split(' ').length <= MOST_WORDS,
);
// Another seed gives other sentences, if there are enough, and other faults.
const stride = Math.ceil(usable.length / Number(sentences));
const cases = usable
  .filter((_, i) => i % stride === Number(seed) % stride)
  .flatMap(({ sentence }, i) => casesOf(grammar, sentence, vocabulary, 1000 * Number(seed) + i + 1));
const results = cases.map((planted) => ({ kind: planted.kind, ...judge(planted) }));

console.log('fault\tcases\ton top\tlisted\tmedian s\tworst s');
for (const kind of ['word', 'entry', 'rule', 'all']) {
  const some = results.filter((result) => kind === 'all' || result.kind === kind);
  const seconds = some.map((result) => result.seconds).sort((a, b) => a - b);
  const counts = [some, some.filter(({ rank }) => rank === 1), some.filter(({ rank }) => rank > 0)];
  const times = [seconds[seconds.length >> 1], seconds.at(-1)].map((time) => time?.toFixed(2) ?? '-');
  console.log([kind, ...counts.map(({ length }) => length), ...times].join('\t'));
}
