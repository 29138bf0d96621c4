// Sets the checkout up, and puts the Python tools of test/requirements.txt on this process's PATH.

import path from 'node:path';
import { root } from './setup.js';

const { reportingFailure } = await import('../dist/kernel/cli/install.js');
const { environmentPython, fillEnvironment, findPython, outputOf } = await import('../dist/kernel/cli/python.js');

const requirements = path.join(root, 'test', 'requirements.txt');

/** The folder of a Python's programs, if it has all the requirements. With no index, pip only checks. */
function toolsOf(python) {
  if (outputOf([python, '-m', 'pip', 'install', '--dry-run', '--no-index', '-r', requirements]) === undefined) return;
  return outputOf([python, '-c', 'import sysconfig; print(sysconfig.get_path("scripts"))']);
}

function provideTools() {
  const environment = path.join(root, '.venv');
  const python = environmentPython(environment);
  const found = toolsOf(python) ?? toolsOf(findPython() ?? python);
  if (found) return found;
  console.error(`Installing Jupyter and NLTK for the tests in a private virtual environment: ${environment}`);
  fillEnvironment(environment, ['-r', requirements]);
  return path.dirname(python);
}

const status = await reportingFailure('setup', () => {
  process.env.PATH = provideTools() + path.delimiter + process.env.PATH;
  return 0;
});
if (status !== 0) process.exit(status);
