// The table of which rule's head can fill which slot. An entry is worked out once it looks like being of use.

import type { Unifier } from '../engine/unify.js';
import type { Plan } from '../grammar/plans.js';
import type { Slot } from './slots.js';

const FAILURES_BEFORE_TEST = 3;

export function isRuledOut(feeder: Plan | undefined, slot: Slot): boolean {
  return feeder !== undefined && slot.feeders.size > 0 && slot.feeders.get(feeder.rule) === false;
}

/** To be called when an edge of `feeder` has failed to fill the slot, once that is undone. */
export function noteMisfit(unifier: Unifier, feeder: Plan | undefined, slot: Slot): void {
  if (feeder === undefined || !slot.isOutlined) return;
  const failures = slot.feeders.get(feeder.rule) ?? 0;
  if (typeof failures === 'boolean') return;
  slot.feeders.set(feeder.rule, failures < FAILURES_BEFORE_TEST ? failures + 1 : canFeed(unifier, feeder, slot));
}

function canFeed(unifier: Unifier, { outline: feeder }: Plan, { plan: { outline }, position }: Slot): boolean {
  const { heap } = unifier;
  return heap.tentatively(() => {
    return unifier.unify(
      heap.load(outline.cells) + outline.roots[position],
      heap.load(feeder.cells) + feeder.roots.at(-1)!,
    );
  });
}
