// Perl's regular expressions, as REPP uses them.

import { GrammarError, type Place } from '../../errors.js';
import { LimitError, type Budget } from '../../limits.js';
import { anyOf, CLASS_ESCAPES, codePoint, POSIX_CLASSES, WORD, type CharacterSet } from './character-sets.js';

export type Expression =
  /** One character or one assertion, as JavaScript writes it. It matches in at most one way. */
  | { readonly kind: 'leaf'; readonly source: string; readonly assertion?: boolean }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Expression[] }
  | {
      readonly kind: 'repeat';
      readonly body: Expression;
      readonly min: number;
      readonly max: number;
      readonly lazy: boolean;
    }
  | { readonly kind: 'group'; readonly body: Expression; readonly number: number }
  | { readonly kind: 'look'; readonly body: Expression; readonly behind: boolean; readonly negated: boolean }
  | { readonly kind: 'atomic'; readonly body: Expression }
  | { readonly kind: 'reference'; readonly number: number };

export interface Pattern {
  readonly expression: Expression;
  readonly groups: number;
  readonly ignoreCase: boolean;
  readonly place: Place;
}

const ASSERTIONS = new Map([
  ['A', '^'],
  ['z', '$'],
  ['Z', '$'],
  ['b', `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`],
  ['B', `(?:(?<=[${WORD}])(?=[${WORD}])|(?<![${WORD}])(?![${WORD}]))`],
]);
const CONTROLS = new Map(Object.entries({ t: 9, n: 10, f: 12, r: 13, a: 7, e: 27, b: 8 }));

export function readPattern(text: string, place: Place, budget: Budget): Pattern {
  const reader = new PatternReader(text, place, budget.limits.max_nesting);
  const ignoreCase = reader.take(/\(\?i\)/y) !== null;
  const expression = reader.choice(0);
  if (reader.at < text.length) reader.fail('this ")" closes nothing', 'Write \\) for the character.');
  return { expression, groups: reader.groups, ignoreCase, place };
}

class PatternReader {
  at = 0;
  groups = 0;

  constructor(
    private readonly text: string,
    private readonly place: Place,
    private readonly maxNesting: number,
  ) {}

  fail(message: string, fix?: string, at = this.at): never {
    throw new GrammarError({ message, fix, place: { source: this.place.source, offset: this.place.offset + at } });
  }

  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  choice(depth: number): Expression {
    if (depth > this.maxNesting) {
      throw new LimitError('max_nesting', this.maxNesting, 'this pattern is nested too deeply', this.place);
    }
    const choices: Expression[] = [];
    do {
      const parts: Expression[] = [];
      while (!'|)'.includes(this.text[this.at] ?? ')')) parts.push(this.repeated(this.atom(depth)));
      choices.push({ kind: 'sequence', parts });
    } while (this.take(/\|/y));
    return choices.length === 1 ? choices[0] : { kind: 'choice', parts: choices };
  }

  private repeated(body: Expression): Expression {
    const start = this.at;
    const match = this.take(/(?:([*+?])|\{(\d+)(,(\d*))?\})([?+]?)/y);
    if (!match) return body;
    const [, sign, least, comma, most, manner] = match;
    const min = sign ? Number(sign === '+') : Number(least);
    let max = sign === '?' ? 1 : Infinity;
    if (!sign && (!comma || most)) max = Number(most ?? least);
    if (max < min) this.fail('this repeat has its greater number first', undefined, start);
    const repeat: Expression = { kind: 'repeat', body, min, max, lazy: manner === '?' };
    return manner === '+' ? { kind: 'atomic', body: repeat } : repeat;
  }

  private atom(depth: number): Expression {
    const start = this.at;
    const leaf = (source: string, assertion = false): Expression => ({ kind: 'leaf', source, assertion });
    if (this.take(/\(/y)) return this.group(start, depth);
    if (this.take(/\[/y)) return leaf(this.characterClass(start));
    if (this.take(/\./y)) return leaf('[^]');
    if (this.take(/[$^]/y)) return leaf(this.text[start], true);
    if (this.take(/[*+?]/y))
      this.fail('there is nothing to repeat', `Write \\${this.text[start]} for the sign.`, start);
    if (this.take(/\\[AzZbB]/y)) return leaf(ASSERTIONS.get(this.text[start + 1])!, true);
    if (this.take(/\\[1-9]/y)) {
      const number = Number(this.text[start + 1]);
      if (number > this.groups) this.fail(`there is no group ${number} before this reference`, undefined, start);
      return { kind: 'reference', number };
    }
    const member = this.member();
    return leaf(typeof member === 'number' ? codePoint(member) : anyOf([member], false));
  }

  private group(start: number, depth: number): Expression {
    const mark = this.take(/\?(:|>|<?[=!])/y)?.[1];
    if (!mark && this.text[this.at] === '?') {
      this.fail('this kind of group is not supported', 'Use (…), (?:…), (?>…), a lookaround, or (?i) at the start.');
    }
    const number = mark ? 0 : ++this.groups;
    const body = this.choice(depth + 1);
    if (!this.take(/\)/y)) this.fail('this "(" is never closed', 'Write \\( for the character.', start);
    if (!mark) return { kind: 'group', body, number };
    if (mark === ':') return body;
    if (mark === '>') return { kind: 'atomic', body };
    return { kind: 'look', body, behind: mark.startsWith('<'), negated: mark.endsWith('!') };
  }

  private characterClass(start: number): string {
    const negated = this.take(/\^/y) !== null;
    const sets: CharacterSet[] = [];
    do {
      if (this.at >= this.text.length) this.fail('this "[" is never closed', 'Write \\[ for the character.', start);
      sets.push(this.posixClass() ?? this.range());
    } while (!this.take(/\]/y));
    return anyOf(sets, negated);
  }

  private posixClass(): CharacterSet | undefined {
    const match = this.take(/\[:(\^?)(\w+):\]/y);
    if (!match) return undefined;
    const members = POSIX_CLASSES.get(match[2]) ?? this.fail(`there is no class ${match[0]}`, undefined, match.index);
    return { members, negated: match[1] === '^' };
  }

  private range(): CharacterSet {
    const start = this.at;
    const first = this.member();
    if (typeof first !== 'number') return first;
    const last = this.take(/-(?=[^\]])/y) ? this.member() : first;
    if (typeof last !== 'number' || last < first) {
      this.fail('this range does not run from a lower character to a higher', 'Write \\- for a hyphen.', start);
    }
    return { members: `${codePoint(first)}-${codePoint(last)}`, negated: false };
  }

  /** A character, as its code point, or an escape that stands for a set. */
  private member(): number | CharacterSet {
    const start = this.at;
    const number = this.take(/\\(?:x\{([\da-fA-F]{1,5})\}|x([\da-fA-F]{1,2})|u([\da-fA-F]{4})|(0[0-7]{0,2}))/y);
    if (number) return number[4] ? parseInt(number[4], 8) : parseInt(number[1] ?? number[2] ?? number[3], 16);
    const property = this.take(/\\([pP])(?:\{(\w+)\}|(\w))/y);
    if (property) return { members: this.property(property[2] ?? property[3], start), negated: property[1] === 'P' };
    const [, escape, character] = this.take(/(\\?)(.)/suy)!;
    if (character === '\\' && !escape) this.fail('a pattern cannot end in a backslash', undefined, start);
    if (!escape || !/[a-zA-Z\d]/.test(character)) return character.codePointAt(0)!;
    const members = CLASS_ESCAPES.get(character.toLowerCase());
    if (members) return { members, negated: character < 'a' };
    return CONTROLS.get(character) ?? this.fail(`the escape \\${character} is not supported`, undefined, start);
  }

  private property(name: string, start: number): string {
    const posix = POSIX_CLASSES.get(name.toLowerCase());
    if (posix) return posix;
    for (const members of [`\\p{${name}}`, `\\p{Script=${name}}`]) {
      try {
        return new RegExp(members, 'u').source;
      } catch {
        // Only the engine knows which properties there are.
      }
    }
    return this.fail(`there is no Unicode property ${name}`, undefined, start);
  }
}
