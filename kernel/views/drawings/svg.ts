// Drawings as standalone SVG.

import { printable, rightToLeftRuns } from '../characters.js';
import { colours, type Drawing, type Mark, pieces, type Point } from './drawing.js';

export const serif = "'Times New Roman',Times,'Liberation Serif',FreeSerif,serif";

export function escapeXml(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

const round = (number: number): number => Math.round(number * 10) / 10;
const point = ([x, y]: Point): string => `${round(x)} ${round(y)}`;

function attributes(values: Readonly<Record<string, string | number | undefined>>): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return given.map(([name, value]) => ` ${name}="${typeof value === 'number' ? round(value) : value}"`).join('');
}

function element(mark: Mark): string {
  switch (mark.kind) {
    case 'text': {
      const { x, y, size, anchor, italic, colour } = mark;
      const style = { 'font-size': size, 'text-anchor': anchor, 'font-style': italic ? 'italic' : undefined };
      // A left-to-right mark after each right-to-left run keeps it from pulling in what follows.
      const text = escapeXml(mark.text).replace(rightToLeftRuns, '$&\u200e');
      return `<text${attributes({ x, y: y + size * 0.3, ...style, fill: colour })}>${text}</text>`;
    }
    case 'line': {
      const rest = pieces(mark.points, mark.curved).map(({ control, end }) =>
        control ? `Q${point(control)} ${point(end)}` : `L${point(end)}`,
      );
      const d = `M${point(mark.points[0])}${rest.join('')}${mark.fill ? 'Z' : ''}`;
      return `<path${attributes({ d, fill: mark.fill ?? 'none', stroke: mark.colour ?? colours.ink, opacity: mark.faint ? 0.2 : undefined })}/>`;
    }
    case 'box': {
      const { x, y, width, height, radius, fill = 'none', colour, dashed, tooltip } = mark;
      const style = { fill, stroke: colour, 'stroke-dasharray': dashed ? '3 2' : undefined };
      const start = `<rect${attributes({ x, y, width, height, rx: radius, ...style })}`;
      return tooltip === undefined ? `${start}/>` : `${start}><title>${escapeXml(tooltip)}</title></rect>`;
    }
  }
}

export function svgOf({ marks, description, ...size }: Drawing): string {
  const [width, height] = [Math.ceil(size.width), Math.ceil(size.height)];
  const root = { width, height, viewBox: `0 0 ${width} ${height}`, 'font-family': serif, fill: colours.ink };
  const described = description === undefined ? '' : `<desc>${escapeXml(description)}</desc>`;
  return `<svg xmlns="http://www.w3.org/2000/svg"${attributes(root)}>${described}${marks.map(element).join('')}</svg>`;
}
