// These tests use the package registries, and each builds on the ones before it.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { addressOf, serverOptions } from '../browser/lab.js';
import { need, needProgram } from '../support/needs.js';
import { assertSameOutputs, executing, readTutorial, tutorialNames } from '../support/tutorials.js';
import { Newcomer } from './newcomer.js';

const quickly = ['--prefer-offline', '--no-audit', '--no-fund'];

const program = `import { Session } from 'tfslab';

const session = new Session();
await session.run('bot sub [s]. hello ---> s.');
const [answer] = await session.run('?- parse "hello" as count.');
const text: string = answer.text;
console.log(text);
// @ts-expect-error A cell is text.
export const mistake = () => session.run(7);
`;

describe('a newcomer who is not root, in folders with spaces', function () {
  this.timeout(600_000);
  let user;
  let tarball;

  before(function () {
    need(this, process.platform !== 'win32', 'POSIX users and process groups');
    needProgram(this, 'git');
    user = new Newcomer();
  });
  after(() => user?.remove());

  const npm = (cwd, ...args) => user.succeed('npm', args, { cwd });
  const jupyter = (args, cwd) => user.succeed(path.join(user.clone, '.venv', 'bin', 'jupyter'), args, { cwd });

  /** Runs `npm start` until JupyterLab answers. Resolves to what was printed, and the page that a browser would get. */
  async function start() {
    const server = user.launch('npm', ['start', '--', ...serverOptions], user.clone);
    const closed = once(server, 'close');
    let log = '';
    server.stderr.on('data', (text) => (log += text));
    try {
      const address = await addressOf(server);
      const page = await (await fetch(address)).text();
      const kernels = await (await fetch(new URL(`/api/kernelspecs${address.search}`, address))).json();
      return { log, address, page, kernels: Object.keys(kernels.kernelspecs) };
    } finally {
      if (server.exitCode === null) process.kill(-server.pid);
      await closed;
    }
  }

  /** `command` is the tfslab command, and `folder` its package. */
  async function assertRunsTour(command, folder) {
    await user.succeed(command, ['install']);
    const { argv } = JSON.parse(readFileSync(path.join(user.data, 'kernels', 'tfslab', 'kernel.json'), 'utf8'));
    assert.ok(argv[1].startsWith(folder), argv[1]);
    const extensions = await user.run(path.join(user.clone, '.venv', 'bin', 'jupyter-labextension'), ['list']);
    assert.match(extensions.stdout + extensions.stderr, /tfslab v\S+ .*enabled.*OK/);
    const tour = await jupyter(['nbconvert', ...executing, path.join(folder, 'notebooks', 'tour.ipynb')]);
    assertSameOutputs(JSON.parse(tour), readTutorial('tour'));
  }

  /** Installs the package in a new project, and uses its command and its library. */
  async function assertWorksInProject(name, source) {
    const project = user.makeFolder(name);
    writeFileSync(path.join(project, 'package.json'), '{ "type": "module" }');
    user.own(path.join(project, 'package.json'));
    await npm(project, 'install', ...quickly, source);
    const modules = path.join(project, 'node_modules');
    await assertRunsTour(path.join(modules, '.bin', 'tfslab'), path.join(modules, 'tfslab'));
    writeFileSync(path.join(project, 'main.ts'), program);
    const tsc = path.join(user.clone, 'node_modules', 'typescript', 'bin', 'tsc');
    await user.succeed('node', [tsc, '--strict', '--module', 'nodenext', 'main.ts'], { cwd: project });
    assert.equal(await user.succeed('node', ['main.js'], { cwd: project }), '1\n');
  }

  it('gets the tour in JupyterLab from npm start alone', async () => {
    const { log, address, page, kernels } = await start();
    assert.match(log, /JupyterLab 4 was not found\. Installing it, once, in a private virtual environment: .*a clone/);
    assert.equal(address.pathname, '/lab/tree/tour.ipynb');
    assert.match(page, /"name": ?"tfslab"/);
    assert.ok(kernels.includes('tfslab') && kernels.includes('tslab'), kernels.join());
  });

  it('keeps their edits, and installs nothing, at the second npm start', async () => {
    const tour = path.join(user.clone, 'tfslab-tutorials', 'tour.ipynb');
    const edited = readFileSync(tour, 'utf8').replace('A tour', 'My tour');
    writeFileSync(tour, edited);
    assert.doesNotMatch((await start()).log, /Installing/);
    assert.equal(readFileSync(tour, 'utf8'), edited);
  });

  it('packs only what the package needs', async () => {
    writeFileSync(path.join(user.clone, 'dist', 'left-over.js'), '');
    const [{ filename, files }] = JSON.parse(await npm(user.clone, 'pack', '--json', '--silent'));
    tarball = path.join(user.clone, filename);
    const hasSource = (file) =>
      file.startsWith('dist/bundle/') ||
      existsSync(path.join(user.clone, file.replace(/^dist\/(.*?)\.(d\.ts|js)$/, '$1.ts')));
    const wanted =
      /^(dist\/|kernel\/lab\/|kernel\/cli\/logo\/|notebooks\/|(package\.json|install\.js|README\.md|LICENSE)$)/;
    const names = files.map((file) => file.path);
    assert.deepEqual(
      names.filter((name) => !wanted.test(name) || !hasSource(name) || /(^|\/)\./.test(name)),
      [],
    );
    for (const name of tutorialNames) assert.ok(names.includes(`notebooks/${name}.ipynb`), name);
  });

  it('installs the tarball in a project', () => assertWorksInProject('from a tarball', tarball));

  it('installs the tarball with -g, and takes the kernel away again', async () => {
    const prefix = user.makeFolder('global packages');
    await npm(user.folder, 'install', '-g', '--prefix', prefix, ...quickly, tarball);
    const command = path.join(prefix, 'bin', 'tfslab');
    await assertRunsTour(command, path.join(prefix, 'lib', 'node_modules', 'tfslab'));
    await user.succeed(command, ['install', '--uninstall']);
    assert.deepEqual(readdirSync(path.join(user.data, 'kernels')), []);
  });

  it('installs from a git URL', async () => {
    const git = (...args) => user.succeed('git', args, { cwd: user.clone });
    await git('init');
    await git('add', '.');
    await git('-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '--no-gpg-sign', '-m', 'All');
    await assertWorksInProject('from git', `git+${pathToFileURL(user.clone).href}`);
  });

  it('is told when a folder is not theirs to write to', async () => {
    const { status, stderr } = await user.run('node', ['install.js', '--prefix', '/'], { cwd: user.clone });
    assert.equal(status, 1);
    assert.match(stderr, /^tfslab install: .*\nChoose a folder that you may write to\.\n$/);
  });
});
