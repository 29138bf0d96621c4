import { LimitError, type Budget } from '../limits.js';
import type { Place } from '../errors.js';
import type { Repp, ReppStep } from '../syntax/form.js';
import { asTyped } from '../syntax/pasted.js';
import { readPattern } from '../syntax/tdl/pattern.js';
import { Matcher } from './matcher.js';

/** The longest that a word is expected to be, for the bound on what rewriting may make of a sentence. */
const WORD_LENGTH = 200;
/** A replacement takes about as long as this many of the machine's steps. */
const MATCH_COST = 100;

/** Rewrites a sentence by a REPP program, and splits it into tokens. */
export class Tokenizer {
  private readonly matchers = new Map<string, Matcher>();
  private rounds = 0;
  private steps = 0;

  constructor(
    private readonly repp: Repp,
    private readonly budget: Budget,
  ) {}

  tokens(sentence: string): string[] {
    this.rounds = this.steps = 0;
    const text = this.run(this.repp.steps, asTyped(sentence).replace(/[\u00a0\u2007\u202f]/g, ' '));
    const tokens: string[] = [];
    let from = 0;
    for (const { index, groups } of this.matcher(this.repp.split).matches(text)) {
      tokens.push(text.slice(from, index));
      from = index + groups[0]!.length;
    }
    tokens.push(text.slice(from));
    return tokens.filter((token) => token !== '');
  }

  private matcher({ pattern, place }: { pattern: string; place: Place }): Matcher {
    let matcher = this.matchers.get(pattern);
    if (!matcher)
      this.matchers.set(pattern, (matcher = new Matcher(readPattern(pattern, place, this.budget), this.budget)));
    return matcher;
  }

  private run(steps: readonly ReppStep[], input: string): string {
    let text = input;
    for (const step of steps) text = step.kind === 'rewrite' ? this.rewrite(step, text) : this.repeat(step, text);
    return text;
  }

  private rewrite(step: ReppStep & { kind: 'rewrite' }, text: string): string {
    const { max_words: most, max_steps } = this.budget.limits;
    const matches = this.matcher(step).matches(text);
    this.budget.poll();
    this.steps += text.length + MATCH_COST * matches.length;
    if (this.steps > max_steps) throw new LimitError('max_steps', max_steps, 'REPP takes too long', step.place);
    let result = '';
    let from = 0;
    for (const { index, groups } of matches) {
      const fill = (_: string, next: string): string => (/\d/.test(next) ? (groups[Number(next)] ?? '') : next);
      result += text.slice(from, index) + step.replacement.replace(/\\([\d\\])/g, fill);
      from = index + groups[0]!.length;
      if (result.length > most * WORD_LENGTH) {
        throw new LimitError('max_words', most, 'after this REPP rule, the sentence is too long', step.place);
      }
    }
    return result + text.slice(from);
  }

  /** A group may well need a round for each word. The rounds of all groups count together, as groups nest. */
  private repeat(group: ReppStep & { kind: 'group' }, input: string): string {
    const most = this.budget.limits.max_words;
    for (let text = input; ;) {
      const next = this.run(group.steps, text);
      if (next === text) return text;
      if (++this.rounds > 4 * most) {
        throw new LimitError('max_words', most, 'this REPP group never stops changing the sentence', group.place);
      }
      text = next;
    }
  }
}
