// A session driven as a notebook drives it, with every result as plain text.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { remarkText } from '../../dist/kernel/cli/terminal.js';
import { Session } from '../../dist/kernel/session/session.js';
import { plainText } from '../../dist/kernel/views/plain.js';

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url));
export const commandPath = path.join(projectRoot, 'dist/kernel/cli/main.js');

/** The paper's running example. */
export const paperSignature = `bot sub [g,d].
  g sub [a,b] intro [f3:d].
    a sub [c] intro [f1:bot].
      c sub [] intro [f4:bot].
    b sub [c,e] intro [f2:bot].
  d sub [d1,d2].`;

export const owlSignature = `bot sub [cat, num].
cat sub [s, word].
word sub [n, v] intro [num:num].
num sub [sg, pl].`;

export const owlGrammar = `${owlSignature}
clause rule s ===> cat> (n, num:N), cat> (v, num:N).
owl ---> (n, num:sg).
owls ---> (n, num:pl).
sheep ---> (n, num:(sg;pl)).
hoots ---> (v, num:sg).
hoot ---> (v, num:pl).
slept ---> v.
start s.`;

export class Cells {
  constructor(options) {
    this.session = new Session(options);
  }

  /** `cell` may give an `id`, and the ids of `deleted` cells. */
  async run(text, cell = {}) {
    const outcome = { text: '', answers: [], notices: [], warnings: [], errors: [], printeds: [], results: [] };
    const all = [];
    await this.session.run({ text, ...cell }, (result) => {
      if (result.kind === 'progress') return;
      const shown = result.kind === 'answer' ? plainText(result.answer, result.display) : remarkText(result).trimEnd();
      outcome.results.push(result);
      outcome[`${result.kind}s`].push(shown);
      all.push(shown);
    });
    outcome.text = all.join('\n');
    return outcome;
  }

  /** Runs a cell that must have no error. */
  async define(text, cell) {
    const outcome = await this.run(text, cell);
    assert.deepEqual(outcome.errors, []);
    return outcome;
  }

  /** The text of one query's answer. */
  async ask(query) {
    return (await this.define(`?- ${query}.`)).answers.join('\n');
  }

  count(sentence) {
    return this.ask(`parse "${sentence}" as count`);
  }

  /** The text of the error that a cell must have. */
  async error(text, cell) {
    const outcome = await this.run(text, cell);
    assert.equal(outcome.errors.length, 1, `expected an error, not: ${outcome.text}`);
    assert.doesNotMatch(outcome.errors[0], /internal error/);
    return outcome.errors[0];
  }
}

export async function cellsWith(text, options) {
  const cells = new Cells(options);
  await cells.define(text, { id: 'first' });
  return cells;
}

const folders = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A new folder that holds these files, by relative path. It is removed when the tests end. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(path.join(tmpdir(), 'tfslab test '));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** Runs the command to its end. */
export function tfslab(args, options) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [commandPath, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    ...options,
  });
  return { status, stdout, stderr };
}

/** Runs a POSIX shell script that can call `tfslab`. */
export function shell(script, cwd) {
  const bin = folderWith();
  writeFileSync(path.join(bin, 'tfslab'), '#!/bin/sh\nexec "$TFSLAB_NODE" "$TFSLAB_MAIN" "$@"\n', { mode: 0o755 });
  const PATH = bin + path.delimiter + process.env.PATH;
  const env = { ...process.env, PATH, TFSLAB_NODE: process.execPath, TFSLAB_MAIN: commandPath };
  const { status, stdout, stderr } = spawnSync('sh', ['-c', script], { cwd, env, encoding: 'utf8' });
  return { status, stdout, stderr };
}

/** The data of a query's answer. */
export async function answerTo(cells, query) {
  const { results } = await cells.define(`?- ${query}.`);
  return results.find(({ kind }) => kind === 'answer').answer;
}
