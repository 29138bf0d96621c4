// `type` and `hierarchy`.

import { contents, isStr } from '../engine/cell.js';
import { deref } from '../engine/heap.js';
import { typeAtPath } from '../engine/paths.js';
import { typeText, Unsatisfiable } from '../grammar/failure.js';
import type { Grammar } from '../grammar/grammar.js';
import type { Theory } from '../grammar/theory.js';
import { BOT, NO_TYPE, type Type } from '../signature/hierarchy.js';
import { type Feature, isHidden, type Signature, WRAPPER } from '../signature/signature.js';
import type { Definition, Name } from '../syntax/form.js';
import { residentsOf } from './experiments.js';
import type { HierarchySnapshot, Structure, TypeSummary } from './snapshots.js';
import { snapshotOf } from './structures.js';

const MOST_ORIGINS = 60;
const MOST_TYPES = 80;
const MOST_JOINS = 12;

const isShown = ({ signature }: Theory, type: Type): boolean =>
  !isHidden(signature.name(type)) && signature.name(type) !== WRAPPER;

export function describeType(grammar: Grammar, name: Name): TypeSummary {
  const { theory } = grammar;
  const { signature } = theory;
  const { supertypes, subtypes } = signature.hierarchy;
  const type = signature.typeNamed(name);
  const names = (types: readonly Type[]): string[] =>
    types.filter((each) => isShown(theory, each)).map((each) => signature.name(each));
  const structure = mostGeneral(theory, name);
  return {
    name: signature.name(type),
    supertypes: names(supertypes[type]),
    subtypes: names(subtypes[type]),
    ...(structure && { structure }),
    origins: structure ? originsOf(theory, type) : [],
    definitions: definitionsOf(grammar, type).map(({ place, end }) => place.source.text.slice(place.offset, end)),
  };
}

function mostGeneral(theory: Theory, name: Name): Structure | undefined {
  try {
    return snapshotOf(theory, residentsOf(theory, [{ kind: 'type', ...name }], name.name)[0].structure);
  } catch (error) {
    if (error instanceof Unsatisfiable) return undefined;
    throw error;
  }
}

function definitionsOf({ sorted, theory }: Grammar, type: Type): Definition[] {
  const name = theory.signature.name(type);
  const constraints = theory.typeConstraints.byType.get(type) ?? [];
  const declarations = sorted.of('type').filter((definition) => definition.name === name);
  return [
    ...declarations,
    ...(theory.expansion?.types.get(name) ?? []),
    ...constraints.map(({ definition }) => definition),
  ];
}

/** For each value that its own node's type does not account for: the most general type that has it. */
function originsOf(theory: Theory, type: Type): TypeSummary['origins'] {
  const { signature, templates, workshop } = theory;
  const owners = signature.hierarchy.above(type);
  // With ALE's constraints, a type's most general structure is not its template.
  const structures = new Map(owners.map((owner) => [owner, cellsOf(theory, owner)]));
  const cells = structures.get(type)!;
  const origins: TypeSummary['origins'][number][] = [];
  const paths = new Map<number, Feature[]>([[0, []]]);
  workshop.use(({ machine: { unifier } }) => {
    for (const [node, above] of paths) {
      const nodeType = contents(cells[node]);
      (isStr(cells[node]) ? signature.features[nodeType] : []).forEach((feature, i) => {
        const target = deref(cells, node + i + 1);
        const [path, value] = [[...above, feature], contents(cells[target])];
        if (!paths.has(target)) paths.set(target, path);
        const isImplied = node !== 0 && templates.valueType(nodeType, i + 1) === value;
        if (isImplied || isHidden(signature.featureNames[feature]) || origins.length === MOST_ORIGINS) return;
        const has = (owner: Type): boolean =>
          signature.offset(owner, path[0]) > 0 && typeAtPath(unifier, structures.get(owner)!, 0, path) === value;
        origins.push({
          path: signature.pathNames(path),
          value: typeText(signature, value),
          from: signature.name(owners.find(has) ?? type),
        });
      });
    }
  });
  return signature.notation.untyped ? [] : origins;
}

function cellsOf(theory: Theory, type: Type): Int32Array {
  const { signature, workshop } = theory;
  const place = signature.hierarchy.places[type];
  const [stored] =
    theory.isStatic || !place
      ? []
      : residentsOf(theory, [{ kind: 'type', name: signature.name(type), place }], 'the type');
  return workshop.use(({ machine, heap, store }) => {
    const root = stored ? store.load(stored.structure)[0] : heap.newVar(type);
    return store.save([machine.unifier.unfold(root, BOT)]).cells;
  });
}

/** The types above and below `focus`, or else those nearest the top. */
export function hierarchyOf({ theory }: Grammar, focus?: Name): HierarchySnapshot {
  const { signature, templates } = theory;
  const { hierarchy } = signature;
  const centre = focus ? signature.typeNamed(focus) : BOT;
  const reached = new Set([centre]);
  for (const type of reached)
    for (const subtype of hierarchy.subtypes[type]) if (isShown(theory, subtype)) reached.add(subtype);
  const above = new Set([centre]);
  for (const type of above) for (const parent of hierarchy.supertypes[type]) above.add(parent);
  const nearest = [...[...above].slice(0, MOST_TYPES / 2), ...reached];
  const shown = new Set([...new Set(nearest)].slice(0, MOST_TYPES));
  const declared = hierarchy.order.filter((type) => shown.has(type));
  const added = joinsAmong(signature, declared);
  const types = [...declared, ...added];
  const parentsOf = (type: Type): readonly Type[] => {
    if (added.length === 0) return hierarchy.supertypes[type].filter((parent) => shown.has(parent));
    const all = types.filter((other) => other !== type && hierarchy.subsumes(other, type));
    return all.filter((parent) => !all.some((other) => other !== parent && hierarchy.subsumes(parent, other)));
  };
  const featuresOf = (type: Type): { name: string; value: string }[] =>
    (templates.of(type) ? signature.features[type] : []).flatMap((feature, i) => {
      const value = templates.valueType(type, i + 1);
      const hasIt = (parent: Type): boolean =>
        signature.offset(parent, feature) > 0 &&
        templates.valueType(parent, signature.offset(parent, feature)) === value;
      return hierarchy.supertypes[type].some(hasIt)
        ? []
        : [{ name: signature.featureNames[feature], value: typeText(signature, value) }];
    });
  return {
    types: types.map((type) => ({
      name: typeText(signature, type),
      supertypes: parentsOf(type).map((parent) => types.indexOf(parent)),
      features: featuresOf(type),
      ...(added.includes(type) && { added: true }),
    })),
    ...(focus && { focus: types.indexOf(centre) }),
    omitted: new Set([...above, ...reached]).size - declared.length,
  };
}

/** The joins that the machine adds for pairs of these types; none if there are too many to draw. */
function joinsAmong(signature: Signature, types: readonly Type[]): Type[] {
  const { hierarchy } = signature;
  const joins = new Set(types.flatMap((a, i) => types.slice(i + 1).map((b) => signature.join(a, b))));
  const isDrawn = (join: Type): boolean =>
    join !== NO_TYPE && hierarchy.isAddedJoin(join) && types.some((type) => hierarchy.subsumes(join, type));
  const added = [...joins].filter(isDrawn);
  return added.length > MOST_JOINS ? [] : added;
}
