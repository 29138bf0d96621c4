// Someone with Node, Python and a fresh clone: not root, with no Jupyter, and with spaces in every path.

import { spawn } from 'node:child_process';
import { chownSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { packaged } from '../../dist/kernel/package.js';
import { PrivateJupyter } from '../support/jupyter.js';

const nobody = 65534;

/** What `npm test` adds to the environment would point the newcomer's npm at this checkout and its user. */
const setByNpm = /^(npm_(?!config_)|npm_config_(.*prefix|cache|userconfig|init_module)$|INIT_CWD$|TFSLAB_)/;

function bareEnvironment(env) {
  const isBare = (folder) =>
    folder === path.dirname(process.execPath) ||
    !(folder.includes('node_modules') || existsSync(path.join(folder, 'jupyter-lab')));
  const kept = Object.entries(env).filter(([name]) => !setByNpm.test(name));
  return { ...Object.fromEntries(kept), PATH: env.PATH.split(path.delimiter).filter(isBare).join(path.delimiter) };
}

/** The working tree without what git ignores, so that changes are tested before they are committed. */
function copyCheckout(target) {
  const ignored = readFileSync(packaged('.gitignore'), 'utf8').replaceAll('/', '').split(/\r?\n/);
  cpSync(packaged(''), target, {
    recursive: true,
    filter: (file) => !['.git', ...ignored].includes(path.basename(file)),
  });
}

export class Newcomer extends PrivateJupyter {
  clone = path.join(this.folder, 'a clone');
  #user = process.getuid() === 0 ? { uid: nobody, gid: nobody } : undefined;

  constructor() {
    super();
    this.env = bareEnvironment(this.env);
    copyCheckout(this.clone);
    if (!this.#user) return;
    this.env.HOME = this.folder;
    for (const name of ['.', ...readdirSync(this.folder, { recursive: true })]) this.own(name);
  }

  own(name) {
    if (this.#user) chownSync(path.resolve(this.folder, name), nobody, nobody);
  }

  makeFolder(name) {
    const folder = path.join(this.folder, name);
    mkdirSync(folder);
    this.own(folder);
    return folder;
  }

  run(program, args, options) {
    return super.run(program, args, { ...this.#user, ...options });
  }

  /** Starts a program in a process group of its own, as a shell would. */
  launch(program, args, cwd) {
    return spawn(program, args, {
      ...this.#user,
      cwd,
      env: this.env,
      detached: true,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
  }
}
