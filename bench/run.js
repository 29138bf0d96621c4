// `npm run bench`: tfslab beside the systems that its grammars come from.

import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Report } from './report.js';
import { Setting, SOURCES } from './setting.js';
import { edits } from './rows/edits.js';
import { growth, jobs, memory } from './rows/growth.js';
import { kernel } from './rows/kernel.js';
import { alvey, erg, penn, russian } from './rows/parsing.js';
import { unify } from './rows/unify.js';

const ROWS = { unify, penn, alvey, erg, russian, edits, kernel, growth, memory, jobs };

const USAGE = `usage: npm run bench -- [ROW…] [OPTION…]

Rows (all, unless some are named):
${Object.entries(ROWS)
  .map(([name, { title }]) => `  ${name.padEnd(10)}${title}`)
  .join('\n')}

Options:
${Object.entries(SOURCES)
  .map(([name, { variable, what }]) => `  ${`--${name} PATH`.padEnd(18)}${what}; or set ${variable}`)
  .join('\n')}
  --sentences N     only the first N sentences of each corpus; no target is then judged on them

The exit status is 1 if a count is wrong, a run fails, or a "must" is missed.`;

const METHOD = `Times are CPU seconds, user and system, of all of a process's threads, unless a row says otherwise.
tfslab runs in a new process under node --single-threaded, so compiling and collecting share its one thread.
Its load includes Node's start, and its parse all that it compiles on first use. Nothing is warmed up.
On a corpus its figures are the medians of three such processes, one before the peer's and two after.`;

function readArguments() {
  const strings = [...Object.keys(SOURCES), 'sentences'].map((name) => [name, { type: 'string' }]);
  const options = { ...Object.fromEntries(strings), help: { type: 'boolean', short: 'h' } };
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const unknown = positionals.find((name) => !Object.hasOwn(ROWS, name));
    if (unknown) throw new Error(`there is no row ${unknown}`);
    if (!/^[1-9]\d*$/.test(values.sentences ?? '1')) throw new Error('--sentences needs a whole number above 0');
    return { values, names: positionals.length > 0 ? positionals : Object.keys(ROWS) };
  } catch (error) {
    console.error(`${error.message}\n\n${USAGE}`);
    process.exit(2);
  }
}

const { values, names } = readArguments();
if (values.help) {
  console.log(USAGE);
  process.exit();
}

const scratch = mkdtempSync(path.join(tmpdir(), 'tfslab-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));

const setting = new Setting(values, scratch);
const report = new Report();
console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model.trim()}\n${METHOD}`);
for (const name of names) {
  const row = ROWS[name];
  report.begin(name, row.title);
  try {
    if (row.needsCorpora && !setting.find('corpora')) report.note('not run: it needs the corpora');
    else await row.run(setting, report);
  } catch (error) {
    report.fail(error.message);
  }
}
process.exitCode = report.end(setting.absent) ? 0 : 1;
