import type { Answer, Display } from '../session/results.js';

/** A file's whole text. Throws a `GrammarError` that names the formats that fit, if this one does not. */
export declare function exportAnswer(answer: Answer, display: Display, format: 'tex' | 'svg' | 'json'): Promise<string>;
