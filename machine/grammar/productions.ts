// NLTK's identity of edges: two productions are one if they read the same once their variables are filled in.

import { Coder } from '../compiler/descriptions.js';
import { wordType } from '../compiler/literals.js';
import { type Address, contents, isStr } from '../engine/cell.js';
import { Op, type Procedure } from '../engine/instructions.js';
import { type Machine, Outcome } from '../engine/machine.js';
import { BOT } from '../signature/hierarchy.js';
import { categoriesOf, NAME, SLASH } from '../signature/inferred.js';
import { categoryName } from '../syntax/fcfg/doubts.js';
import { valueKey } from '../syntax/fcfg/values.js';
import type { Definition, Description, Rule as RuleDefinition } from '../syntax/form.js';
import type { Theory } from './theory.js';
import { Values } from './values.js';

const atomKey = (text: string): string => valueKey({ kind: 'atom', name: text });
const structureKey = (name: string, features: string[]): string => `${name}[${features.sort().join()}]`;

/** `filled` gives the key of a variable or a value. */
function keyOf(description: Description, filled: (part: Description) => string): string {
  if (description.kind === 'string') return atomKey(description.text);
  if (description.kind !== 'and') return filled(description);
  const [name, ...rest] = description.parts;
  const features = rest.map((part) =>
    part.kind === 'feature' ? `${part.name}=${keyOf(part.value, filled)}` : asWritten(part),
  );
  return structureKey(name.kind === 'type' ? name.name : '', features);
}

function asWritten(part: Description): string {
  return part.kind === 'value' ? valueKey(part.term) : 'name' in part ? part.name : '';
}

/** Without those that repeat an earlier one. The definitions are entries for one word, or empty categories. */
export function distinctProductions<Item extends Definition>(definitions: readonly Item[]): Item[] {
  const names = definitions.map((definition) => categoryName(categoriesOf(definition)[0]));
  // Most differ in their names, and then need no key.
  const keys = definitions.map((definition, i) =>
    names.indexOf(names[i]) === names.lastIndexOf(names[i]) ? names[i] : keyOf(categoriesOf(definition)[0], asWritten),
  );
  const firsts = new Map(keys.map((key, i) => [key, i] as const).reverse());
  return definitions.filter((_, i) => firsts.get(keys[i]) === i);
}

/** The same for any two rules that can become equal: their categories' names and features, without the values. */
export function shapeOf(rule: RuleDefinition): string {
  const shape = (category: Description): string => {
    const parts = category.kind === 'and' ? category.parts : [];
    return parts
      .map((part) => (part.kind === 'variable' || !('name' in part) ? '' : part.name))
      .sort()
      .join();
  };
  const items = rule.body.map((item) =>
    item.kind === 'word' ? `'${item.word}` : item.kind === 'goal' ? '' : shape(item.description),
  );
  return [shape(rule.mother), ...items].join(' ');
}

/** A rule whose variables can be filled in from its daughters. */
export class Production {
  private readonly procedure: Procedure;
  private readonly variables: ReadonlyMap<string, number>;

  constructor(
    private readonly theory: Theory,
    private readonly rule: RuleDefinition,
  ) {
    const translator = theory.translator();
    const coder = new Coder(theory.signature, [], rule.body.length);
    rule.body.forEach((item, i) => {
      if (item.kind === 'word') coder.emit(Op.GetType, i, wordType(theory.signature, item.word));
      else if (item.kind !== 'goal') coder.get(translator.description(item.description), i);
    });
    coder.emit(Op.Proceed);
    this.procedure = coder.finish(rule.name);
    this.variables = coder.variables;
  }

  /** The rule is known to apply to the daughters. The caller undoes the heap. */
  key(machine: Machine, daughters: readonly Address[]): string {
    machine.start(this.procedure);
    machine.registers.set(daughters);
    if (machine.run() !== Outcome.Solved) return '';
    const values = new Values(machine.unifier, this.theory.budget);
    const nodeOf = (name: string): Address | undefined => {
      const register = this.variables.get(name);
      return register === undefined ? undefined : machine.registers[register];
    };
    const filled = (part: Description): string => {
      if (part.kind === 'value') return valueKey(values.fill(part.term, nodeOf));
      const node = nodeOf(asWritten(part));
      return node === undefined || machine.heap.typeAt(node) === BOT
        ? asWritten(part)
        : nodeKey(machine, node, new Set());
    };
    return categoriesOf(this.rule)
      .map((category) => keyOf(category, filled))
      .join(' ');
  }
}

/** As `keyOf` would give for the value written out. */
function nodeKey(machine: Machine, address: Address, above: ReadonlySet<Address>): string {
  const { heap, signature } = machine.unifier;
  const node = heap.deref(address);
  const type = contents(heap.cells[node]);
  const literal = signature.literals[type];
  if (literal) return literal.kind === 'value' ? valueKey(literal.term) : atomKey(signature.name(type));
  if (above.has(node) || above.size > machine.environment.budget.limits.max_nesting) return '…';
  const features = (isStr(heap.cells[node]) ? signature.features[type] : []).flatMap((feature, i) => {
    const name = signature.featureNames[feature];
    if (heap.typeAt(node + i + 1) === BOT || name === NAME) return [];
    const key = nodeKey(machine, node + i + 1, new Set([...above, node]));
    return name === SLASH && key === atomKey('-') ? [] : [`${name}=${key}`];
  });
  return structureKey(signature.name(type), features);
}
