// A picture as lines, boxes and text, from which both SVG and LaTeX are written. Units are pixels; y runs down.

import { columns, printable } from '../characters.js';

export type Point = readonly [number, number];

export interface TextMark {
  readonly kind: 'text';
  readonly text: string;
  readonly x: number;
  /** The middle of a line of lower-case text. */
  readonly y: number;
  readonly size: number;
  readonly anchor?: 'middle' | 'end';
  readonly italic?: boolean;
  readonly colour?: string;
}

export type Mark =
  | TextMark
  /** `curved`: the inner points are controls. With a `fill`, it is closed. */
  | {
      readonly kind: 'line';
      readonly points: readonly Point[];
      readonly curved?: boolean;
      readonly faint?: boolean;
      readonly colour?: string;
      readonly fill?: string;
    }
  | {
      readonly kind: 'box';
      readonly x: number;
      readonly y: number;
      readonly width: number;
      readonly height: number;
      readonly radius?: number;
      readonly fill?: string;
      readonly colour?: string;
      readonly dashed?: boolean;
      readonly tooltip?: string;
    };

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly marks: readonly Mark[];
  /** What it shows, for those who cannot see it. */
  readonly description?: string;
}

/**
 * An image cannot inherit the theme's colours. So text is ink on a pale fill of its own, and whatever stands on the
 * page itself is a grey that shows on white and on black.
 */
export const colours = {
  ink: '#1a1a1a',
  grey: '#808080',
  paper: '#f7f7f7',
  paleBlue: '#cfe2f6',
  paleGreen: '#9fdcae',
  paleAmber: '#fdeecb',
  paleRed: '#fbd0cc',
  blue: '#4c86c6',
  green: '#3f9d5b',
  red: '#d9534a',
} as const;

/** The widths of ASCII's printing characters in a Times-like face, in tenths of an em, rounded up. */
const tenths = '34557984446734335555555555337775' + '9777767784577977678667797774345545555545534539555544355855545256';

/** An estimate, since the fonts are the viewer's. It errs on the wide side. */
export function textWidth(text: string, size: number): number {
  let width = 0;
  for (const character of printable(text)) {
    width += Number(tenths[character.charCodeAt(0) - 32] ?? [0, 6, 10][columns(character)]);
  }
  return (width * size * 1.04) / 10;
}

export function moved(mark: Mark, right: number, down: number): Mark {
  if (mark.kind !== 'line') return { ...mark, x: mark.x + right, y: mark.y + down };
  return { ...mark, points: mark.points.map(([x, y]) => [x + right, y + down]) };
}

export function label(text: string, size: number, style: Pick<TextMark, 'italic' | 'colour'> = {}): Drawing {
  const height = size + 5;
  return { width: textWidth(text, size), height, marks: [{ kind: 'text', text, x: 0, y: height / 2, size, ...style }] };
}

/** Left to right, centred on one line or hanging from it. */
export function beside(parts: readonly Drawing[], gap: number, align: 'middle' | 'top' = 'middle'): Drawing {
  const height = parts.reduce((most, part) => Math.max(most, part.height), 0);
  let left = -gap;
  const marks = parts.flatMap((part) => {
    const x = left + gap;
    left = x + part.width;
    return part.marks.map((mark) => moved(mark, x, align === 'top' ? 0 : (height - part.height) / 2));
  });
  return { width: Math.max(0, left), height, marks };
}

export function stacked(parts: readonly Drawing[], gap: number): Drawing {
  let bottom = -gap;
  const marks = parts.flatMap((part) => {
    const y = bottom + gap;
    bottom = y + part.height;
    return part.marks.map((mark) => moved(mark, 0, y));
  });
  return { width: parts.reduce((most, part) => Math.max(most, part.width), 0), height: Math.max(0, bottom), marks };
}

export function framed({ width, height, marks }: Drawing, x: number, y = x): Drawing {
  return { width: width + 2 * x, height: height + 2 * y, marks: marks.map((mark) => moved(mark, x, y)) };
}

/** A line after its first point: each piece has an end, and a control point if it bends. */
export function pieces(points: readonly Point[], curved = false): { control?: Point; end: Point }[] {
  if (!curved || points.length < 3) return points.slice(1).map((end) => ({ end }));
  return points.slice(1, -1).map((control, index) => {
    const next = points[index + 2];
    const last = index === points.length - 3;
    return { control, end: last ? next : [(control[0] + next[0]) / 2, (control[1] + next[1]) / 2] };
  });
}
