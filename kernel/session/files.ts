import type { Diagnostic } from '../../machine/errors.js';
import type { Budget } from '../../machine/limits.js';
import type { Files } from '../../machine/syntax/form.js';

/** The disk, with relative paths taken from `directory`. `warn` hears of a guessed encoding. */
export declare function diskFiles(directory: string, budget: Budget, warn: (warning: Diagnostic) => void): Files;

/** The lines of a byte stream, decoded as a file would be, as soon as each is whole. */
export declare function decodeLines(
  bytes: AsyncIterable<Uint8Array>,
  name: string,
  warn: (warning: Diagnostic) => void,
): AsyncIterable<string>;
