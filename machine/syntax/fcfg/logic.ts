// NLTK's logic terms. A name is a `string` term, and `?x` and `@x` are `variable` terms. The rest are compounds:
// `apply`(function, argument), `-`(term), a binder of (name, body), or a connective of (left, right). For
// discourse representations, see drs.ts.

import { asTyped, nameCharacter } from '../pasted.js';
import type { Term } from '../term.js';
import type { Cursor } from './cursor.js';
import { box, MERGE } from './drs.js';

export const BINDERS: ReadonlySet<string> = new Set(['\\', 'exists', 'all', 'iota']);

/** Each operator with its precedence, tightest first, and its other spellings. */
const OPERATORS: readonly (readonly [string, number, string])[] = [
  ['\\', 1, 'λ'],
  ['-', 2, 'not ! ¬'],
  ['=', 4, '=='],
  ['!=', 4, '≠'],
  ['exists', 5, 'some exist ∃'],
  ['all', 5, 'forall ∀'],
  ['iota', 5, 'iota'],
  [MERGE, 6, MERGE],
  ['&', 6, 'and ^ ∧'],
  ['|', 7, 'or ∨'],
  ['->', 8, 'implies => → ⇒'],
  ['<->', 9, 'iff <=> ↔ ⇔'],
];
const ARGUMENT = 3;
const LOOSEST = 10;
const PRECEDENCE = new Map(OPERATORS.map(([name, precedence]) => [name, precedence]));
const SPELLINGS = new Map(OPERATORS.flatMap(([name, , others]) => others.split(' ').map((other) => [other, name])));
const SYMBOL = /<->|<=>|->|=>|==|!=|[-\\.(),!&^|=¬≠∃∀∧∨→⇒↔⇔]|λ(?=[a-zA-Z])/y;
const NAME = /(?:(?!<->|<=>)[^\s\-\\.(),!&^|=¬≠∃∀∧∨→⇒↔⇔])+/y;
/** NLTK needs another parser for discourse representations. Here a term shows by itself that it has one. */
const DISCOURSE = /\(\s*\[|\s\+\s|\)\+/;
const DISCOURSE_SYMBOL = /(?:DRS\s*)?\(\s*\[|[[\]+]/y;
const DISCOURSE_NAME = new RegExp(NAME.source.replace('[^', '[^[\\]+'), 'y');
const BOX = '([';

export const compound = (name: string, ...args: Term[]): Term => ({ kind: 'compound', name, args });

const isName = (token: string): boolean =>
  !PRECEDENCE.has(token) && !['', '.', '(', ')', ',', BOX, '[', ']'].includes(token);
const isIndividual = (term: Term): boolean => term.kind === 'string' && /^[a-z]\d*$/.test(term.text);

/** Reads all of the cursor's text, with the precedences of NLTK's `LogicParser`. */
export function readLogic(cursor: Cursor): Term {
  const reader = new LogicReader(cursor);
  const term = reader.expression(LOOSEST, 0);
  if (reader.token !== '') reader.unexpected('the end of the logic term');
  return term;
}

class LogicReader {
  /** The next token, in its usual spelling; '' at the end. */
  token = '';
  private start = 0;
  private readonly isDiscourse: boolean;

  constructor(private readonly cursor: Cursor) {
    this.isDiscourse = DISCOURSE.test(cursor.text);
    this.advance();
  }

  private advance(): string {
    const { cursor, token } = this;
    cursor.peek();
    this.start = cursor.at;
    const mark = this.isDiscourse
      ? cursor
          .match(DISCOURSE_SYMBOL)
          ?.replace(/DRS|\s/g, '')
          .replace('+', MERGE)
      : undefined;
    const written =
      mark ?? cursor.match(SYMBOL) ?? asTyped(cursor.match(this.isDiscourse ? DISCOURSE_NAME : NAME) ?? '');
    const pasted = written.search(/[\u2010-\u2015\u2212⟨⟩]/);
    if (pasted >= 0) cursor.fail(`a logic term has ${nameCharacter(written, pasted)}`, 'Retype it.', this.start);
    this.token = SPELLINGS.get(written) ?? written;
    return token;
  }

  private take(token: string): boolean {
    return this.token === token && this.advance() === token;
  }

  unexpected(what: string): never {
    const found = this.token === '' ? 'the term ends' : `found "${this.token}"`;
    this.cursor.fail(`expected ${what}, but ${found}`, undefined, this.start);
  }

  /** A chain of operators nests as deeply as it is long, so each link counts towards `depth`. */
  expression(context: number, depth: number): Term {
    this.cursor.checkDepth(depth);
    let term = this.operand(depth + 1);
    for (;;) {
      const precedence = PRECEDENCE.get(this.token) ?? LOOSEST;
      if (this.token === '(' && context >= ARGUMENT) term = this.application(term, ++depth);
      else if (precedence > ARGUMENT && precedence < context && !BINDERS.has(this.token)) {
        const operator = this.advance();
        const right = this.expression(precedence, ++depth);
        term = operator === '!=' ? compound('-', compound('=', term, right)) : compound(operator, term, right);
      } else return term;
    }
  }

  private operand(depth: number): Term {
    if (this.take('-')) return compound('-', this.expression(PRECEDENCE.get('-')!, depth));
    if (BINDERS.has(this.token)) return this.binder(depth);
    if (this.take(BOX)) return this.box(depth);
    if (this.take('(')) {
      const term = this.expression(LOOSEST, depth);
      return this.take(')') ? term : this.unexpected('")"');
    }
    if (!isName(this.token)) this.unexpected('an expression');
    const name = this.advance();
    const term: Term = /^[?@]/.test(name) ? { kind: 'variable', name } : { kind: 'string', text: name };
    return this.token === '(' ? this.application(term, depth) : term;
  }

  private application(operator: Term, depth: number): Term {
    if (isIndividual(operator) || (operator.kind === 'compound' && !['apply', '\\'].includes(operator.name))) {
      const fix = 'Only a name, a capital variable such as P, or a lambda term takes arguments.';
      this.cursor.fail('what comes before this "(" is not a function', fix, this.start);
    }
    let term = operator;
    do {
      this.advance();
      term = compound('apply', term, this.expression(ARGUMENT, depth++));
    } while (this.token === ',');
    return this.take(')') ? term : this.unexpected('"," or ")"');
  }

  /** What follows `DRS([`. Commas are optional, as in NLTK. */
  private box(depth: number): Term {
    const referents: string[] = [];
    while (!this.take(']')) {
      referents.push(this.variable());
      this.take(',');
    }
    this.take(',');
    if (!this.take('[')) this.unexpected('"[" and the conditions');
    const conditions: Term[] = [];
    while (!this.take(']')) {
      conditions.push(this.expression(LOOSEST, depth + 1));
      this.take(',');
    }
    return this.take(')') ? box(referents, conditions) : this.unexpected('")"');
  }

  private variable(): string {
    if (!isName(this.token)) this.unexpected('a variable');
    if (!/^[a-zA-Z]\d*$/.test(this.token)) {
      const fix = 'A variable is one letter, perhaps with digits, and a dot follows the last of a binder.';
      this.cursor.fail(`${this.token} is not a variable, so it cannot be bound`, fix, this.start);
    }
    return this.advance();
  }

  private binder(depth: number): Term {
    const binder = this.advance();
    const names: string[] = [];
    do names.push(this.variable());
    while (isName(this.token));
    this.take('.');
    const body = this.expression(PRECEDENCE.get(binder)!, depth + names.length);
    return names.reduceRight((term, text) => compound(binder, { kind: 'string', text }, term), body);
  }
}
