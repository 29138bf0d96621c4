// `npm run notebooks [NAME...]`: runs the tutorials, or those named, and stores their new outputs.

import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import './tools.js';

const { Tutorials, tutorialFile, tutorialNames } = await import('../test/support/tutorials.js');

const named = process.argv.slice(2).map((file) => path.basename(file, '.ipynb'));
const tutorials = new Tutorials();
for (const name of named.length > 0 ? named : tutorialNames) {
  try {
    const stored = readFileSync(tutorialFile(name), 'utf8');
    const fresh = await tutorials.execute(name);
    writeFileSync(tutorialFile(name), fresh);
    console.log(`${name}.ipynb: ${fresh === stored ? 'unchanged' : 'refreshed'}`);
  } catch (error) {
    console.error(`${name}.ipynb: ${error.message}`);
    process.exitCode = 1;
  }
}
tutorials.remove();
