import assert from 'node:assert/strict';
import { readCell, readGrammar } from '../../../dist/machine/syntax/read.js';
import { cell, contextOf, errorOf } from '../../support/texts.js';

const TEXTS = {
  ale: '% Birds.\nbot sub [n].\nowl ---> n.\n',
  tdl: '; Birds.\nn := *top*.\n',
  fcfg: "# Birds.\nS -> N\nN -> 'owl'\n",
};
const CONFIGURATION = 'grammar-top := "../top.tdl".';

const read = (path, texts) => readGrammar(path, contextOf(texts));
const fileOf = async (path, texts) => (await read(path, texts)).definitions[0].place.source.name;

describe('finding a grammar and its format', () => {
  for (const [format, text] of Object.entries(TEXTS)) {
    it(`tells ${format} by its content when the name says nothing`, async () => {
      assert.equal((await read('birds.txt', { 'birds.txt': text })).format, format);
    });

    it(`reads a cell of ${format}`, async () => {
      const firstLine = format === 'ale' ? '' : `\n%%${format} \r\n`;
      assert.equal((await readCell(cell(firstLine + text), contextOf())).format, format);
    });
  }

  it('lets a first line such as %%fcfg overrule the name', async () => {
    assert.equal((await read('g.pl', { 'g.pl': `%%fcfg\n${TEXTS.fcfg}` })).format, 'fcfg');
  });

  it('adds .pl to a name, as Prolog does', async () => {
    assert.equal(await fileOf('g', { 'g.pl': TEXTS.ale }), 'g.pl');
  });

  it("takes a folder's configuration, else its theory.pl, else its only grammar", async () => {
    const texts = { 'g/top.tdl': TEXTS.tdl, 'g/ace/config-other.tdl': CONFIGURATION };
    assert.equal(await fileOf('g', texts), 'g/ace/config-other.tdl');
    assert.equal(await fileOf('g/', { ...texts, 'g/ace/config.tdl': CONFIGURATION }), 'g/ace/config.tdl');
    assert.equal(await fileOf('g', { 'g/theory.pl': TEXTS.ale, 'g/more.pl': '' }), 'g/theory.pl');
    assert.equal(await fileOf('g', { 'g/a.fcfg': TEXTS.fcfg, 'g/._a.fcfg': '', 'g/README': '' }), 'g/a.fcfg');
  });

  for (const [what, path, texts, expected] of [
    ['several grammars', 'g', { 'g/a.fcfg': '', 'g/b.pl': '' }, /holds several grammar files: a.fcfg, b.pl/],
    ['no grammar', 'g', { 'g/README': '' }, /the folder g holds no grammar/],
    ['a misspelt name', 'brids.fcfg', { 'birds.fcfg': '' }, /Did you mean birds.fcfg\?/],
    ['a name without its ending', 'birds', { 'birds.fcfg': '' }, /Did you mean birds.fcfg\?/],
    ['a missing folder', 'h/birds.fcfg', { 'birds.fcfg': '' }, /There is no folder h\//],
    ['a notebook', 'a.ipynb', { 'a.ipynb': '{}' }, /is a notebook, not a grammar \| Run it with tfslab run/],
    ['an LKB script', 'script', { script: '(lkb-load-lisp (this-directory) "globals.lsp")' }, /ace\/config.tdl/],
    ['a suite', 'gold.tsv', { 'gold.tsv': '1\towl' }, /Name the grammar first/],
  ]) {
    it(`says what to do about ${what}`, async () => assert.match(await errorOf(() => read(path, texts)), expected));
  }
});
