// `npm run fuzz`: the long version of test/fuzz.

import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { caseOf, readers } from '../test/fuzz/cases.js';
import { fuzz } from '../test/fuzz/fuzzer.js';

const USAGE = `usage: npm run fuzz -- [READER…] [--cases N] [--seed FIRST]

READER is ${readers.join(', ')}; all, unless some are named.
Each gets N cases (20000), with the seeds from FIRST (1) on. The files of a faulty case are saved.`;

function readArguments() {
  const options = { cases: { type: 'string', default: '20000' }, seed: { type: 'string', default: '1' } };
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const valid =
      positionals.every((name) => readers.includes(name)) && /^\d+ \d+$/.test(`${values.cases} ${values.seed}`);
    if (valid)
      return {
        chosen: positionals.length > 0 ? positionals : readers,
        first: Number(values.seed),
        cases: Number(values.cases),
      };
  } catch {
    // The usage below answers an unknown option too.
  }
  console.error(USAGE);
  process.exit(2);
}

let saved;

function save(reader, seed) {
  saved ??= mkdtempSync(path.join(tmpdir(), 'tfslab-fuzz-'));
  const { texts, file } = caseOf(reader, seed);
  const folder = path.join(saved, `${reader}-${seed}`);
  for (const [name, text] of Object.entries(texts)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
  return path.join(folder, file);
}

const { chosen, first, cases } = readArguments();
for (const reader of chosen) {
  const kinds = new Set();
  const outcomes = await fuzz(reader, first, first + cases, (seed, fault) => {
    process.exitCode = 1;
    // Faults that start alike, and arise on one line, are shown once.
    const lines = fault.split('\n');
    const kind = lines.length > 1 ? lines[0].slice(0, 60) + lines.find((line) => /^\s+at /.test(line)) : seed;
    if (!kinds.has(kind))
      console.log(
        `${save(reader, seed)}\n${lines
          .slice(0, 4)
          .map((line) => line.slice(0, 200))
          .join('\n')}\n`,
      );
    kinds.add(kind);
  });
  console.log(
    `${reader}: ${Object.entries(outcomes)
      .sort()
      .map(([outcome, count]) => `${count} ${outcome}`)
      .join(', ')}`,
  );
}
