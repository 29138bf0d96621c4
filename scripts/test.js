// `npm test`: sets the checkout up, provides the Python tools that the tests use, and runs mocha with its arguments.

import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { root } from './setup.js';

const { reportingFailure } = await import('../dist/kernel/cli/install.js');
const { environmentPython, fillEnvironment, findPython, outputOf } = await import('../dist/kernel/cli/python.js');

const requirements = path.join(root, 'test', 'requirements.txt');

/** The folder of a Python's programs, if it has all the requirements. With no index, pip only checks. */
function toolsOf(python) {
  if (
    !python ||
    outputOf([python, '-m', 'pip', 'install', '--dry-run', '--no-index', '-r', requirements]) === undefined
  ) {
    return undefined;
  }
  return outputOf([python, '-c', 'import sysconfig; print(sysconfig.get_path("scripts"))']);
}

function provideTools() {
  const environment = path.join(root, '.venv');
  const python = environmentPython(environment);
  const found = toolsOf(python) ?? toolsOf(findPython());
  if (found) return found;
  console.error(`Installing Jupyter and NLTK for the tests in a private virtual environment: ${environment}`);
  fillEnvironment(environment, ['-r', requirements]);
  return path.dirname(python);
}

process.exitCode = await reportingFailure('tests', () => {
  process.env.PATH = provideTools() + path.delimiter + process.env.PATH;
  const mocha = ['node_modules/mocha/bin/mocha.js', ...process.argv.slice(2)];
  return spawnSync(process.execPath, mocha, { cwd: root, stdio: 'inherit' }).status ?? 1;
});
