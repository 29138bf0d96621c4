import assert from 'node:assert/strict';
import { caseOf, readers } from './cases.js';
import { fuzz } from './fuzzer.js';
import { tryCase } from './trial.js';

const CASES = 400;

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
