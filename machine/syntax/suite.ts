import type { Diagnostic, Source } from '../errors.js';
import type { Budget } from '../limits.js';
import type { TestItem } from './form.js';

/** Reads a suite file, or a `%%suite` cell with its first line. */
export declare function readSuite(source: Source, budget: Budget): { items: TestItem[]; warnings: Diagnostic[] };
