// Perl's character classes, in JavaScript's notation. As in ACE, letters are those of every script.

export interface CharacterSet {
  /** The inside of a class. */
  readonly members: string;
  readonly negated: boolean;
}

export const WORD = '\\p{Alphabetic}\\p{Nd}_';

export const POSIX_CLASSES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    alpha: '\\p{Alphabetic}',
    alnum: '\\p{Alphabetic}\\p{Nd}',
    upper: '\\p{Uppercase}',
    lower: '\\p{Lowercase}',
    digit: '0-9',
    xdigit: '0-9a-fA-F',
    space: '\\s',
    blank: '\\t\\p{Zs}',
    punct: '\\p{P}\\p{S}',
    cntrl: '\\p{Cc}',
    graph: '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}',
    print: '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Zs}',
    ascii: '\\x00-\\x7f',
    word: WORD,
  }),
);

/** By the letter after the backslash. Its capital stands for all other characters. */
export const CLASS_ESCAPES: ReadonlyMap<string, string> = new Map(
  Object.entries({ w: WORD, d: '0-9', s: '\\s', h: '\\t\\p{Zs}' }),
);

export function codePoint(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

/** Matches one character that is in any of the sets or, if `negated`, in none. */
export function anyOf(sets: readonly CharacterSet[], negated: boolean): string {
  const plain = sets.flatMap((set) => (set.negated ? [] : [set.members])).join('');
  const others = sets.flatMap((set) => (set.negated ? [`|[^${set.members}]`] : [])).join('');
  if (others === '') return `[${negated ? '^' : ''}${plain}]`;
  return `(?${negated ? '!' : '='}[${plain}]${others})[^]`;
}
