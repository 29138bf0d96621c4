import { fstatSync } from 'node:fs';
import { open } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { GrammarError } from '../../../machine/errors.js';
import { decodeLines } from '../../session/files.js';
import { warning } from '../../session/messages.js';
import { readFlags } from '../flags.js';
import { inTerminal, type Terminal } from '../terminal.js';
import { UsageError } from '../usage.js';
import { Filter, type Job, type Line, type Printout } from './filter.js';

const flags = { count: { type: 'boolean' }, json: { type: 'boolean' }, jobs: { type: 'string', short: 'j' } } as const;
const mostJobs = 256;

/** `tfslab parse`. Returns the exit status. */
export function parse(args: string[]): Promise<number> {
  const { given, choice, operands } = readFlags('parse', args, flags);
  const [grammar, file = '-'] = operands;
  const jobs = Number(given.get('jobs') ?? 1);
  if (operands.length === 0) throw new UsageError('parse needs a grammar', 'parse');
  if (operands.length > 2) throw new UsageError('parse takes a grammar and at most one file of sentences', 'parse');
  if (given.has('count') && given.has('json')) throw new UsageError('give only one of --count and --json', 'parse');
  if (!Number.isInteger(jobs) || jobs < 1 || jobs > mostJobs) {
    throw new UsageError(`--jobs needs a whole number from 1 to ${mostJobs}`, 'parse');
  }
  const view = given.has('count') ? 'count' : given.has('json') ? 'json' : 'tree';
  const job: Job = { grammar, input: file === '-' ? 'stdin' : file, view, choice };

  return inTerminal(async (terminal) => {
    const input = file === '-' ? process.stdin : await openSentences(file);
    try {
      const lines = linesOf(input, job.input, terminal);
      for await (const { out, err, failed } of jobs > 1 ? onThreads(job, jobs, lines) : here(job, lines, terminal)) {
        terminal.remark(err);
        if (failed) terminal.errors++;
        if (out !== '') await terminal.print(out);
      }
    } finally {
      input.destroy();
    }
  });
}

async function* here(job: Job, lines: AsyncIterable<Line>, terminal: Terminal): AsyncIterable<Printout> {
  const filter = new Filter(job);
  const loaded = await filter.load(terminal.hear);
  yield loaded;
  if (!loaded.failed) for await (const line of lines) yield await filter.parse([line]);
}

async function* onThreads(job: Job, jobs: number, lines: AsyncIterable<Line>): AsyncIterable<Printout> {
  const pool = new (await import('./pool.js')).Pool(job, jobs);
  try {
    const loaded = await pool.load();
    yield loaded;
    if (!loaded.failed) yield* pool.parse(lines);
  } finally {
    await pool.close();
  }
}

async function openSentences(file: string): Promise<Readable> {
  const handle = await open(file).catch(({ code, message }: NodeJS.ErrnoException) => {
    if (code === 'EACCES') throw new GrammarError({ message: `cannot read ${file}: permission is denied` });
    if (code !== 'ENOENT' && code !== 'ENAMETOOLONG') throw new GrammarError({ message });
    const fix = 'Name a file with a sentence a line, or send the sentences to standard input.';
    throw new GrammarError({ message: `cannot find the file ${file}`, fix });
  });
  if (!(await handle.stat()).isDirectory()) return handle.createReadStream();
  await handle.close();
  throw new GrammarError({ message: `${file} is a folder`, fix: 'Name a file with a sentence a line.' });
}

/** The lines that are not blank. */
async function* linesOf(input: Readable, name: string, terminal: Terminal): AsyncIterable<Line> {
  terminal.clearProgress();
  if (input === process.stdin && process.stdin.isTTY) terminal.remark('Type a sentence a line. Ctrl-D ends.\n');
  // Results that may reach the screen are their own sign of progress, and must not be written over.
  const isUnseen = process.stderr.isTTY && fstatSync(1).isFile();
  let number = 0;
  let due = Date.now() + 1000;
  for await (const text of decodeLines(input, name, (diagnostic) => void terminal.hear(warning(diagnostic)))) {
    number++;
    if (isUnseen && Date.now() > due) {
      due = Date.now() + 200;
      terminal.showProgress(`Parsing line ${number}`, 0, 0);
    }
    if (text.trim() !== '') yield { number, text };
  }
}
