import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { folderWith } from '../support/cells.js';
import { goldOf, unpack } from '../support/corpora.js';
import { needCorpora } from '../support/needs.js';
import { assertCounts } from './counts.js';

describe('the Grammar Matrix grammars', () => {
  it('have every gold count', async function () {
    this.timeout(1_200_000);
    const folder = unpack(needCorpora(this), 'matrix', folderWith());
    const grammars = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
    assert.ok(grammars.length >= 477);
    const faults = [];
    for (const { name } of grammars) {
      const items = goldOf(path.join(folder, name, 'gold.tsv'));
      await assertCounts(path.join(folder, name), items).catch(({ message }) => faults.push(`${name}: ${message}`));
    }
    assert.equal(faults.length, 0, faults.join('\n'));
  });
});
