import type { Diagnostic } from '../errors.js';
import type { Grammar } from '../grammar/grammar.js';
import { checkNames } from './check/names.js';
import { checkRules } from './check/rules.js';

/** The likely mistakes in a grammar, the surest first. */
export function check(grammar: Grammar): Diagnostic[] {
  return [...grammar.problems.map(({ diagnostic }) => diagnostic), ...checkRules(grammar), ...checkNames(grammar)];
}
