// `as json`, and exported `.json` files. A structure is a flat list of nodes, since it may be cyclic.

import type { Place } from '../../machine/errors.js';
import type { Tree } from '../../machine/queries/snapshots.js';
import type { Answer } from '../session/results.js';
import { lineAndColumn } from './diagnostics.js';
import { bracketed } from './trees.js';

function treeJson(root: Tree, deepest: number, poll?: () => void): string {
  return bracketed(
    root,
    ({ tree: { rule, label, from, to, words, structure }, depth }) => {
      poll?.();
      const fields = { rule, label, from, to, words, structure: depth <= deepest ? structure : undefined };
      return `${JSON.stringify(fields).slice(0, -1)},"daughters":[`;
    },
    ({ last }) => (last ? ']}' : ']},'),
  );
}

/** A place holds its whole source, of which only the name belongs in the output. */
function withPlaces(key: string, value: unknown): unknown {
  if (key !== 'place' || value === undefined) return value;
  return { source: (value as Place).source.name, ...lineAndColumn(value as Place) };
}

/** The answer in full, and then ever less of it. */
function* versions(answer: Answer, poll?: () => void): Generator<string> {
  if (answer.kind === 'readings') {
    const { kind, count, why, trees } = answer;
    const version = (shown: readonly Tree[], deepest: number, omitted?: string): string => {
      const fields = JSON.stringify({ kind, ...count, why, omitted }, withPlaces).slice(0, -1);
      return `${fields},"trees":[${shown.map((tree) => treeJson(tree, deepest, poll)).join()}]}`;
    };
    yield version(trees, Infinity);
    yield version(trees, 0, 'the structures of daughters, to keep within max_output');
    yield version(trees, -1, 'all structures, to keep within max_output');
    yield version([], -1, 'all trees, to keep within max_output');
  } else {
    yield JSON.stringify({ ...answer, view: undefined }, withPlaces);
    yield JSON.stringify({ kind: answer.kind, omitted: 'everything, to keep within max_output' });
  }
}

/** One line, which is JSON however little room there is. */
export function jsonText(answer: Answer, room = Infinity, poll?: () => void): string {
  let text = '';
  for (text of versions(answer, poll)) if (text.length <= room) break;
  return text;
}
