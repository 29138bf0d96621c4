// The routines `unify_type[t1,t2]`, which build the skeleton of a unification's result.

import { BOT, NO_TYPE, type Type } from '../signature/hierarchy.js';
import type { Signature } from '../signature/signature.js';
import type { Templates } from './templates.js';

/** What a routine does for one feature of the join. Offsets are those of the arcs in the query's node. */
export type ArcStep = { readonly feature: number } & (
  | { readonly kind: 'build_self_ref_and_copy' }
  | { readonly kind: 'build_ref' | 'build_ref_and_unify'; readonly offset: number }
  | { readonly kind: 'build_var'; readonly type: Type }
);

export interface Routine {
  readonly join: Type;
  /** `keep`: the query's node will do as it is. `retype`: it needs only a new type. */
  readonly action: 'fail' | 'keep' | 'retype' | 'build';
  readonly arcs: readonly ArcStep[];
  /** The join's arcs whose values neither side is known to be specific enough for. */
  readonly narrowings: readonly { readonly offset: number; readonly type: Type }[];
  /** The join has a constraint that goes beyond the types of its values, and that neither side has met. */
  readonly constrained: boolean;
}

const PAIR = 2 ** 26;

/** Each routine is made on first use. */
export class Routines {
  private readonly made = new Map<number, Routine>();

  constructor(
    private readonly signature: Signature,
    private readonly templates: Templates,
  ) {}

  of(program: Type, query: Type): Routine {
    const key = program * PAIR + query;
    let routine = this.made.get(key);
    if (routine === undefined) this.made.set(key, (routine = this.generate(program, query)));
    return routine;
  }

  private generate(program: Type, query: Type): Routine {
    const { signature, templates } = this;
    const join = signature.join(program, query);
    if (join === NO_TYPE || templates.of(join) === null) {
      return { join, action: 'fail', arcs: [], narrowings: [], constrained: false };
    }
    const narrowings: { offset: number; type: Type }[] = [];
    const arcs = signature.features[join].map((feature, index): ArcStep => {
      const type = templates.valueType(join, index + 1);
      const [own, offset] = [program, query].map((side) => signature.offset(side, feature));
      if (own === 0 && offset === 0) return { kind: 'build_var', feature, type };
      const known = signature.join(
        own === 0 ? BOT : templates.valueType(program, own),
        offset === 0 ? BOT : templates.valueType(query, offset),
      );
      if (known !== type) narrowings.push({ offset: index + 1, type });
      if (offset === 0) return { kind: 'build_self_ref_and_copy', feature };
      return { kind: own === 0 ? 'build_ref' : 'build_ref_and_unify', feature, offset };
    });
    const action = join === query ? 'keep' : arcs.length === signature.arity[query] ? 'retype' : 'build';
    return {
      join,
      action,
      arcs,
      narrowings,
      constrained: join !== program && join !== query && !templates.isFlat(join),
    };
  }
}
