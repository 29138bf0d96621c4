// What some tests need from outside the project. Such a test is skipped, with the reason, when that is absent.

import { existsSync } from 'node:fs';
import path from 'node:path';

/** The folder of real grammars. */
export const corpora = process.env.TFSLAB_CORPORA && path.resolve(process.env.TFSLAB_CORPORA);

/** The path of a program on PATH, or undefined. */
export function findProgram(name) {
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => endings.map((ending) => path.join(folder, name + ending)))
    .find((file) => existsSync(file));
}

/** Call with mocha's `this`, in a test or a `before` hook. Returns `found`, or skips. */
export function need(context, found, what) {
  if (found) return found;
  console.log(`      skipped: needs ${what}`);
  return context.skip();
}

export const needCorpora = (context) => need(context, corpora, 'TFSLAB_CORPORA to name the folder of corpora');
export const needProgram = (context, name) => need(context, findProgram(name), `${name} on PATH`);
