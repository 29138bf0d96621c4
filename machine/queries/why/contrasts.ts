// Where a sentence's readings differ.

import { type Link, stepsOf } from '../../parser/edges.js';
import type { Derivation } from '../../parser/forest.js';
import { differences } from '../differences.js';
import type { Parse } from '../readings.js';
import type { Difference, Explanation, Tree } from '../snapshots.js';

const MOST_READINGS = 4;

type Contrast = Extract<Explanation, { cause: 'none' }>['contrasts'][number];

export function contrastsIn(parse: Parse, separator: string): Contrast[] {
  const [derivations, trees] = [parse.derivations(0, MOST_READINGS), parse.trees(0, MOST_READINGS)];
  return trees.slice(1).map((tree, i) => {
    const narrowed = narrow([trees[0], tree], [derivations[0], derivations[i + 1]]);
    const [first, other] = (lookAlike(narrowed) ? highestDiffering(narrowed) : undefined) ?? narrowed;
    return { reading: i + 2, first, other, differences: differencesAt([first, other], separator) };
  });
}

/** Whether nothing that can be shown tells the two readings apart. */
export function isSpurious({ first, other, differences }: Contrast): boolean {
  return differences.length === 0 && lookAlike([first, other]);
}

function differencesAt([a, b]: readonly Tree[], separator?: string): readonly Difference[] {
  return a.structure && b.structure ? differences(a.structure, b.structure, separator) : [];
}

const daughterPairs = ([a, b]: readonly Tree[]): Tree[][] => a.daughters.map((each, i) => [each, b.daughters[i]]);

function lookAlike([a, b]: readonly Tree[]): boolean {
  if (a.rule !== b.rule || a.to !== b.to || a.daughters.length !== b.daughters.length) return false;
  return daughterPairs([a, b]).every(lookAlike);
}

/** A goal's solutions may differ only in what they make of a daughter. */
function highestDiffering(trees: readonly Tree[]): readonly Tree[] | undefined {
  const pairs = [trees];
  for (const pair of pairs) {
    if (differencesAt(pair).length > 0) return pair;
    pairs.push(...daughterPairs(pair));
  }
  return undefined;
}

const solutions = (link: Link): string =>
  stepsOf(link)
    .map(({ solution }) => solution)
    .join();

/** Whether two derivations take the same last step, over the same words. */
function startAlike({ link, daughters }: Derivation, other: Derivation): boolean {
  if (
    link.lexeme !== other.link.lexeme ||
    link.plan?.rule !== other.link.plan?.rule ||
    solutions(link) !== solutions(other.link)
  )
    return false;
  return (
    daughters.length === other.daughters.length &&
    daughters.every(({ edge }, i) => edge.to === other.daughters[i].edge.to)
  );
}

function areSame(a: Derivation, b: Derivation): boolean {
  return a.edge === b.edge && startAlike(a, b) && a.daughters.every((daughter, i) => areSame(daughter, b.daughters[i]));
}

/** Goes down while the two differ in one daughter only. */
function narrow(trees: readonly Tree[], [a, b]: readonly Derivation[]): readonly Tree[] {
  if (!startAlike(a, b)) return trees;
  const differing = [...a.daughters.keys()].filter((i) => !areSame(a.daughters[i], b.daughters[i]));
  if (differing.length !== 1) return trees;
  const [i] = differing;
  return narrow(
    trees.map(({ daughters }) => daughters[i]),
    [a.daughters[i], b.daughters[i]],
  );
}
