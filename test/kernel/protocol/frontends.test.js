import assert from 'node:assert/strict';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { PrivateJupyter } from '../../support/jupyter.js';
import { needProgram } from '../../support/needs.js';
import { countQuery, grammar } from './client.js';

describe('the kernel under Jupyter’s own clients', () => {
  let jupyter;
  let python;
  before(function () {
    python = path.join(path.dirname(needProgram(this, 'jupyter-console')), 'python');
    jupyter = PrivateJupyter.withKernel();
  });
  after(() => jupyter?.remove());

  const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

  it('passes jupyter_kernel_test', async () => {
    const { status, stderr } = await jupyter.run(python, [beside('conformance.py')]);
    assert.equal(status, 0, stderr);
    assert.match(stderr, /Ran 10 tests.*\s+OK\n$/);
  });

  it('works in jupyter console', async () => {
    const input = [...grammar.split('\n'), countQuery, 'runs ---> vpp.', '?- show np as term.', ''].join('\n');
    const { stdout, stderr } = await jupyter.run('jupyter-console', ['--kernel=tfslab', '--simple-prompt'], { input });
    assert.match(stdout, /tfslab \d[^]*Out\[5\]: 1\n[^]*Out\[7\]: np\n/, stderr);
    assert.match(stdout + stderr, /Did you mean vp/);
  });
});
