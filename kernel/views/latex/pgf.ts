// Drawings in PGF, which nbconvert's preamble loads. It has neither TikZ nor forest.

import { colours, type Drawing, type Mark, pieces, type Point } from '../drawings/drawing.js';
import { escapeLatex } from './escape.js';

/** The room on a page, in points. */
const page = { width: 420, height: 560 };

/** Paper is always white, so grey text can be darker. */
const printedGrey = '#505050';

/** Short names for what a picture does again and again. They are local to it. */
const macros = String.raw`\def\p#1,#2;{\pgfqpoint{#1pt}{-#2pt}}\def\m#1;{\pgfpathmoveto{\p#1;}}\def\n#1;{\pgfpathlineto{\p#1;}}
\def\q#1;#2;{\pgfpathquadraticcurveto{\p#1;}{\p#2;}}\def\x#1#2{\definecolor{#1}{HTML}{#2}\pgfsetstrokecolor{s}\pgfsetfillcolor{f}}
\def\z#1#2;#3;{\pgfsetcornersarced{\pgfqpoint{#1pt}{#1pt}}\pgfpathrectanglecorners{\p#2;}{\p#3;}\pgfsetcornersarced{\pgfpointorigin}}
\def\w#1#2;#3#4{\pgftext[base,#1,at={\p#2;}]{\color{f}\fontsize{#3}{#3}\selectfont#4}}\definecolor{s}{gray}{0}\definecolor{f}{gray}{0}`;

export function pgfOf({ width, height, marks }: Drawing): string {
  const scale = Math.min(0.72, page.width / width, page.height / height);
  const length = (pixels: number): number => Number((pixels * scale).toFixed(2));
  const at = ([x, y]: Point): string => `${length(x)},${length(y)};`;
  const inUse = { s: '', f: '' };
  const use = (role: 's' | 'f', colour?: string): string => {
    if (colour === undefined || inUse[role] === colour) return '';
    inUse[role] = colour;
    return `\\x ${role}{${colour.slice(1).toUpperCase()}}`;
  };
  const painted = (path: string, stroke?: string, fill?: string): string =>
    `${use('s', stroke)}${use('f', fill)}${path}\\pgfusepath{${[stroke && 'stroke', fill && 'fill'].filter(Boolean).join()}}`;

  const command = (mark: Mark): string => {
    switch (mark.kind) {
      case 'text': {
        const side = { start: 'left', middle: '', end: 'right' }[mark.anchor ?? 'start'];
        const text = (mark.italic ? '\\itshape ' : '') + escapeLatex(mark.text);
        // Computer Modern is wider than the face that the layout assumes.
        const size = Math.max(0.5, length(mark.size * 0.92));
        return `${use('f', mark.colour === colours.grey ? printedGrey : (mark.colour ?? colours.ink))}\\w{${side}}${at([mark.x, mark.y + mark.size * 0.28])}{${size}}{${text}}`;
      }
      case 'line': {
        const rest = pieces(mark.points, mark.curved).map(({ control, end }) =>
          control ? `\\q${at(control)}${at(end)}` : `\\n${at(end)}`,
        );
        return painted(
          `\\m${at(mark.points[0])}${rest.join('')}`,
          mark.faint ? '#e4e4e4' : (mark.colour ?? colours.ink),
          mark.fill,
        );
      }
      case 'box': {
        const corners = at([mark.x, mark.y]) + at([mark.x + mark.width, mark.y + mark.height]);
        const box = painted(`\\z{${length(mark.radius ?? 0)}}${corners}`, mark.colour, mark.fill);
        return mark.dashed ? `\\pgfsetdash{{2pt}{1.5pt}}{0pt}${box}\\pgfsetdash{}{0pt}` : box;
      }
    }
  };
  const bounds = `\\z{0}0,0;${at([width, height])}\\pgfusepath{use as bounding box}`;
  return ['\\begin{pgfpicture}', macros, bounds, ...marks.map(command), '\\end{pgfpicture}'].join('\n');
}
