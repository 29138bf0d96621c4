import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { cellsWith, folderWith } from '../../support/cells.js';

const types = `string := *top*. list := *top*. null := list. cons := list & [ FIRST *top*, REST list ].
num := *top*. sg := num. pl := num.
sign := *top* & [ STEM list, NUM num, ARGS list ]. noun := sign. phrase := sign.`;

/** More entries than are built at once. */
function grammarWith(...entries) {
  const filler = Array.from({ length: 600 }, (_, i) => `w${i} := noun & [ STEM < "w${i}" > ].`);
  return `:begin :type.\n${types}\n:end :type.
:begin :instance :status rule.\nsingular := phrase & [ ARGS < noun & [ NUM sg ] > ].\n:end :instance.
:begin :instance :status lex-entry.\n${[...entries, ...filler].join('\n')}\n:end :instance.`;
}

const sheep = ['first', 'second', 'third'].map((name) => `${name} := noun & [ STEM < "sheep" > ].`);
const phrase = 'ad_hoc := noun & [ STEM < "ad", "hoc" > ].';

describe('a large lexicon', () => {
  let cells, directory;
  const edit = (text) => cells.define(`%%tdl\n${text}`, { id: 'edit' });
  const entriesOf = async (word) => (await cells.ask(`lex ${word}`)).match(/^(?:first|second|third|fourth)$/gm);

  beforeEach(async () => {
    directory = folderWith({ 'g.tdl': grammarWith(...sheep, phrase) });
    cells = await cellsWith('?- load "g.tdl".', { directory });
  });

  it('forgets the stem of an entry that a cell redefines, until the cell changes', async () => {
    await edit('w7 := noun & [ STEM < "seven" > ].');
    assert.deepEqual([await cells.count('w7'), await cells.count('seven')], ['0', '1']);
    await edit('w8 := noun & [ STEM < "eight" > ].');
    assert.deepEqual([await cells.count('w7'), await cells.count('seven')], ['1', '0']);
  });

  it('forgets the words of a multi-word entry that is redefined', async () => {
    assert.equal(await cells.count('ad hoc'), '1');
    await edit('ad_hoc := noun & [ STEM < "adhoc" > ].');
    const { warnings } = await cells.define('?- parse "ad hoc" as count.');
    assert.match(warnings.join('\n'), /unknown word "ad"[^]*unknown word "hoc"/);
  });

  it('keeps a redefined entry in its place among those of its stem', async () => {
    await edit('second := noun & [ STEM < "sheep" >, NUM pl ].');
    assert.deepEqual(await entriesOf('sheep'), ['first', 'second', 'third']);
    assert.equal(await cells.count('sheep'), '2');
  });

  it('takes an addendum to one of its entries', async () => {
    await edit('third :+ [ NUM pl ].');
    assert.deepEqual(await entriesOf('sheep'), ['first', 'second', 'third']);
    assert.equal(await cells.count('sheep'), '2');
  });

  it('follows an edit to the type of its entries', async () => {
    await edit('noun := sign & [ NUM sg, STEM < "w1" > ].');
    assert.deepEqual([await cells.count('w1'), await cells.count('w2')], ['1', '0']);
  });

  it('follows its file when that is loaded again', async () => {
    writeFileSync(path.join(directory, 'g.tdl'), grammarWith(sheep[2], 'fourth := noun & [ STEM < "sheep" > ].'));
    await cells.define('?- load "g.tdl".', { id: 'first' });
    assert.deepEqual(await entriesOf('sheep'), ['third', 'fourth']);
  });

  it('tells of a misspelt type when it is loaded', async () => {
    writeFileSync(path.join(directory, 'g.tdl'), grammarWith('odd := nuon & [ STEM < "odd" > ].'));
    assert.match(await cells.error('?- load "g.tdl".', { id: 'first' }), /there is no type nuon[^]*Did you mean noun/);
  });
});
