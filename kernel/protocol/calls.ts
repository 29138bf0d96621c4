// What the main thread and the session's worker say to each other.

import type { Cell, Completions, Result } from '../session/results.js';
import type { Journal } from '../session/session.js';
import type { Bundle } from '../views/render.js';

export interface Failure {
  readonly kind: 'error';
  readonly name: string;
  readonly message: string;
  /** The message with its place and its fix. */
  readonly text: string;
}

/** A result, rendered. An answer's first bundle has its plain text, and any others are figures that go with it. */
export type Output =
  | { readonly kind: 'answer'; readonly bundles: readonly Bundle[] }
  | { readonly kind: 'notice' | 'warning'; readonly text: string }
  | Extract<Result, { kind: 'printed' | 'progress' }>
  | Failure;

export type Call =
  | { readonly method: 'run'; readonly cell: Cell }
  | { readonly method: 'restore'; readonly journal: Journal }
  | { readonly method: 'complete' | 'inspect'; readonly text: string; readonly cursor: number }
  | { readonly method: 'isComplete'; readonly text: string };

/** A journal as its entries' positions in the last one, and its new entries: a cell costs only what it adds. */
export type JournalChange = readonly (number | { readonly entry: unknown })[];

export interface Returns {
  run: JournalChange;
  restore: undefined;
  complete: Completions;
  inspect: string | undefined;
  isComplete: 'complete' | 'incomplete' | 'invalid';
}

/** A call is answered by any number of outputs, then one return. */
export type Report = Output | { readonly kind: 'return'; readonly value: Returns[keyof Returns] | undefined };

export function failure(name: string, message: string, ...more: string[]): Failure {
  return { kind: 'error', name, message, text: [message, ...more].join('\n') };
}

export const interruption = failure('Interrupted', 'Stopped. The grammar is kept.');
