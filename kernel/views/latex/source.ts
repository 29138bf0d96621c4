// `as latex`: source to paste into a paper.

import type { Display } from '../../session/results.js';
import { outline } from '../avm/outline.js';
import { fitted } from '../bounds.js';
import type { AnswerOf } from '../wording.js';
import { avmLines, langsci, latexNesting } from './avm.js';
import { selfContained } from './escape.js';
import { hierarchyForest, treeForest } from './forest.js';

const comment = (text: string): string => `% ${text.replace(/\s/g, ' ')}\n`;

export function latexSource(
  answer: AnswerOf<'structures' | 'readings' | 'hierarchy'>,
  display: Display,
  poll?: () => void,
): string {
  if (answer.kind !== 'structures') {
    const forests = answer.kind === 'hierarchy' ? [hierarchyForest(answer.hierarchy)] : answer.trees.map(treeForest);
    return comment('\\usepackage{forest}') + selfContained(forests.join('\n\n'));
  }
  return fitted(display.maxOutput, Math.ceil(display.maxOutput / 10 / (answer.solutions.length || 1)), (most) => {
    const avms = answer.solutions.map((solution) => {
      const shown = outline(solution, display, { nesting: latexNesting, most, poll });
      const remarks = [...(solution.title === undefined ? [] : [solution.title]), ...shown.notes];
      const lines = avmLines(shown, langsci).map((line) => line.source);
      return remarks.map(comment).join('') + lines.join('\n\n');
    });
    if (answer.more !== undefined) avms.push(comment(answer.more).trimEnd());
    return comment('\\usepackage{langsci-avm}') + selfContained(avms.join('\n\n'));
  });
}
