// The notebooks in notebooks/: running them with nbconvert, and comparing their outputs.

import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { packaged } from '../../dist/kernel/package.js';
import { provideTslab } from '../../scripts/tslab.js';
import { PrivateJupyter } from './jupyter.js';

export const tutorialNames = readdirSync(packaged('notebooks'))
  .filter((name) => name.endsWith('.ipynb'))
  .map((name) => path.basename(name, '.ipynb'));

export const tutorialFile = (name) => packaged(`notebooks/${name}.ipynb`);
export const readTutorial = (name) => JSON.parse(readFileSync(tutorialFile(name), 'utf8'));

/** Arguments to `jupyter-nbconvert` that run a notebook and print it. */
export const executing = [
  '--execute',
  '--ExecutePreprocessor.record_timing=False',
  '--coalesce-streams',
  '--to=notebook',
  '--stdout',
];

/** A copy of the tutorials, with this checkout's kernel, and tslab with the library in its reach. */
export class Tutorials {
  jupyter = PrivateJupyter.withKernel();
  folder = path.join(this.jupyter.folder, 'tutorials');

  constructor() {
    cpSync(packaged('notebooks'), this.folder, { recursive: true });
    provideTslab(this.jupyter.data, this.folder);
  }

  /** Resolves to the text of the executed notebook. */
  execute(name) {
    return this.jupyter.succeed('jupyter-nbconvert', [...executing, `${name}.ipynb`], { cwd: this.folder });
  }

  remove() {
    this.jupyter.remove();
  }
}

/** Compares cell by cell, so that a failure shows one cell's source and difference. */
export function assertSameOutputs(actual, expected) {
  const outputsOf = ({ cells }) =>
    cells
      .filter((cell) => cell.cell_type === 'code')
      .map(({ source, execution_count: count, outputs }) => ({ source, count, outputs }));
  const [found, wanted] = [outputsOf(actual), outputsOf(expected)];
  assert.equal(found.length, wanted.length);
  for (const [index, cell] of wanted.entries()) {
    const message = `Other outputs than the stored ones (npm run notebooks refreshes them):\n${cell.source.join('')}`;
    assert.deepEqual(found[index], cell, message);
  }
}
