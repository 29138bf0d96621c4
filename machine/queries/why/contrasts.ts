// Where a sentence's readings differ.

import { type Link, stepsOf } from '../../parser/edges.js';
import type { Derivation } from '../../parser/forest.js';
import { differences } from '../differences.js';
import type { Parse } from '../readings.js';
import type { Explanation, Tree } from '../snapshots.js';

const MOST_READINGS = 4;

type Contrast = Extract<Explanation, { cause: 'none' }>['contrasts'][number];

export function contrastsIn(parse: Parse): Contrast[] {
  const [derivations, trees] = [parse.derivations(0, MOST_READINGS), parse.trees(0, MOST_READINGS)];
  return trees.slice(1).map((tree, i) => {
    const [first, other] = narrow([trees[0], tree], [derivations[0], derivations[i + 1]]);
    const found = first.structure && other.structure ? differences(first.structure, other.structure) : [];
    return { reading: i + 2, first, other, differences: found };
  });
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
