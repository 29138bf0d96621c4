// Users' text in LaTeX, for both pdflatex and xelatex.

import { printable, rightToLeftRuns } from '../characters.js';

const symbols: Readonly<Record<string, string>> = {
  '•': '\\bullet',
  '●': '\\bullet',
  '○': '\\circ',
  '⇒': '\\Rightarrow',
  '→': '\\rightarrow',
  '←': '\\leftarrow',
  '⊥': '\\bot',
  '⊤': '\\top',
  '⊔': '\\sqcup',
  '≠': '\\neq',
  '⟨': '\\langle',
  '⟩': '\\rangle',
};

const commands: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '{': '\\textbraceleft{}',
  '}': '\\textbraceright{}',
  '"': '\\texttt{\\char34}',
  '`': '\\textasciigrave{}',
  '…': '\\dots{}',
  '–': '\\textendash{}',
  '—': '\\textemdash{}',
  // `\avm` takes these for its own, even inside braces.
  '[': '\\char91{}',
  ']': '\\char93{}',
  '(': '\\char40{}',
  ')': '\\char41{}',
  '!': '\\char33{}',
};

/** A run of characters that the standard fonts lack. They have ASCII, most of Latin-1 and Extended-A, and the above. */
const foreign = new RegExp(`((?:[^ -~¡-ſ‘’“”…–—${Object.keys(symbols).join('')}]|[ĦħĸĿŀŉŦŧſ])+)`, 'u');

function native(text: string, inAvm: boolean): string {
  return text.replace(/[^\w ]|_/g, (character, offset: number) => {
    if (character in symbols) return `\\ensuremath{${symbols[character]}}`;
    if ('$&#%_'.includes(character)) return `\\${character}`;
    if (!inAvm && '()!'.includes(character)) return character;
    // A doubled mark would become a dash or a quotation mark.
    return (
      commands[character] ??
      ("-,'".includes(character) && text[offset + 1] === character ? `${character}{}` : character)
    );
  });
}

function foreignRun(run: string): string {
  if (run === 'ε') return '\\ensuremath{\\varepsilon}';
  const codes = [...run].map((character) => character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0'));
  return `\\tfsunicode{${run}}{${codes.join(' ')}}`;
}

/** Text for LaTeX's text mode. */
export function escapeLatex(text: string, inAvm = false): string {
  // XeTeX writes each word in its own direction, but sets the words from left to right.
  const visual = printable(text.normalize())
    .replace(/\s/g, ' ')
    .replace(rightToLeftRuns, (run) => run.split(' ').reverse().join(' '));
  return visual
    .split(foreign)
    .map((part, index) => (index % 2 === 1 ? foreignRun(part) : native(part, inAvm)))
    .join('');
}

const fallbackFonts = [
  'FreeSerif',
  'Times New Roman',
  'DejaVu Sans',
  'Noto Serif CJK SC',
  'Arial Unicode MS',
  'Microsoft YaHei',
];

/** `\tfsunicode{text}{code points}`: the text in the first font that has it, or else its code points. */
const unicodeMacro = String.raw`\providecommand\tfsunicode[2]{\mbox{\ifdefined\XeTeXversion\suppressfontnotfounderror=1\relax
  ${fallbackFonts.map((font) => `\\tfsfont{${font}}#2 ;`).join('')}%
  \tfshas#2 ;{#1}{\tfscodes{#2}}\else\tfscodes{#2}\fi}}
\def\tfshas#1 #2;#3#4{\iffontchar\font"#1 #3\else#4\fi}\def\tfscodes#1{{\upshape\ttfamily\tiny U+#1}}
\def\tfsfont#1#2;{\tfshas#2;{}{\font\tfsnext="#1/OT" at\csname f@size\endcsname pt\relax\ifx\tfsnext\nullfont\else\tfsnext\fi}}
`;

/** Source with the definition that its escaped text needs, if any. */
export function selfContained(source: string): string {
  return source.includes('\\tfsunicode{') ? unicodeMacro + source : source;
}
