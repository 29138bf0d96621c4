// Tables and code listings in HTML.

import type { CodeLine } from '../../../machine/queries/snapshots.js';
import { leftOut } from '../bounds.js';
import { columns, padded } from '../characters.js';
import type { Table } from '../wording.js';
import { escapeHtml, note, wash } from './markup.js';

export function tableHtml({ head, rows }: Table, most: number, marked: readonly boolean[] = []): string {
  const shown = rows.slice(0, most);
  // JupyterLab aligns every cell to the right, which suits only numbers.
  const numeric = head.map((_, column) => shown.every((row) => /^\d+\+?$/.test(row[column])));
  const cells = (name: string, texts: readonly string[]): string =>
    texts
      .map(
        (text, column) =>
          `<${name} style="text-align:${numeric[column] ? 'right' : 'left'}">${escapeHtml(text)}</${name}>`,
      )
      .join('');
  const body = shown.map((row, index) => `<tr${marked[index] ? ` style="${wash}"` : ''}>${cells('td', row)}</tr>`);
  const table = `<table class="tfs-table" style="margin:4px 0;table-layout:auto"><thead><tr>${cells('th', head)}</tr></thead><tbody>${body.join('')}</tbody></table>`;
  return table + (rows.length > most ? note(leftOut(rows.length - most, 'row')) : '');
}

export function verbatimHtml(html: string): string {
  return `<pre style="margin:4px 0;padding:0;background:transparent;white-space:pre">${html}</pre>`;
}

export function listingHtml(lines: readonly CodeLine[], most: number): string {
  const shown = lines.slice(0, most);
  const widest = (texts: string[]): number => texts.reduce((width, text) => Math.max(width, columns(text)), 0);
  const labels = shown.map(({ label }) => (label === undefined ? '' : `${label}: `));
  const [labelWidth, textWidth] = [widest(labels), Math.min(48, widest(shown.map((line) => line.text)))];
  const written = shown.map(({ text, comment }, index) => {
    const code = escapeHtml(padded(labels[index], labelWidth) + (comment ? padded(text, textWidth) : text));
    return comment ? `${code}  <span style="opacity:0.65">% ${escapeHtml(comment)}</span>` : code;
  });
  return verbatimHtml(written.join('\n')) + (lines.length > most ? note(leftOut(lines.length - most, 'line')) : '');
}
