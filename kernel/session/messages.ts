// The wording that the session's messages share.

import { GrammarError, Interrupted, type Diagnostic, type Place } from '../../machine/errors.js';
import type { Result } from './results.js';

/** How many messages of one kind a cell shows. */
const mostShown = 20;

export const notice = (diagnostic: Diagnostic): Result => ({ kind: 'notice', diagnostic });
export const warning = (diagnostic: Diagnostic): Result => ({ kind: 'warning', diagnostic });

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** `a, b or c`. */
export function listed(items: readonly string[], conjunction: 'and' | 'or'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** `name:line`. */
export function lineOf({ source, offset }: Place): string {
  return `${source.name}:${source.text.slice(0, offset).split('\n').length}`;
}

/** The first few, then a line that counts the rest. */
export function bounded(diagnostics: readonly Diagnostic[], what: string, fix?: string): readonly Diagnostic[] {
  if (diagnostics.length <= mostShown + 1) return diagnostics;
  const message = `${diagnostics.length - mostShown} more ${what} are not shown`;
  return [...diagnostics.slice(0, mostShown), { message, fix }];
}

/** Whatever was thrown, as something to tell the user, who never sees a stack trace. */
export function asGrammarError(error: unknown): GrammarError {
  if (error instanceof GrammarError) return error;
  if (process.env.TFSLAB_DEBUG) console.error(error);
  const reason = error instanceof Error ? error.message : String(error);
  if (error instanceof RangeError && reason.includes('call stack')) {
    const fix = 'Make it less deep, or lower max_nesting to find the place.';
    return new GrammarError({ message: 'the input is nested too deeply for the stack', fix });
  }
  const fix = 'This is a fault in tfslab. Your definitions are kept; please report it with the input.';
  return new GrammarError({ message: `internal error: ${reason}`, fix });
}

export function failure(error: unknown): Result {
  if (error instanceof Interrupted)
    return { kind: 'error', name: 'Interrupted', diagnostics: [{ message: 'stopped' }] };
  return { kind: 'error', name: 'GrammarError', diagnostics: bounded(asGrammarError(error).diagnostics, 'errors') };
}
