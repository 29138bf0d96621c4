// The Prolog clauses in a grammar: those that are mistaken declarations, and those that would change the grammar.

import { didYouMean, type Diagnostic } from '../../errors.js';
import { argsOf, callable, headOf, indicator, namesIn, subterms } from '../../prolog/terms.js';
import type { Term } from '../term.js';
import { factNames } from './declarations.js';
import { brief, errorAt, placeOf } from './names.js';
import { standardOperators } from './operators.js';

const asRule = 'A rule has a name: name rule Mother ===> cat> Daughter, or name rule Daughter => Mother.';
const asLexicalRule = 'Write name lex_rule In **> Out morphs Patterns.';
const mistaken: ReadonlyMap<string, readonly [message: string, fix: string]> = new Map([
  ['===>/2', ['this rule has no name', asRule]],
  ['=>/2', ['this rule has no name', asRule]],
  [
    '->/2',
    ['-> does not define anything', 'An entry is word ---> Description. A cell of NLTK rules starts with %%fcfg.'],
  ],
  ['**>/2', ['this lexical rule has no name', asLexicalRule]],
  ['morphs/2', ['this lexical rule has no name', asLexicalRule]],
  [
    '##/2',
    ["TRALE's lexical rule compiler (##) is not supported", `${asLexicalRule} Only its variables carry values over.`],
  ],
  [
    '~~>/2',
    ["TRALE's ~~> entries are not supported", 'Write word ---> Description, with the phonology in the description.'],
  ],
  ['term_expansion/2', ['term_expansion is not supported', 'Compute declarations with (Declaration) :- Goal.']],
  ['goal_expansion/2', ['goal_expansion is not supported', 'Call the expanded goals directly.']],
]);

/** Throws if a clause that is no declaration cannot be meant for Prolog either. */
export function checkClause(clause: Term): void {
  const head = headOf(clause);
  const qualified = argsOf(head, ':', 2);
  const own = qualified?.[0].kind === 'atom' && qualified[0].name === 'user' ? qualified[1] : head;
  const known = mistaken.get(indicator(own));
  if (known) throw errorAt(clause, ...known);
  const name = callable(head)?.name;
  const isPhrase = head.kind === 'list' || (head.kind === 'compound' && head.args.length <= 2 && isSyntax(head.name));
  const isPlain = name !== undefined && (!isPhrase || name === '-->' || own !== head || (qualified && head !== clause));
  if (isPlain) return;
  const fix = 'An entry is word ---> Description, and a query starts with ?-. Check for a stray full stop before this.';
  throw errorAt(clause, `${brief(head)} is not a definition`, fix);
}

function isSyntax(name: string): boolean {
  return standardOperators.has(name) && (!/^[a-z]/.test(name) || ['a_', 'goal', 'do', 'becomes'].includes(name));
}

/** The names that Prolog may call from these terms: those in the bodies of clauses, in hooks and in `morphs`. */
export function calledNames(terms: readonly Term[]): Set<string> {
  const goals: Term[] = [];
  for (const term of terms) {
    for (const part of subterms(term)) {
      const args =
        argsOf(part, 'prolog', 1) ?? argsOf(part, 'when', 2) ?? argsOf(part, ':-', 2) ?? argsOf(part, '-->', 2);
      if (args) goals.push(args[args.length - 1]);
    }
  }
  return namesIn(goals);
}

/** A warning about a clause that nothing calls, if it looks like a slip. Files often hold such clauses for other tools. */
export function unusedClause(clause: Term, called: ReadonlySet<string>, inCell: boolean): Diagnostic | undefined {
  const [word] = argsOf(clause, '-->', 2) ?? [];
  const head = word ?? headOf(clause);
  const name = callable(head)?.name ?? '';
  if (called.has(name)) return undefined;
  const place = placeOf(clause);
  if (word && (inCell || word.kind === 'atom')) {
    const fix = `For a lexical entry, write ---> with three hyphens.`;
    return { message: `${brief(word)} --> … is a Prolog grammar rule that nothing calls`, place, fix };
  }
  const meant = [...factNames, 'signature'];
  const near = meant.includes(name) ? `Give ${name} one argument.` : didYouMean(name, meant);
  if (!inCell && (!near || head !== clause)) return undefined;
  const fix = near ?? 'Only prolog(…) hooks call it. A relation is written Head if Body, and a query starts with ?-.';
  return { message: `${indicator(head)} is read as a Prolog clause`, place, fix };
}

const changers =
  /^(assert[az]?|retract(all)?|abolish|op|consult|ensure_loaded|compile(_gram)?|lex_rule_depth|subtest)$/;

/** Throws if running a directive's goal could change the grammar, so that skipping it would change the answers. */
export function checkSkippable(goal: Term, clauses: readonly Term[]): void {
  const reached = namesIn([goal]);
  const loads = [...subterms(goal)].some((part) =>
    (argsOf(part, ';', 2) ?? argsOf(part, '->', 2))?.some((branch) => branch.kind === 'list'),
  );
  for (const name of reached) {
    if (loads || changers.test(name)) {
      const message = `the directive ${brief(goal)} is not supported, as it may change the grammar`;
      throw errorAt(goal, message, 'State the declarations directly, or compute them with (Declaration) :- Goal.');
    }
    const bodies = clauses.flatMap((clause) => (callable(headOf(clause))?.name === name ? [clause] : []));
    for (const next of namesIn(bodies)) reached.add(next);
  }
}
