import type { Source } from '../../errors.js';
import type { GrammarText, ReadContext } from '../form.js';

/** Reads a `%%fcfg` cell, or an `.fcfg` or `.cfg` file. */
export declare function readFcfg(source: Source, context: ReadContext): GrammarText;
