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
});
