// Plain text in columns.

import type { CodeLine } from '../../machine/queries/snapshots.js';
import { columns, padded, printable } from './characters.js';

/** One very long cell does not widen its whole column. */
export function aligned(rows: readonly (readonly string[])[], gap = '  '): string {
  const widths: number[] = [];
  const cells = rows.map((row) => row.map(printable));
  for (const row of cells) {
    row.forEach((cell, index) => (widths[index] = Math.max(widths[index] ?? 0, Math.min(60, columns(cell)))));
  }
  const line = (row: string[]): string => row.map((cell, index) => padded(cell, widths[index])).join(gap);
  return cells.map((row) => line(row).trimEnd()).join('\n');
}

export function listingText(lines: readonly CodeLine[], title?: string): string {
  const labelled = lines.some((line) => line.label !== undefined);
  const rows = lines.map(({ label, text, comment }) => [
    ...(labelled ? [label === undefined ? '' : `${label}:`] : []),
    text,
    comment === undefined ? '' : `% ${comment}`,
  ]);
  return [...(title === undefined ? [] : [title]), ...(rows.length > 0 ? [aligned(rows)] : [])].join('\n');
}
