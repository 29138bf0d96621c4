import type { Place, Source } from '../errors.js';
import type { GrammarText, ReadContext } from './form.js';

/** Reads a cell: ALE text, unless its first line is `%%tdl` or `%%fcfg`. */
export declare function readCell(source: Source, context: ReadContext): Promise<GrammarText>;
/** Reads the file or folder at `path`, telling its format from its name and content. `place` is who asked. */
export declare function readGrammar(path: string, context: ReadContext, place?: Place): Promise<GrammarText>;
