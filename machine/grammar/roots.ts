// What an edge that spans the input must satisfy to be a reading.

import { Coder } from '../compiler/descriptions.js';
import { compileProgram } from '../compiler/terms.js';
import { Op, type Procedure } from '../engine/instructions.js';
import type { Stored } from '../engine/store.js';
import { didYouMean, GrammarError, type Place } from '../errors.js';
import type { Description, Instance, Start } from '../syntax/form.js';
import type { Definitions } from './definitions.js';
import type { Problem } from './host.js';
import { structureOfInstance } from './instances.js';
import type { Theory } from './theory.js';
import { solveCategory } from './word-list.js';

export interface Root {
  readonly name: string;
  readonly place: Place;
  readonly test: Start['test'];
  /** Unifies the root with the node in the first register. */
  readonly procedure: Procedure;
  /** Its solutions. */
  readonly structures: readonly Stored[];
  readonly punctuation?: string;
}

export function rootFrom(theory: Theory, description: Description, test: Start['test'], name = 'the root'): Root {
  const { place } = description;
  const formula = theory.translator().description(description);
  const coder = new Coder(theory.signature, [formula], 1);
  coder.get(formula, 0);
  coder.emit(Op.Proceed);
  const lexemes = solveCategory(theory, { kind: 'empty', description, place, end: place.offset }, name);
  return { name, place, test, procedure: coder.finish(name), structures: lexemes.map(({ structure }) => structure) };
}

/** An edge is a reading if any of them accepts it, or if there is none. */
export function compileRoots(
  theory: Theory,
  definitions: Definitions,
  instances: ReadonlyMap<string, readonly Instance[]>,
  problems: Problem[],
): Root[] {
  const starts = new Map(definitions.of('start').map((start) => [start.punctuation, start]));
  if (starts.size > 0) {
    return [...starts.values()].flatMap((start) => {
      const name = start.test === 'subsumes' ? 'the start structure' : 'the root';
      const root = theory.attempt(start, () => rootFrom(theory, start.description, start.test, name), problems);
      return root ? [{ ...root, punctuation: start.punctuation }] : [];
    });
  }
  const names = theory.settings.roots ?? (instances.get('root')?.[0].status === 'instance' ? ['root'] : []);
  return names.flatMap((name) => {
    const parts = instances.get(name);
    if (parts) return theory.attempt(parts[0], () => instanceRoot(theory, parts), problems) ?? [];
    const definition = definitions.of('settings').findLast(({ settings }) => settings.roots)!;
    const fix = didYouMean(name, instances.keys()) ?? 'Define it among the instances, or take it out of parsing-roots.';
    const diagnostic = { message: `the root ${name} is not defined`, place: definition.place, fix };
    problems.push({ kind: 'error', definition, diagnostic });
    return [];
  });
}

function instanceRoot(theory: Theory, parts: readonly Instance[]): Root {
  const { name, place, status } = parts[0];
  if (status === 'rule' || status === 'lex-rule') {
    const fix = 'Name an instance without a status in parsing-roots.';
    throw new GrammarError({ message: `${name} is a rule, so it cannot be a root`, place, fix });
  }
  const structure = structureOfInstance(theory, parts);
  return { name, place, test: 'unifies', procedure: compileProgram(theory, structure), structures: [structure] };
}
