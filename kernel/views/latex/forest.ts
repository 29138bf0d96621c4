// Trees and hierarchies for the package forest.

import type { HierarchySnapshot, Tree } from '../../../machine/queries/snapshots.js';
import { depthsOf, drawnTypes } from '../drawings/graphs.js';
import { bracketed, isBareWord, ruleOf, wordsOf } from '../trees.js';
import { typesOmitted } from '../wording.js';
import { escapeLatex } from './escape.js';

const opening = '\\begin{forest} for tree={align=center, parent anchor=south, child anchor=north}';
const stack = (lines: readonly string[]): string => `{${lines.join('\\\\')}}`;

export function treeForest(root: Tree): string {
  const word = (text: string): string => `{\\textit{${escapeLatex(text)}}}, tier=word`;
  const body = bracketed(
    root,
    ({ tree, depth }) => {
      const [rule, words] = [ruleOf(tree), wordsOf(tree)];
      const lines = [escapeLatex(tree.label), ...(rule === undefined ? [] : [`{\\scriptsize ${escapeLatex(rule)}}`])];
      const node = isBareWord(tree) ? word(tree.label) : stack(lines);
      return `\n${'  '.repeat(Math.min(depth, 40))}[${node}${words === undefined ? '' : ` [${word(words)}]`}`;
    },
    () => ']',
  );
  return `${opening}${body}\n\\end{forest}`;
}

/** Each type hangs under its deepest supertype, and lines are drawn to its others. */
export function hierarchyForest(hierarchy: HierarchySnapshot): string {
  const drawn = drawnTypes(hierarchy);
  const { types, omitted } = drawn;
  const depths = depthsOf(drawn);
  const mothers = types.map(({ supertypes }) => supertypes.toSorted((a, b) => depths[b] - depths[a])[0] ?? -1);
  const under = (mother: number, indent: string): string[] =>
    types.flatMap(({ name, features }, index) => {
      if (mothers[index] !== mother) return [];
      const details = features.map(
        (each) =>
          `{\\scriptsize\\textsc{${escapeLatex(each.name.toLowerCase())}} \\textit{${escapeLatex(each.value)}}}`,
      );
      const label = stack([`\\textit{${escapeLatex(name)}}`, ...details]);
      return [`\n${indent}[${label}, name=t${index}${under(index, `${indent}  `).join('')}]`];
    });
  const tops = under(-1, '');
  const links = types.flatMap(({ supertypes }, index) =>
    supertypes.filter((each) => each !== mothers[index]).map((each) => `\n\\draw (t${each}.south)--(t${index}.north);`),
  );
  const body = tops.length === 1 ? tops[0] : `\n[, phantom${tops.join('')}]`;
  const rest = omitted > 0 ? `\n% ${typesOmitted(omitted).slice(2)}` : '';
  return `${opening}${body}${links.join('')}${rest}\n\\end{forest}`;
}
