import assert from 'node:assert/strict';
import { answerTo, cellsWith } from '../support/cells.js';
import { caseOf, readers } from './cases.js';
import { fuzz } from './fuzzer.js';
import { tryCase } from './trial.js';

const CASES = 400;

describe('what fuzzing has found', () => {
  it('holds the paths of an equation to max_nesting', async () => {
    const cells = await cellsWith('bot sub [a]. a intro [f:bot].');
    assert.match(await cells.error(`w ---> [${Array(100_000).fill('f')}] == [f].`), /^cell 2:1:\d+: .*max_nesting/);
  });

  it('shows the readings that were counted before a limit ended the count', async () => {
    const cells = await cellsWith(`?- set(max_edges, 1000).
      bot sub [a, b, c]. owl ---> a. empty bot.
      r rule (b ; X) ===> cat> X, cat> (bot ; c).`);
    const { count, trees } = await answerTo(cells, 'parse "owl" as tree');
    assert.ok(count.incomplete && trees.length > 0);
  });
});

describe('damaged and generated input', () => {
  for (const reader of readers) {
    it(`to the ${reader} reader gives a result or a located error`, async () => {
      const success = reader === 'suite' ? 'accepted' : 'parsed';
      assert.equal(await tryCase(reader, caseOf(reader, 0)), success);
      const faults = [];
      const outcomes = await fuzz(reader, 1, 1 + CASES, (seed, fault) => faults.push(`seed ${seed}: ${fault}`));
      assert.deepEqual(faults, []);
      // Cases that all fail early, or that never do, would test little.
      assert.ok(outcomes[success] > CASES / 20 && outcomes.refused > CASES / 20, JSON.stringify(outcomes));
    });
  }
});
