// Runs the examples of the README and of every page under docs/, each page in a session and a folder of its own.
//
// A `prolog` block is a cell, and a `js` block is a program that may import tfslab. A `text` block right after one is
// its exact output; without one it must merely have no error. An `sh` block is run only if such a block follows it.
// `norun` after the language skips a block, and `file=NAME` saves it as that file instead.
// With TFSLAB_UPDATE_DOCS=1, the `text` blocks are rewritten.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Cells, folderWith, projectRoot, shell } from './support/cells.js';
import { needProgram } from './support/needs.js';

function examplesOf(page) {
  const blocks = [...page.matchAll(/^```(.*)\n((?:.*\n)*?)```$/gm)];
  return blocks.flatMap((block, index) => {
    const [language, ...words] = block[1].split(' ');
    const next = blocks[index + 1];
    const isOutput = next?.[1] === 'text' && page.slice(block.index + block[0].length, next.index).trim() === '';
    const output = isOutput ? { text: next[2], start: next.index + '```text\n'.length } : undefined;
    const file = words.find((word) => word.startsWith('file='))?.slice('file='.length);
    const runs = language === 'prolog' || language === 'js' || (language === 'sh' && output);
    const line = page.slice(0, block.index).split('\n').length;
    return file || (runs && !words.includes('norun')) ? [{ language, code: block[2], file, output, line }] : [];
  });
}

/** It holds the example grammars, where a checkout has them and where the tutorials do, and the package. */
function workingFolder() {
  const folder = folderWith();
  const grammars = path.join(projectRoot, 'notebooks/grammars');
  for (const copy of existsSync(grammars) ? ['grammars', 'notebooks/grammars'] : []) {
    cpSync(grammars, path.join(folder, copy), { recursive: true });
  }
  mkdirSync(path.join(folder, 'node_modules'));
  symlinkSync(projectRoot, path.join(folder, 'node_modules/tfslab'), 'junction');
  return folder;
}

async function run({ language, code }, cells, cwd) {
  if (language === 'prolog') {
    const { text, errors } = await cells.run(code);
    return { text, failed: errors.length > 0 };
  }
  const { status, stdout, stderr } =
    language === 'sh'
      ? shell(`exec 2>&1\n${code}`, cwd)
      : spawnSync(process.execPath, ['--input-type=module'], { input: code, cwd, encoding: 'utf8' });
  return { text: stdout + stderr, failed: status !== 0 };
}

const tidy = (text) => text.replace(/[ \t]+$/gm, '').trimEnd();
const pages = ['README.md', ...readdirSync(path.join(projectRoot, 'docs')).map((name) => `docs/${name}`)];

describe('the examples in', () => {
  for (const name of pages.filter((each) => each.endsWith('.md') && existsSync(path.join(projectRoot, each)))) {
    const page = readFileSync(path.join(projectRoot, name), 'utf8').replaceAll('\r\n', '\n');
    const examples = examplesOf(page);
    if (examples.length === 0) continue;

    it(`${name} give the output that it shows`, async function () {
      if (examples.some(({ language }) => language === 'sh')) needProgram(this, 'sh');
      const directory = workingFolder();
      const cells = new Cells({ directory });
      const updates = [];
      for (const example of examples) {
        const { file, code, output, line } = example;
        if (file) {
          writeFileSync(path.join(directory, file), code);
          continue;
        }
        const { text, failed } = await run(example, cells, directory);
        if (!output) assert.ok(!failed, `${name}:${line} fails:\n${text}`);
        else if (process.env.TFSLAB_UPDATE_DOCS) updates.unshift({ ...output, actual: `${tidy(text)}\n` });
        else assert.equal(tidy(text), tidy(output.text), `${name}:${line} prints:\n${text}`);
      }
      const update = (old, { start, text, actual }) => old.slice(0, start) + actual + old.slice(start + text.length);
      if (updates.length > 0) writeFileSync(path.join(projectRoot, name), updates.reduce(update, page));
    });
  }
});
