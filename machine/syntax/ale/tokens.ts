import { GrammarError, type Source } from '../../errors.js';
import { asTyped, INVISIBLE } from '../pasted.js';
import { isSign, pastedSymbols, pastedTokens, quotes, strayCharacter } from './characters.js';

export interface Token {
  /** A `word`, a `symbol` and a `quoted` name are all atoms; `codes` is in backquotes; `stop` is the full stop. */
  readonly kind: 'word' | 'symbol' | 'quoted' | 'variable' | 'number' | 'string' | 'codes' | 'mark' | 'stop' | 'end';
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const layout = new RegExp(`[\\s\\u0085\\x1a${INVISIBLE}]`);
const symbolCharacters = `-+*/\\\\^<>=~:.?@#&$${[...pastedSymbols.keys()].join('')}`;
const symbolRun = new RegExp(`[${symbolCharacters}]+`, 'y');
const wordRun = new RegExp(`[\\p{L}\\p{Nl}_](?:[${INVISIBLE}]*[\\p{L}\\p{M}\\p{N}\\p{Join_Control}_])*`, 'uy');
const numeral = /0x[\da-fA-F]+|0o[0-7]+|0b[01]+|\d+(?:\.\d+(?:[eE][-+]?\d+)?|[eE][-+]?\d+)?/y;
const escape = /\\(?:x([\da-fA-F]+)\\?|([0-7]+)\\?|u([\da-fA-F]{4})|U([\da-fA-F]{8})|c\s*|\r\n?|\n|([^]))/y;
const lineEnd = /[\n\r]|$/g;
const escapes = new Map(
  Object.entries({ a: '\x07', b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', s: ' ', t: '\t', v: '\v' }),
);

function isAsciiWordCode(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || (code >= 48 && code <= 57);
}

/** Splits Prolog text into tokens. */
export class Tokenizer {
  offset = 0;
  private readonly text: string;

  constructor(private readonly source: Source) {
    this.text = source.text;
  }

  next(): Token {
    this.skipLayout();
    const start = this.offset;
    if (start >= this.text.length) return this.token('end', '', start);
    const character = this.text[start];
    if (character >= '0' && character <= '9') return this.number();
    if (isAsciiWordCode(character.charCodeAt(0))) return this.asciiWord();
    if ('()[]{},|'.includes(character)) return this.token('mark', character, start + 1);
    if (character === ';' || character === '!') return this.token('symbol', character, start + 1);
    if (quotes.has(character)) return this.quoted();
    return this.symbol() ?? this.word() ?? this.other();
  }

  /** Moves past spaces and comments. */
  skipLayout(): void {
    const { text } = this;
    let at = this.offset;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === 32 || code === 10 || ((code < 32 || code > 126) && layout.test(text[at]))) at++;
      else if (text[at] === '%') {
        lineEnd.lastIndex = at;
        at = lineEnd.exec(text)?.index ?? text.length;
      } else if (text.startsWith('/*', at)) {
        const close = text.indexOf('*/', at + 2);
        if (close < 0) this.fail(at, 'this comment is never closed', 'End it with */.');
        at = close + 2;
      } else break;
    }
    this.offset = at;
  }

  private token(kind: Token['kind'], text: string, end: number): Token {
    const start = this.offset;
    this.offset = end;
    return { kind, text, start, end };
  }

  private match(pattern: RegExp, at = this.offset): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.text);
  }

  private fail(offset: number, message: string, fix: string): never {
    throw new GrammarError({ message, fix, place: { source: this.source, offset } });
  }

  private asciiWord(): Token {
    const { text, offset } = this;
    let end = offset + 1;
    while (isAsciiWordCode(text.charCodeAt(end))) end++;
    const longer = text.charCodeAt(end) > 127 ? this.word() : undefined;
    return longer ?? this.token(text[offset] >= 'a' ? 'word' : 'variable', text.slice(offset, end), end);
  }

  private word(): Token | undefined {
    const run = this.match(wordRun)?.[0];
    if (!run) return undefined;
    return this.token(/^[\p{Lu}\p{Lt}_]/u.test(run) ? 'variable' : 'word', asTyped(run), this.offset + run.length);
  }

  private symbol(): Token | undefined {
    let run = this.match(symbolRun)?.[0];
    if (!run) return undefined;
    if (run.includes('/*')) run = run.slice(0, run.indexOf('/*'));
    const after = this.text[this.offset + run.length] ?? ' ';
    if (run.endsWith('.') && !run.endsWith('..') && (after === '%' || after === '/' || layout.test(after))) {
      if (run === '.') return this.token('stop', run, this.offset + 1);
      // In `polarity: +.` the full stop is not part of the name.
      run = run.slice(0, -1);
    }
    const name = run.replace(/[^!-~]/g, (character) => pastedSymbols.get(character) ?? character);
    return this.token('symbol', name, this.offset + run.length);
  }

  private other(): Token {
    const character = String.fromCodePoint(this.text.codePointAt(this.offset) ?? 0);
    const end = this.offset + character.length;
    const meant = pastedTokens.get(character);
    if (meant) return this.token(meant === 'bot' ? 'word' : meant === '=>' ? 'symbol' : 'mark', meant, end);
    if (isSign(character)) return this.token('symbol', character, end);
    const { message, fix } = strayCharacter(character);
    return this.fail(this.offset, message, fix);
  }

  private number(): Token {
    const { text, offset } = this;
    if (text.startsWith("0'", offset) && offset + 2 < text.length) {
      const [character, end] = this.character(offset + 2);
      const doubled = text.startsWith("''", offset + 2) ? 1 : 0;
      return this.token('number', String(character.codePointAt(0) ?? 10), end + doubled);
    }
    const written = this.match(numeral)?.[0] ?? '';
    const isFloat = /^\d+[.eE]/.test(written);
    const value = isFloat ? written : /^0\d/.test(written) ? written.replace(/^0+(?=\d)/, '') : written;
    return this.token('number', /^0[xob]/.test(value) ? BigInt(value).toString() : value, offset + written.length);
  }

  /** The character or escape sequence at `at`, and where it ends. */
  private character(at: number): [string, number] {
    const found = this.text[at] === '\\' ? this.match(escape, at) : null;
    if (!found) {
      const character = String.fromCodePoint(this.text.codePointAt(at) ?? 0);
      return [character, at + character.length];
    }
    const [whole, hex, octal, short, long, letter] = found as (string | undefined)[] as [
      string,
      ...(string | undefined)[],
    ];
    const digits = hex ?? octal ?? short ?? long;
    const code = digits === undefined ? undefined : parseInt(digits, octal ? 8 : 16);
    const end = at + whole.length;
    if (code !== undefined && code <= 0x10ffff) return [String.fromCodePoint(code), end];
    if (code === undefined && letter === undefined) return ['', end];
    const meant = letter && (escapes.get(letter) ?? (`\\'"\``.includes(letter) ? letter : undefined));
    return meant ? [meant, end] : this.fail(at, `unknown escape sequence ${whole}`, 'Write \\\\ for a backslash.');
  }

  private quoted(): Token {
    const { text, offset } = this;
    const { plain, closers } = quotes.get(text[offset]) ?? { plain: '', closers: '' };
    let content = '';
    for (let at = offset + 1; at < text.length;) {
      if (!closers.includes(text[at])) {
        const [character, end] = this.character(at);
        content += character;
        at = end;
      } else if (text[at + 1] === text[at]) {
        content += text[at];
        at += 2;
      } else return this.token(plain === "'" ? 'quoted' : plain === '"' ? 'string' : 'codes', asTyped(content), at + 1);
    }
    throw unclosedQuote(this.source, offset);
  }
}

export function unclosedQuote(source: Source, offset: number): GrammarError {
  const quote = source.text[offset];
  const inWord = /\p{L}/u.test(source.text[offset - 1] ?? '') && quotes.get(quote)?.plain === "'";
  return new GrammarError({
    message: `this quote ${quote} is never closed`,
    place: { source, offset },
    fix: inWord
      ? "Put a word with an apostrophe in quotes, and double the apostrophe: 'don''t'."
      : `Add the closing ${quotes.get(quote)?.plain}.`,
  });
}
