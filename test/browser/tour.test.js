import assert from 'node:assert/strict';
import { endlessSearch } from '../kernel/protocol/client.js';
import { assertSameOutputs, readTutorial } from '../support/tutorials.js';
import { useLab } from './lab.js';

const grammar = 'bot sub [s, nothing, noun_phrase].\nkim ---> s.\npair rule s ===> cat> s, cat> s.';
const count = '?- parse "kim kim kim" as count.';

function withoutOutputs(notebook) {
  const clear = (cell) => (cell.cell_type === 'code' ? { ...cell, outputs: [], execution_count: null } : cell);
  return { ...notebook, cells: notebook.cells.map(clear) };
}

/** JupyterLab adds a picture of its own to each Vega-Lite output that it has drawn. */
function withoutSnapshots(notebook) {
  for (const { data } of notebook.cells.flatMap((cell) => cell.outputs ?? [])) {
    if (data?.['application/vnd.vegalite.v5+json']) delete data['image/png'];
  }
  return notebook;
}

describe('the kernel in JupyterLab', () => {
  const lab = useLab();

  it('runs the tour as nbconvert does, draws its answers, and follows an edit', async () => {
    const tour = readTutorial('tour');
    const notebook = await lab.open(withoutOutputs(tour));
    await notebook.runAll();
    assertSameOutputs(withoutSnapshots(await notebook.save()), tour);

    const outputOf = async (text) => notebook.output(await notebook.find(text));
    const avm = await outputOf('as avm.');
    assert.match(await avm.innerText(), /subj[^]*agr[^]*1[^]*plural/i);
    assert.equal(await avm.locator('.jp-RenderedHTML').count(), 1);
    const heap = await outputOf('as heap.');
    assert.match((await heap.locator('table tr').allInnerTexts()).join('\n'), /1\s+STR\s+np/);
    const chart = (await outputOf('as chart.')).locator('.jp-RenderedVegaCommon5').locator('canvas, svg.marks');
    await chart.scrollIntoViewIfNeeded();
    assert.ok((await chart.boundingBox()).width > 200);
    await notebook.screenshot('tour-chart');
    assert.equal(await notebook.page.getByText('Javascript Error').count(), 0);

    const sheep = await notebook.find('sheep --->');
    assert.deepEqual(await notebook.outputTexts(sheep), ['0']);
    await notebook.edit(sheep, tour.cells[sheep].source.join('').replace('singular', 'number'));
    await notebook.page.keyboard.press('Shift+Enter');
    await notebook.output(sheep).getByText('1', { exact: true }).waitFor();
    await notebook.screenshot('tour-edited');
  });

  it('completes with Tab, and shows a definition with Shift-Tab', async () => {
    const notebook = await lab.open([grammar, '']);
    const { page } = notebook;
    await notebook.run(0);
    await notebook.edit(1, '?- show ');
    await page.keyboard.type('no');
    await page.keyboard.press('Tab');
    const choice = page.locator('.jp-Completer-item', { hasText: 'noun_phrase' });
    await choice.waitFor();
    await notebook.screenshot('completion');
    assert.deepEqual(await page.locator('.jp-Completer-match').allInnerTexts(), ['nothing', 'noun_phrase']);
    await choice.click();
    assert.equal(await notebook.editor(1).innerText(), '?- show noun_phrase');

    await notebook.edit(1, '?- rule pair');
    await page.keyboard.press('Shift+Tab');
    await page.locator('.jp-Tooltip').getByText('pair rule s ===> cat> s, cat> s.').waitFor();
    await notebook.screenshot('inspection');
  });

  it('shows progress, stops at the button, and keeps the grammar', async () => {
    const notebook = await lab.open([grammar, endlessSearch, count]);
    await notebook.run(0);
    const running = notebook.run(1);
    await notebook.output(1).locator('progress').waitFor();
    await notebook.screenshot('progress');
    await notebook.stop();
    await running;
    assert.deepEqual(await notebook.outputTexts(1), ['Stopped. The grammar is kept.']);
    await notebook.run(2);
    assert.deepEqual(await notebook.outputTexts(2), ['2']);
  });

  it('withdraws a cell that is deleted, emptied or made text, but not one whose deletion is undone', async () => {
    const notebook = await lab.open([grammar, '?- parse "kim" as count.', 'kim ---> noun_phrase.']);
    const readings = async () => {
      await notebook.run(1);
      return (await notebook.outputTexts(1)).join();
    };
    await notebook.runAll();
    await notebook.delete(2);
    await notebook.command('notebook:undo-cell-action');
    assert.equal(await readings(), '2');
    const removals = [
      [() => notebook.delete(2), () => notebook.command('notebook:undo-cell-action')],
      [() => notebook.edit(2, ''), () => notebook.edit(2, 'kim ---> noun_phrase.')],
      [
        () => notebook.command('notebook:change-cell-to-raw', 2),
        () => notebook.command('notebook:change-cell-to-code', 2),
      ],
    ];
    for (const [remove, restore] of removals) {
      await remove();
      assert.equal(await readings(), '1');
      await restore();
      await notebook.run(2);
      assert.equal(await readings(), '2');
    }
  });
});
