// `as term`: the paper's linear notation. Scripts read it, so no display option changes it.

import type { Solution, Structure, StructureNode } from '../../../machine/queries/snapshots.js';
import { isRule, nodeLabel } from './outline.js';

function spelling(node: StructureNode, untyped: boolean): string {
  if (node.kind === 'term') return `a_(${node.type})`;
  if (node.kind !== undefined || untyped || /^[^\s()[\],"']+$/.test(node.type)) return nodeLabel(node);
  return `'${node.type.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n')}'`;
}

function sharedNodes({ nodes, roots, inequations, delays }: Structure): Set<number> {
  const seen = new Set<number>();
  const shared = new Set<number>();
  const pending = [...roots, ...inequations.flat(), ...delays.flatMap((delay) => delay.nodes)];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (seen.has(node)) shared.add(node);
    else if (!nodes[node].general) for (const arc of nodes[node].arcs) pending.push(arc.target);
    seen.add(node);
  }
  return shared;
}

/** Punctuation and nodes, in the order in which they are written. */
type Piece = string | number;

function separated(groups: readonly (readonly Piece[])[]): Piece[] {
  return groups.flatMap((group, index) => (index > 0 ? [',', ...group] : group));
}

function topLevel(solution: Solution): Piece[] {
  const { roots, inequations, delays } = solution.structure;
  const each = (nodes: readonly number[]): Piece[] => separated(nodes.map((node) => [node]));
  const named = roots.map((root, index) => (solution.names ? [`${solution.names[index]}=`, root] : [root]));
  return separated([
    ...(isRule(solution) ? [[...each(roots.slice(0, -1)), '=>', ...roots.slice(-1)]] : named),
    ...inequations.map(([a, b]) => [a, '=\\=', b]),
    ...delays.map(({ nodes }) => ['when(', ...each(nodes), ')']),
  ]);
}

export function termText(solution: Solution, poll?: () => void): string {
  const { nodes, untyped = false } = solution.structure;
  const shared = sharedNodes(solution.structure);
  const tags = new Map<number, number>();
  const written: string[] = [];
  const pending = topLevel(solution).reverse();
  for (let piece = pending.pop(), steps = 0; piece !== undefined; piece = pending.pop()) {
    if (++steps % 4096 === 0) poll?.();
    if (typeof piece === 'string') {
      written.push(piece);
      continue;
    }
    const known = tags.has(piece);
    if (shared.has(piece) && !known) tags.set(piece, tags.size + 1);
    if (shared.has(piece)) written.push(`[${tags.get(piece)}]`);
    if (known) continue;
    const node = nodes[piece];
    const bare = node.general || node.arcs.length === 0;
    if (bare || !untyped || node.type !== '[]') written.push(spelling(node, untyped));
    if (node.cut) written.push('(…)');
    if (bare) continue;
    // Without types, a position would not tell the feature.
    const values = separated(node.arcs.map(({ feature, target }) => (untyped ? [`${feature}=`, target] : [target])));
    pending.push(untyped ? ']' : ')', ...values.reverse(), untyped ? '[' : '(');
  }
  return written.join('') || 'yes';
}
