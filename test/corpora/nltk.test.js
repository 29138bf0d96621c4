import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { compareMeanings, needNltk } from '../formats/nltk.js';
import { cellsWith } from '../support/cells.js';
import { goldOf, grammarsOf } from '../support/corpora.js';
import { corpora, needCorpora } from '../support/needs.js';
import { assertCounts } from './counts.js';

describe("NLTK's grammars", () => {
  const grammars = corpora ? grammarsOf(corpora, 'nltk') : [];

  it('are all there', function () {
    needCorpora(this);
    assert.ok(grammars.length >= 14);
  });

  for (const { grammar, gold } of grammars) {
    const name = path.basename(grammar);
    it(`${name} has every gold count`, () => assertCounts(grammar, goldOf(gold)));

    const text = readFileSync(grammar, 'utf8');
    if (!/\bsem ?= ?[<([]/i.test(text)) continue;
    it(`${name} has the meanings that NLTK gives`, async function () {
      needNltk(this);
      const cells = await cellsWith(`?- load "${name}".`, { directory: path.dirname(grammar) });
      const sentences = goldOf(gold).map(({ sentence }) => sentence);
      assert.ok((await compareMeanings(cells, text, sentences)) > 0);
    });
  }
});
