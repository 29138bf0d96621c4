// Tokens of text that is still being typed. Unlike the readers, this never fails.

import { languageOf, type Language } from '../cells.js';

export interface Token {
  /** A `name` may be a quoted atom. An `open` token is a string, name or block comment that is not closed. */
  readonly kind: 'comment' | 'string' | 'name' | 'stop' | 'mark';
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly open: boolean;
}

const letter = String.raw`[\p{L}\p{M}\p{N}_]`;
const word = `${letter}+(?:-${letter}+)*`;
/** The group `open` matches, with no text, where the end comes in place of the closing mark. */
const quoted = (mark: string, group: string): string =>
  String.raw`${mark}(?:[^${mark}\\\n]|\\[^]?)*(?:${mark}|(?<${group}>))`;

function lexer(parts: Partial<Record<Token['kind'], string>>): RegExp {
  const groups = Object.entries(parts).map(([kind, pattern]) => `(?<${kind}>${pattern})`);
  return new RegExp(groups.join('|'), 'gu');
}

const lexers: Record<Language, RegExp> = {
  ale: lexer({
    comment: String.raw`%.*|/\*[^]*?(?:\*/|(?<open1>$))`,
    string: quoted('"', 'open2'),
    name: `0'.|\\*\\p{L}[\\p{L}-]*\\*?|${word}|${quoted("'", 'open3')}`,
    stop: String.raw`(?<!\.)\.(?=\s|%|$)`,
    mark: String.raw`\?-|[-=*+~]+>|\S`,
  }),
  tdl: lexer({
    comment: String.raw`[;%].*|#\|[^]*?(?:\|#|(?<open1>$))|"""[^]*?(?:"""|(?<open2>$))`,
    string: quoted('"', 'open3'),
    mark: String.raw`:[=+<]|<!|!>|\.\.\.|[!$%&'(),./:<=>[\]^|]|#[^\s,&\]>.!]*`,
    name: String.raw`[^\s!"#$%&'(),./:;<=>[\]^|]+`,
  }),
  fcfg: lexer({
    comment: '#.*|%%.*|<.*>',
    string: `${quoted('"', 'open1')}|${quoted("'", 'open2')}`,
    name: word,
    stop: String.raw`\n`,
    mark: String.raw`->|\S`,
  }),
  suite: lexer({ comment: '[#%].*', name: word }),
};

const kinds = ['comment', 'string', 'name', 'stop', 'mark'] as const;

export function tokensOf(text: string, language = languageOf(text)): Token[] {
  return Array.from(text.matchAll(lexers[language]), ({ 0: token, index, groups }) => ({
    kind: kinds.find((kind) => groups![kind] !== undefined)!,
    text: token,
    start: index,
    end: index + token.length,
    open: (groups!.open1 ?? groups!.open2 ?? groups!.open3) !== undefined,
  }));
}

/** A name or string without its quotes. */
export function unquoted({ text, open }: Token): string {
  return /^["']/.test(text) ? text.slice(1, open ? undefined : -1).replace(/\\(.)/g, '$1') : text;
}
