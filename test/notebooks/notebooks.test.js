import assert from 'node:assert/strict';
import { needProgram } from '../support/needs.js';
import { assertSameOutputs, readTutorial, tutorialNames, Tutorials } from '../support/tutorials.js';

describe('the tutorials', () => {
  let tutorials;
  before(function () {
    needProgram(this, 'jupyter-nbconvert');
    tutorials = new Tutorials();
  });
  after(() => tutorials?.remove());

  for (const name of tutorialNames) {
    it(`${name}.ipynb gives its stored outputs under nbconvert`, async () => {
      assertSameOutputs(JSON.parse(await tutorials.execute(name)), readTutorial(name));
    });
  }

  it('paper.ipynb is typeset by the command that it gives', async function () {
    for (const program of ['xelatex', 'pandoc', 'pdftotext', 'sh']) needProgram(this, program);
    const [, command] = /```sh\n([^`]*)```/.exec(
      readTutorial('paper')
        .cells.flatMap(({ source }) => source)
        .join(''),
    );
    const options = { cwd: tutorials.folder };
    await tutorials.jupyter.succeed('sh', ['-c', command], options);
    const text = await tutorials.jupyter.succeed('pdftotext', ['paper.pdf', '-'], options);
    for (const part of ['German case syncretism', '2 readings', '10 of 10 passed'])
      assert.ok(text.includes(part), part);
  });
});
