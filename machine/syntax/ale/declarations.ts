// From the clauses of a grammar to its definitions.

import { GrammarError, type Place } from '../../errors.js';
import type { Budget } from '../../limits.js';
import { argsOf, callable, indicator, itemsOf, operands, type Compound } from '../../prolog/terms.js';
import type { Definition, Description, Name, TypeDeclaration } from '../form.js';
import type { Term } from '../term.js';
import { runOn, toDescription, toGoal } from './descriptions.js';
import { brief, errorAt, placeOf, spelling, toItems, toName } from './names.js';
import { quantified } from './quantifiers.js';
import { lexicalRule, rule } from './rules.js';

/** Where a definition starts and ends. */
export interface Span {
  readonly place: Place;
  readonly end: number;
}

type Declaration = (term: Compound, span: Span, budget: Budget) => Definition[];

const declarations = new Map<string, Declaration>([
  ['sub/2', type],
  ['intro/2', type],
  ['ext/1', ({ args }, span) => [{ kind: 'extensional', types: typeNames(args[0], 'types'), ...span }]],
  ['cons/2', constraint],
  ['*>/2', constraint],
  ['macro/2', macro],
  [':=/2', macro],
  ['+++>/2', functionClause],
  ['fun/1', functionDeclaration],
  ['if/2', clause],
  ['--->/2', entry],
  ['forall/2', forall],
  ['empty/1', ({ args }, span, budget) => [{ kind: 'empty', description: toDescription(args[0], budget), ...span }]],
  ['rule/2', (term, span, budget) => [{ ...rule(term, budget), ...span }]],
  ['lex_rule/2', (term, span, budget) => [{ ...lexicalRule(term, budget), ...span }]],
  ['start/1', start('subsumes')],
  ['root_symbol/1', start('unifies')],
  ['decl_symbol/1', start('unifies', '.')],
  ['que_symbol/1', start('unifies', '?')],
  ['imp_symbol/1', start('unifies', '!')],
  ['hidden_feat/1', display('hide')],
  ['>>>/1', display('first')],
  ['<<</1', display('last')],
  ['<<</2', display('before')],
]);

/** Whether a term has the form of one of ALE's or TRALE's declarations. */
export function isDeclaration(term: Term): boolean {
  return declarations.has(indicator(term));
}

/** The names of the declarations that look like Prolog facts. */
export const factNames: readonly string[] = [...declarations.keys()].flatMap((key) => /^\w+(?=\/1)/.exec(key) ?? []);

/** The definitions that a clause makes; undefined if it is a clause for Prolog. */
export function toDefinitions(term: Term, span: Span, budget: Budget): Definition[] | undefined {
  if (term.kind !== 'compound') return undefined;
  return declarations.get(indicator(term))?.(term, span, budget) ?? testItem(term, span, budget);
}

function typeNames(term: Term, what: string): Name[] {
  const types = toItems(term, what).filter((item) => !argsOf(item, 'a_', 1));
  return types.map((item) => toName(item, 'a type'));
}

function rejectRunOn(term: Term): void {
  const error = operands(term, ',').map(runOn).find(Boolean);
  if (error) throw error;
}

function type(term: Compound, span: Span, budget: Budget): Definition[] {
  const [head, body] = term.args;
  const { name, place } = toName(head, 'a type');
  const [below, introduced] = term.name === 'intro' ? [undefined, body] : (argsOf(body, 'intro', 2) ?? [body]);
  for (const part of [below, introduced]) if (part) rejectRunOn(part);
  const constraints: Definition[] = [];
  const features = (introduced ? toItems(introduced, 'features') : []).map((item) => {
    const { feature, isPattern } = toFeature(item);
    if (isPattern) constraints.push(valuePattern({ name, place }, item, span, budget));
    return feature;
  });
  return [{ kind: 'type', name, subtypes: below && typeNames(below, 'subtypes'), features, ...span }, ...constraints];
}

/** One `feature:type` of a signature. A value such as `(a_ f(_))` is a pattern: it says more than its type does. */
export function toFeature(item: Term): { feature: TypeDeclaration['features'][number]; isPattern: boolean } {
  const [feature, value] = argsOf(item, ':', 2) ?? [];
  if (!value) {
    const fix = `Write feature:type, such as ${spelling(item) ?? 'f'}:bot.`;
    throw errorAt(item, `the feature ${brief(item)} has no value type`, fix);
  }
  const [pattern] = argsOf(value, 'a_', 1) ?? [];
  const valueType = pattern ? { name: 'a_', place: placeOf(value) } : toName(value, 'a type');
  return {
    feature: { ...toName(feature, 'a feature'), value: valueType },
    isPattern: pattern !== undefined && pattern.kind !== 'variable',
  };
}

/** The constraint that holds the nodes of a type to the pattern in one of its features. */
export function valuePattern(owner: Name, item: Term, span: Span, budget: Budget): Definition {
  const antecedent: Description = { kind: 'type', ...owner };
  return { kind: 'constraint', operator: '*>', antecedent, consequent: toDescription(item, budget), ...span };
}

function constraint({ name, args }: Compound, span: Span, budget: Budget): Definition[] {
  const operator = name === 'cons' ? name : '*>';
  if (operator === 'cons' && spelling(args[0]) === undefined) {
    const fix = 'For a constraint on whatever fits a description, write Antecedent *> Consequent.';
    throw errorAt(args[0], `cons constrains a type, and ${brief(args[0])} is not one`, fix);
  }
  const { test, sequel, rename } = quantified(args[0]);
  const [description, goal] = argsOf(args[1], 'goal', 2) ?? [args[1]];
  const [antecedent, consequent] = [test, sequel(description)].map((part) => toDescription(part, budget));
  return [
    { kind: 'constraint', operator, antecedent, consequent, goal: goal && toGoal(rename(goal), budget), ...span },
  ];
}

/** Throws if a type has two `cons` declarations, as in ALE. */
export function checkConstraints(definitions: readonly Definition[]): void {
  const places = new Map<string, Place>();
  for (const definition of definitions) {
    if (definition.kind !== 'constraint' || definition.operator !== 'cons') continue;
    const { antecedent, place } = definition;
    if (antecedent.kind !== 'type') continue;
    const first = places.get(antecedent.name);
    places.set(antecedent.name, place);
    if (!first) continue;
    throw new GrammarError({
      message: `${antecedent.name} has a second cons`,
      place,
      fix: 'Join the two with a comma, or write *> for cons: a type may have any number of those.',
      related: [{ message: 'the first is here', place: first }],
    });
  }
}

function head(term: Term, what: string): { name: string; args: readonly Term[] } {
  const name = spelling(term);
  const call = name === undefined ? callable(term) : { name, args: [] };
  if (call && !argsOf(term, ',', 2) && !argsOf(term, ':', 2) && !argsOf(term, '@', 1)) return call;
  const fix = 'Write a name that starts with a small letter, with any arguments in brackets after it.';
  throw errorAt(term, `${brief(term)} cannot be the head of ${what}`, fix);
}

function macro(term: Compound, span: Span): Definition[] {
  const { name, args } = head(term.args[0], 'a macro');
  const body = term.args[1];
  rejectRunOn(body);
  return [{ kind: 'macro', name, parameters: args, body, shared: term.name === ':=', ...span }];
}

function functionClause(term: Compound, span: Span, budget: Budget): Definition[] {
  const { name, args } = head(term.args[0], 'a function');
  const [result, ...descriptions] = [term.args[1], ...args].map((part) => toDescription(part, budget));
  return [{ kind: 'function', name, args: descriptions, result, ...span }];
}

function functionDeclaration(term: Compound, span: Span): Definition[] {
  return operands(term.args[0], ',').map((specification) => {
    const { name, args } = head(specification, 'a function');
    const modes = args.map(spelling);
    const result = modes.indexOf('-');
    if (result < 0 || modes.some((mode, i) => i !== result && mode !== '+')) {
      const fix = 'Mark the result with - and each other argument with +, as in fun append(+,+,-).';
      throw errorAt(specification, `${brief(specification)} does not say which one argument is the result`, fix);
    }
    return { kind: 'fun', name, arity: args.length, result, ...span };
  });
}

function clause(term: Compound, span: Span, budget: Budget): Definition[] {
  const { name, args } = head(term.args[0], 'a clause');
  const descriptions = args.map((arg) => toDescription(arg, budget));
  return [{ kind: 'clause', name, args: descriptions, body: toGoal(term.args[1], budget), ...span }];
}

function entry({ args }: Compound, span: Span, budget: Budget): Definition[] {
  const word = args[0].kind === 'string' ? args[0].text : toName(args[0], 'a word').name;
  const [description, goal] = argsOf(args[1], 'goal', 2) ?? [args[1]];
  const parts = { description: toDescription(description, budget), goal: goal && toGoal(goal, budget) };
  return [{ kind: 'entry', word, ...parts, ...span }];
}

function forall(term: Compound, span: Span, budget: Budget): Definition[] {
  const [pattern, goal] = argsOf(term.args[1], 'do', 2) ?? [term.args[1]];
  const [word, description] = argsOf(pattern, '--->', 2) ?? [];
  if (!goal || !description) {
    const isOverRules = argsOf(pattern, 'rule', 2) ?? argsOf(pattern, 'lex_rule', 2);
    const message = isOverRules ? 'forall over rules is not supported' : 'this forall is not complete';
    const fix = isOverRules ? 'Add the goal to each rule.' : 'Write name forall Word ---> FS do Goal.';
    throw errorAt(pattern, message, fix);
  }
  const { name } = toName(term.args[0], 'a name');
  const parts = { description: toDescription(description, budget), goal: toGoal(goal, budget) };
  return [{ kind: 'forall', name, word, ...parts, ...span }];
}

function start(test: 'subsumes' | 'unifies', punctuation?: string): Declaration {
  return ({ args }, span, budget) => [
    { kind: 'start', test, description: toDescription(args[0], budget), punctuation, ...span },
  ];
}

function display(option: 'hide' | 'first' | 'last' | 'before'): Declaration {
  return (term, span) => {
    const chain = term.args.length === 2 ? operands(term, '<<<') : term.args;
    const names = chain.map((feature) => toName(feature, 'a feature').name);
    const groups = option === 'before' ? names.slice(1).map((name, i) => [names[i], name]) : [names];
    return groups.map((features) => ({ kind: 'display', option, features, ...span }));
  };
}

/** TRALE's `t(Number, "Sentence", Root, Readings, Comment)`. Any other `t` is a Prolog fact. */
function testItem(term: Compound, span: Span, budget: Budget): Definition[] | undefined {
  const [, text, root, count] = argsOf(term, 't', 5) ?? [];
  if (!count || (count.kind !== 'variable' && !/^\d+$/.test(spelling(count) ?? ''))) return undefined;
  const words = text.kind === 'string' ? [text.text] : itemsOf(text)?.map(spelling);
  if (!words || words.includes(undefined)) return undefined;
  const description = root.kind === 'variable' ? undefined : toDescription(root, budget);
  const readings = count.kind === 'variable' ? undefined : Number(spelling(count));
  return [{ kind: 'test-item', sentence: words.join(' '), root: description, readings, ...span }];
}
