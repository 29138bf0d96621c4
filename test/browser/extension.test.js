import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { useLab } from './lab.js';

describe('highlighting in JupyterLab', () => {
  const lab = useLab();

  /** How each styled token of a cell looks, by its text. */
  async function looks(notebook, index) {
    await notebook.editor(index).locator('.cm-line span').first().waitFor();
    const entries = await notebook
      .editor(index)
      .locator('.cm-line span')
      .evaluateAll((spans) => spans.map((span) => [span.textContent, getComputedStyle(span).color]));
    return new Map(entries);
  }

  it('colours the same things alike in every format, and different things differently', async () => {
    const notebook = await lab.open([
      '% a note\nbot sub [sign] intro [agr:bot].\n/* two\nlines */\nשלום ---> (sign, agr:X).\n?- parse "a b" as tree.',
      '%%tdl\n; a remark\nnoun := sign & [ AGR #agr, ORTH "owl" ].',
      "%%fcfg\n# an aside\n% start S\nS -> N[NUM=?n] 'hoots'",
      '%%suite\nKim sleeps\n*Kim sleep\n2\tKim saw it there',
    ]);
    const [ale, tdl, fcfg, suite] = await Promise.all([0, 1, 2, 3].map((index) => looks(notebook, index)));
    await notebook.screenshot('highlighting');
    const kinds = [
      [ale.get('% a note'), ale.get('lines */'), tdl.get('; a remark'), fcfg.get('# an aside')],
      [ale.get('sub'), ale.get('?- parse'), ale.get('as tree'), fcfg.get('% start')],
      [ale.get('"a b"'), tdl.get('"owl"'), fcfg.get("'hoots'")],
      [ale.get('agr'), tdl.get('AGR'), fcfg.get('NUM')],
      [ale.get('X'), tdl.get('#agr'), fcfg.get('?n')],
      [ale.get('--->'), tdl.get(':='), fcfg.get('->'), suite.get('*')],
      [ale.get('שלום'), tdl.get('noun'), fcfg.get('S')],
    ];
    for (const colours of kinds) assert.ok(colours[0] && new Set(colours).size === 1, colours.join(' '));
    assert.equal(new Set(kinds.map(([colour]) => colour)).size, kinds.length);
  });

  it('colours grammar files in the editor', async () => {
    const { page } = await lab.open(['']);
    const files = { 'a.ale': ['a ---> b.', '--->'], 'a.tdl': ['a := b.', ':='], 'a.fcfg': ["A -> 'b'", '->'] };
    for (const [name, [text, token]] of Object.entries(files)) {
      writeFileSync(path.join(lab.root, name), text);
      await page.evaluate((name) => void window.jupyterapp.commands.execute('docmanager:open', { path: name }), name);
      await page.locator('.jp-FileEditor .cm-line span').getByText(token, { exact: true }).waitFor();
    }
  });

  it('comments a line out with the mark of the cell’s format', async () => {
    const cells = ['a ---> b.', '%%tdl\na := b.', "%%fcfg\nA -> 'b'"];
    const notebook = await lab.open(cells);
    for (const [index, text] of cells.entries()) {
      await notebook.edit(index, text);
      await notebook.page.keyboard.press('ControlOrMeta+/');
    }
    const sources = (await notebook.save()).cells.map(({ source }) => source.join(''));
    assert.deepEqual(sources, ['% a ---> b.', '%%tdl\n; a := b.', "%%fcfg\n# A -> 'b'"]);
  });
});
