// What each `:- Goal` of a grammar asks for.

import {
  argsOf,
  callable,
  compound,
  atom,
  indicator,
  itemsOf,
  operands,
  subterms,
  variable,
} from '../../prolog/terms.js';
import type { Settings } from '../form.js';
import type { Term } from '../term.js';
import { isDeclaration } from './declarations.js';
import { brief, errorAt, spelling, toName } from './names.js';
import { operatorTypes } from './operators.js';

export type Directive =
  | { readonly kind: 'operator'; readonly name: string; readonly priority: number; readonly type: string }
  | { readonly kind: 'settings'; readonly settings: Partial<Settings> }
  | { readonly kind: 'include'; readonly path: string; readonly term: Term }
  | { readonly kind: 'clause'; readonly term: Term }
  /** It steers only ALE's or TRALE's own environment. */
  | { readonly kind: 'environment'; readonly name: string }
  /** Any other Prolog goal. */
  | { readonly kind: 'goal'; readonly term: Term };

const loaders = new Set(
  `consult reconsult ensure_loaded compile include use_module compile_gram compile_sig compile_fun compile_cons
  compile_lex_rules compile_lex compile_rules compile_dcs`.split(/\s+/),
);

/** Switches, which a leading `no` or `no_` turns off. */
const switches = new Set(
  `adderrs chart_debug chart_display display_mrs english fs german grale grisu interp lex_assert lex_compile lex_consult
  mrs parse generate parse_and_gen scope_mrs show_errors sparseoutput tcl_warnings tree_extensions utool write_feat
  write_feats write_type write_types`.split(/\s+/),
);

/** Goals that print, or that test or set up the system around the grammar. */
const surroundings = new Set(
  `abort ale_flag current_predicate current_prolog_flag encoding environ flush_output format getenv halt
  compile_logic compile_subsume load_cyrillic module nl no_style_check print print_message prolog_flag set_prolog_flag set_stream style_check
  trale_milca_version ttynl unknown use_package write writeln writeq`.split(/\s+/),
);

/** Declarations that make no difference here: any file may add to any predicate. */
const harmless = new Set(['multifile', 'discontiguous', 'meta_predicate', 'public', 'mode', 'volatile']);

const unsupported = new Map([
  ['if/1', 'conditional compilation (:- if)'],
  ['table/1', 'tabling (:- table)'],
  ['block/1', ':- block'],
]);

/** Whether `?- goal` in a grammar means what `:- goal` does. */
export function isDirective(goal: Term): boolean {
  const names = [
    'op/3',
    'consult/1',
    'ensure_loaded/1',
    'compile_gram/1',
    'lex_rule_depth/1',
    'subtest/0',
    'nosubtest/0',
  ];
  return goal.kind === 'list' || names.includes(indicator(goal));
}

export function toDirectives(goal: Term): Directive[] {
  return operands(goal, ',').flatMap((part) => (argsOf(part, ',', 2) ? toDirectives(part) : directive(part)));
}

function directive(goal: Term): Directive[] {
  if (goal.kind === 'list') return includes(goal);
  const call = callable(goal);
  if (!call) throw errorAt(goal, `${brief(goal)} is not a directive`, 'Remove it, or write a goal after :-.');
  const { name, args } = call;
  const key = indicator(goal);
  const feature = unsupported.get(key);
  if (feature) throw errorAt(goal, `${feature} is not supported`, 'Rewrite the grammar without it.');
  if (harmless.has(name) || key === 'true/0' || key === '[]/0') return [];
  if (loaders.has(name) && args.length > 0) return includes(args[0]);
  if (key === 'op/3') return operators(args);
  if (name === 'dynamic') return args.flatMap(dynamic);
  if (key === 'assert/1' || key === 'assertz/1') return [{ kind: 'clause', term: args[0] }];
  const settings = settingsOf(name, args);
  if (settings) return [{ kind: 'settings', settings }];
  if (key === ';/2' || key === '->/2') return conditional(goal);
  const isSwitch = switches.has(name.replace(/^no_?/, ''));
  return [isSwitch || surroundings.has(name) ? { kind: 'environment', name } : { kind: 'goal', term: goal }];
}

/** A choice that starts with a test of the system, such as of its version, is about the system. */
function conditional(goal: Term): Directive[] {
  const first = [...subterms(goal)].find((part) => ![';/2', '->/2', ',/2', '\\+/1'].includes(indicator(part)));
  const name = first && callable(first)?.name;
  return [name && surroundings.has(name) ? { kind: 'environment', name } : { kind: 'goal', term: goal }];
}

function includes(files: Term): Directive[] {
  return (itemsOf(files) ?? [files]).map((term) => {
    const path = pathOf(term);
    if (path !== undefined) return { kind: 'include', path, term };
    if (term.kind === 'compound' && term.args.length === 1) return { kind: 'environment', name: brief(term) };
    throw errorAt(term, `${brief(term)} is not the name of a file`, 'Put the name in single quotes.');
  });
}

/** A file's name: an atom, a string, or `folder/file`. */
export function pathOf(term: Term): string | undefined {
  if (term.kind === 'string') return term.text;
  const steps = argsOf(term, '/', 2)?.map(pathOf);
  if (!steps) return spelling(term);
  return steps.includes(undefined) ? undefined : steps.join('/');
}

function wholeNumber(term: Term, most: number, what: string): number {
  const value = term.kind === 'number' ? Number(term.text) : NaN;
  if (Number.isInteger(value) && value >= 0 && value <= most) return value;
  throw errorAt(term, `${brief(term)} is not ${what}`, `Give a whole number from 0 to ${most}.`);
}

function operators([level, fixity, names]: readonly Term[]): Directive[] {
  const priority = wholeNumber(level, 1200, 'the priority of an operator');
  const type = spelling(fixity) ?? '';
  if (!operatorTypes.includes(type)) {
    throw errorAt(fixity, `${brief(fixity)} is not a type of operator`, `Use one of ${operatorTypes.join(', ')}.`);
  }
  return (itemsOf(names) ?? [names]).map((term) => {
    const { name } = toName(argsOf(term, ':', 2)?.[1] ?? term, 'an operator');
    if (name === ',' || name === '|') throw errorAt(term, `the operator "${name}" cannot be changed`, 'Remove this.');
    return { kind: 'operator', name, priority, type };
  });
}

/** A clause that always fails makes the predicate exist, and its `call` leaves it to the embedded Prolog. */
function dynamic(specifications: Term): Directive[] {
  return (itemsOf(specifications) ?? operands(specifications, ',')).flatMap((specification): Directive[] => {
    const [name, arity] = argsOf(specification, '/', 2) ?? [];
    if (name?.kind !== 'atom') return [];
    const args = Array.from({ length: wholeNumber(arity, 255, 'an arity') }, (_, i) => variable(`_#${i}`));
    const head = args.length > 0 ? compound(name.name, ...args) : name;
    const term = { ...compound(':-', head, compound('call', atom('fail'))), place: specification.place };
    return isDeclaration(head) ? [] : [{ kind: 'clause', term }];
  });
}

function settingsOf(name: string, args: readonly Term[]): Partial<Settings> | undefined {
  if (name === 'subtest' || name === 'nosubtest') return { edgeSubsumption: name === 'subtest' };
  const flag = name === 'ale_flag' && args.length === 3 ? spelling(args[0]) : name;
  const value = args.at(-1);
  if (!value) return undefined;
  if (flag === 'lex_rule_depth' || flag === 'lexruledepth') {
    return { lexicalRuleDepth: wholeNumber(value, 1_000_000, 'a depth') };
  }
  if (flag === 'subtest') return { edgeSubsumption: spelling(value) === 'on' };
  if (flag === 'subtypecover' && spelling(value) === 'on') {
    const fix = 'Switch it off, and state what it would infer as constraints.';
    throw errorAt(args[0], 'subtype covering (subtypecover) is not supported', fix);
  }
  return undefined;
}
