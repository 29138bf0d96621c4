// For tests of the readers: files held in memory, and one-line forms of what is read and of what goes wrong.

import assert from 'node:assert/strict';
import { posix } from 'node:path';
import { GrammarError } from '../../dist/machine/errors.js';
import { Budget } from '../../dist/machine/limits.js';
import { writeValue } from '../../dist/machine/syntax/fcfg/values.js';

export function budgetWith(limits = {}, stopped = undefined) {
  const budget = new Budget(stopped);
  Object.assign(budget.limits, limits);
  return budget;
}

/** `texts` has each file's text under its path. */
export function memoryFiles(texts) {
  const locate = (path, from) => posix.join(posix.dirname(from?.path ?? '.'), path).replace(/\/$/, '');
  return {
    read(wanted, from) {
      const path = locate(wanted, from);
      return Object.hasOwn(texts, path) ? { name: path, path, text: texts[path] } : undefined;
    },
    list(wanted, from) {
      const folder = `${locate(wanted, from)}/`.replace(/^\.\//, '');
      const inside = Object.keys(texts).filter((path) => path.startsWith(folder));
      const names = new Set(inside.map((path) => path.slice(folder.length).split('/')[0]));
      return names.size > 0 ? [...names].sort() : undefined;
    },
  };
}

export function contextOf(texts = {}, { earlier = [], limits, stopped } = {}) {
  return { files: memoryFiles(texts), budget: budgetWith(limits, stopped), earlier };
}

export const cell = (text) => ({ name: 'cell', text });

/** `name:line:column: message`, then ` | fix` if there is one. */
export function located({ message, place, fix }) {
  const before = place?.source.text.slice(0, place.offset).split('\n');
  const where = place ? `${place.source.name}:${before.length}:${before.at(-1).length + 1}: ` : '';
  return where + message + (fix ? ` | ${fix}` : '');
}

function fromError(error) {
  if (!(error instanceof GrammarError)) throw error;
  return located(error.diagnostics[0]);
}

/** The error that `work` must end in, as `located` writes it; a promise of that, if `work` gives a promise. */
export function errorOf(work) {
  const missed = () => assert.fail('there was no error');
  let result;
  try {
    result = work();
  } catch (error) {
    return fromError(error);
  }
  return result instanceof Promise ? result.then(missed, fromError) : missed();
}

/** A description that the TDL or the NLTK reader has made. */
export function outline(description) {
  const { kind, name, value, parts, items, tail } = description;
  if (kind === 'string') return `"${description.text}"`;
  if (kind === 'feature') return `${name}:${outline(value)}`;
  if (kind === 'and') return parts.length === 1 ? outline(parts[0]) : `(${parts.map(outline).join(' ')})`;
  if (kind === 'list') return `<${items.map(outline).join(', ')}${tail ? ` | ${outline(tail)}` : ''}>`;
  return kind === 'value' ? `«${writeValue(description.term)}»` : name;
}
