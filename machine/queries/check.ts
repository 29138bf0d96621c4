import type { Diagnostic } from '../errors.js';
import type { Grammar } from '../grammar/grammar.js';

export declare function check(grammar: Grammar): Diagnostic[];
