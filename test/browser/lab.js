// Real JupyterLab in Chromium, on a private server that listens on this machine only.
//
//   const lab = useLab();                       // in a describe
//   const notebook = await lab.open(['bot sub [a].', '?- show a.'], { theme: 'dark' });
//   await notebook.runAll();
//   await notebook.screenshot('show', notebook.output(1));

import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { notebookOf, PrivateJupyter } from '../support/jupyter.js';
import { findProgram, need, needProgram } from '../support/needs.js';
import { Notebook } from './notebook.js';

export const serverOptions = [
  '--no-browser',
  '--allow-root',
  '--ip=127.0.0.1',
  '--port=0',
  '--expose-app-in-browser',
  // These three would reach for the network.
  '--LabApp.extension_manager=readonly',
  '--LabApp.news_url=None',
  '--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate',
];

const browserOptions = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Resolves to the address of a starting JupyterLab, with its token. It is printed a little before it answers. */
export async function addressOf(server) {
  const address = await printedAddress(server);
  for (let tries = 0; ; tries++) {
    try {
      await fetch(new URL('/api', address));
      return address;
    } catch (error) {
      if (tries === 300) throw error;
      await setTimeout(100);
    }
  }
}

function printedAddress(server) {
  let log = '';
  return new Promise((resolve, reject) => {
    server.stderr.on('data', (text) => {
      log += text;
      const [address] = /http:\/\/127\.0\.0\.1:[1-9]\d*\/\S*token=\S+(?=\s)/.exec(log) ?? [];
      if (address) resolve(new URL(address));
    });
    server.on('exit', () => reject(new Error(`JupyterLab ended:\n${log}`)));
  });
}

/** In a `describe`: one server and browser for its tests, whose notebooks are closed after each. */
export function useLab() {
  const lab = new Lab();
  before(function () {
    needProgram(this, 'jupyter-lab');
    return lab.start(
      need(this, ['chromium', 'chromium-browser', 'google-chrome'].map(findProgram).find(Boolean), 'Chromium'),
    );
  });
  afterEach(() => lab.closeNotebooks());
  after(() => lab.stop());
  return lab;
}

class Lab {
  /** The folder that the server shows. Put files that a notebook loads here. */
  root;
  /** The server's `PrivateJupyter`, to run nbconvert and the like with the same kernel. */
  jupyter;
  #token = randomUUID();
  #server;
  #browser;
  #origin;

  async start(executablePath) {
    this.jupyter = PrivateJupyter.withKernel();
    this.root = path.join(this.jupyter.folder, 'notebooks');
    mkdirSync(this.root);
    const env = { ...this.jupyter.env, JUPYTER_TOKEN: this.#token };
    this.#server = spawn('jupyter-lab', serverOptions, { cwd: this.root, env, stdio: ['ignore', 'ignore', 'pipe'] });
    const address = addressOf(this.#server);
    this.#browser = await chromium.launch({ executablePath, args: browserOptions });
    this.#origin = (await address).origin;
  }

  /**
   * Opens a notebook, given as its JSON or as the texts of its cells, and waits for its kernel.
   * `trusted` decides how stored outputs are shown; a cell that is run is always trusted.
   */
  async open(content, { trusted = true, theme = 'light', width = 1200, height = 900 } = {}) {
    const name = `${randomUUID().slice(0, 8)}.ipynb`;
    const json = Array.isArray(content) ? notebookOf(content) : content;
    const file = path.join(this.root, name);
    // Trust goes by content, so the name goes in: a trusted twin must not vouch for this copy.
    writeFileSync(file, JSON.stringify({ ...json, metadata: { ...json.metadata, copy: name } }));
    if (trusted && json.cells.some((cell) => cell.outputs?.length)) await this.jupyter.run('jupyter', ['trust', file]);
    this.#writeSettings(theme);
    const page = await this.#browser.newPage({ viewport: { width, height } });
    page.setDefaultTimeout(60_000);
    await page.goto(`${this.#origin}/lab/workspaces/${path.parse(name).name}/tree/${name}?token=${this.#token}`);
    return Notebook.opened(page, file);
  }

  #writeSettings(theme) {
    const settings = {
      'apputils-extension/themes': { theme: theme === 'dark' ? 'JupyterLab Dark' : 'JupyterLab Light' },
      'apputils-extension/notification': { fetchNews: 'false', checkForUpdates: false },
      // Otherwise cells out of sight are not in the page.
      'notebook-extension/tracker': { windowingMode: 'none' },
    };
    const folder = path.join(this.jupyter.env.JUPYTER_CONFIG_DIR, 'lab', 'user-settings', '@jupyterlab');
    for (const [plugin, values] of Object.entries(settings)) {
      const file = path.join(folder, `${plugin}.jupyterlab-settings`);
      mkdirSync(path.dirname(file), { recursive: true });
      writeFileSync(file, JSON.stringify(values));
    }
  }

  async closeNotebooks() {
    if (!this.#origin) return;
    for (const context of this.#browser.contexts()) await context.close();
    const api = (route, method) => fetch(`${this.#origin}/api/${route}?token=${this.#token}`, { method });
    for (const { id } of await (await api('sessions', 'GET')).json()) await api(`sessions/${id}`, 'DELETE');
  }

  async stop() {
    await this.#browser?.close();
    if (this.#server?.kill()) await once(this.#server, 'exit');
    this.jupyter?.remove();
  }
}
