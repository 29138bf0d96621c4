// Random cases for fast-check. A case is made from a row of numbers, in which 0 is always the simplest choice, so that
// shrinking the row shrinks the case.
//
// TFSLAB_RUNS multiplies the number of cases, and TFSLAB_SEED gives others.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Endless } from '../reference/solver.js';

const ROW = 600;
const MOST_SHRINKS = 400;

class Dice {
  #next = 0;

  constructor(row) {
    this.row = row;
  }

  /** From 0 to `count - 1`. */
  below(count) {
    return Math.floor((this.row[this.#next++ % ROW] / 1000) * count);
  }

  chance(probability) {
    return this.below(1000) >= 1000 * (1 - probability);
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  some(choices, probability) {
    return choices.filter(() => this.chance(probability));
  }

  /** New dice that start from the beginning, and fall otherwise in about this share of their throws. */
  varied(share) {
    return new Dice(this.row.map((number, i) => (this.row.at(-i) >= 1000 * (1 - share) ? 999 - number : number)));
  }

  several(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, i) => make(i));
  }
}

/**
 * Checks the cases that `make(dice)` gives. A case's `text` is what a failure shows. `check` gets the case and a
 * function that counts what it has met: each of `expected` must be met in at least one case in fifty, or the test
 * would prove little. A case that the reference cannot finish is left out.
 */
export async function forAll({ runs, expected = [] }, make, check) {
  const met = new Map();
  const numRuns = Math.ceil(runs * Number(process.env.TFSLAB_RUNS ?? 1));
  const cases = fc.noBias(fc.array(fc.nat(999), { minLength: ROW, maxLength: ROW })).map((row) => {
    const made = make(new Dice(row));
    return { ...made, [fc.toStringMethod]: () => `\n${made.text}\n` };
  });
  const property = fc.asyncProperty(fc.limitShrink(cases, MOST_SHRINKS), async (made) => {
    const kinds = new Set();
    try {
      await check(made, (kind) => kinds.add(kind));
    } catch (error) {
      fc.pre(!(error instanceof Endless));
      throw error;
    }
    for (const kind of kinds) met.set(kind, (met.get(kind) ?? 0) + 1);
  });
  await fc.assert(property, { numRuns, seed: Number(process.env.TFSLAB_SEED ?? 1995), includeErrorInReport: true });
  if (process.env.TFSLAB_RUNS) console.log(numRuns, 'cases:', Object.fromEntries(met));
  for (const kind of expected) assert.ok(met.get(kind) >= numRuns / 50, `too few cases have ${kind}`);
}
