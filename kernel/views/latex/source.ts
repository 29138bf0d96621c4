// `as latex`: source for the packages langsci-avm and forest.

import type { HierarchySnapshot, Solution, Tree } from '../../../machine/queries/snapshots.js';
import type { Display } from '../../session/results.js';
import { outline, type Value } from '../avm/outline.js';
import { bracketed, ruleOf, wordsOf } from '../trees.js';
import type { AnswerOf } from '../wording.js';
import { escapeLatex } from './escape.js';

function valueSource(value: Value, indent: string): string {
  const tag = value.tag === undefined ? '' : `\\tag{${value.tag}}`;
  return `${tag} ${shapeSource(value, indent)}`.trim();
}

function shapeSource(value: Value, indent: string): string {
  switch (value.kind) {
    case 'tag':
      return '';
    case 'atom':
      return `\\type{${escapeLatex(value.text + (value.elided ? ' …' : ''))}}`;
    case 'list': {
      const items = value.items.map((item) => valueSource(item, indent)).join(', ');
      return `< ${items}${value.tail ? ` $|$ ${valueSource(value.tail, indent)}` : ''} >`;
    }
    case 'matrix': {
      const inner = `${indent}  `;
      const rows = value.rows.map((row) => `\n${inner}${escapeLatex(row.feature)} & ${valueSource(row.value, inner)}`);
      return `[${value.type === undefined ? '' : `\\type*{${escapeLatex(value.type)}}`}${rows.join(' \\\\')} ]`;
    }
  }
}

function avmSource(solution: Solution, display: Display, poll?: () => void): string {
  const { roots, continued } = outline(solution, display, { nesting: 12, poll });
  return [...roots.map((root) => root.value), ...continued].map((v) => `\\avm{${valueSource(v, '')}}`).join('\n');
}

function treeSource(root: Tree): string {
  const body = bracketed(
    root,
    ({ tree, depth }) => {
      const [rule, words] = [ruleOf(tree), wordsOf(tree)];
      const label = escapeLatex(tree.label) + (rule === undefined ? '' : `\\\\{\\scriptsize ${escapeLatex(rule)}}`);
      return `\n${'  '.repeat(depth)}[{${label}}${words === undefined ? '' : ` [{${escapeLatex(words)}}]`}`;
    },
    () => ']',
  );
  return `\\begin{forest}${body}\n\\end{forest}`;
}

function hierarchySource({ types }: HierarchySnapshot): string {
  const branch = (index: number): string => {
    const below = types.flatMap((type, other) => (type.supertypes[0] === index ? [branch(other)] : []));
    return `[{${escapeLatex(types[index].name)}}, name=t${index} ${below.join(' ')}]`;
  };
  const tops = types.flatMap((type, index) => (type.supertypes.length === 0 ? [branch(index)] : []));
  const links = types.flatMap((type, index) =>
    type.supertypes.slice(1).map((supertype) => `\\draw (t${supertype}.south)--(t${index}.north);`),
  );
  return ['\\begin{forest}', `[, phantom ${tops.join(' ')}]`, ...links, '\\end{forest}'].join('\n');
}

export function latexSource(
  answer: AnswerOf<'structures' | 'readings' | 'hierarchy'>,
  display: Display,
  poll?: () => void,
): string {
  if (answer.kind === 'hierarchy') return hierarchySource(answer.hierarchy);
  if (answer.kind === 'readings') return answer.trees.map(treeSource).join('\n\n');
  return answer.solutions.map((solution) => avmSource(solution, display, poll)).join('\n\n');
}
