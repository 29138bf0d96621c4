// AVMs as drawings.

import { isTyped, linesOf, type Outline, type Value } from '../avm/outline.js';
import { beside, colours, type Drawing, framed, label, moved, type Point, stacked, textWidth } from './drawing.js';

const size = 15;

function tagBox(tag: number): Drawing {
  const width = Math.max(12, textWidth(String(tag), 11) + 5);
  return {
    width,
    height: 20,
    marks: [
      { kind: 'box', x: 0, y: 3.5, width, height: 13, colour: colours.ink },
      { kind: 'text', text: String(tag), x: width / 2, y: 10.4, size: 11, anchor: 'middle' },
    ],
  };
}

function bracketed(body: Drawing, angled: boolean): Drawing {
  const { width, height, marks } = framed(body, 8, 2);
  const [top, bottom] = [angled ? 3 : 1, height - (angled ? 3 : 1)];
  const spine: Point[] = angled
    ? [[1, height / 2]]
    : [
        [1, top],
        [1, bottom],
      ];
  const left: Point[] = [[5.5, top], ...spine, [5.5, bottom]];
  const right = left.map(([x, y]): Point => [width - x, y]);
  return { width, height, marks: [...marks, { kind: 'line', points: left }, { kind: 'line', points: right }] };
}

/** A word's comma is part of its text, since the word's width is only estimated. */
function withComma(value: Value): Drawing {
  if (value.kind === 'atom' && !value.elided && !value.marked) return drawn({ ...value, text: `${value.text},` });
  return beside([drawn(value), label(',', size)], 1);
}

function shape(value: Value): Drawing[] {
  switch (value.kind) {
    case 'tag':
      return [];
    case 'atom':
      return [label(value.text + (value.elided ? ' …' : ''), size, { italic: !value.literal })];
    case 'list': {
      const items = value.items.map((item, index) => (index < value.items.length - 1 ? withComma(item) : drawn(item)));
      const tail = value.tail ? [label('|', size), drawn(value.tail)] : [];
      return [bracketed(items.length > 0 ? beside([...items, ...tail], 5) : label('', size), true)];
    }
    case 'matrix': {
      const features = value.rows.map((row) => label(row.feature.toUpperCase(), 11.5));
      const width = Math.max(...features.map((feature) => feature.width));
      const rows = value.rows.map((row, index) => beside([{ ...features[index], width }, drawn(row.value)], 7));
      const type = value.type === undefined ? [] : [label(value.type, size, { italic: true })];
      return [bracketed(stacked([...(value.marked ? type.map(washed) : type), ...rows], 0), false)];
    }
  }
}

function drawn(value: Value): Drawing {
  const whole = beside([...(value.tag === undefined ? [] : [tagBox(value.tag)]), ...shape(value)], 3);
  return value.marked && !isTyped(value) ? washed(whole) : whole;
}

function washed(whole: Drawing): Drawing {
  const { width, height } = whole;
  const wash = { kind: 'box', x: 0, y: 0, width: width + 4, height, radius: 3, fill: colours.paleRed } as const;
  return { width: width + 4, height, marks: [wash, ...whole.marks.map((mark) => moved(mark, 2, 0))] };
}

export function avmDrawing(outline: Outline, poll?: () => void): Drawing {
  const lines = linesOf(outline).map((line) => {
    poll?.();
    const parts = line.map((part) => (typeof part === 'string' ? label(part, size) : drawn(part)));
    return beside(parts, 6);
  });
  return stacked([...lines, ...outline.notes.map((note) => label(note, 12, { colour: colours.grey }))], 6);
}
