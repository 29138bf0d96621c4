// `subsumes` and `unify_type`.

import { Listing } from '../compiler/listing.js';
import type { Address } from '../engine/cell.js';
import { identity, Truth } from '../engine/delays.js';
import { findPath } from '../engine/paths.js';
import { Order, Subsumption } from '../engine/subsume.js';
import { Routines } from '../engine/unify-type.js';
import type { Unifier } from '../engine/unify.js';
import { atPath, typeText, Unsatisfiable } from '../grammar/failure.js';
import type { Grammar } from '../grammar/grammar.js';
import { NO_TYPE } from '../signature/hierarchy.js';
import type { Description, Name } from '../syntax/form.js';
import { type Resident, residentsOf } from './experiments.js';
import type { Clash, CodeLine, Failure } from './snapshots.js';
import { snapshotOf } from './structures.js';

/** Undefined if `general` subsumes `specific`: if each solution of the second is subsumed by one of the first. */
export function subsumes({ theory }: Grammar, general: Description, specific: Description): Failure | undefined {
  let sides: Resident[][];
  try {
    sides = [residentsOf(theory, [general], 'the first'), residentsOf(theory, [specific], 'the second')];
  } catch (error) {
    if (!(error instanceof Unsatisfiable)) throw error;
    return { clash: { ...error.clash, reason: error.message } };
  }
  for (const right of sides[1]) {
    const clashes = sides[0].map((left) =>
      theory.workshop.use(({ machine, store }) =>
        whyNotSubsumed(machine.unifier, store.load(left.structure), store.load(right.structure)),
      ),
    );
    if (clashes.includes(undefined)) continue;
    const structures = [sides[0][0], right].map(({ title, structure }) => ({
      title,
      structure: snapshotOf(theory, structure),
    }));
    return { clash: clashes[0]!, structures };
  }
  return undefined;
}

/** Each side is a root, followed by its pending delays. */
export function whyNotSubsumed(
  unifier: Unifier,
  general: readonly Address[],
  specific: readonly Address[],
): Clash | undefined {
  const { heap, signature } = unifier;
  const subsumption = new Subsumption(unifier);
  if (subsumption.walk([general[0]], [specific[0]], Order.Subsumes) !== Order.Neither) {
    if (general.slice(1).every((delay) => isEntailed(unifier, subsumption, heap.deref(delay), specific.slice(1))))
      return undefined;
    return {
      kind: 'inequation',
      path: [],
      reason: 'the first has an inequation or a delayed goal that the second lacks',
    };
  }
  const { left, right } = subsumption;
  const pathTo = (node: Address): string[] =>
    signature.pathNames(findPath(unifier, specific[0], (other) => other === heap.deref(node)) ?? []);
  const path = pathTo(right);
  const [wanted, found] = [heap.typeAt(left), heap.typeAt(right)];
  if (!signature.hierarchy.subsumes(wanted, found)) {
    const types = [typeText(signature, wanted), typeText(signature, found)] as const;
    return {
      kind: 'subsumption',
      path,
      types,
      reason: `${atPath(signature, path)}${types[0]} does not subsume ${types[1]}`,
    };
  }
  const paths = [pathTo(subsumption.imageOf(left)), path].map(
    (each) => each.join(signature.notation.separator) || 'the root',
  );
  return {
    kind: 'subsumption',
    path,
    reason:
      paths[0] === paths[1]
        ? `${atPath(signature, path)}the first term repeats a variable where the second has two different terms`
        : `${paths.join(' and ')} are one node in the first, but not in the second`,
  };
}

/** An inequation holds if its nodes' images cannot become one, or are themselves kept apart. */
function isEntailed(unifier: Unifier, subsumption: Subsumption, delay: Address, others: readonly Address[]): boolean {
  const { heap, signature } = unifier;
  const heldBy = (node: Address): Address[] =>
    signature.features[heap.typeAt(node)].map((_, i) => heap.deref(heap.deref(node) + i + 1));
  const images = heldBy(delay).map((node) =>
    subsumption.imageOf(node) < 0 ? node : heap.deref(subsumption.imageOf(node)),
  );
  if (signature.name(heap.typeAt(delay)) !== '=\\=') return false;
  if (identity(unifier, images[0], images[1]) === Truth.Never) return true;
  const areSame = (nodes: Address[]): boolean =>
    nodes.every((node, i) => identity(unifier, node, images[i]) === Truth.Holds);
  return others.some(
    (other) =>
      heap.typeAt(other) === heap.typeAt(delay) && (areSame(heldBy(other)) || areSame(heldBy(other).reverse())),
  );
}

export function unifyType({ theory }: Grammar, a: Name, b: Name): { join: string; lines: CodeLine[] } | Failure {
  const { signature, templates } = theory;
  const [program, query] = [signature.typeNamed(a), signature.typeNamed(b)];
  const routine = new Routines(signature, templates).of(program, query);
  const { join } = routine;
  if (routine.action !== 'fail')
    return { join: signature.name(join), lines: new Listing(signature).routine(program, query, routine) };
  const reason =
    join === NO_TYPE
      ? `${a.name} and ${b.name} have no common subtype`
      : `nothing satisfies the type ${signature.name(join)}`;
  return { clash: { kind: 'types', path: [], types: [a.name, b.name], reason } };
}
