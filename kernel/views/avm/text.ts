// AVMs in plain text.

import { columns, padded, printable } from '../characters.js';
import type { Outline, Value } from './outline.js';

/** Puts `prefix` before the first line, and aligns the others under it. */
function hanging(prefix: string, lines: readonly string[]): string[] {
  const indent = ' '.repeat(columns(prefix));
  return lines.map((line, index) => (index === 0 ? prefix : indent) + line);
}

function closed(lines: string[], suffix: string): string[] {
  lines[lines.length - 1] += suffix;
  return lines;
}

function shapeLines(value: Value): string[] {
  switch (value.kind) {
    case 'tag':
      return [''];
    case 'atom':
      return [printable(value.text) + (value.elided ? ' …' : '')];
    case 'matrix': {
      const width = Math.max(...value.rows.map((row) => columns(printable(row.feature)))) + 2;
      const rows = value.rows.flatMap((row) => hanging(padded(`${printable(row.feature)}:`, width), lines(row.value)));
      return closed(hanging('[ ', value.type === undefined ? rows : [printable(value.type), ...rows]), ' ]');
    }
    case 'list': {
      const parts = value.items.map((item, index) => closed(lines(item), index < value.items.length - 1 ? ',' : ''));
      if (value.tail) parts.push(hanging('| ', lines(value.tail)));
      const all = parts.flat();
      if (all.length === parts.length && all.join(' ').length <= 80) return [`<${all.join(' ')}>`];
      return closed(hanging('< ', all), ' >');
    }
  }
}

function lines(value: Value): string[] {
  if (value.tag === undefined) return shapeLines(value);
  return hanging(`[${value.tag}]${value.kind === 'tag' ? '' : ' '}`, shapeLines(value));
}

export function avmText({ roots, continued, inequations, delays, notes }: Outline, poll?: () => void): string {
  const inline = (value: Value): string => lines(value).join(' ');
  return [
    ...(roots.length === 0 ? ['yes'] : []),
    ...roots.flatMap(({ name, value }) => hanging(name === undefined ? '' : `${name} = `, lines(value))),
    ...continued.flatMap((value) => {
      poll?.();
      return hanging('where ', lines(value));
    }),
    ...inequations.map(([a, b]) => `${inline(a)} =\\= ${inline(b)}`),
    ...delays.map(({ goal, values }) => `${goal} waits on ${values.map(inline).join(', ') || 'nothing'}`),
    ...notes,
  ].join('\n');
}
