import type { Answer, Display } from '../session/results.js';

/** An answer's `text/plain`, with no last newline. */
export declare function plainText(answer: Answer, display: Display, poll?: () => void): string;
