import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { commandPath, folderWith, owlGrammar, projectRoot, shell, tfslab } from '../../support/cells.js';
import { needProgram } from '../../support/needs.js';

const code = (source, tags) => ({ cell_type: 'code', source, metadata: { tags } });
const notebook = (...cells) => JSON.stringify({ cells, metadata: {}, nbformat: 4 });

/** Sentences of 1 to 9 conjuncts, whose counts are the Catalan numbers. */
const catalan = [1, 1, 2, 5, 14, 42, 132, 429, 1430];
const conjuncts = Array.from({ length: 1500 }, (_, i) => (i * i + (i >> 3)) % 9);
const corpus = conjuncts.map((n) => `x${' and x'.repeat(n)}\n`);
const corpusCounts = corpus.map((line, i) => `${catalan[conjuncts[i]]}\t${line}`).join('');

const cwd = folderWith({
  'owls.pl': owlGrammar,
  'and.cfg': "S -> S 'and' S | 'x'",
  'corpus.txt': corpus.join(''),
  'bad.pl': 'bot sub [noun].\nowl ---> nuon.\n',
  'ask.pl': '?- parse "owl hoots" as count.\n?- lex owl as term.',
  'sub/load.pl': '?- load "../owls.pl". ?- parse "sheep slept" as count.',
  'good.tsv': 'readings\tsentence\n1\towl hoots\n0\towl hoot\n',
  'wrong.txt': 'owl hoots\n*owls hoot\n',
  'n.ipynb': notebook(
    { cell_type: 'markdown', source: '?- help.' },
    code(owlGrammar.split(/(?<=\n)/)),
    code('?- show nuon.', ['raises-exception']),
    code('%%suite\nowl hoots'),
    code('?- lex owls as term.'),
  ),
  'cut.ipynb': '{"cells": [',
});
const run = (line, input) => tfslab(line.split(' ').filter(Boolean), { cwd, input });

describe('the command', () => {
  it('gives its version and its help', () => {
    const { version } = JSON.parse(readFileSync(path.join(projectRoot, 'package.json'), 'utf8'));
    assert.deepEqual(run('--version'), { status: 0, stdout: `${version}\n`, stderr: '' });
    assert.match(run('--help').stdout, /^Usage: tfslab COMMAND/);
    assert.match(run('parse --help').stdout, /^Usage: tfslab parse/);
  });

  for (const [line, message] of [
    ['', /name a command/],
    ['prase', /Did you mean parse\?/],
    ['constructor', /no command constructor/],
    ['run', /needs a file/],
    ['parse', /needs a grammar/],
    ['parse owls.pl --cuont', /Did you mean --count\?/],
    ['parse owls.pl --count --json', /only one of/],
    ['parse owls.pl --jobs 0', /whole number/],
    ['parse owls.pl --jobs', /needs a value/],
    ['parse owls.pl --set max_egdes=1', /Did you mean max_edges/],
    ['test owls.pl', /needs a grammar and a suite/],
  ]) {
    it(`exits with 2 for "tfslab ${line}"`, () => {
      const { status, stdout, stderr } = run(line);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
  }

  for (const line of ['run bad.pl', 'parse bad.pl', 'parse bad.pl --jobs 2', 'test bad.pl good.tsv']) {
    it(`exits with 1 and a located error for "tfslab ${line}"`, () => {
      const { status, stdout, stderr } = run(line, 'owl\n');
      assert.deepEqual([status, stdout], [1, '']);
      assert.match(stderr, /^bad\.pl:2:10: .*nuon.*\n {2}owl ---> nuon\.\n {11}\^\nDid you mean noun\?\n$/);
    });
  }

  for (const line of [
    'run absent.pl',
    'parse owls.pl absent',
    'parse owls.pl sub',
    'test owls.pl x',
    'run cut.ipynb',
  ]) {
    it(`exits with 1 and names the file for "tfslab ${line}"`, () => {
      const { status, stderr } = run(line);
      assert.equal(status, 1);
      assert.ok(stderr.includes(line.split(' ').at(-1)) && !/^\s+at |internal/m.test(stderr), stderr);
    });
  }
});

describe('tfslab run', () => {
  it('runs its files in one session', () => {
    assert.deepEqual(run('run owls.pl ask.pl'), { status: 0, stdout: '1\nn(sg)\n', stderr: '' });
  });

  it("takes a file's paths from its own folder, and keeps notices off standard output", () => {
    const { stdout, stderr } = run('run sub/load.pl');
    assert.equal(stdout, '2\n');
    assert.match(stderr, /^loaded /);
  });

  it('loads a grammar of another format, and reads standard input', () => {
    assert.equal(run('run and.cfg -', '?- parse "x and x and x" as count.').stdout, '2\n');
  });

  it("runs a notebook's code cells, past an error that is tagged as expected", () => {
    const { status, stdout, stderr } = run('run n.ipynb');
    assert.equal(status, 0);
    assert.match(stdout, /\nn\(pl\)\n$/);
    assert.match(stderr, /^n\.ipynb\[2\]:1:9: /);
  });

  it('stops at the first error', () => assert.equal(run('run bad.pl owls.pl ask.pl').stdout, ''));
});

describe('tfslab test', () => {
  it('exits with 0 if every item passes', () => assert.equal(run('test owls.pl good.tsv').status, 0));

  it('exits with 1 and lists the items that fail', () => {
    const { status, stdout } = run('test owls.pl wrong.txt');
    assert.equal(status, 1);
    assert.match(stdout, /owls hoot/);
    assert.doesNotMatch(stdout, /owl hoots/);
  });
});

for (const jobs of ['1', '2']) {
  describe(`tfslab parse --jobs ${jobs}`, () => {
    const parse = (line, input) => run(`parse ${line} --jobs ${jobs}`, input);
    const start = () => spawn(process.execPath, [commandPath, 'parse', 'owls.pl', '--count', '--jobs', jobs], { cwd });

    it('goes on after an unknown word, and says which line has it', () => {
      const { status, stdout, stderr } = parse('owls.pl --count', 'Owl hoots.\n\nowl hots\nsheep slept');
      assert.deepEqual([status, stdout], [0, '1\tOwl hoots.\n0\towl hots\n2\tsheep slept\n']);
      assert.match(stderr, /^stdin:3:5: warning: unknown word "hots"/);
    });

    it('keeps the order of a long file', () => {
      assert.deepEqual(parse('and.cfg corpus.txt --count'), { status: 0, stdout: corpusCounts, stderr: '' });
    });

    it('reads sentences however they were saved', () => {
      const input = Buffer.from('\ufeffowl\u00a0hoots\r\n \r\n\towls\thoot\r', 'utf16le');
      assert.equal(parse('owls.pl --count', input).stdout, '1\towl hoots\n1\towls hoot\n');
    });

    it('prints a line of JSON for each sentence', () => {
      const lines = parse('owls.pl --json --set readings=1', 'sheep slept\nowl hoot\n').stdout.trimEnd().split('\n');
      assert.deepEqual(
        lines.map((line) => JSON.parse(line)).map(({ sentence, count, trees }) => [sentence, count, trees.length]),
        [
          ['sheep slept', '2', 1],
          ['owl hoot', '0', 0],
        ],
      );
    });

    it('prints trees, or why there is none', () => {
      assert.match(parse('owls.pl', 'owl hoots\nowl hoot\n').stdout, /^owl hoots\n[^]*clause[^]*\nowl hoot\nno: .*num/);
    });

    it('marks a count that a limit ended, and goes on', () => {
      const { stdout, stderr } = parse('and.cfg --count --set max_words=2', 'x and x\nx\n');
      assert.equal(stdout, '0+\tx and x\n1\tx\n');
      assert.match(stderr, /max_words is 2/);
    });

    it('answers each line before it is sent the next', async () => {
      const child = start();
      const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
      for (const expected of ['1\towl hoots', '0\towl hoot', '2\tsheep slept']) {
        child.stdin.write(`${expected.slice(2)}\n`);
        assert.equal((await lines.next()).value, expected);
      }
      child.stdin.end();
      assert.deepEqual(await once(child, 'exit'), [0, null]);
    });

    it('ends quietly when its reader does, though its input never ends', function () {
      needProgram(this, 'sh');
      const script = `yes owl hoots | { tfslab parse owls.pl --count --jobs ${jobs}; echo $? >&2; } | head -n 1`;
      assert.deepEqual(shell(script, cwd), { status: 0, stdout: '1\towl hoots\n', stderr: '0\n' });
    });

    it('parses more text than would fit in its memory', () => {
      const line = `owl hoots${' '.repeat(2000)}\n`;
      const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=40' };
      const { status, stdout } = tfslab(['parse', 'owls.pl', '--count', '--jobs', jobs], {
        cwd,
        env,
        input: line.repeat(30_000),
      });
      assert.equal(status, 0);
      assert.ok(stdout === '1\towl hoots\n'.repeat(30_000));
    });
  });
}

describe('GNU parallel', () => {
  it('splits a corpus with the command in the manual', function () {
    needProgram(this, 'parallel');
    const page = readFileSync(path.join(projectRoot, 'docs/command-line.md'), 'utf8');
    const command = /^parallel .*/m
      .exec(page)[0]
      .replace('grammar.pl', 'and.cfg')
      .replace(/--block \S+/, '--block 10k');
    assert.equal(shell(`export PARALLEL_HOME="$PWD/.parallel"; ${command}`, cwd).status, 0);
    assert.equal(readFileSync(path.join(cwd, 'counts.tsv'), 'utf8'), corpusCounts);
  });
});
