import type { Diagnostic } from '../../machine/errors.js';

/** `file:line:column: message`, then the line, a caret and the fix. A notice is one line. No last newline. */
export declare function formatDiagnostic(diagnostic: Diagnostic, kind?: 'error' | 'warning' | 'notice'): string;
