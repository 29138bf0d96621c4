import path from 'node:path';
import { folderWith } from '../support/cells.js';
import { goldOf, unpack } from '../support/corpora.js';
import { needCorpora } from '../support/needs.js';
import { assertCounts } from './counts.js';

describe('the English Resource Grammar of 2007', () => {
  it("has ACE's count for every sentence", async function () {
    this.timeout(600_000);
    const folder = unpack(needCorpora(this), 'erg-2007', folderWith());
    await assertCounts(folder, goldOf(path.join(folder, 'gold.tsv')));
  });
});
