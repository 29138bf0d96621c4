import type { Source } from '../../errors.js';
import type { GrammarText, ReadContext } from '../form.js';

export declare function readAle(source: Source, context: ReadContext): Promise<GrammarText>;
