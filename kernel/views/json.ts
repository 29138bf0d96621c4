// `as json`, and exported `.json` files. A structure is a flat list of nodes, since it may be cyclic.

import type { Place } from '../../machine/errors.js';
import type { Tree } from '../../machine/queries/snapshots.js';
import type { Answer } from '../session/results.js';
import { lineAndColumn } from './diagnostics.js';
import { bracketed } from './trees.js';

function treeJson(root: Tree): string {
  return bracketed(
    root,
    ({ tree: { rule, label, from, to, words, structure } }) =>
      `${JSON.stringify({ rule, label, from, to, words, structure }).slice(0, -1)},"daughters":[`,
    ({ last }) => (last ? ']}' : ']},'),
  );
}

/** A place holds its whole source, of which only the name belongs in the output. */
function withPlaces(key: string, value: unknown): unknown {
  if (key !== 'place' || value === undefined) return value;
  return { source: (value as Place).source.name, ...lineAndColumn(value as Place) };
}

/** One line. */
export function jsonText(answer: Answer): string {
  if (answer.kind !== 'readings') return JSON.stringify({ ...answer, view: undefined }, withPlaces);
  const { kind, count, why, trees } = answer;
  return `${JSON.stringify({ kind, ...count, why }, withPlaces).slice(0, -1)},"trees":[${trees.map(treeJson).join()}]}`;
}
