import type { Diagnostic } from '../../machine/errors.js';
import { formatDiagnostic, lineAndColumn } from '../views/diagnostics.js';

/** Something that a session has to say, other than an answer. */
export interface Message {
  /** `output` is what a grammar's Prolog hook printed. */
  readonly kind: 'error' | 'warning' | 'notice' | 'output';
  /** As the command line prints it: with the place, the line, a caret and the likely fix. */
  readonly text: string;
  /** The file or cell that it is about. Lines and columns count from 1. */
  readonly place?: { readonly source: string; readonly line: number; readonly column: number };
}

/** A mistake in a grammar or a query, or a limit that was passed. The session stays usable. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly errors: readonly Message[]) {
    super(errors.map(({ text }) => text).join('\n'));
  }
}

export function messageOf(kind: 'error' | 'warning' | 'notice', diagnostic: Diagnostic): Message {
  const text = formatDiagnostic(diagnostic, kind);
  const { place } = diagnostic;
  return place ? { kind, text, place: { source: place.source.name, ...lineAndColumn(place) } } : { kind, text };
}
