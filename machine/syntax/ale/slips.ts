// Syntax errors: from the token at which reading stopped to the slip that the writer most likely made.

import { GrammarError, nearNames, type Diagnostic, type Source } from '../../errors.js';
import { strayCharacter } from './characters.js';
import type { Operators } from './operators.js';
import { unclosedQuote, type Token } from './tokens.js';

export const closers: ReadonlyMap<string, string> = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

/** Where reading stopped. */
export interface Stuck {
  readonly source: Source;
  readonly operators: Operators;
  /** The whole clause, to its full stop or the end of the text. */
  readonly tokens: readonly Token[];
  readonly index: number;
  /** The innermost open bracket. */
  readonly opener?: Token;
  readonly wanted: 'term' | 'operator';
}

const keywords = ['sub', 'intro', 'cons', 'goal', 'macro', 'rule', 'lex_rule', 'morphs', 'becomes', 'if', 'when'];
const leadingKeywords = ['empty', 'start', 'ext', 'fun', 'semantics'];
const arrows = ['--->', '===>', '**>', '+++>', '*>', '=>', ':='];

export function syntaxError(stuck: Stuck): GrammarError {
  const { source, tokens, index } = stuck;
  const runaway = tokens.slice(0, index + 1).find((token) => isRunaway(token, source));
  if (runaway) return unclosedQuote(source, runaway.start);
  const [offset, message, fix] = stuck.wanted === 'term' ? missingTerm(stuck) : missingOperator(stuck);
  const diagnostic: Diagnostic = { message, fix, place: { source, offset } };
  return new GrammarError(diagnostic);
}

type Slip = readonly [offset: number, message: string, fix: string];

/** Quoted text may span lines, but in a clause that cannot be read it has more likely lost its closing quote. */
function isRunaway(token: Token, source: Source): boolean {
  const isQuoted = token.kind === 'quoted' || token.kind === 'string' || token.kind === 'codes';
  return isQuoted && /[\n\r]/.test(source.text.slice(token.start, token.end));
}

function shown(token: Token, source: Source): string {
  const text = source.text.slice(token.start, token.end);
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

function missingTerm({ source, tokens, index }: Stuck): Slip {
  const token = tokens[index];
  if (index === 0) return [token.start, `a definition cannot start with "${token.text}"`, 'Remove it.'];
  const before = tokens[index - 1];
  const message = `something is missing after "${shown(before, source)}"`;
  if (before.text !== ',') return [before.end, message, 'Add what should follow it.'];
  return [before.start, message, token.kind === 'end' ? 'End with a full stop, not a comma.' : 'Remove the comma.'];
}

function missingOperator(stuck: Stuck): Slip {
  const { source, tokens, index, opener } = stuck;
  const [before, token] = [tokens[index - 1], tokens[index]];
  const isLast = token.kind === 'stop' || token.kind === 'end';
  if (opener && isLast) {
    return [opener.start, `this "${opener.text}" is never closed`, `Add the missing "${closers.get(opener.text)}".`];
  }
  if (token.kind === 'mark' && ')]}'.includes(token.text)) {
    if (!opener) return [token.start, `this "${token.text}" closes nothing`, 'Remove it, or add its opening bracket.'];
    const fix = `Close the "${opener.text}" with "${closers.get(opener.text)}" first.`;
    return [token.start, `this "${token.text}" does not match the open "${opener.text}"`, fix];
  }
  const gap = source.text.slice(before.end, token.start);
  const misspelt = misspeltOperator(stuck);
  const onNewLine = /[\n\r]/.test(gap);
  const startsDefinition = stuck.operators.infix.has(tokens[index + 1]?.text) || token.text === '?-';
  if (misspelt && !(onNewLine && startsDefinition)) return misspelt;
  if (isLast || (!opener && (onNewLine || token.text === '?-'))) {
    const fix = 'End each definition and query with a full stop. If this one goes on, add a comma.';
    return [before.end, 'a full stop is missing', isLast ? 'End each definition and query with a full stop.' : fix];
  }
  if (token.text === '(' && before.kind === 'word') {
    return [before.end, `there is a space between ${before.text} and its "("`, 'Remove the space, or add a comma.'];
  }
  if (gap === '' && (before.kind === 'number' || before.kind === 'variable' || token.kind === 'quoted')) {
    const name = token.text === '(' ? before.text : source.text.slice(before.start, token.end);
    const fix = 'A name starts with a small letter and holds letters, digits and _. Put any other in single quotes.';
    return [before.start, `${name} is not a name`, fix];
  }
  const message = `a comma or an operator is missing before "${shown(token, source)}"`;
  return [token.start, message, 'Join descriptions with a comma, and write a feature as feature:value.'];
}

function misspeltOperator({ source, tokens, index, opener }: Stuck): Slip | undefined {
  const [before, token] = [tokens[index - 1], tokens[index]];
  const stray = [token, before].find(({ kind, text }) => kind === 'symbol' && /[^!-~]/.test(text));
  if (stray) {
    const { message, fix } = strayCharacter(stray.text);
    return [stray.start, message, fix];
  }
  if (token.kind === 'symbol' && token.text === '.') {
    const fix = 'Put a space after a full stop, or quote a name that holds one.';
    return [token.start, 'this full stop has no space after it', fix];
  }
  if (token.kind === 'symbol' && token.text !== '?-' && token.text !== '@' && token.text !== '!') {
    const [near] = nearNames(token.text, arrows);
    const declare = `If it is meant, declare it: :- op(700, xfx, ${token.text}).`;
    const fix = token.text === '&' ? 'Join descriptions with a comma. A cell of TDL starts with %%tdl.' : declare;
    return [token.start, `${shown(token, source)} is not an operator`, near ? `Did you mean ${near}?` : fix];
  }
  if (opener) return undefined;
  const [near] = token.kind === 'word' || token.kind === 'variable' ? nearNames(token.text, keywords) : [];
  if (near) return [token.start, `${token.text} is not an operator`, `Did you mean ${near}?`];
  const [leading] = index === 1 ? nearNames(before.text, leadingKeywords) : [];
  return leading ? [before.start, `${before.text} is not a declaration`, `Did you mean ${leading}?`] : undefined;
}
