// An operator-precedence reader for Prolog clauses. It recurses on brackets only.

import type { Place, Source } from '../../errors.js';
import { LimitError, type Budget } from '../../limits.js';
import { argsOf, list } from '../../prolog/terms.js';
import type { Name } from '../form.js';
import type { Term } from '../term.js';
import { commands, type Operator, type Operators } from './operators.js';
import { closers, syntaxError, type Stuck } from './slips.js';
import { Tokenizer, type Token } from './tokens.js';

/** The functor that stands for the paper's `[3]d`. */
export const tagFunctor = '$tag';

export interface ReadClause {
  readonly term: Term;
  readonly place: Place;
  readonly end: number;
  /** Whether it began with `?-`, which is not part of `term`. */
  readonly isQuery: boolean;
  readonly view?: Name;
}

/** An operator that waits for its right operand. */
interface Pending {
  readonly name: string;
  readonly operator: Operator;
  readonly place?: Place;
  readonly left?: Term;
  readonly leftDepth: number;
}

const commandOperator: Operator = { priority: 999, type: 'fx' };
const tagOperator: Operator = { priority: 600, type: 'fy' };
/** Prefix operators from this priority up begin declarations, and are common as names. */
const keywordPriority = 1100;

const isMark = (token: Token, text: string): boolean => token.kind === 'mark' && token.text === text;
const isPlainAtom = (token: Token): boolean => token.kind === 'word' || token.kind === 'symbol';

export class ClauseReader {
  readonly tokenizer: Tokenizer;
  private tokens: Token[] = [];
  private index = 0;
  private openers: Token[] = [];
  private anonymous = 0;
  /** The index of the clause's `:-`. */
  private neck = Infinity;
  /** How deeply the term that was read last nests. */
  private depth = 0;

  constructor(
    private readonly source: Source,
    private readonly operators: Operators,
    private readonly budget: Budget,
  ) {
    this.tokenizer = new Tokenizer(source);
  }

  /** The next clause, or undefined at the end of the text. */
  next(): ReadClause | undefined {
    const last = this.takeTokens();
    const [first] = this.tokens;
    if (first.kind === 'end') return undefined;
    const isQuery = first.kind === 'symbol' && first.text === '?-';
    const view = isQuery ? this.takeView() : undefined;
    const term = isQuery ? this.query() : this.expression('');
    if (this.peek().kind !== 'stop') this.fail('operator');
    return { term, place: this.placeOf(first), end: last.end, isQuery, view };
  }

  /** The next term, which starts with a round bracket and ends with its partner. */
  nextInBrackets(): Term {
    let open = 0;
    this.takeTokens((token) => (open += isMark(token, '(') ? 1 : isMark(token, ')') ? -1 : 0) === 0);
    return this.primary();
  }

  private takeTokens(isLast?: (token: Token) => boolean): Token {
    this.tokens = [];
    this.openers = [];
    this.index = this.anonymous = 0;
    this.neck = Infinity;
    for (;;) {
      if (this.tokens.length % 4096 === 0) this.budget.poll();
      const token = this.tokenizer.next();
      if (token.kind === 'symbol' && token.text === ':-') this.neck = Math.min(this.neck, this.tokens.length);
      this.tokens.push(token);
      if (token.kind === 'stop' || token.kind === 'end') return token;
      if (isLast?.(token)) return this.takeEnd(token);
    }
  }

  private takeEnd({ end }: Token): Token {
    const token: Token = { kind: 'end', text: '', start: end, end };
    this.tokens.push(token);
    return token;
  }

  private takeView(): Name | undefined {
    const [as, view] = this.tokens.slice(-3);
    if (this.tokens.length < 5 || as.kind !== 'word' || as.text !== 'as') return undefined;
    if (view.kind !== 'word' && view.kind !== 'variable' && view.kind !== 'quoted') return undefined;
    this.tokens.splice(-3, 2);
    return { name: view.text, place: this.placeOf(view) };
  }

  /** After `?-`, a leading word applies to all the rest, though it is no operator. */
  private query(): Term {
    this.index = 1;
    const [word, next] = [this.peek(), this.peek(1)];
    const isAlone = next.kind === 'stop' || next.kind === 'end' || isMark(next, ',');
    if (word.kind !== 'word' || isAlone || this.isFunctor(0)) return this.expression('');
    this.index++;
    return { kind: 'compound', name: word.text, args: [this.expression('')], place: this.placeOf(word) };
  }

  private peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  private placeOf(token: Token): Place {
    return { source: this.source, offset: token.start };
  }

  private fail(wanted: Stuck['wanted']): never {
    const { source, operators, tokens, index } = this;
    throw syntaxError({ source, operators, tokens, index, opener: this.openers.at(-1), wanted });
  }

  private checkDepth(depth: number, place?: Place): number {
    const bound = this.budget.limits.max_nesting;
    if (depth > bound) throw new LimitError('max_nesting', bound, 'this is nested too deeply', place);
    return depth;
  }

  /** Reads operands and operators, up to a mark in `separators` or whatever else cannot continue them. */
  private expression(separators: string): Term {
    const pending: Pending[] = [];
    for (;;) {
      if (this.index % 4096 === 0) this.budget.poll();
      const prefix = this.prefix();
      if (prefix) {
        pending.push(prefix);
        continue;
      }
      let term = this.postfixes(this.primary(), pending);
      const name = this.infixName(separators);
      const operator = name === undefined ? undefined : this.operators.infix.get(name);
      term = this.reduce(term, pending, operator);
      if (name === undefined || !operator) return term;
      this.index++;
      pending.push({ name, operator, place: term.place, left: term, leftDepth: this.depth });
    }
  }

  /** Applies the waiting operators that bind more tightly than `next`. */
  private reduce(operand: Term, pending: Pending[], next?: Operator): Term {
    let term = operand;
    for (let top = pending.at(-1); top; top = pending.at(-1)) {
      const { priority } = top.operator;
      if (next && (priority > next.priority || (priority === next.priority && !next.type.startsWith('y')))) break;
      pending.pop();
      const { name, left, place } = top;
      const continuesChain = (name === ',' || name === ';') && argsOf(term, name, 2) !== undefined;
      this.depth = this.checkDepth(Math.max(top.leftDepth + 1, this.depth + (continuesChain ? 0 : 1)), place);
      term = { kind: 'compound', name, args: left ? [left, term] : [term], place };
    }
    return term;
  }

  private postfixes(operand: Term, pending: Pending[]): Term {
    let term = operand;
    while (this.operators.postfix.size > 0 && isPlainAtom(this.peek())) {
      const name = this.peek().text;
      const operator = this.operators.postfix.get(name);
      if (!operator || (this.operators.infix.has(name) && this.startsTerm(1))) break;
      this.index++;
      const inner = this.reduce(term, pending, operator);
      this.depth = this.checkDepth(this.depth + 1, inner.place);
      term = { kind: 'compound', name, args: [inner], place: inner.place };
    }
    return term;
  }

  private infixName(separators: string): string | undefined {
    const token = this.peek();
    if (token.kind === 'mark') {
      if (separators.includes(token.text)) return undefined;
      return token.text === ',' ? ',' : token.text === '|' ? ';' : undefined;
    }
    if (token.kind === 'symbol' && !this.operators.infix.has(token.text)) return this.splitSymbol(token);
    return isPlainAtom(token) || token.kind === 'quoted' ? token.text : undefined;
  }

  /** Prolog reads `f:@m` and `cat>@m` with one symbol where two are meant. */
  private splitSymbol({ text, start, end }: Token): string | undefined {
    const [, first, second] = /^(:|>|--->|===>)(@|=\\=|\\\+|[-+])$/.exec(text) ?? [];
    if (!first) return undefined;
    this.tokens[this.index] = { kind: 'symbol', text: second, start: start + first.length, end };
    // The caller steps over the first symbol.
    this.index--;
    return first;
  }

  private isFunctor(ahead: number): boolean {
    const after = this.peek(ahead + 1);
    return isMark(after, '(') && after.start === this.peek(ahead).end;
  }

  private startsTerm(ahead: number): boolean {
    const { kind, text } = this.peek(ahead);
    if (kind === 'mark') return closers.has(text);
    if (kind === 'symbol') return !this.operators.infix.has(text) || this.operators.prefix.has(text);
    return kind !== 'stop' && kind !== 'end';
  }

  /** Takes a prefix operator or a tag, unless it is used as a plain name or is the sign of a number. */
  private prefix(): Pending | undefined {
    const token = this.peek();
    if (isMark(token, '[')) return this.tag();
    const operator = isPlainAtom(token) ? (this.operators.prefix.get(token.text) ?? this.command()) : undefined;
    if (!operator || this.isFunctor(0) || this.isNegativeNumber() || !this.hasOperand(operator)) return undefined;
    this.index++;
    return { name: token.text, operator, place: this.placeOf(token), leftDepth: 0 };
  }

  private command(): Operator | undefined {
    const isCommand = this.index > this.neck && commands.has(this.peek().text);
    return isCommand && !this.operators.infix.has(this.peek(1).text) ? commandOperator : undefined;
  }

  private hasOperand(operator: Operator): boolean {
    const next = this.peek(1);
    if (!isPlainAtom(next) || !this.operators.infix.has(next.text)) return this.startsTerm(1);
    if (next.text === ';') return false;
    const isKeyword = operator.priority >= keywordPriority && this.peek().kind === 'word';
    const mayBeOperand = this.isFunctor(1) || this.operators.prefix.has(next.text);
    // In `empty mod:none` the feature is mod, but in `empty sub []` the type is empty.
    return (mayBeOperand && (!isKeyword || next.kind === 'word')) || !this.startsTerm(2);
  }

  private isNegativeNumber(): boolean {
    const [sign, digits] = [this.peek(), this.peek(1)];
    return sign.kind === 'symbol' && sign.text === '-' && digits.kind === 'number' && digits.start === sign.end;
  }

  private tag(): Pending | undefined {
    const [open, number, close, next] = [this.peek(), this.peek(1), this.peek(2), this.peek(3)];
    if (number.kind !== 'number' || !isMark(close, ']') || !this.startsTerm(3)) return undefined;
    const gap = this.source.text.slice(close.end, next.start);
    const isInfix = isPlainAtom(next) && this.operators.infix.has(next.text);
    if (/[\n\r]/.test(gap) || (isInfix && (gap !== '' || next.kind === 'symbol') && this.startsTerm(4)))
      return undefined;
    this.index += 3;
    const left: Term = { kind: 'number', text: number.text, place: this.placeOf(number) };
    return { name: tagFunctor, operator: tagOperator, place: this.placeOf(open), left, leftDepth: 0 };
  }

  private primary(): Term {
    const token = this.peek();
    const { kind, text } = token;
    const place = this.placeOf(token);
    this.depth = 0;
    if (kind === 'stop' || kind === 'end' || (kind === 'mark' && !closers.has(text))) this.fail('term');
    if (kind === 'mark') return this.bracketed(token, place);
    if (this.isNegativeNumber()) {
      this.index += 2;
      return { kind: 'number', text: `-${this.peek(-1).text}`, place };
    }
    const isFunctor = this.isFunctor(0);
    this.index++;
    if (kind === 'variable') return { kind, name: text === '_' ? `_#${++this.anonymous}` : text, place };
    if (kind === 'number' || kind === 'string') return { kind, text, place };
    if (kind === 'codes') {
      const codes = [...text].map((letter): Term => ({ kind: 'number', text: String(letter.codePointAt(0)), place }));
      return list(codes, undefined, place);
    }
    if (!isFunctor) return { kind: 'atom', name: text, place };
    this.open();
    const args = this.sequence(',');
    this.close();
    return { kind: 'compound', name: text, args, place };
  }

  private bracketed(opener: Token, place: Place): Term {
    this.open();
    let term: Term;
    if (opener.text === '(') {
      const inner = this.expression('');
      term = inner.kind === 'compound' && inner.name === ',' ? { ...inner, bracketed: true } : inner;
    } else if (isMark(this.peek(), closers.get(opener.text) ?? '')) {
      term = { kind: 'atom', name: opener.text + this.peek().text, place };
    } else if (opener.text === '{') {
      term = { kind: 'compound', name: '{}', args: [this.expression('')], place };
      this.depth++;
    } else term = this.list(place);
    this.close();
    return term;
  }

  private list(place: Place): Term {
    const items = this.sequence(',|');
    if (!isMark(this.peek(), '|')) return list(items, undefined, place);
    const itemsDepth = this.depth;
    this.index++;
    const tail = this.expression(',|');
    this.depth = this.checkDepth(Math.max(itemsDepth, this.depth + 1), place);
    return list(items, tail, place);
  }

  private sequence(separators: string): Term[] {
    const terms = [this.expression(separators)];
    let deepest = this.depth;
    while (isMark(this.peek(), ',')) {
      this.index++;
      terms.push(this.expression(separators));
      deepest = Math.max(deepest, this.depth);
    }
    this.depth = this.checkDepth(deepest + 1, terms[0].place);
    return terms;
  }

  private open(): void {
    const opener = this.tokens[this.index++];
    if (this.openers.push(opener) > this.budget.limits.max_nesting) {
      this.checkDepth(this.openers.length, this.placeOf(opener));
    }
  }

  private close(): void {
    if (!isMark(this.peek(), closers.get(this.openers.at(-1)?.text ?? '') ?? '')) this.fail('operator');
    this.openers.pop();
    this.index++;
  }
}
