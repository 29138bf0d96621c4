import { CsvError, parse } from 'csv-parse/browser/esm/sync';
import type { Budget } from '../limits.js';
import type { Line } from './lines.js';

export interface Row extends Line {
  readonly fields: readonly string[];
  /** A field is kept with the quotes round it, though a spreadsheet may have added them. */
  readonly doubtful: boolean;
}

/** The most lines that one row of a spreadsheet is taken to span. */
const TALLEST_ROW = 20;

const isQuoted = (field: string): boolean =>
  /^"[^]*"$/.test(field) && !field.slice(1, -1).replaceAll('""', '').includes('"');

/** The rows of a table. Where quotes do not follow the rules of CSV, they are part of the text. */
export function splitRows(lines: readonly Line[], separator: string, budget: Budget): Row[] {
  const plain = lines.map((line): Row => ({ ...line, fields: line.text.split(separator), doubtful: false }));
  if (separator === '\t') {
    // Tab-separated text has no quoting of its own, and a sentence may well be a quotation.
    const fields = plain.flatMap((row) => row.fields);
    if (fields.some((field) => field.includes('"') && !isQuoted(field))) return plain;
    const quoted = fields.filter(isQuoted);
    const sentences = fields.filter((field) => /\p{L}.* /u.test(field));
    const bySpreadsheet =
      quoted.some((field) => /.""|"".|^"\d+"$/.test(field)) || (sentences.length > 1 && sentences.every(isQuoted));
    if (!bySpreadsheet) return plain.map((row) => ({ ...row, doubtful: row.fields.some(isQuoted) }));
  }
  const rows: Row[] = [];
  for (let index = 0; index < lines.length; index++) {
    budget.poll();
    const quoted = lines[index].text.includes('"')
      ? quotedRow(lines.slice(index, index + TALLEST_ROW), separator)
      : undefined;
    rows.push(quoted ? { ...plain[index], fields: quoted.fields } : plain[index]);
    index += (quoted?.height ?? 1) - 1;
  }
  return rows;
}

/** The CSV record that starts in the first of these lines, if it is well formed. */
function quotedRow(lines: readonly Line[], delimiter: string): { fields: string[]; height: number } | undefined {
  const text = lines.map((line) => line.text).join('\n');
  try {
    const [fields] = parse(text, { delimiter, record_delimiter: '\n', trim: delimiter !== '\t', to: 1 });
    return { fields, height: fields.join('').split('\n').length };
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}
