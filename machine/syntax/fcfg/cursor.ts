import { GrammarError, type Place, type Source } from '../../errors.js';
import { LimitError, type Budget } from '../../limits.js';
import { INVISIBLE, nameCharacter } from '../pasted.js';

const BLANKS = new RegExp(`[\\s${INVISIBLE}]*`, 'y');

/** A position in one production, or in one logic term of it. `text` starts at `base` in the source. */
export class Cursor {
  at = 0;

  constructor(
    readonly source: Source,
    readonly text: string,
    readonly base: number,
    readonly budget: Budget,
  ) {}

  place(at = this.at): Place {
    return { source: this.source, offset: this.base + at };
  }

  fail(message: string, fix?: string, at = this.at): never {
    throw new GrammarError({ message, place: this.place(at), fix });
  }

  expected(what: string, fix?: string): never {
    this.fail(`expected ${what}, but found ${nameCharacter(this.source.text, this.base + this.at)}`, fix);
  }

  checkDepth(depth: number): void {
    const most = this.budget.limits.max_nesting;
    if (depth > most) throw new LimitError('max_nesting', most, 'this value is nested too deeply', this.place());
  }

  /** Skips blanks, and gives the character after them; '' at the end. */
  peek(): string {
    const next = this.text.charAt(this.at);
    if (next > ' ' && next <= '~') return next;
    this.match(BLANKS);
    return this.text.charAt(this.at);
  }

  take(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.at++;
    return found;
  }

  /** Whether a sticky pattern matches just here. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  /** Takes what a sticky pattern matches just here. */
  match(pattern: RegExp): string | undefined {
    const start = this.at;
    if (!this.sees(pattern)) return undefined;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }
}
