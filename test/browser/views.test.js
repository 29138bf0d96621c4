import assert from 'node:assert/strict';
import { awkwardNames, named, samples } from '../kernel/views/samples.js';
import { storedNotebook } from '../kernel/views/stored.js';
import { useLab } from './lab.js';

const names = Object.keys(samples);
const awkward = awkwardNames.slice(0, 4).join(' ');

/** The views on one page, since opening a notebook takes most of the time. */
async function openViews(lab, options) {
  const entries = [...Object.entries(samples), ...named(awkward).map((answer) => ['awkward', answer])];
  const stored = await storedNotebook([...entries, ['mathematics', samples.avm]]);
  // What a frontend without HTML would show. Once it is typeset, MathJax has been over the page.
  delete stored.cells.at(-1).outputs[0].data['text/html'];
  const notebook = await lab.open(stored, options);
  const mathematics = notebook.output(entries.length);
  await mathematics.scrollIntoViewIfNeeded();
  await mathematics.locator('mjx-container').waitFor();
  return { notebook, mathematics, view: (name) => notebook.output(names.indexOf(name)) };
}

const boxOf = (locator) => locator.first().boundingBox();
const textIn = (locator, text) => locator.getByText(text, { exact: true }).filter({ visible: true });
const imageIn = (locator) =>
  locator
    .locator('img')
    .first()
    .evaluate(async (image) => (await image.decode(), (await fetch(image.src)).text()));

async function checkAvms({ view }) {
  const avm = view('avm');
  const [feature, value, below] = await Promise.all(['NUM', 'sg', 'third'].map((text) => boxOf(textIn(avm, text))));
  assert.ok(
    value.x >= feature.x + feature.width - 1 && Math.abs(value.y - feature.y) < 6,
    'a value is beside its feature',
  );
  assert.ok(Math.abs(below.x - value.x) < 1 && below.y > value.y, 'values are in a column');
  const bracket = await avm
    .locator('b')
    .first()
    .evaluate((element) => {
      const { borderLeftWidth, borderTopWidth, borderRightWidth, borderLeftColor } = getComputedStyle(element);
      const inInk = borderLeftColor === getComputedStyle(element.closest('.jp-RenderedHTML')).color;
      return [borderLeftWidth, borderTopWidth, borderRightWidth, inInk, element.offsetHeight > 200];
    });
  assert.deepEqual(bracket, ['1px', '1px', '0px', true, true]);
  assert.equal(
    await textIn(avm, '1')
      .first()
      .evaluate((tag) => getComputedStyle(tag).borderTopStyle),
    'solid',
  );

  await avm.locator('summary', { hasText: 'verb' }).click();
  assert.equal(await textIn(avm, 'fin').count(), 0);
  await avm.locator('summary', { hasText: 'verb' }).click();
  assert.equal(await textIn(avm, 'fin').count(), 1);
  assert.ok((await view('large').locator('details:not([open])').count()) > 0, 'a large AVM starts folded');

  for (const name of ['clash', 'why', 'comparison']) {
    const marks = view(name).locator('.tfs-mark').filter({ visible: true });
    assert.deepEqual(await marks.allInnerTexts(), ['sg', 'pl'], name);
    assert.notEqual(await marks.first().evaluate((mark) => getComputedStyle(mark).backgroundColor), 'rgba(0, 0, 0, 0)');
  }
}

async function checkTrees({ view }) {
  const tree = view('readings').locator('.tfs-tree').first();
  const [top, first, last] = await Promise.all(
    ['subject_head', 'Kim', 'telescope'].map((text) => boxOf(textIn(tree, text))),
  );
  assert.ok(first.x < top.x && top.x < last.x && top.y < first.y && first.y === last.y);
  assert.equal(await textIn(tree, 'VFORM').count(), 0);
  await textIn(tree, 'prep_obj').click();
  assert.equal(await textIn(tree, 'VFORM').count(), 1);
  assert.equal(await textIn(tree, 'pp "with a telescope", by prep_obj').count(), 1);

  const [girl, sleeps] = await Promise.all(['הילדה', 'ישנה'].map((word) => boxOf(textIn(view('hebrew'), word))));
  assert.ok(girl.x > sleeps.x, 'Hebrew reads from right to left');
}

async function checkTablesAndDrawings({ view }) {
  const rows = async (name) => (await view(name).locator('tbody tr').allInnerTexts()).map((row) => row.split('\t'));
  assert.deepEqual((await rows('heap'))[2], ['3', 'VAR', 'd']);
  assert.equal((await rows('edges'))[1][4], 'np • vp ⇒ s');
  assert.deepEqual((await rows('type'))[1], ['f3', 'd', 'g']);
  assert.deepEqual((await rows('suite'))[0], ['owl hoot', '0 → 1']);
  assert.match(await view('code').innerText(), /L1: get_structure a\/2,X1 +% X1/);
  assert.match(await imageIn(view('hierarchy')), />d1_and_d2</);
  assert.match(await imageIn(view('graph')), />VFORM</);
}

async function checkNamesStayText({ notebook, mathematics }) {
  const { page } = notebook;
  assert.equal(await page.locator('.jp-OutputArea mjx-container').count(), 1);
  assert.equal(await mathematics.locator('mjx-merror, [mathcolor="red"]').count(), 0);
  assert.equal(await page.locator('img[src$="x"]:not([src^="data:"])').count(), 0);
  assert.equal(await page.evaluate(() => window.ran), undefined);
  for (const [index, { kind }] of named(awkward).entries()) {
    if (['chart', 'hierarchy'].includes(kind)) continue;
    const text = await notebook
      .output(names.length + index)
      .locator('.tfs')
      .innerText();
    assert.ok(text.includes(awkward.slice(0, 50)), `${kind}: ${text}`);
  }
}

async function checkAll(page, label) {
  for (const name of names) await page.notebook.screenshot(`${name}-${label}`, page.view(name));
  for (const check of [checkAvms, checkTrees, checkTablesAndDrawings, checkNamesStayText]) await check(page);
}

describe('the views in JupyterLab', () => {
  const lab = useLab();

  it('are drawn in a trusted notebook, where charts have tooltips and a trace steps with no kernel', async () => {
    const page = await openViews(lab, { theme: 'light' });
    const { notebook, view } = page;
    await checkAll(page, 'trusted');

    await view('suite').locator('.vega-embed canvas').waitFor();
    const canvas = notebook
      .output(names.length + named(awkward).findIndex(({ kind }) => kind === 'chart'))
      .locator('canvas');
    await canvas.scrollIntoViewIfNeeded();
    const tooltip = notebook.page.locator('#vg-tooltip-element.visible');
    const { x, y, width, height } = await canvas.boundingBox();
    for (let left = 0; left < width && !(await tooltip.count()); left += 25) {
      await notebook.page.mouse.move(x + left, y + height / 2);
    }
    assert.match(await tooltip.innerText(), /words:?\s+<img src=x onerror=[^]*complete:?\s+#\d/);

    await notebook.page.evaluate(() => window.jupyterapp.shell.currentWidget.sessionContext.shutdown());
    const trace = view('trace');
    const texts = async (selector) =>
      (await trace.locator(selector).allInnerTexts()).map((text) => text.trim().replace(/\s+/g, ' '));
    const state = () => Promise.all(['.tfs-current', '.tfs-heap .tfs-changed', '.tfs-stack .tfs-rows'].map(texts));
    const first = [['L1: get_structure a/2,X1'], ['1 REF 4', '4 STR c', '5 REF 5', '6 REF 2'], ['copy 5 unify 2']];
    const press = (name, clickCount) => trace.getByRole('button', { name }).click({ clickCount });
    assert.deepEqual(await state(), first);
    await press('Forward', 3);
    assert.deepEqual(await state(), [['unify_value X2'], ['1 STR b'], ['']]);
    assert.deepEqual(await texts('.tfs-heap .tfs-rows'), ['1 STR b 2 REF 3 3 VAR d']);
    assert.deepEqual(await texts('.tfs-note'), ['The values clash, and the heap is restored.']);
    await press('Back', 2);
    assert.deepEqual(await state(), first);
  });

  it('are drawn in an untrusted notebook in the dark theme, with charts as images and a trace as a table', async () => {
    const page = await openViews(lab, { theme: 'dark', trusted: false });
    const { view } = page;
    await checkAll(page, 'untrusted');
    assert.match(await imageIn(view('chart')), />farmhouse</);
    assert.match(await imageIn(view('suite')), />overgeneration</);
    assert.equal(await view('trace').locator('button').count(), 0);
    const rows = await view('trace').locator('tbody tr').allInnerTexts();
    assert.deepEqual(rows[1].split('\t'), [
      '2',
      'unify_variable X2',
      'X2 now holds the new arc.',
      '',
      'H=7 X1=1 X2=5',
      'unify 2',
    ]);
    assert.doesNotMatch(await view('trace').innerText(), /function|\{/);
  });
});
