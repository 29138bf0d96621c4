import { GrammarError, type Diagnostic, type Place, type Source } from '../../errors.js';
import { asTyped, INVISIBLE, nameCharacter } from '../pasted.js';

/** The code units that the syntax tests for. */
export const enum Char {
  Newline = 10,
  Return = 13,
  Space = 32,
  Bang = 33,
  Quote = 34,
  Hash = 35,
  Percent = 37,
  Ampersand = 38,
  Apostrophe = 39,
  Comma = 44,
  Dot = 46,
  Slash = 47,
  Colon = 58,
  Semicolon = 59,
  Less = 60,
  Greater = 62,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  Caret = 94,
  Bar = 124,
  Delete = 127,
  CurlyQuote = 0x201c,
  End = -1,
}

const IN_NAME = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(code > Char.Space && code < Char.Delete && !'!"#&(),.:;<=>[]^|'.includes(String.fromCharCode(code))),
);
const WIDE_BLANK = new RegExp(`[\\s${INVISIBLE}]`);
const WIDE_DELIMITER = /[\s⟨⟩〈〉≔…∧”„]/;

const RECENT_SLOTS = 1 << 13;

/** Gives each name one string. A name met lately is found by its hash, without being cut out of the text. */
class Spellings {
  private readonly written = new Array<string>(RECENT_SLOTS).fill('');
  private readonly folded = new Array<string>(RECENT_SLOTS).fill('');

  constructor(private readonly fold: (name: string) => string) {}

  intern(text: string, start: number, end: number, hash: number): string {
    const slot = hash & (RECENT_SLOTS - 1);
    const recent = this.written[slot];
    if (recent.length === end - start) {
      let same = 0;
      while (same < recent.length && recent.charCodeAt(same) === text.charCodeAt(start + same)) same++;
      if (same === recent.length) return this.folded[slot];
    }
    const written = text.slice(start, end);
    this.written[slot] = written;
    return (this.folded[slot] = this.fold(asTyped(written)));
  }
}

const lowerCase = new Spellings((name) => (name === '⊤' ? '*top*' : name.toLowerCase()));
const upperCase = new Spellings((name) => name.toUpperCase());

/** A position in TDL text. There are no token objects: the parser looks at code units and asks for what it expects. */
export class Scanner {
  readonly text: string;

  constructor(
    readonly source: Source,
    public offset: number,
    readonly warnings: Diagnostic[] = [],
  ) {
    this.text = source.text;
  }

  place(offset = this.offset): Place {
    return { source: this.source, offset };
  }

  fail(message: string, fix?: string, offset = this.offset): never {
    throw new GrammarError({ message, place: this.place(offset), fix });
  }

  /** For a slip that ACE lets pass, and that can be read in only one way. */
  warn(message: string, fix: string, offset = this.offset): void {
    this.warnings.push({ message, place: this.place(offset), fix });
  }

  expected(what: string, fix?: string): never {
    this.fail(`expected ${what}, but found ${nameCharacter(this.text, this.offset)}`, fix);
  }

  /** Skips blanks and comments, and gives the code unit that follows them. */
  peek(): number {
    const text = this.text;
    for (let at = this.offset; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === Char.Space || (code >= 9 && code <= Char.Return)) continue;
      if (code === Char.Semicolon) at = this.lineEnd(at);
      else if (code === Char.Hash && text.charCodeAt(at + 1) === Char.Bar) at = this.commentEnd(at);
      else if (code <= Char.Delete || !WIDE_BLANK.test(text[at])) {
        this.offset = at;
        return code;
      }
    }
    this.offset = text.length;
    return Char.End;
  }

  private lineEnd(from: number): number {
    const text = this.text;
    let at = from;
    while (at < text.length && text.charCodeAt(at) !== Char.Newline && text.charCodeAt(at) !== Char.Return) at++;
    return at;
  }

  private commentEnd(from: number): number {
    const close = this.text.indexOf('|#', from + 2);
    if (close < 0) this.fail('this comment is never closed', 'End it with |#.', from);
    return close + 1;
  }

  sees(symbol: string): boolean {
    return this.peek() === symbol.charCodeAt(0) && this.text.startsWith(symbol, this.offset);
  }

  take(symbol: string): boolean {
    const found = this.sees(symbol);
    if (found) this.offset += symbol.length;
    return found;
  }

  /** Takes what a sticky pattern matches just here. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  inName(code: number): boolean {
    return code <= Char.Delete ? IN_NAME[code] === 1 : code >= 0xa0 && !WIDE_DELIMITER.test(String.fromCharCode(code));
  }

  /** The name of a type, an instance or a tag, in lower case. */
  name(what: string): string {
    return this.spelt(lowerCase, what);
  }

  feature(): string {
    return this.spelt(upperCase, 'a feature');
  }

  private spelt(spellings: Spellings, what: string): string {
    const { text, offset: start } = this;
    let end = start;
    let hash = 0;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (!this.inName(code)) break;
      hash = (Math.imul(hash, 31) + code) | 0;
    }
    const name = end > start ? spellings.intern(text, start, end, hash) : '';
    if (name === '') this.expected(what);
    this.offset = end;
    return name;
  }

  /** The string that opens here. As in ACE, a backslash stays in it, though it keeps a quote from ending it. */
  string(): string {
    const { text, offset: start } = this;
    const close = text.charCodeAt(start) === Char.CurlyQuote ? Char.CurlyQuote + 1 : Char.Quote;
    let wide = false;
    for (let at = start + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === close) {
        this.offset = at + 1;
        const content = text.slice(start + 1, at);
        return wide ? asTyped(content) : content;
      }
      if (code === Char.Backslash) at++;
      else if (code > Char.Delete) wide = true;
    }
    return this.fail('this string is never closed', `End it with ${String.fromCharCode(close)}.`);
  }

  /** The `"""` docstring that opens here, if one does. */
  docstring(): string | undefined {
    const { text, offset: start } = this;
    if (!text.startsWith('"""', start)) return undefined;
    for (let at = start + 3; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === Char.Backslash) at++;
      else if (code === Char.Quote && text.startsWith('"""', at)) {
        this.offset = at + 3;
        return text.slice(start + 3, at).trim();
      }
    }
    return this.fail('this docstring is never closed', 'End it with """.');
  }
}
