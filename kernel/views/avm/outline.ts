// A structure as the tree that every AVM is drawn from: tags numbered, lists gathered, display options applied.
// An outline nests only so deep, so that whatever draws it may recurse.

import type { Solution, Structure, StructureNode } from '../../../machine/queries/snapshots.js';
import type { Display } from '../../session/results.js';
import { counted, shortened } from '../characters.js';
import { pathText } from '../wording.js';
import { featureOrder, selection, type Selection } from './selection.js';

export type Shape =
  /** A further occurrence of a tagged node. */
  | { readonly kind: 'tag' }
  /** `elided`: it has features that are not shown. `literal`: it is a string or a value, and not a type. */
  | { readonly kind: 'atom'; readonly text: string; readonly literal: boolean; readonly elided: boolean }
  | { readonly kind: 'matrix'; readonly type?: string; readonly rows: readonly Row[] }
  | { readonly kind: 'list'; readonly type: string; readonly items: readonly Value[]; readonly tail?: Value };

export type Value = Shape & {
  readonly tag?: number;
  readonly marked: boolean;
  /** A marked path goes through it. */
  readonly onPath: boolean;
  /** How many values it shows, itself included. */
  readonly size: number;
};

export interface Row {
  readonly feature: string;
  readonly value: Value;
}

export interface Outline {
  readonly roots: readonly { readonly name?: string; readonly value: Value }[];
  /** The roots are a rule's daughters and, last, its head. */
  readonly rule: boolean;
  /** Tagged values that lay too deep to be drawn in their places. */
  readonly continued: readonly Value[];
  readonly inequations: readonly (readonly [Value, Value])[];
  readonly delays: readonly { readonly goal: string; readonly values: readonly Value[] }[];
  /** What was left out, and why. */
  readonly notes: readonly string[];
}

export interface OutlineOptions {
  /** Paths from the first root whose values are marked. They are shown whatever the display options say. */
  readonly marks?: readonly (readonly string[])[];
  /** For where nothing folds: of a large structure with marks, only the marked paths are opened. */
  readonly focused?: boolean;
  /** The most values to show; those nearest to the roots are chosen. */
  readonly most?: number;
  /** The most brackets inside one another. */
  readonly nesting?: number;
  readonly poll?: () => void;
}

const longestName = 2000;

export function nodeLabel({ kind, type, written }: StructureNode): string {
  if (kind === 'string') return `"${type.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
  return kind === 'term' ? `a_ ${written ?? type}` : type;
}

export function isRule({ names }: Solution): boolean {
  return names !== undefined && /^(head|mother)$/.test(names[names.length - 1]);
}

export function outline(solution: Solution, display: Display, options: OutlineOptions = {}): Outline {
  const { structure } = solution;
  const chosen = selection(structure, display, options);
  const builder = new Builder(structure, chosen, featureOrder(display), options.nesting ?? 40, options.poll);
  const roots = chosen.roots.map((root, index) => ({
    name: solution.names?.[index],
    value: builder.value(root, `root ${index}`, 0),
  }));
  const continued = builder.continuations();
  const inequations = chosen.inequations.map(([a, b]) => [builder.mention(a), builder.mention(b)] as const);
  const delays = chosen.delays.map(({ goal, nodes }) => ({ goal, values: nodes.map((node) => builder.mention(node)) }));
  continued.push(...builder.continuations());
  return { roots, rule: isRule(solution), continued, inequations, delays, notes: notesOn(chosen, display) };
}

/** `bound` says why `most` was set. */
export function notesOn(chosen: Selection, display: Display, bound = 'to keep within max_output'): string[] {
  const { omitted, hidden, lacksPath, atPath } = chosen;
  const notes: string[] = [];
  const path = pathText(display.path, display);
  if (atPath) notes.push(`The value at ${path}.`);
  if (lacksPath) notes.push(`There is no path ${path} here, so the whole is shown.`);
  if (chosen.lacksFeature) notes.push(`The marked value has no ${chosen.lacksFeature} yet.`);
  if (hidden.size > 0) notes.push(`Hidden: ${[...hidden].sort().join(', ')}.`);
  for (const [reason, count] of omitted) {
    const why = {
      depth: `below depth ${display.depth}`,
      max_nodes: 'to keep within max_nodes',
      aside: 'since no marked path goes through them',
      most: bound,
    }[reason];
    notes.push(`… marks ${counted(count, 'value')} whose features are left out ${why}.`);
  }
  return notes;
}

class Builder {
  private readonly tags = new Map<number, number>();
  private readonly drawn = new Set<number>();
  private readonly postponed: number[] = [];

  constructor(
    private readonly structure: Structure,
    private readonly chosen: Selection,
    private readonly order: <T extends { readonly feature: string }>(arcs: readonly T[]) => readonly T[],
    private readonly nesting: number,
    private readonly poll?: () => void,
  ) {}

  /** `via` names the arc that is followed, as `Selection.homes` does. */
  value(node: number, via: string, level: number): Value {
    const { homes, shared, open } = this.chosen;
    if (this.drawn.has(node) || (homes.get(node) ?? via) !== via) return this.reference(node);
    this.drawn.add(node);
    if (level >= this.nesting && open.has(node)) {
      this.postponed.push(node);
      return this.reference(node);
    }
    return this.whole(node, level, shared.has(node) ? this.tagOf(node) : undefined);
  }

  /** A node of an inequation or a waiting goal, which the roots need not reach. */
  mention(node: number): Value {
    return this.value(node, 'mention', 0);
  }

  continuations(): Value[] {
    const values: Value[] = [];
    for (const node of this.postponed) values.push(this.whole(node, 0, this.tagOf(node)));
    this.postponed.length = 0;
    return values;
  }

  private tagOf(node: number): number {
    if (!this.tags.has(node)) this.tags.set(node, this.tags.size + 1);
    return this.tags.get(node)!;
  }

  private reference(node: number): Value {
    return { kind: 'tag', tag: this.tagOf(node), marked: this.chosen.marked.has(node), onPath: false, size: 1 };
  }

  private whole(node: number, level: number, tag: number | undefined): Value {
    if (this.drawn.size % 1024 === 0) this.poll?.();
    const shape = this.shape(node, level);
    const size = partsOf(shape).reduce((sum, part) => sum + part.size, 1);
    return { ...shape, tag, size, marked: this.chosen.marked.has(node), onPath: this.chosen.onPath.has(node) };
  }

  private shape(index: number, level: number): Shape {
    const node = this.structure.nodes[index];
    const arcs = this.chosen.open.get(index);
    const text = shortened(nodeLabel(node), longestName);
    const elided = this.chosen.elided.has(index);
    if (!arcs) {
      if (node.list === 'empty' && !elided) return { kind: 'list', type: text, items: [] };
      return { kind: 'atom', text, literal: node.kind !== undefined, elided };
    }
    if (this.chosen.lists.has(index)) return this.list(index, level);
    const rows = this.order(arcs).map(({ feature, target }) => ({
      feature,
      value: this.value(target, `${index} ${feature}`, level + 1),
    }));
    return { kind: 'matrix', type: this.structure.untyped && text === '[]' ? undefined : text, rows };
  }

  private list(start: number, level: number): Shape {
    const { nodes, list } = this.structure;
    const { lists, shared, marked, open } = this.chosen;
    const type = nodes[start].type;
    const items: Value[] = [];
    for (let cell = start; ;) {
      const [first, rest] = lists.get(cell)!;
      items.push(this.value(first, `${cell} ${list.first}`, level + 1));
      const plain = !shared.has(rest) && !marked.has(rest);
      if (plain && nodes[rest].list === 'empty' && !open.has(rest)) return { kind: 'list', type, items };
      if (!plain || !lists.has(rest)) {
        return { kind: 'list', type, items, tail: this.value(rest, `${cell} ${list.rest}`, level + 1) };
      }
      cell = rest;
    }
  }
}

export function partsOf(shape: Shape): readonly Value[] {
  if (shape.kind === 'matrix') return shape.rows.map((row) => row.value);
  if (shape.kind === 'list') return shape.tail ? [...shape.items, shape.tail] : shape.items;
  return [];
}

/** Whether it is a matrix with a type. If it is marked, the mark goes on the type, and not on all that it holds. */
export function isTyped(value: Value): boolean {
  return value.kind === 'matrix' && value.type !== undefined;
}

/** Whether it fits on one line: it holds no matrix. */
export function isFlat(value: Value): boolean {
  return value.kind !== 'matrix' && partsOf(value).every(isFlat);
}

/** An outline as the lines that are drawn, each a row of words and values. */
export function linesOf({ roots, rule, continued, inequations, delays }: Outline): (string | Value)[][] {
  const inRule = roots.flatMap(({ name = '', value }, index) => {
    if (index === roots.length - 1) return ['⇒', value];
    return /^(daughter )?\d*$/.test(name) ? [value] : [`${name.replace(/ \d+$/, '')}:`, value];
  });
  return [
    ...(roots.length === 0 ? [['yes']] : []),
    ...(rule ? [inRule] : roots.map(({ name, value }) => (name === undefined ? [value] : [`${name} =`, value]))),
    ...continued.map((value) => ['where', value]),
    ...inequations.map(([a, b]) => [a, '≠', b]),
    ...delays.map(({ goal, values }) => [goal, 'waits on', ...values]),
  ];
}
