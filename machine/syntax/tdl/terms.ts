import type { Place } from '../../errors.js';
import { LimitError } from '../../limits.js';
import type { Description } from '../form.js';
import { Char, Scanner } from './scanner.js';

const REGULAR_EXPRESSION = /\^(?:[^$\\\n]|\\.)*\$/y;

/** The right side of a TDL definition: conjunctions of types, strings, tags, matrices and lists. */
export class TermReader extends Scanner {
  /** The docstrings of the body that was read last. */
  doc: string | undefined;
  maxNesting = Infinity;
  private differenceLists = 0;
  /** The parts of all the conjunctions that are open, so that each finished one gets an array of just its size. */
  private readonly parts: Description[] = [];
  private top = 0;

  /** The conjuncts of a definition, up to and with its full stop. */
  body(): Description[] {
    this.doc = undefined;
    this.differenceLists = this.top = 0;
    this.docstrings();
    // An addendum may add nothing but a docstring.
    if (this.doc === undefined || this.peek() !== Char.Dot) {
      do {
        this.docstrings();
        this.term(0);
        this.docstrings();
      } while (this.take('&'));
    }
    if (!this.take('.')) this.unfinished('"&" or the full stop that ends the definition');
    return this.pop(0);
  }

  private docstrings(): void {
    while (this.peek() === Char.Quote) {
      const doc = this.docstring();
      if (doc === undefined) return;
      this.doc = this.doc === undefined ? doc : `${this.doc}\n\n${doc}`;
    }
  }

  private push(description: Description): void {
    this.parts[this.top++] = description;
  }

  private pop(base: number): Description[] {
    const parts = this.parts.slice(base, this.top);
    this.top = base;
    return parts;
  }

  private conjunction(depth: number): Description {
    if (depth > this.maxNesting) {
      throw new LimitError('max_nesting', this.maxNesting, 'this structure is nested too deeply', this.place());
    }
    const base = this.top;
    this.peek();
    const start = this.offset;
    this.term(depth);
    while (this.peek() === Char.Ampersand) {
      this.offset++;
      this.term(depth);
    }
    if (this.top === base + 1) return this.parts[--this.top];
    return { kind: 'and', parts: this.pop(base), place: this.place(start) };
  }

  /** Pushes the parts of one conjunct. A matrix pushes each of its features. */
  private term(depth: number): void {
    const code = this.peek();
    if (code === Char.OpenBracket) return this.matrix(depth);
    const place = this.place();
    switch (code) {
      case Char.Less:
        return this.text.charCodeAt(++this.offset) === Char.Bang
          ? this.differenceList(place, depth)
          : this.list(place, depth);
      case Char.Quote:
      case Char.CurlyQuote:
        return this.push({ kind: 'string', text: this.string(), place });
      case Char.Apostrophe:
        this.offset++;
        return this.push({ kind: 'string', text: this.name('a symbol after the quote'), place });
      case Char.Hash:
        this.offset++;
        return this.push({ kind: 'variable', name: `#${this.name('the name of a tag')}`, place });
      case Char.Caret: {
        // Only token mapping matches against a regular expression. Elsewhere it is a string, as in ACE.
        const text = this.match(REGULAR_EXPRESSION)?.[0];
        return this.push({ kind: 'string', text: text ?? this.fail('this regular expression has no final $'), place });
      }
      default:
        if (!this.inName(code) || code === Char.Percent || code === Char.Slash) this.noTerm();
        return this.push({ kind: 'type', name: this.name('a type'), place });
    }
  }

  private matrix(depth: number): void {
    const open = this.offset++;
    if (this.peek() !== Char.CloseBracket) {
      this.push(this.path(depth + 1));
      while (this.peek() === Char.Comma) {
        const comma = this.offset++;
        if (this.peek() === Char.CloseBracket) this.warn('no feature follows this comma', 'Remove it.', comma);
        else this.push(this.path(depth + 1));
      }
      if (this.peek() !== Char.CloseBracket) this.unfinished('"," or "]"', open);
    }
    this.offset++;
  }

  private path(depth: number): Description {
    const place = this.place();
    if (depth > this.maxNesting) throw new LimitError('max_nesting', this.maxNesting, 'this path is too deep', place);
    const name = this.feature();
    if (this.peek() !== Char.Dot) return { kind: 'feature', name, value: this.conjunction(depth), place };
    this.offset++;
    this.peek();
    return { kind: 'feature', name, value: this.path(depth + 1), place };
  }

  private list(place: Place, depth: number): void {
    const base = this.top;
    let tail: Description | undefined;
    if (this.peek() !== Char.Greater) {
      do {
        tail = this.ellipsis();
        if (!tail) this.push(this.conjunction(depth + 1));
      } while (!tail && this.take(','));
      tail ??= this.ellipsis();
      if (!tail && this.take('.')) tail = this.conjunction(depth + 1);
      if (this.peek() !== Char.Greater) this.unfinished(tail ? '">"' : '"," or ">"', place.offset);
    }
    this.offset++;
    this.push(tail && this.top === base ? tail : { kind: 'list', items: this.pop(base), tail, place });
  }

  private ellipsis(): Description | undefined {
    this.peek();
    const start = this.offset;
    return this.take('...') || this.take('…') ? { kind: 'type', name: '*list*', place: this.place(start) } : undefined;
  }

  private differenceList(place: Place, depth: number): void {
    const base = this.top;
    this.offset++;
    if (!this.sees('!>')) {
      do this.push(this.conjunction(depth + 1));
      while (this.take(','));
    }
    if (!this.take('!>')) this.unfinished('"," or "!>"', place.offset);
    // No tag that a grammar writes has a "!" in its name.
    const tail: Description = { kind: 'variable', name: `#!${++this.differenceLists}`, place };
    const list: Description = this.top === base ? tail : { kind: 'list', items: this.pop(base), tail, place };
    this.push({ kind: 'type', name: '*diff-list*', place });
    this.push({ kind: 'feature', name: 'LIST', value: list, place });
    this.push({ kind: 'feature', name: 'LAST', value: tail, place });
  }

  private noTerm(): never {
    const fixes: Record<string, string> = {
      '/': 'Default values are not supported, as in ACE: remove the "/" to make the value strict.',
      '%': 'A spelling pattern goes straight after ":=", and a comment starts with ";".',
      '(': 'TDL has no parentheses or disjunction: use a common supertype of the alternatives.',
      '⟨': 'Write a list with < and >.',
      '〈': 'Write a list with < and >.',
      '”': 'Write a string between straight quotes.',
      '„': 'Write a string between straight quotes.',
      '.': 'Remove the "&" before the full stop, or add the missing value.',
    };
    this.expected('a type, a string, a tag, "[" or "<"', fixes[this.text[this.offset]]);
  }

  /** Tells apart the usual reasons why a term is followed by something that cannot follow it. */
  private unfinished(expected: string, open?: number): never {
    const code = this.peek();
    const start = this.offset;
    if (this.inName(code)) {
      const name = this.name('a name');
      const defines = this.sees(':=') || this.sees(':+') || this.sees(':<');
      const hasValue = !'&,]>.!'.includes(this.text[this.offset] ?? '.') || /^\.\S/.test(this.text.slice(this.offset));
      this.offset = start;
      if (defines && open === undefined) {
        this.fail(`a full stop is missing before the definition of ${name}`, 'End the definition above with ".".');
      }
      if (!defines && expected.startsWith('","') && hasValue) {
        this.fail(`a comma is missing before ${this.text.slice(start, start + name.length)}`, 'Put "," before it.');
      }
      if (!defines) this.fail(`an "&" is missing before ${name}`, 'Join the parts of a value with "&".');
    } else if ('[<#"'.includes(this.text[start] ?? ' ')) {
      const inList = open !== undefined && this.text[open] === '<';
      const fix = inList ? 'Put "&" between the parts of one element, or "," between two.' : 'Put "&" before it.';
      this.fail(`an "&" is missing before "${this.text[start]}"`, fix);
    }
    if (code === Char.Bar) this.expected(expected, 'TDL has no disjunction: use a common supertype.');
    if (open === undefined) this.expected(expected, code === Char.End ? 'End the definition with ".".' : undefined);
    const line = this.text.slice(0, open).split('\n').length;
    this.expected(expected, `Close the "${this.text[open]}" that opens on line ${line}.`);
  }
}
