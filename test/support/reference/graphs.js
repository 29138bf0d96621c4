// The reference's feature structures. A node is `{type, arcs, met, forward}`: an arc that is absent leads to the most
// general value, `met` has the types whose constraints have been applied, and `forward` is set once it is merged.

import { subsumes } from './theory.js';

export const newNode = (type) => ({ type, arcs: {}, met: [], forward: undefined });

export const find = (node) => (node.forward ? find(node.forward) : node);

/** A function that copies nodes, and keeps what they share. */
export function copier() {
  const copies = new Map();
  return function copy(original) {
    const node = find(original);
    if (!copies.has(node)) {
      const arcs = {};
      copies.set(node, { type: node.type, arcs, met: node.met, forward: undefined });
      for (const feature in node.arcs) arcs[feature] = copy(node.arcs[feature]);
    }
    return copies.get(node);
  };
}

export function isCyclic(root, open = new Set(), finished = new Set()) {
  const node = find(root);
  if (finished.has(node)) return false;
  if (open.has(node)) return true;
  open.add(node);
  if (Object.values(node.arcs).some((value) => isCyclic(value, open, finished))) return true;
  finished.add(node);
  return false;
}

/** Whether some mapping of the first graph's nodes to the second's keeps every arc, and makes no type more general. */
export function graphSubsumes(theory, general, specific) {
  const images = new Map();
  const maps = (left, right) => {
    const [a, b] = [find(left), find(right)];
    if (images.has(a)) return images.get(a) === b;
    images.set(a, b);
    if (!subsumes(a.type, b.type)) return false;
    return Object.entries(a.arcs).every(([f, value]) => maps(value, (b.arcs[f] ??= newNode(theory.value(b.type, f)))));
  };
  return maps(general, copier()(specific));
}

/** As `as term` writes it, so that two graphs are alike just if their terms are. */
export function termOf(theory, root) {
  const references = new Map();
  const count = (node) => {
    references.set(node, (references.get(node) ?? 0) + 1);
    if (references.get(node) === 1) for (const value of Object.values(node.arcs)) count(find(value));
  };
  count(find(root));
  const isShared = (node) => references.get(node) > 1 && !theory.isAtomic(node.type);
  const isGeneral = ({ type, arcs }) =>
    Object.keys(arcs).every((feature) => {
      const value = find(arcs[feature]);
      return !isShared(value) && value.type === theory.value(type, feature) && isGeneral(value);
    });
  const tags = new Map();
  const write = (node) => {
    if (tags.has(node)) return tags.get(node);
    if (isShared(node)) tags.set(node, `[${tags.size + 1}]`);
    const head = (tags.get(node) ?? '') + theory.name(node.type);
    if (isGeneral(node)) return head;
    const value = (feature) => find(node.arcs[feature] ?? newNode(theory.value(node.type, feature)));
    return `${head}(${theory.features(node.type).map((feature) => write(value(feature)))})`;
  };
  return write(find(root));
}

/** The term of one of the machine's snapshots. */
export function termOfSnapshot(theory, { nodes, roots }) {
  const graph = nodes.map(({ type, kind }) => newNode(theory.type(kind === 'string' ? `"${type}"` : type)));
  nodes.forEach(({ arcs }, i) => arcs.forEach(({ feature, target }) => (graph[i].arcs[feature] = graph[target])));
  return termOf(theory, graph[roots[0]]);
}
