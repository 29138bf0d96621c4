import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { userDataFolder } from '../../../dist/kernel/cli/kernelspec.js';
import { packaged } from '../../../dist/kernel/package.js';
import { PrivateJupyter } from '../../support/jupyter.js';
import { needProgram } from '../../support/needs.js';

describe('tfslab install', () => {
  let jupyter;
  beforeEach(() => (jupyter = new PrivateJupyter()));
  afterEach(() => jupyter.remove());

  const install = (args, env) =>
    jupyter.run(process.execPath, [packaged('dist/kernel/cli/main.js'), 'install', ...args], { env });
  const parts = ['kernels/tfslab/kernel.json', 'labextensions/tfslab/package.json'];
  const registered = (folder) => parts.map((part) => existsSync(path.join(folder, part)));

  it('registers for the user, with absolute paths and with no program on PATH', async () => {
    assert.equal((await install([], { PATH: '' })).status, 0);
    const spec = JSON.parse(readFileSync(path.join(jupyter.data, parts[0]), 'utf8'));
    assert.deepEqual(spec.argv, [process.execPath, packaged('dist/bundle/main.js'), '{connection_file}']);
    assert.equal(spec.interrupt_mode, 'message');
  });

  it('registers under a prefix, again, and removes just that', async () => {
    const folder = path.join(jupyter.folder, 'a prefix', 'share', 'jupyter');
    for (const args of [[], ['--prefix', 'a prefix'], ['--prefix=a prefix']]) await install(args);
    assert.deepEqual(registered(folder), [true, true]);
    assert.match((await install(['--prefix', 'a prefix', '--uninstall'])).stdout, /^Removed/);
    assert.deepEqual(
      [registered(folder), registered(jupyter.data)],
      [
        [false, false],
        [true, true],
      ],
    );
    assert.match((await install(['--prefix', 'a prefix', '--uninstall'])).stdout, /^There is no kernel/);
  });

  it('registers in the active Python environment', async function () {
    await jupyter.succeed(needProgram(this, 'python3'), ['-m', 'venv', '--without-pip', 'an env']);
    const environment = path.join(jupyter.folder, 'an env');
    await install(['--sys-prefix'], { PATH: path.join(environment, 'bin') });
    assert.deepEqual(registered(path.join(environment, 'share', 'jupyter')), [true, true]);
  });

  it('says so when --sys-prefix finds no Python', async () => {
    const { status, stderr } = await install(['--sys-prefix'], { PATH: jupyter.folder });
    assert.equal(status, 1);
    assert.match(stderr, /no Python 3 on PATH/);
  });

  it('refuses wrong usage, and registers nothing', async () => {
    for (const args of [['--user', '--sys-prefix'], ['--prefix'], ['--prefix='], ['--prefx=a'], ['here']]) {
      const { status, stderr } = await install(args);
      assert.equal(status, 2, args.join(' '));
      assert.match(stderr, /Usage: tfslab install/);
    }
    assert.deepEqual(registered(jupyter.data), [false, false]);
  });

  it('finds the user’s Jupyter folder on each system', () => {
    assert.equal(userDataFolder({}, 'linux', '/home/a'), '/home/a/.local/share/jupyter');
    assert.equal(userDataFolder({ XDG_DATA_HOME: '/x' }, 'linux', '/home/a'), '/x/jupyter');
    assert.equal(userDataFolder({}, 'darwin', '/Users/a'), '/Users/a/Library/Jupyter');
    assert.equal(userDataFolder({ APPDATA: 'C:\\A B\\Roaming' }, 'win32', 'C:\\A B'), 'C:\\A B\\Roaming\\jupyter');
  });
});
