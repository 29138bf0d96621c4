// Names that are called and not defined, or defined and not used.

import { Instruction, Op } from '../../engine/instructions.js';
import type { Diagnostic, Place } from '../../errors.js';
import type { Grammar } from '../../grammar/grammar.js';
import { subterms } from '../../prolog/terms.js';
import { goalsOf, visiting } from '../../syntax/ale/parts.js';
import { loneFeatures, undefinedCategories } from '../../syntax/fcfg/doubts.js';
import type { Definition, Description, Goal } from '../../syntax/form.js';

const MOST_NAMED = 12;

export function someOf(names: readonly string[]): string {
  const rest = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(', ') + (rest > 0 ? `, and ${rest} more` : '');
}

function descriptionsOf(definition: Definition): readonly Description[] {
  switch (definition.kind) {
    case 'tdl-type':
      return [definition.constraint];
    case 'constraint':
      return [definition.antecedent, definition.consequent];
    case 'function':
      return [definition.result, ...definition.args];
    case 'clause':
      return definition.args;
    case 'rule':
      return [definition.mother, ...definition.body.flatMap((item) => ('description' in item ? item.description : []))];
    case 'lexical-rule':
      return [definition.input, definition.output];
    case 'test-item':
      return definition.root ? [definition.root] : [];
    default:
      return 'description' in definition ? [definition.description] : [];
  }
}

function partsOf(definition: Definition): (Description | Goal)[] {
  const parts: (Description | Goal)[] = [];
  const visitor = visiting((part) => parts.push(part));
  for (const description of descriptionsOf(definition)) visitor.description(description);
  for (const goal of goalsOf(definition)) visitor.goal(goal);
  return parts;
}

export function checkNames(grammar: Grammar): Diagnostic[] {
  const { definitions, theory, sorted } = grammar;
  if (theory.signature.notation.untyped)
    return [undefinedCategories, loneFeatures].flatMap((find) => find(definitions, []));
  const findings: Diagnostic[] = [];
  const used = new Set<string>(theory.signature.notation.aliases?.values());
  for (const definition of definitions) {
    theory.budget.poll();
    const own = 'name' in definition ? definition.name : undefined;
    const parts = partsOf(definition);
    for (const name of namesIn(grammar, definition, parts))
      if (name !== own || definition.kind === 'instance') used.add(name);
    for (const part of parts) {
      const relation = part.kind === 'call' ? theory.relations.get(part.name, part.args.length) : undefined;
      if (relation && !relation.procedure)
        findings.push(...theory.undefinedRelation(new Instruction(Op.Call, 0, 0, 0, relation, part.place)).diagnostics);
    }
    if (!theory.expansion) findings.push(...singletons(definition, parts));
  }
  const unused = (what: string, named: readonly { name: string; place: Place }[]): void => {
    const idle = [...new Map(named.toReversed().map((each) => [each.name, each])).values()]
      .reverse()
      .filter(({ name }) => !used.has(name));
    if (idle.length === 0) return;
    const names = someOf(idle.map(({ name }) => name));
    const message =
      idle.length === 1 ? `the ${what} ${names} is never used` : `these ${what}s are never used: ${names}`;
    findings.push({
      message,
      place: idle[0].place,
      fix: 'Look for a misspelling where it should be used, or remove it.',
    });
  };
  const { signature } = theory;
  const { order, subtypes, supertypes, places } = signature.hierarchy;
  // A type with several supertypes can come about as their join, without ever being named.
  const leaves = order.filter((type) => subtypes[type].length === 0 && supertypes[type].length < 2 && places[type]);
  unused(
    'type',
    leaves.map((type) => ({ name: signature.name(type), place: places[type]! })),
  );
  unused(
    'feature',
    sorted.of('type').flatMap(({ features }) => features),
  );
  unused('macro', sorted.of('macro'));
  unused('function', sorted.of('function'));
  // With no rules the grammar is a logic program, whose relations are there to be asked.
  if (grammar.rules.length > 0) unused('relation', sorted.of('clause'));
  return findings;
}

function* namesIn(
  { theory: { signature } }: Grammar,
  definition: Definition,
  parts: readonly (Description | Goal)[],
): Iterable<string> {
  const terms = parts.flatMap((part) => (part.kind === 'macro' ? part.args : []));
  if (definition.kind === 'macro') terms.push(definition.body);
  if (definition.kind === 'type') yield* definition.features.map(({ value }) => value.name);
  let hasLists = parts.some(({ kind }) => kind === 'list');
  for (const term of terms.flatMap((each) => [...subterms(each)])) {
    if (term.kind === 'atom' || term.kind === 'compound') yield term.name;
    if (term.kind === 'number') yield term.text;
    hasLists ||= term.kind === 'list' || (term.kind === 'atom' && term.name === '[]');
  }
  if (hasLists) yield* Object.values(signature.notation.lists) as string[];
  for (const part of parts) {
    if ('name' in part && part.kind !== 'variable') yield part.name;
    if (part.kind === 'paths') yield* [...part.left, ...part.right].map(({ name }) => name);
    // A feature raises its node to the type that introduces it, and a positional term has all its type's features.
    const feature = part.kind === 'feature' ? signature.findFeature(part.name) : undefined;
    if (feature !== undefined) yield signature.name(signature.introducers[feature]);
    const type = part.kind === 'compound' ? signature.findType(part.name) : undefined;
    if (type !== undefined) yield* signature.pathNames(signature.features[type]);
  }
}

/** A variable that occurs once shares nothing, and is often a misspelling of another. */
function singletons(definition: Definition, parts: readonly (Description | Goal)[]): Diagnostic[] {
  const counts = new Map<string, number>();
  const count = (name: string): unknown => counts.set(name, (counts.get(name) ?? 0) + 1);
  const terms = parts.flatMap((part) => (part.kind === 'macro' ? part.args : 'term' in part ? [part.term] : []));
  if (definition.kind === 'forall') terms.push(definition.word);
  for (const term of terms.flatMap((each) => [...subterms(each)])) if (term.kind === 'variable') count(term.name);
  const variables = parts.filter((part) => part.kind === 'variable');
  for (const { name } of variables) count(name);
  return variables
    .filter(({ name }) => counts.get(name) === 1 && !name.startsWith('_'))
    .map(({ name, place }) => ({
      message: `the variable ${name} occurs only once`,
      place,
      fix: `If that is meant, write _${name}.`,
    }));
}
