// What a node of a tree is called: the first of a TDL grammar's labels that fits it, or else its type. A sign with a
// gap also gets the gap's label, as in S/NP.

import { type Address, NO_ADDRESS, varCell } from '../engine/cell.js';
import { findPath, follow, typeAtPath } from '../engine/paths.js';
import type { Stored } from '../engine/store.js';
import type { Unifier } from '../engine/unify.js';
import { typeText } from '../grammar/failure.js';
import type { Grammar } from '../grammar/grammar.js';
import { structureOfInstance } from '../grammar/instances.js';
import type { Theory } from '../grammar/theory.js';
import { BOT, NO_TYPE } from '../signature/hierarchy.js';
import { SLASH } from '../signature/inferred.js';
import type { Feature, Signature } from '../signature/signature.js';
import type { Description, Instance } from '../syntax/form.js';

/** An instance, with the strings at some of its paths taken out of it. */
interface Pattern {
  readonly texts: readonly string[];
  /** Each of its features is compared with the sign's, if the sign has it. */
  readonly structure: Stored;
}

/** A `meta` instance. Its texts go before and after the label of the gap. */
interface Meta extends Pattern {
  readonly gap: readonly Feature[];
}

type Path = readonly string[];

const USUAL_PATHS: Path[] = [['LABEL-NAME'], ['LNAME']];
const META_PATHS: Path[] = [['META-PREFIX'], ['META-SUFFIX']];

const known = new WeakMap<Grammar, { readonly labels: readonly Pattern[]; readonly metas: readonly Meta[] }>();

export function labelOf(grammar: Grammar, unifier: Unifier, root: Address): string {
  const { heap, signature } = unifier;
  if (!known.has(grammar)) known.set(grammar, { labels: findLabels(grammar), metas: findMetas(grammar) });
  const { labels, metas } = known.get(grammar)!;
  const fitsSign = ({ structure }: Pattern): boolean =>
    heap.tentatively(() => fits(unifier, heap.load(structure.cells), root));
  const label = labels.find(fitsSign);
  if (label === undefined) {
    return typeText(signature, heap.typeAt(root)) + (signature.notation.untyped ? untypedSlash(unifier, root) : '');
  }
  const meta = metas.find((each) => typeAtPath(unifier, heap.cells, root, each.gap) !== BOT && fitsSign(each));
  if (meta === undefined) return label.texts[0];
  const inner = labels.find(({ structure }) =>
    heap.tentatively(() => fitsGap(unifier, heap.load(structure.cells), follow(unifier, root, meta.gap))),
  );
  return label.texts[0] + meta.texts[0] + (inner?.texts[0] ?? '?') + meta.texts[1];
}

function untypedSlash(unifier: Unifier, root: Address): string {
  const { heap, signature } = unifier;
  return heap.tentatively(() => {
    const value = follow(unifier, root, [signature.findFeature(SLASH)]);
    const name = value === NO_ADDRESS ? '-' : typeText(signature, heap.typeAt(value));
    return name === '-' ? '' : `/${name}`;
  });
}

function fits(unifier: Unifier, label: Address, sign: Address): boolean {
  const { signature, heap } = unifier;
  return signature.features[heap.typeAt(label)].every((feature, i) => {
    const value = follow(unifier, sign, [feature]);
    return value === NO_ADDRESS || unifier.unify(label + i + 1, value);
  });
}

/** A gap is only part of a sign, so it is compared with the nearest part of the label that is of its kind. */
function fitsGap(unifier: Unifier, label: Address, gap: Address): boolean {
  const { heap, signature } = unifier;
  const isAlike = (node: Address): boolean =>
    signature.arity[heap.typeAt(node)] > 0 && signature.join(heap.typeAt(node), heap.typeAt(gap)) !== NO_TYPE;
  const path = gap === NO_ADDRESS ? undefined : findPath(unifier, label, isAlike);
  return path !== undefined && path.length <= 2 && unifier.unify(follow(unifier, label, path), gap);
}

function findLabels(grammar: Grammar): Pattern[] {
  const { signature, settings } = grammar.theory;
  const paths = settings.labelPath ? [settings.labelPath] : USUAL_PATHS;
  const path = paths.find((names) => featuresOf(signature, names));
  return path ? plainInstances(grammar).flatMap((parts) => patternOf(grammar.theory, parts, [path]) ?? []) : [];
}

function findMetas(grammar: Grammar): Meta[] {
  const { theory } = grammar;
  return plainInstances(grammar).flatMap((parts) => {
    const pattern = patternOf(theory, parts, META_PATHS);
    const path = pattern && pathToElement(parts[0].description, theory.signature.notation.lists.first);
    const gap = path && featuresOf(theory.signature, path);
    return pattern && gap ? [{ ...pattern, gap }] : [];
  });
}

function plainInstances({ instances }: Grammar): (readonly Instance[])[] {
  return [...instances.values()].filter(([{ status }]) => status === 'instance');
}

function featuresOf(signature: Signature, path: Path): Feature[] | undefined {
  const features = path.map((name) => signature.findFeature(name));
  return features.every((feature) => feature !== undefined) ? features : undefined;
}

/** Undefined unless the instance has a string at each of the paths. */
function patternOf(theory: Theory, parts: readonly Instance[], paths: readonly Path[]): Pattern | undefined {
  const { signature, workshop } = theory;
  const instance = theory.attempt(parts[0], () => structureOfInstance(theory, parts), []);
  if (instance === undefined) return undefined;
  return workshop.use(({ machine: { unifier }, heap, store }) => {
    const root = unifier.unfold(store.load(instance)[0], BOT);
    const texts: string[] = [];
    for (const path of paths) {
      const arc = follow(unifier, root, featuresOf(signature, path) ?? [undefined]);
      const literal = arc === NO_ADDRESS ? undefined : signature.literals[heap.typeAt(arc)];
      if (literal?.kind !== 'string') return undefined;
      texts.push(literal.text);
      heap.write(arc, varCell(BOT));
    }
    return { texts, structure: store.save([root]) };
  });
}

/** The path to the first list element that a description mentions. */
function pathToElement(description: Description, first: string): Path | undefined {
  if (description.kind === 'list') return description.items.length > 0 ? [first] : undefined;
  if (description.kind === 'and') return description.parts.map((part) => pathToElement(part, first)).find(Boolean);
  if (description.kind !== 'feature') return undefined;
  const rest = description.name === first ? [] : pathToElement(description.value, first);
  return rest && [description.name, ...rest];
}
