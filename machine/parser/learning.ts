// Chooses the quick check's paths, from a sample of the failures that get past it. What it chooses changes no answer.

import type { Address } from '../engine/cell.js';
import { findPath, pathToConflict } from '../engine/paths.js';
import type { Unifier } from '../engine/unify.js';
import type { Feature } from '../signature/signature.js';
import { counterpart } from './counterparts.js';
import type { QuickCheck } from './quick-check.js';
import type { Slot } from './slots.js';

const MOST_PATHS = 110;
const LONGEST_PATH = 20;
/** Finding a failure's path costs more than the failure did, so after this many only a thinning sample is looked at. */
const FULL_SAMPLE = 300;
/** Reading one more path in this many edges costs about as much as one failure. */
const EDGES_PER_FAILURE = 60;
const LEAST_SAMPLES = 3;

interface Candidate {
  samples: number;
  failures: number;
  /** How many edges there had been at its first failure. */
  readonly since: number;
}

export class Learning {
  private readonly candidates = new Map<string, Candidate>();
  private samples = 0;
  private interval = 1;
  private skipped = 0;

  /** `learnt` is added to, and may be passed on to a later grammar's check. */
  constructor(
    private readonly check: QuickCheck,
    private readonly unifier: Unifier,
    private readonly learnt: (readonly Feature[])[],
  ) {
    for (const path of [[], ...learnt]) check.addPath(path);
  }

  /** Whether the present failure is one of the sample. */
  isDue(): boolean {
    if (++this.skipped < this.interval || this.learnt.length >= MOST_PATHS) return false;
    this.skipped = 0;
    this.interval = 1 + Math.floor(++this.samples / FULL_SAMPLE) ** 2;
    return true;
  }

  /** To be called after the edge at `root` has failed to fill a slot, and before that is undone. */
  noteMisfit(slot: Slot, root: Address): void {
    const path = pathToConflict(this.unifier, root);
    if (path === undefined || this.count(path) || !slot.isOutlined) return;
    // The path is checked already, so what is missing is the type that another daughter brings to it.
    for (let other = 0; other < slot.plan.outlined; other++) {
      const linked =
        other === slot.position
          ? undefined
          : counterpart(this.unifier.signature, slot.plan, slot.position, path, other);
      if (linked) this.count(linked);
    }
  }

  /** To be called when two edges that the check let through have proved to differ at `node`. */
  noteDifference(root: Address, node: Address): void {
    const path = findPath(this.unifier, root, (other) => other === node);
    if (path) this.count(path);
  }

  /** False if the path is checked already. */
  private count(path: readonly Feature[]): boolean {
    const { check, candidates } = this;
    if (check.tree.indexOf(path) >= 0) return false;
    const key = path.join();
    if (!candidates.has(key)) candidates.set(key, { samples: 0, failures: 0, since: check.edges });
    const candidate = candidates.get(key)!;
    candidate.failures += this.interval;
    const pays = candidate.failures * EDGES_PER_FAILURE >= check.edges - candidate.since;
    if (++candidate.samples >= LEAST_SAMPLES && pays && path.length <= LONGEST_PATH) {
      this.learnt.push(path);
      check.addPath(path);
    }
    return true;
  }
}
