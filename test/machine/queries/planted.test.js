import assert from 'node:assert/strict';
import path from 'node:path';
import { faultsIn } from '../../../bench/why/faults.js';
import { casesOf, judge, load } from '../../../bench/why/score.js';
import { Parse } from '../../../dist/machine/queries/readings.js';
import { folderWith } from '../../support/cells.js';

const text = `bot sub [cat, num, case].
num sub [sg, pl]. case sub [nom, acc].
cat sub [s, agreeing]. agreeing sub [np, vp, tv] intro [num:num]. np intro [case:case].
clause rule s ===> cat> (np, num:N, case:nom), cat> (vp, num:N).
object rule (vp, num:N) ===> cat> (tv, num:N), cat> (np, case:acc).
she ---> (np, num:sg, case:nom). her ---> (np, num:sg, case:acc).
they ---> (np, num:pl, case:nom). them ---> (np, num:pl, case:acc).
sees ---> (tv, num:sg). see ---> (tv, num:pl).
start s.`;

describe('planted faults', () => {
  let grammar;
  before(async () => (grammar = await load(path.join(folderWith({ 'pronouns.pl': text }), 'pronouns.pl'))));

  it('are on top, in a word, an entry or a rule', () => {
    const cases = [1, 2, 3].flatMap((seed) => casesOf(grammar, 'she sees them', [], seed));
    assert.deepEqual([...new Set(cases.map(({ kind }) => kind))], ['word', 'entry', 'rule']);
    for (const planted of cases) assert.equal(judge(planted).rank, 1, planted.fault.title);
  });

  it('do not count as found when the miss is in another step', () => {
    const [planted] = casesOf(grammar, 'she sees them', [], 1);
    assert.equal(judge({ ...planted, steps: new Set() }).rank, 0);
  });

  it('leave the grammar as it was', () => {
    const words = ['they', 'see', 'her'];
    const [derivation] = new Parse(grammar, words).derivations(0, 1);
    const countIn = (faulty, changed) => new Parse(faulty, changed).count.count;
    const counts = faultsIn(grammar, words, derivation, []).entry.map((fault) => fault.plant(countIn));
    assert.ok(counts.includes('0'));
    assert.equal(countIn(grammar, words), '1');
  });
});
