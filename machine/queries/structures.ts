// From the heap to a `Structure`. A VAR and its unfolding give the same.

import { type Address, contents, isStr } from '../engine/cell.js';
import { delayOf } from '../engine/delays.js';
import { deref } from '../engine/heap.js';
import type { Stored } from '../engine/store.js';
import { HeapTerms } from '../engine/terms.js';
import type { Unifier } from '../engine/unify.js';
import type { Theory } from '../grammar/theory.js';
import { atom } from '../prolog/terms.js';
import { BOT, type Type } from '../signature/hierarchy.js';
import { NAME, SLASH } from '../signature/inferred.js';
import { isHidden, Trait, WRAPPER } from '../signature/signature.js';
import { writeAfterA, writeTerm } from '../syntax/ale/write.js';
import { writeAtom } from '../syntax/fcfg/atoms.js';
import type { Structure, StructureNode } from './snapshots.js';

interface Node {
  readonly type: Type;
  /** Where it is: on the heap, or in one use of a template. */
  readonly space: Space;
  readonly address: Address;
  readonly parent: Node | undefined;
  /** One for each feature; undefined where the unfolding has stopped. */
  arcs?: Node[];
  references: number;
  general?: boolean;
}

interface Space {
  readonly cells: Int32Array;
  readonly nodes: Map<Address, Node>;
}

export function snapshot(
  theory: Theory,
  unifier: Unifier,
  roots: readonly Address[],
  pending: readonly Address[] = [],
): Structure {
  theory.budget.poll();
  return unifier.heap.tentatively(() => new Snapshot(theory, unifier).take(roots, pending));
}

/** The first `count` roots are the structure's, and the others are pending. */
export function snapshotOf(theory: Theory, stored: Stored, count = 1): Structure {
  return theory.workshop.use(({ machine, store }) => {
    const roots = store.load(stored);
    return snapshot(theory, machine.unifier, roots.slice(0, count), roots.slice(count));
  });
}

const variableName = (index: number): string =>
  String.fromCharCode(65 + (index % 26)) + (index < 26 ? '' : Math.floor(index / 26));

class Snapshot {
  private readonly nodes: Node[] = [];
  private readonly heap: Space;
  private readonly terms: HeapTerms;

  constructor(
    private readonly theory: Theory,
    private readonly unifier: Unifier,
  ) {
    this.heap = { cells: unifier.heap.cells, nodes: new Map() };
    this.terms = new HeapTerms(unifier, theory.budget, { cyclic: atom('...'), name: variableName });
  }

  take(addresses: readonly Address[], pending: readonly Address[]): Structure {
    const { signature } = this.unifier;
    const roots = addresses.map((address) => this.reach(this.heap, address, undefined));
    this.expand();
    const delays = pending.flatMap((address) => this.delay(address) ?? []);
    for (const node of this.nodes.toReversed()) node.general = this.isGeneral(node);

    const numbers = new Map<Node, number>();
    const nodes = this.write([...roots, ...delays.flatMap((delay) => delay.nodes)], numbers);
    const numbered = delays.map(({ goal, nodes }) => ({ goal, nodes: nodes.map((node) => numbers.get(node)!) }));
    const pairs = numbered.flatMap(({ goal, nodes: [a, b] }) => (goal === undefined ? [[a, b] as const] : []));
    const { first, rest } = signature.notation.lists;
    return {
      nodes,
      roots: roots.map((root) => numbers.get(root)!),
      inequations: [...new Map(pairs.map((pair) => [pair.toSorted().join(), pair])).values()],
      delays: numbered.flatMap(({ goal, nodes }) => (goal === undefined ? [] : [{ goal, nodes }])),
      list: { first, rest },
      ...(signature.notation.untyped && { untyped: true }),
    };
  }

  private reach(space: Space, address: Address, parent: Node | undefined): Node {
    address = deref(space.cells, address);
    // NLTK's atoms are values and not nodes, so they are never shared.
    const { notation, traits } = this.unifier.signature;
    const isValue = notation.untyped && traits[contents(space.cells[address])] & Trait.Atomic;
    let node = isValue ? undefined : space.nodes.get(address);
    if (node === undefined) {
      node = { type: contents(space.cells[address]), space, address, parent, references: 0 };
      space.nodes.set(address, node);
      this.nodes.push(node);
    }
    node.references++;
    return node;
  }

  /** What is on the heap comes first, so that the limit on nodes cuts only what is most general, if it can. */
  private expand(start = 0): void {
    const { nodes } = this;
    const most = this.theory.budget.limits.max_nodes;
    for (const unfolding of [false, true]) {
      for (let i = start; i < nodes.length && nodes.length < most; i++) {
        const node = nodes[i];
        if (node.arcs || this.isOpaque(node.type)) continue;
        if (isStr(node.space.cells[node.address])) this.follow(node, node.space, node.address);
        else if (unfolding && !this.isInLoop(node)) {
          const cells = this.unifier.templates.of(node.type);
          if (cells) this.follow(node, { cells, nodes: new Map() }, 0);
        }
      }
    }
  }

  private follow(node: Node, space: Space, address: Address): void {
    node.arcs = this.unifier.signature.features[node.type].map((_, i) => this.reach(space, address + i + 1, node));
  }

  /** Whether it is shown as one piece of text. */
  private isOpaque(type: Type): boolean {
    const { signature } = this.unifier;
    return signature.arity[type] === 0 || signature.literals[type] !== undefined || signature.name(type) === WRAPPER;
  }

  /** Whether the VAR comes of unfolding a VAR of the same type. */
  private isInLoop({ type, parent, space }: Node): boolean {
    for (let above = parent; above && space !== this.heap; above = above.parent) {
      const isFolded = !isStr(above.space.cells[above.address]);
      if (isFolded && above.type === type) return true;
      if (above.space === this.heap) break;
    }
    return false;
  }

  /** A delay is shown if it can still bear on the structure. */
  private delay(address: Address): { goal: string | undefined; nodes: Node[] } | undefined {
    const { heap, signature } = this.unifier;
    const node = heap.deref(address);
    const type = heap.typeAt(node);
    const held = signature.features[type].map((_, i) => heap.deref(node + i + 1));
    const shown = held.filter((target) => this.heap.nodes.has(target));
    const isInequation = delayOf(this.unifier, node).kind === 'inequation';
    const canRecur = (target: Address): boolean =>
      shown.includes(target) || (signature.traits[heap.typeAt(target)] & Trait.Extensional) !== 0;
    if (shown.length === 0 || (isInequation && !held.every(canRecur))) return undefined;
    const start = this.nodes.length;
    const nodes = (isInequation ? held : shown).map((target) => this.reach(this.heap, target, undefined));
    this.expand(start);
    return { goal: isInequation ? undefined : signature.name(type), nodes };
  }

  /** Called on each node after those below it, unless they are shared. */
  private isGeneral(node: Node): boolean {
    const { signature, templates } = this.unifier;
    if (node.arcs === undefined) {
      const isFolded = !isStr(node.space.cells[node.address]);
      return isFolded || signature.arity[node.type] === 0 || (this.isOpaque(node.type) && this.holdsVariable(node));
    }
    const template = templates.of(node.type)!;
    const pairs = node.arcs.map((arc, i): [Node, Address] => [arc, deref(template, i + 1)]);
    for (const [value, address] of pairs) {
      if (value.references > 1 || value.type !== contents(template[address])) return false;
      if (!isStr(template[address]) || value.arcs === undefined) {
        if (!value.general) return false;
      } else value.arcs.forEach((arc, i) => pairs.push([arc, deref(template, address + i + 1)]));
    }
    return true;
  }

  private holdsVariable({ type, address, space }: Node): boolean {
    const { signature, heap } = this.unifier;
    return signature.name(type) === WRAPPER && space === this.heap && !signature.literals[heap.typeAt(address + 1)];
  }

  /** Numbers the nodes depth first, so that the result does not depend on what happened to be unfolded. */
  private write(roots: readonly Node[], numbers: Map<Node, number>): StructureNode[] {
    const shown = new Map<Node, { feature: string; value: Node }[]>();
    const pending = roots.toReversed();
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (numbers.has(node)) continue;
      numbers.set(node, numbers.size);
      const arcs = this.arcsOf(node);
      shown.set(node, arcs);
      for (let i = arcs.length - 1; i >= 0; i--) pending.push(arcs[i].value);
    }
    return [...shown].map(([node, arcs]) => ({
      ...this.label(node),
      arcs: arcs.map(({ feature, value }) => ({ feature, target: numbers.get(value)! })),
      general: node.general!,
      ...(node.arcs === undefined && !this.isOpaque(node.type) && !this.repeats(node) && { cut: true }),
    }));
  }

  /** Whether a most general node lies inside one of its own type. */
  private repeats(node: Node): boolean {
    for (let above = node.parent; node.general && above?.general; above = above.parent) {
      if (above.type === node.type) return true;
    }
    return node.arcs === undefined && this.isInLoop(node);
  }

  private arcsOf(node: Node): { feature: string; value: Node }[] {
    const { signature } = this.unifier;
    if (node.arcs === undefined || this.repeats(node)) return [];
    const arcs = node.arcs.map((value, i) => ({
      feature: signature.featureNames[signature.features[node.type][i]],
      value,
    }));
    if (!signature.notation.untyped) return arcs;
    // Where nothing is declared, a feature that has no value is not there.
    return arcs.filter(({ feature, value }) => {
      if (feature === NAME || (feature === SLASH && signature.name(value.type) === '-')) return false;
      return value.type !== BOT || value.references > 1;
    });
  }

  private label({ type, space, address }: Node): Pick<StructureNode, 'type' | 'kind' | 'list' | 'written'> {
    const { signature } = this.unifier;
    const name = signature.name(type);
    const literal = signature.literals[type];
    if (literal?.kind === 'string' || literal?.kind === 'word') return { type: literal.text, kind: 'string' };
    if (literal?.kind === 'atom') return { type: name === '+' || name === '-' ? name : writeAtom(name), kind: 'atom' };
    if (literal?.kind === 'value') return { type: name, kind: 'atom' };
    if (name === WRAPPER || literal || isHidden(name)) {
      const { heap } = this.unifier;
      const node = space === this.heap ? address : heap.newVar(type);
      const term = this.terms.read(name === WRAPPER ? this.unifier.unfold(node, BOT) + 1 : node);
      const [canonical, written] = [writeTerm(term, true), writeAfterA(term, this.theory.operators)];
      return { type: canonical, kind: 'term', ...(written !== canonical && { written }) };
    }
    const isA = (list: string): boolean => {
      const general = signature.findType(list);
      return general !== undefined && signature.hierarchy.subsumes(general, type);
    };
    const { empty, cons } = signature.notation.lists;
    return isA(empty) ? { type: name, list: 'empty' } : isA(cons) ? { type: name, list: 'cons' } : { type: name };
  }
}
