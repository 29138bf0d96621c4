// The fast path runs a whole term's instructions as one block, in a loop of its own.

import { type Address, contents, isHole, isRef, isStr, NO_ADDRESS, refCell, shifted } from './cell.js';
import type { Heap, Template } from './heap.js';
import type { Unifier } from './unify.js';

/** A term's `get_structure`, `unify_variable` and `unify_value` instructions. */
export interface MatchBlock {
  /** For each node: its register, its type, a count of arcs, and for each of these a feature and a register. */
  readonly nodes: Int32Array;
  /** Pairs of registers to unify. They come last, as comparing types is the cheaper way to fail. */
  readonly values: Int32Array;
}

export function match(unifier: Unifier, block: MatchBlock, registers: Int32Array, base: number): boolean {
  const { heap, signature } = unifier;
  const { nodes, values } = block;
  let { cells } = heap;
  for (let i = 0; i < nodes.length;) {
    let node = registers[base + nodes[i]];
    const wanted = nodes[i + 1];
    const end = i + 3 + 2 * nodes[i + 2];
    i += 3;
    let cell = cells[node];
    while (isRef(cell)) cell = cells[(node = contents(cell))];
    let type = contents(cell);
    const suffices = wanted === type || signature.join(wanted, type) === type;
    if (i === end) {
      if (suffices) continue;
      if (!unifier.constrain(node, wanted)) return false;
      cells = heap.cells;
      continue;
    }
    if (!suffices || !isStr(cell)) {
      node = unifier.unfold(node, wanted);
      if (node === NO_ADDRESS) return false;
      cells = heap.cells;
      type = contents(cells[node]);
    }
    const offsets = signature.offsetsOf(type);
    for (; i < end; i += 2) registers[base + nodes[i + 1]] = node + offsets[nodes[i]];
  }
  for (let i = 0; i < values.length; i += 2) {
    if (!unifier.unify(registers[base + values[i]], registers[base + values[i + 1]])) return false;
  }
  return true;
}

/** A term's `put_node` and `put_arc` instructions: the cells that they build, with holes for the nodes they do not. */
export function build(heap: Heap, template: Template, registers: Int32Array, base: number): Address {
  const start = heap.allocate(template.length);
  const { cells } = heap;
  for (let i = 0; i < template.length; i++) {
    const cell = template[i];
    if (isHole(cell)) cells[start + i] = refCell(registers[base + contents(cell)]);
    else cells[start + i] = isRef(cell) ? shifted(cell, start) : cell;
  }
  return start;
}
