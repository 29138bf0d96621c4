import type { Source } from '../../errors.js';
import type { GrammarText, ReadContext } from '../form.js';

/** Reads a `%%tdl` cell, a TDL file, or an ACE configuration with all that it names. */
export declare function readTdl(source: Source, context: ReadContext): GrammarText;
