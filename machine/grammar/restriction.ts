import type { Stored } from '../engine/store.js';
import { Templates } from '../engine/templates.js';
import type { Theory } from './theory.js';

const restrictions = new WeakMap<Theory, Restriction | undefined>();

/**
 * A grammar without the features of its packing restrictor. They are left out of the templates, the rules and the
 * entries, so that no edge ever has a value for them, and the parser need not know of them.
 */
export class Restriction {
  readonly templates: Templates;

  /** Undefined if the grammar has no restrictor. */
  static of(theory: Theory): Restriction | undefined {
    if (!restrictions.has(theory)) {
      const { signature, settings } = theory;
      const dropped = Uint8Array.from(signature.featureNames, (name) => (settings.restrictor?.includes(name) ? 1 : 0));
      restrictions.set(theory, dropped.includes(1) ? new Restriction(theory, dropped) : undefined);
    }
    return restrictions.get(theory);
  }

  private constructor(
    private readonly theory: Theory,
    readonly dropped: Uint8Array,
  ) {
    const restricted = new Map<Int32Array, Int32Array>();
    this.templates = new Templates((type) => {
      const cells = theory.templates.of(type);
      if (cells === null || cells.length === 1) return cells;
      if (!restricted.has(cells)) restricted.set(cells, this.restrict({ cells, roots: [0] }).cells);
      return restricted.get(cells)!;
    });
  }

  restrict(structure: Stored): Stored {
    return this.theory.workshop.use(({ store }) => store.save(store.load(structure), this.dropped));
  }
}
