// TRALE's signature files: `type_hierarchy`, a type on each line, indented below its supertype, and a full stop.

import { GrammarError, type Diagnostic, type Source } from '../../errors.js';
import type { Budget } from '../../limits.js';
import { compound } from '../../prolog/terms.js';
import type { Definition, Name, TypeDeclaration } from '../form.js';
import type { Term } from '../term.js';
import { asTyped, INVISIBLE } from '../pasted.js';
import { strayCharacter } from './characters.js';
import { ClauseReader } from './clauses.js';
import { toFeature, valuePattern } from './declarations.js';
import { standardOperators } from './operators.js';
import { Tokenizer } from './tokens.js';

const keyword = 'type_hierarchy';
const heading = new RegExp(`${keyword}[^\\S\\n\\r]*(?:[%\\n\\r]|$)`, 'y');
const bareName = new RegExp(`[\\p{L}\\p{M}\\p{N}\\p{Join_Control}_+*/=<>~@#$^?!⊥${INVISIBLE}-]+`, 'uy');
const tabWidth = 8;

/** Whether a signature starts at `offset`. */
export function startsSignature(text: string, offset: number): boolean {
  heading.lastIndex = offset;
  return heading.test(text);
}

interface Type extends TypeDeclaration {
  readonly subtypes: Name[];
  readonly features: TypeDeclaration['features'][number][];
}

export class SignatureReader {
  readonly warnings: Diagnostic[] = [];
  private readonly tokenizer: Tokenizer;
  private readonly types = new Map<string, Type>();
  private readonly constraints: Definition[] = [];
  /** The type on the current line, and those that it is indented under. */
  private readonly ancestors: { type: Type; column: number }[] = [];

  constructor(
    private readonly source: Source,
    start: number,
    private readonly budget: Budget,
  ) {
    this.tokenizer = new Tokenizer(source);
    this.tokenizer.offset = start + keyword.length;
  }

  read(): { definitions: Definition[]; end: number } {
    const { tokenizer } = this;
    const { text } = this.source;
    for (;;) {
      this.budget.poll();
      const before = tokenizer.offset;
      tokenizer.skipLayout();
      const start = tokenizer.offset;
      if (text[start] === '.') return { definitions: [...this.types.values(), ...this.constraints], end: start + 1 };
      if (start >= text.length || text.startsWith('?-', start)) {
        this.fail(before, 'the type hierarchy has no full stop at its end', 'Add a line that holds a full stop.');
      }
      this.item(text.slice(before, start));
    }
  }

  /** A type, or one of its features. `gap` is the layout before it. */
  private item(gap: string): void {
    const { tokenizer, source } = this;
    const start = tokenizer.offset;
    if (source.text[start] === '&') tokenizer.offset++;
    const name = this.name();
    const colon = /^[^\S\n\r]*:/.exec(source.text.slice(tokenizer.offset, tokenizer.offset + 80));
    const lineStart = Math.max(gap.lastIndexOf('\n'), gap.lastIndexOf('\r')) + 1;
    if (colon) {
      tokenizer.offset += colon[0].length;
      this.feature(name);
    } else if (lineStart > 0) this.type(name, columnOf(gap.slice(lineStart)));
    else this.fail(start, `${name.name} is a second type on this line`, 'Start a new line, or write feature:type.');
  }

  private type({ name, place }: Name, column: number): void {
    const { ancestors } = this;
    let sibling: (typeof ancestors)[number] | undefined;
    while ((ancestors.at(-1)?.column ?? -1) >= column) sibling = ancestors.pop();
    const parent = ancestors.at(-1)?.type;
    if (parent && sibling && sibling.column !== column) {
      const message = `${name} is not in line with ${sibling.type.name}; both are read as subtypes of ${parent.name}`;
      this.warnings.push({ message, place, fix: 'Indent the subtypes of one type alike.' });
    }
    const end = this.tokenizer.offset;
    const type = this.types.get(name) ?? { kind: 'type', name, subtypes: [], features: [], place, end };
    this.types.set(name, type);
    parent?.subtypes.push({ name, place });
    ancestors.push({ type, column });
  }

  private feature({ name, place }: Name): void {
    const type = this.ancestors.at(-1)?.type;
    if (!type) this.fail(place.offset, `the feature ${name} comes before any type`, 'Start the hierarchy with bot.');
    const afterColon = this.tokenizer.offset;
    this.tokenizer.skipLayout();
    if (/[\n\r]/.test(this.source.text.slice(afterColon, this.tokenizer.offset))) {
      this.fail(afterColon, `the feature ${name} has no value type`, `Write one, such as ${name}:bot.`);
    }
    const item: Term = { ...compound(':', { kind: 'atom', name, place }, this.value()), place };
    const { feature, isPattern } = toFeature(item);
    const span = { place, end: this.tokenizer.offset };
    type.features.push(feature);
    if (isPattern) this.constraints.push(valuePattern({ name: type.name, place }, item, span, this.budget));
  }

  private value(): Term {
    const { tokenizer, source } = this;
    if (source.text[tokenizer.offset] !== '(') return { kind: 'atom', ...this.name() };
    const reader = new ClauseReader(source, standardOperators, this.budget);
    reader.tokenizer.offset = tokenizer.offset;
    const term = reader.nextInBrackets();
    tokenizer.offset = reader.tokenizer.offset;
    return term;
  }

  private name(): Name {
    const { tokenizer, source } = this;
    const place = { source, offset: tokenizer.offset };
    if (`'‘’`.includes(source.text[place.offset])) return { name: tokenizer.next().text, place };
    bareName.lastIndex = place.offset;
    const written = bareName.exec(source.text)?.[0];
    if (!written) {
      const { message } = strayCharacter(String.fromCodePoint(source.text.codePointAt(place.offset) ?? 10));
      this.fail(place.offset, message, 'A line of the hierarchy holds a type, then any feature:type pairs.');
    }
    tokenizer.offset += written.length;
    return { name: written === '⊥' ? 'bot' : asTyped(written), place };
  }

  private fail(offset: number, message: string, fix: string): never {
    throw new GrammarError({ message, fix, place: { source: this.source, offset } });
  }
}

function columnOf(indentation: string): number {
  let column = 0;
  for (const character of asTyped(indentation)) column += character === '\t' ? tabWidth - (column % tabWidth) : 1;
  return column;
}
