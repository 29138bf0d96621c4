// Users' text in LaTeX.

import { printable } from '../characters.js';

const commands: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\texttt{\\char34}',
  '…': '\\dots{}',
  ε: '$\\varepsilon$',
};

/** Text for LaTeX's text mode, also inside `\avm` and a braced label of a forest. */
export function escapeLatex(text: string): string {
  return printable(text)
    .replace(/\s/g, ' ')
    .replace(/[\\^~<>|"…ε{}$&#%_[\]()!+]|-(?=-)/g, (character) => {
      return commands[character] ?? ('{}$&#%_'.includes(character) ? `\\${character}` : `{${character}}`);
    });
}
