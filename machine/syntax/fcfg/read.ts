import { GrammarError, type Diagnostic, type Source } from '../../errors.js';
import type { Budget } from '../../limits.js';
import type { Definition, Description, GrammarText, ReadContext, RuleItem, Start } from '../form.js';
import { afterMagic, linesOf } from '../lines.js';
import { findArtefact, nameCharacter } from '../pasted.js';
import { CategoryReader, readPlainCategory } from './categories.js';
import { Cursor } from './cursor.js';
import { categoryName, loneFeatures, undefinedCategories } from './doubts.js';

const ARROW = /->|[→⟶⇒]/y;
const TERMINAL = /"[^"]*"|'[^']*'|[‘’].*?’(?![\p{L}\p{N}])|[“”][^“”]*”/uy;
const PROBABILITY = /\[[\d.]+\]/y;

/** Reads a `%%fcfg` cell, or an `.fcfg` or `.cfg` file. */
export function readFcfg(source: Source, context: ReadContext): GrammarText {
  const reader = new ProductionReader(/\.p?cfg$/i.test(source.path ?? source.name));
  for (const cursor of statements(source, context.budget)) {
    context.budget.poll();
    if (cursor.take('%')) reader.directive(cursor);
    else reader.production(cursor);
  }
  const { definitions, warnings, first } = reader;
  if (!first && source.path !== undefined) {
    const fix = "A production reads: S -> NP VP, or N -> 'dog'.";
    throw new GrammarError({ message: 'this grammar has no productions', place: { source, offset: 0 }, fix });
  }
  const start = reader.start ?? (first && { ...first, implied: true });
  if (start) definitions.unshift(start);
  const doubts = [undefinedCategories, loneFeatures].flatMap((find) => find(definitions, context.earlier));
  return { format: 'fcfg', definitions, warnings: [...warnings, ...doubts] };
}

/** Each line that is not blank or a comment. A final backslash joins two, and becomes blanks so that offsets hold. */
function* statements(source: Source, budget: Budget): Iterable<Cursor> {
  const skipped = afterMagic(source);
  let held = '';
  let base = 0;
  for (const { text, offset } of linesOf(source)) {
    if (offset < skipped) continue;
    if (held === '') {
      if (/^#?$/.test(new Cursor(source, text, offset, budget).peek())) continue;
      base = offset;
    }
    const line = text.trimEnd();
    held = held.padEnd(offset - base);
    if (line.endsWith('\\')) held += `${line.slice(0, -1)} `;
    else {
      yield new Cursor(source, held + line, base, budget);
      held = '';
    }
  }
  if (held !== '') yield new Cursor(source, held, base, budget);
}

function startAt(description: Description, cursor: Cursor): Start {
  return { kind: 'start', test: 'unifies', description, place: cursor.place(0), end: cursor.base + cursor.text.length };
}

class ProductionReader {
  readonly definitions: Definition[] = [];
  readonly warnings: Diagnostic[] = [];
  /** The last `%start`, and the first left side. */
  start: Start | undefined;
  first: Start | undefined;
  private hasProbabilities = false;

  constructor(private readonly plain: boolean) {}

  private category(cursor: Cursor, position: number): Description {
    cursor.peek();
    return this.plain ? readPlainCategory(cursor) : new CategoryReader(cursor, position).structure();
  }

  directive(cursor: Cursor): void {
    if (!cursor.match(/\s*start\s/y)) cursor.fail('the only directive is %start S', 'A comment starts with "#".');
    this.start = startAt(this.category(cursor, 0), cursor);
    if (cursor.peek() !== '') cursor.expected('the end of the line', '%start takes one category.');
  }

  production(cursor: Cursor): void {
    if (cursor.peek() === '|') cursor.fail('a line cannot start with "|"', 'End the line above with a backslash.');
    if (cursor.sees(/\?-\s/y))
      cursor.fail('a query cannot stand among productions', 'Put it in a cell without %%fcfg.');
    const place = cursor.place();
    const mother = this.category(cursor, 0);
    this.first ??= startAt(mother, cursor);
    const next = cursor.peek();
    if (!cursor.match(ARROW)) {
      if (categoryName(mother).includes('->'))
        cursor.fail('the arrow is read as part of the name', 'Put a space before it.');
      cursor.expected('"->"', next === '[' ? 'Remove the space before "[".' : 'A production reads: S -> NP VP.');
    }
    const end = cursor.base + cursor.text.length;
    do {
      const body = this.alternative(cursor);
      if (body.length === 0) this.definitions.push({ kind: 'empty', description: mother, place, end });
      else if (body.length === 1 && body[0].kind === 'word') {
        this.definitions.push({ kind: 'entry', word: body[0].word, description: mother, place, end });
      } else this.definitions.push({ kind: 'rule', name: ruleName(mother, body), mother, body, place, end });
    } while (cursor.take('|'));
  }

  private alternative(cursor: Cursor): RuleItem[] {
    const body: RuleItem[] = [];
    for (let next = cursor.peek(); next !== '' && next !== '|'; next = cursor.peek()) {
      const place = cursor.place();
      if (`'"‘’“”`.includes(next)) body.push({ kind: 'word', word: this.terminal(cursor), place });
      else if (cursor.match(PROBABILITY)) {
        if (!this.hasProbabilities) this.warnings.push({ message: 'probabilities are ignored', place });
        this.hasProbabilities = true;
      } else {
        if (next === '[' && !this.plain && body.at(-1)?.kind === 'cat') {
          const message = 'after a space, "[" starts another daughter, which has no name';
          this.warnings.push({ message, place, fix: 'To give features to the category before it, remove the space.' });
        }
        body.push({ kind: 'cat', description: this.category(cursor, body.length + 1) });
      }
    }
    return body;
  }

  private terminal(cursor: Cursor): string {
    const start = cursor.at;
    const quoted =
      cursor.match(TERMINAL) ?? cursor.fail('this terminal is never closed', 'End it with the same quote.');
    const odd = findArtefact(quoted);
    if (odd >= 0) {
      const message = `this word has ${nameCharacter(quoted, odd)}, and matches only a word that has it too`;
      this.warnings.push({ message, place: cursor.place(start + odd), fix: 'Retype the word.' });
    }
    return quoted.slice(1, -1).normalize('NFC');
  }
}

function ruleName(mother: Description, body: readonly RuleItem[]): string {
  const items = body.map((item) => {
    if (item.kind === 'word') return `'${item.word}'`;
    return item.kind === 'goal' ? '' : label(item.description);
  });
  return `${label(mother)} -> ${items.join(' ')}`;
}

/** A category without its features, as in `VP/?x`. */
function label(category: Description): string {
  const parts = category.kind === 'and' ? category.parts : [];
  const features = new Map(parts.flatMap((part) => (part.kind === 'feature' ? [[part.name, part.value]] : [])));
  const variable = features.get('*type*');
  const slash = features.get('/');
  const name = variable?.kind === 'variable' ? variable.name : categoryName(category);
  return slash?.kind === 'and' ? `${name}/${label(slash)}` : name;
}
