// Inequations and `when` goals. Each that is pending is a heap node, with an arc to each node that it holds, so that
// it is copied and undone with the structure that it belongs to.

import { BOT, NO_TYPE, type Type } from '../signature/hierarchy.js';
import { type Feature, Trait } from '../signature/signature.js';
import { type Address, contents } from './cell.js';
import type { Procedure } from './instructions.js';
import type { Unifier } from './unify.js';

/** What a `when` waits for. A slot is the index of one of the delay's arcs. */
export type Condition =
  | { readonly kind: 'type'; readonly type: Type }
  | { readonly kind: 'feature'; readonly feature: Feature; readonly value: Condition }
  /** `bind` is a variable's first occurrence, which holds of any node. */
  | { readonly kind: 'bind' | 'same'; readonly slot: number }
  | { readonly kind: 'at'; readonly slot: number; readonly value: Condition }
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Condition[] };

export type Delay =
  | { readonly kind: 'inequation' }
  /** The procedure's arguments are the delay's arcs. */
  | { readonly kind: 'when'; readonly condition: Condition; readonly procedure: Procedure };

/** In rising order, so that a conjunction is the least of its parts, and a disjunction the greatest. */
export const enum Truth {
  Never,
  NotYet,
  Holds,
}

export function delayOf({ heap, signature }: Unifier, node: Address): Delay {
  const literal = signature.literals[heap.typeAt(node)]!;
  return (literal.kind === 'delay' && literal.delay) as Delay;
}

/** Whether two nodes are one, as `=@` has it: extensional nodes are if their values are. */
export function identity(unifier: Unifier, left: Address, right: Address): Truth {
  const { heap, signature } = unifier;
  const pairs = [left, right];
  const assumed = new Set<string>();
  let truth = Truth.Holds;
  while (pairs.length > 0) {
    const [a, b] = [heap.deref(pairs.pop()!), heap.deref(pairs.pop()!)];
    if (a === b) continue;
    const [type, other] = [contents(heap.cells[a]), contents(heap.cells[b])];
    if (signature.join(type, other) === NO_TYPE) return Truth.Never;
    if (type !== other || (signature.traits[type] & Trait.Extensional) === 0) truth = Truth.NotYet;
    else if (signature.arity[type] > 0 && !assumed.has(`${a} ${b}`) && !isGeneralPair(unifier, a, b, assumed)) {
      const [first, second] = [unifier.unfold(a, BOT), unifier.unfold(b, BOT)];
      assumed.add(`${first} ${second}`);
      for (let i = 1; i <= signature.arity[type]; i++) pairs.push(second + i, first + i);
    }
  }
  return truth;
}

/** Two VARs of one type are compared once, or an appropriateness loop would be unfolded for ever. */
function isGeneralPair({ heap }: Unifier, a: Address, b: Address, assumed: Set<string>): boolean {
  if (!heap.isFolded(a) || !heap.isFolded(b)) return false;
  const key = `${heap.typeAt(a)}`;
  return assumed.has(key) || !assumed.add(key);
}

/** Tests conditions without making any node more specific. */
export class ConditionTest {
  /** Once the condition holds: the node that each of its new variables stands for, by slot. */
  readonly bindings = new Map<number, Address>();

  constructor(
    private readonly unifier: Unifier,
    private readonly delay: Address,
  ) {}

  truth(condition: Condition, node: Address): Truth {
    const { unifier } = this;
    switch (condition.kind) {
      case 'type':
        return this.hasType(node, condition.type);
      case 'feature': {
        const known = this.hasType(node, unifier.signature.introducers[condition.feature]);
        if (known !== Truth.Holds) return known;
        const offset = unifier.signature.offset(unifier.heap.typeAt(node), condition.feature);
        return offset === 0 ? Truth.NotYet : this.truth(condition.value, unifier.unfold(node, BOT) + offset);
      }
      case 'bind':
        this.bindings.set(condition.slot, node);
        return Truth.Holds;
      case 'same':
        return identity(unifier, this.slot(condition.slot), node);
      case 'at':
        return this.truth(condition.value, this.slot(condition.slot));
      case 'and':
        return this.all(condition.parts, node);
      case 'or':
        return this.any(condition.parts, node);
    }
  }

  private all(parts: readonly Condition[], node: Address): Truth {
    for (const part of parts) {
      const truth = this.truth(part, node);
      // The later parts may need the variables that this one has yet to bind.
      if (truth !== Truth.Holds) return truth;
    }
    return Truth.Holds;
  }

  private any(parts: readonly Condition[], node: Address): Truth {
    let best = Truth.Never;
    for (const part of parts) {
      const bound = this.bindings.size;
      const truth = this.truth(part, node);
      if (truth === Truth.Holds) return truth;
      if (truth > best) best = truth;
      for (const slot of [...this.bindings.keys()].slice(bound)) this.bindings.delete(slot);
    }
    return best;
  }

  private slot(slot: number): Address {
    return this.bindings.get(slot) ?? this.delay + slot + 1;
  }

  private hasType(node: Address, type: Type): Truth {
    const actual = this.unifier.heap.typeAt(node);
    const join = this.unifier.signature.join(type, actual);
    return join === actual ? Truth.Holds : join === NO_TYPE ? Truth.Never : Truth.NotYet;
  }
}
