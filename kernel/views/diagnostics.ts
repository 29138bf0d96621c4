// Errors, warnings and notices as text.

import type { Diagnostic, Place } from '../../machine/errors.js';
import { beginning, columns, printable } from './characters.js';

/** How much of a long line is quoted on each side of the caret. */
const reach = 70;

/** Lines and columns count from 1, and columns count code points. */
export function lineAndColumn({ source, offset }: Place): { line: number; column: number } {
  const lines = source.text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length + (source.firstLine ?? 1) - 1, column: [...lines[lines.length - 1]].length + 1 };
}

export function formatPlace(place: Place): string {
  const { line, column } = lineAndColumn(place);
  return `${place.source.name}:${line}:${column}`;
}

/** The place's line, and a caret under the place. */
function quotation({ source, offset }: Place): string[] {
  const shown = (text: string): string => printable(text).replaceAll('\t', '    ');
  const before =
    source.text
      .slice(Math.max(0, offset - reach - 1), offset)
      .split(/[\r\n]/)
      .pop() ?? '';
  const after = source.text.slice(offset, offset + reach + 1).split(/[\r\n]/)[0];
  const left = shown(before.length > reach ? `…${before.slice(1).replace(/^[\udc00-\udfff]/, '')}` : before);
  const right = shown(after.length > reach ? `${beginning(after, reach)}…` : after);
  if ((left + right).trim() === '') return [];
  return [`  ${left}${right}`.trimEnd(), `  ${' '.repeat(columns(left))}^`];
}

/** `file:line:column: message`, then the line, a caret and the fix. A notice is one line. No last newline. */
export function formatDiagnostic(diagnostic: Diagnostic, kind: 'error' | 'warning' | 'notice' = 'error'): string {
  const { message, place, fix, related = [] } = diagnostic;
  const heading = `${place ? `${formatPlace(place)}: ` : ''}${kind === 'warning' ? 'warning: ' : ''}${message}`;
  const others = related.map((other) => `${formatPlace(other.place)}: ${other.message}`);
  if (kind === 'notice') {
    const line = [heading, ...others.map((other) => `(${other})`)].join(' ');
    return printable(fix === undefined ? line : `${line.replace(/\.$/, '')}. ${fix}`);
  }
  const lines = [heading, ...(place ? quotation(place) : [])];
  related.forEach((other, index) => lines.push(others[index], ...quotation(other.place)));
  if (fix !== undefined) lines.push(fix);
  return printable(lines.join('\n'));
}
