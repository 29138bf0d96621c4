import { GrammarError, type Diagnostic, type Source } from '../errors.js';
import type { Budget } from '../limits.js';
import type { TestItem } from './form.js';
import { afterMagic, linesOf, type Line } from './lines.js';
import { asTyped } from './pasted.js';
import { splitRows, type Row } from './rows.js';

const COMMENT = /^(?:[#%](?:[\s#%]|$)|;+\s+[^\s;])/;
const COUNT_TITLE =
  /^(?:(?:number of|no\.? of|expected|gold|#|n) ?)?(?:readings?|counts?|parses|trees|analyses)$|^(?:expected|gold)$/i;
const SENTENCE_TITLE = /^(?:test )?(?:sentences?|(?:i-)?input|text|strings?|examples?|utterances?|items?)$/i;
/** What is meant as a number, be it a count or not. */
const NUMERIC = /^[-+−]?\d[\d.,' ]*(?:e\+?\d+|\+)?$/i;
const SEPARATORS = ['\t', ';', ','];

interface Columns {
  readonly count: number;
  readonly sentence: number;
  /** The rows under the header. */
  readonly body: readonly Row[];
  readonly width: number;
}

/** Reads a suite file, or a `%%suite` cell with its first line. */
export function readSuite(source: Source, budget: Budget): { items: TestItem[]; warnings: Diagnostic[] } {
  const reader = new SuiteReader(source, budget);
  const items = reader.read();
  if (items.length === 0) {
    const fix = 'Write a sentence a line, with "*" before the ungrammatical ones, or a count and a tab before each.';
    throw new GrammarError({ message: 'this suite has no sentences', place: { source, offset: 0 }, fix });
  }
  return { items, warnings: reader.warnings };
}

function tidy(field: string): string {
  return asTyped(field).replace(/\s+/g, ' ').trim();
}

/** Undoes a spreadsheet's thousands marks, zero decimals, or an exponent that has rounded nothing away. */
function plainNumber(written: string): string {
  if (/^\d{1,3}([.,' ])\d{3}(?:\1\d{3})*$/.test(written)) return written.replace(/\D/g, '');
  const [, units, decimals = '', exponent] = /^(\d)(?:[.,](\d+))?e\+?(\d+)$/i.exec(written) ?? [];
  const shift = Number(exponent);
  const shifted = shift <= decimals.length ? `${units}${decimals.slice(0, shift)}.${decimals.slice(shift)}0` : written;
  return shifted.replace(/[.,]0+$/, '');
}

class SuiteReader {
  readonly warnings: Diagnostic[] = [];

  constructor(
    private readonly source: Source,
    private readonly budget: Budget,
  ) {}

  read(): TestItem[] {
    const start = afterMagic(this.source);
    const lines = linesOf(this.source).filter(({ text, offset }) => {
      const line = tidy(text);
      // A spreadsheet writes an empty row as its separators, and may name the separator in the first line.
      return offset >= start && !/^(?:[\s,;]|"")*$|^"?sep=.?"?$/.test(line) && !COMMENT.test(line);
    });
    for (const separator of SEPARATORS) {
      if (!lines.some(({ text }) => text.includes(separator))) continue;
      const rows = splitRows(lines, separator, this.budget);
      const columns = this.columnsByHeader(rows) ?? this.columnsByContent(rows, separator);
      if (columns) return columns.body.map((row) => this.countedItem(row, columns, separator));
    }
    return this.withoutSeparator(lines);
  }

  private fail(line: Line, message: string, fix: string): never {
    throw new GrammarError({ message, place: { source: this.source, offset: line.offset }, fix });
  }

  private warn(line: Line, message: string, fix?: string): void {
    this.warnings.push({ message, place: { source: this.source, offset: line.offset }, fix });
  }

  private columnsByHeader(rows: readonly Row[]): Columns | undefined {
    for (const [index, { fields }] of rows.entries()) {
      const titles = fields.map((field) => tidy(field).replaceAll('_', ' '));
      const count = titles.findIndex((title) => COUNT_TITLE.test(title));
      const candidates = titles.flatMap((title, column) => (SENTENCE_TITLE.test(title) ? [column] : []));
      // Beside a column of sentences, one called "item" holds their numbers.
      const sentence = candidates.find((column) => !/item/i.test(titles[column])) ?? candidates.at(0);
      if (count >= 0 && sentence !== undefined)
        return { count, sentence, body: rows.slice(index + 1), width: titles.length };
      if (titles.length > 1 && titles.some((title) => NUMERIC.test(title))) break;
    }
    return undefined;
  }

  /** Without a known header, the counts are the first or the last column of most rows. */
  private columnsByContent(rows: readonly Row[], separator: string): Columns | undefined {
    const filled = (row: Row): string[] => row.fields.map(tidy).filter((field) => field !== '');
    const counted = (end: number): Row[] =>
      rows.filter((row) => filled(row).length > 1 && NUMERIC.test(filled(row).at(end)!));
    const [first, last] = [counted(0), counted(-1)];
    const data = first.length >= last.length ? first : last;
    if (data.length === 0 || (separator !== '\t' && data.length * 2 < rows.length)) return undefined;
    const narrowest = data.find((row) => filled(row).length === 2);
    if (!narrowest) {
      const fix = `Add a header that names two of the columns "readings" and "sentence"${
        separator === '\t' ? '' : `, or quote the sentences that have a "${separator}"`
      }.`;
      this.fail(data[0], 'this table has more than two columns, and nothing says which is which', fix);
    }
    const start = rows.indexOf(data[0]);
    for (const row of rows.slice(0, start)) this.warn(row, 'this line has no count, so it is taken for a title');
    const used = narrowest.fields.flatMap((field, column) => (tidy(field) === '' ? [] : [column]));
    const [count, sentence] = data === first ? used : used.toReversed();
    return { count, sentence, body: rows.slice(start), width: narrowest.fields.length };
  }

  private countedItem(row: Row, columns: Columns, separator: string): TestItem {
    const fields = [...row.fields];
    while (fields.length > columns.width && tidy(fields[fields.length - 1]) === '') fields.pop();
    const surplus = fields.length - columns.width;
    if (surplus > 0) {
      if (columns.width > 2 || separator === '\t') {
        this.fail(
          row,
          'this row has more columns than the others',
          'Remove the extra separator, or quote the sentence.',
        );
      }
      // The sentence has the separator in it, and no quotes.
      fields.splice(
        columns.sentence,
        surplus + 1,
        fields.slice(columns.sentence, columns.sentence + surplus + 1).join(separator),
      );
    }
    if (row.doubtful) {
      this.warn(row, 'the quotes round this sentence are kept', 'If a spreadsheet added them, save the suite as CSV.');
    }
    const name = separator === '\t' ? 'a tab' : `"${separator}"`;
    if (fields.length < 2)
      this.fail(row, `this line does not have ${name}`, `Separate its count and sentence by ${name}.`);
    const sentence = tidy(fields[columns.sentence] ?? '');
    if (sentence === '') this.fail(row, 'this row has no sentence', 'Add one, or remove the row.');
    const readings = this.count(row, tidy(fields[columns.count] ?? ''));
    return this.item(row, readings === 0 ? sentence.replace(/^[*∗] ?(?=.)/, '') : sentence, readings);
  }

  private count(line: Line, written: string): number {
    if (/^\d{1,3}[.,]\d{3}$/.test(written)) {
      this.fail(line, `the count ${written} may have a decimal mark or a thousands mark`, 'Write only its digits.');
    }
    const digits = plainNumber(written);
    if (!/^\d+$/.test(digits)) {
      const message = written === '' ? 'this row has no count' : `"${written}" is not a number of readings`;
      this.fail(line, message, 'Write a whole number in digits, or 0 for an ungrammatical sentence.');
    }
    if (!Number.isSafeInteger(Number(digits))) {
      this.fail(line, `the count ${digits} is too large for a suite`, 'Check this sentence with parse … as count.');
    }
    return Number(digits);
  }

  private item(line: Line, sentence: string, readings?: number): TestItem {
    const place = { source: this.source, offset: line.offset };
    return { kind: 'test-item', sentence, readings, place, end: line.offset + line.text.length };
  }

  /** Plain sentences; or counts followed by spaces, which is what the Tab key types in a notebook. */
  private withoutSeparator(lines: readonly Line[]): TestItem[] {
    const hasHeader = /^readings sentences?$/i.test(tidy(lines.at(0)?.text ?? ''));
    const body = lines.slice(Number(hasHeader));
    const numbered = body.filter(({ text }) => /^\d+ ./.test(tidy(text)));
    if (hasHeader || (numbered.length === body.length && body.some(({ text }) => /^\s*\d+\s\s/.test(text)))) {
      return body.map((line) => {
        const [count, ...words] = tidy(line.text).split(' ');
        const row = { ...line, fields: [count, words.join(' ')], doubtful: false };
        return this.countedItem(row, { count: 0, sentence: 1, body: [], width: 2 }, '\t');
      });
    }
    if (numbered.length > 0 && numbered.length * 2 >= body.length) {
      const fix = 'If it is a count, put a tab or two spaces after it.';
      this.warn(numbered[0], 'the number that starts this line is read as a word of the sentence', fix);
    }
    return this.plainItems(body);
  }

  private plainItems(lines: readonly Line[]): TestItem[] {
    const isSpreadsheet = /\.csv$/i.test(this.source.name);
    return lines.flatMap((line, index) => {
      let text = tidy(line.text);
      if (isSpreadsheet)
        text = text
          .replace(/[,;]+$/, '')
          .replace(/^"((?:[^"]|"")*)"$/, (_, inner: string) => inner.replaceAll('""', '"'));
      if (index === 0 && /^sentences?$/i.test(text)) return [];
      const sentence = text.replace(/^[*∗] ?/, '');
      if (sentence === '') this.fail(line, 'this line has no sentence', 'Add one, or remove the line.');
      return [this.item(line, sentence, sentence === text ? undefined : 0)];
    });
  }
}
