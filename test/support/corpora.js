// The folder of real grammars: its index, its archives and its gold counts.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';

function rowsOf(file) {
  const lines = readFileSync(file, 'utf8').split('\n').slice(1);
  return lines.filter((line) => line !== '').map((line) => line.split('\t'));
}

/** The items of a gold.tsv. A count is in digits, as `as count` prints it. */
export const goldOf = (file) => rowsOf(file).map(([count, sentence]) => ({ count, sentence }));

/** The paths of the grammars that index.tsv lists for a set, and of their gold counts. */
export function grammarsOf(corpora, set) {
  return rowsOf(path.join(corpora, 'index.tsv'))
    .filter(([name]) => name === set)
    .map(([, grammar, gold]) => ({ grammar: path.join(corpora, grammar), gold: path.join(corpora, gold) }));
}

/** Unpacks `name`.tar.xz into `scratch`, and gives the folder that it held. */
export function unpack(corpora, name, scratch) {
  execFileSync('tar', ['-xf', path.join(corpora, `${name}.tar.xz`), '-C', scratch]);
  return path.join(scratch, name);
}
