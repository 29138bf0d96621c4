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
export function identity(unifier: Unifier, left: Address, right: Address, test?: DelayTest): Truth {
  const { heap, signature } = unifier;
  const pairs = [left, right];
  let assumed: Set<string> | undefined;
  let truth = Truth.Holds;
  while (pairs.length > 0) {
    const [a, b] = [heap.deref(pairs.pop()!), heap.deref(pairs.pop()!)];
    if (a === b) continue;
    const [type, other] = [contents(heap.cells[a]), contents(heap.cells[b])];
    if (signature.join(type, other) === NO_TYPE) return Truth.Never;
    if (type !== other || (signature.traits[type] & Trait.Extensional) === 0) {
      truth = Truth.NotYet;
      test?.watch(a);
      test?.watch(b);
    } else if (signature.arity[type] > 0) {
      assumed ??= new Set();
      if (assumed.has(`${a} ${b}`) || isGeneralPair(unifier, a, b, assumed)) continue;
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

/** Tests delays without making any node more specific. */
export class DelayTest {
  /** Once a condition holds: pairs of one of its new variables' slots and the node that it stands for. */
  readonly bindings: number[] = [];
  /** After `NotYet`, the first `watched` are pairs of an address and its cell. The answer stands while they do. */
  readonly watches: number[] = [];
  watched = 0;
  private delay: Address = 0;

  constructor(private readonly unifier: Unifier) {}

  /** Whether a `when` is due, or an inequation is violated. */
  run(delay: Delay, node: Address): Truth {
    this.delay = node;
    this.watched = 0;
    if (this.bindings.length > 0) this.bindings.length = 0;
    return delay.kind === 'when' ? this.truth(delay.condition, node) : identity(this.unifier, node + 1, node + 2, this);
  }

  /** `node` is dereferenced, so whatever makes it more specific or binds it writes its cell. */
  watch(node: Address): void {
    const { watches, watched } = this;
    if (watched > 0 && watches[watched - 2] === node) return;
    watches[this.watched++] = node;
    watches[this.watched++] = this.unifier.heap.cells[node];
  }

  private truth(condition: Condition, node: Address): Truth {
    const { unifier } = this;
    switch (condition.kind) {
      case 'type':
        return this.hasType(node, condition.type);
      case 'feature': {
        const known = this.hasType(node, unifier.signature.introducers[condition.feature]);
        if (known !== Truth.Holds) return known;
        const offset = unifier.signature.offset(unifier.heap.typeAt(node), condition.feature);
        if (offset > 0) return this.truth(condition.value, unifier.unfold(node, BOT) + offset);
        this.watch(unifier.heap.deref(node));
        return Truth.NotYet;
      }
      case 'bind':
        this.bindings.push(condition.slot, node);
        return Truth.Holds;
      case 'same':
        return identity(unifier, this.slot(condition.slot), node, this);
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
      const bound = this.bindings.length;
      const truth = this.truth(part, node);
      if (truth === Truth.Holds) return truth;
      if (truth > best) best = truth;
      if (this.bindings.length > bound) this.bindings.length = bound;
    }
    return best;
  }

  private slot(slot: number): Address {
    const { bindings } = this;
    for (let i = bindings.length - 2; i >= 0; i -= 2) if (bindings[i] === slot) return bindings[i + 1];
    return this.delay + slot + 1;
  }

  private hasType(node: Address, type: Type): Truth {
    const { heap, signature } = this.unifier;
    node = heap.deref(node);
    const actual = contents(heap.cells[node]);
    const join = signature.join(type, actual);
    if (join === actual) return Truth.Holds;
    if (join === NO_TYPE) return Truth.Never;
    this.watch(node);
    return Truth.NotYet;
  }
}
