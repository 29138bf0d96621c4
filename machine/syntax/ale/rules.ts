// Phrase-structure rules, in ALE's form and the paper's, and lexical rules.

import type { Budget } from '../../limits.js';
import { argsOf, operands, type Compound } from '../../prolog/terms.js';
import type { LexicalRule, Morph, Rule, RuleItem } from '../form.js';
import type { Term } from '../term.js';
import { didYouMean } from '../../errors.js';
import { runOn, toDescription, toGoal } from './descriptions.js';
import { brief, errorAt, spelling, toName } from './names.js';

const itemKinds = new Map<string, 'cat' | 'cats' | 'goal'>([
  ['cat', 'cat'],
  ['sem_head', 'cat'],
  ['cats', 'cats'],
  ['goal', 'goal'],
  ['sem_goal', 'goal'],
]);

export function rule({ args }: Compound, budget: Budget): Omit<Rule, 'place' | 'end'> {
  const { name } = toName(args[0], 'the name of a rule');
  const [mother, items] = argsOf(args[1], '===>', 2) ?? [];
  if (items) {
    const body = conjuncts(items).map((item) => ruleItem(item, budget));
    return { kind: 'rule', name, mother: toDescription(mother, budget), body };
  }
  const { daughters, head } = paperRule(args[1]);
  const body = daughters.map((daughter): RuleItem => {
    if (!argsOf(daughter, '>', 2)) return { kind: 'cat', description: toDescription(daughter, budget) };
    throw errorAt(daughter, 'cat> belongs in a rule with ===>', 'Write name rule Mother ===> cat> Daughter, ….');
  });
  return { kind: 'rule', name, mother: toDescription(head, budget), body };
}

function conjuncts(term: Term): Term[] {
  return operands(term, ',').flatMap((part) => (argsOf(part, ',', 2) ? conjuncts(part) : [part]));
}

function ruleItem(item: Term, budget: Budget): RuleItem {
  const [marker, content] = argsOf(item, '>', 2) ?? [];
  const written = marker && spelling(marker);
  const kind = itemKinds.get(written ?? '');
  if (kind === 'goal') return { kind, goal: toGoal(content, budget) };
  if (kind) return { kind, description: toDescription(content, budget) };
  if (written) {
    const fix = didYouMean(written, itemKinds.keys()) ?? 'Use cat>, cats> or goal>.';
    throw errorAt(marker, `a rule has no item ${written}>`, fix);
  }
  const fix = 'Put a conjunction or a disjunction in brackets, as in cat> (a, f:b).';
  throw runOn(item) ?? errorAt(item, `${brief(item)} does not start with cat>, cats> or goal>`, fix);
}

/** `Body => Head`. A bracketed conjunction is one daughter. */
function paperRule(term: Term): { daughters: Term[]; head: Term } {
  const [body, head] = argsOf(term, '=>', 2) ?? [term];
  const daughters: Term[] = [];
  let rest = body;
  while (rest.kind === 'compound' && argsOf(rest, ',', 2) && !rest.bracketed) {
    daughters.push(rest.args[0]);
    rest = rest.args[1];
  }
  // A grammar that uses => in its semantics may have made it bind more tightly than the comma.
  const [last, tightHead] = head ? [rest, head] : (argsOf(rest, '=>', 2) ?? []);
  if (tightHead) return { daughters: [...daughters, last], head: tightHead };
  const fix = 'Write name rule Mother ===> cat> Daughter, …, or as in the paper, name rule Daughter, … => Mother.';
  throw errorAt(term, 'this rule has neither ===> nor =>', fix);
}

export function lexicalRule({ args }: Compound, budget: Budget): Omit<LexicalRule, 'place' | 'end'> {
  const { name } = toName(args[0], 'the name of a lexical rule');
  const [conditional, patterns] = argsOf(args[1], 'morphs', 2) ?? [args[1]];
  const [change, goal] = argsOf(conditional, 'if', 2) ?? [conditional];
  const [input, output] = argsOf(change, '**>', 2) ?? [];
  if (!output) throw errorAt(change, 'this lexical rule has no **>', 'Write name lex_rule In **> Out morphs Patterns.');
  if (!patterns) {
    throw errorAt(args[0], 'this lexical rule has no morphs', 'To keep the spelling, add morphs X becomes X.');
  }
  return {
    kind: 'lexical-rule',
    name,
    input: toDescription(input, budget),
    output: toDescription(output, budget),
    goal: goal && toGoal(goal, budget),
    morphs: conjuncts(patterns).map(morph),
  };
}

function morph(term: Term): Morph {
  const [change, when] = argsOf(term, 'when', 2) ?? [term];
  const [from, to] = argsOf(change, 'becomes', 2) ?? [];
  if (!to) {
    const fix = 'Put a sequence in brackets, as in (X,y) becomes (X,ies), and so too a conjunction after when.';
    throw runOn(term) ?? errorAt(term, `${brief(term)} is not of the form A becomes B`, fix);
  }
  const stray = [...operands(from, ','), ...operands(to, ',')].find((part) => part.kind === 'compound');
  if (stray) {
    const fix = 'Use atoms, variables and lists of letters.';
    throw errorAt(stray, `${brief(stray)} cannot be part of a spelling pattern`, fix);
  }
  return { from, to, when };
}
