// What a node of a tree is called: the first of a TDL grammar's labels that fits it, or else its type.

import { type Address, NO_ADDRESS, varCell } from '../engine/cell.js';
import { follow } from '../engine/paths.js';
import type { Stored } from '../engine/store.js';
import type { Unifier } from '../engine/unify.js';
import { typeText } from '../grammar/failure.js';
import type { Grammar } from '../grammar/grammar.js';
import { structureOfInstance } from '../grammar/instances.js';
import { BOT } from '../signature/hierarchy.js';
import { SLASH } from '../signature/inferred.js';

interface Label {
  readonly text: string;
  /** The label's features, each of which is compared with the sign's if the sign has it. */
  readonly structure: Stored;
}

const USUAL_PATHS = [['LABEL-NAME'], ['LNAME']];

const labels = new WeakMap<Grammar, readonly Label[]>();

export function labelOf(grammar: Grammar, unifier: Unifier, root: Address): string {
  const { heap, signature } = unifier;
  if (!labels.has(grammar)) labels.set(grammar, findLabels(grammar));
  const label = labels
    .get(grammar)!
    .find(({ structure }) => heap.tentatively(() => fits(unifier, heap.load(structure.cells), root)));
  if (label) return label.text;
  const name = typeText(signature, heap.typeAt(root));
  if (!signature.notation.untyped) return name;
  const slash = heap.tentatively(() => {
    const value = follow(unifier, root, [signature.findFeature(SLASH)]);
    return value === NO_ADDRESS ? '-' : typeText(signature, heap.typeAt(value));
  });
  return slash === '-' ? name : `${name}/${slash}`;
}

function fits(unifier: Unifier, label: Address, sign: Address): boolean {
  const { signature, heap } = unifier;
  return signature.features[heap.typeAt(label)].every((feature, i) => {
    const value = follow(unifier, sign, [feature]);
    return value === NO_ADDRESS || unifier.unify(label + i + 1, value);
  });
}

function findLabels({ theory, instances }: Grammar): Label[] {
  const { signature, settings } = theory;
  const paths = (settings.labelPath ? [settings.labelPath] : USUAL_PATHS).map((path) =>
    path.map((name) => signature.findFeature(name)),
  );
  const path = paths.find((features) => !features.includes(undefined));
  if (path === undefined) return [];
  return [...instances.values()].flatMap((parts) => {
    const instance =
      parts[0].status === 'instance' && theory.attempt(parts[0], () => structureOfInstance(theory, parts), []);
    if (!instance) return [];
    return theory.workshop.use(({ machine, heap, store }) => {
      const root = machine.unifier.unfold(store.load(instance)[0], BOT);
      const name = follow(machine.unifier, root, path);
      const literal = name === NO_ADDRESS ? undefined : signature.literals[heap.typeAt(name)];
      if (literal?.kind !== 'string') return [];
      heap.write(name, varCell(BOT));
      return [{ text: literal.text, structure: store.save([root]) }];
    });
  });
}
