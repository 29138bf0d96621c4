import { Active, Edge, Item, type Link } from './edges.js';

/** What the rules make of the empty categories is the same at every position, so it is worked out once and copied. */
export function copiesAt(at: number, items: readonly Item[]): Item[] {
  const copies = new Map<Item, Item>();
  const copyOf = <Kind extends Item>(item: Kind): Kind => {
    if (!copies.has(item)) copies.set(item, blankCopy(item, at));
    return copies.get(item) as Kind;
  };
  const moved = ({ lexeme, plan, previous, daughter, solution }: Link): Link => {
    return { lexeme, plan, previous: previous && copyOf(previous), daughter: daughter && copyOf(daughter), solution };
  };
  const entered = items.map(copyOf);
  for (const [{ links, below, chain }, copy] of copies) {
    for (let i = 0; i < links.length; i++) copy.links[i] = moved(links[i]);
    copy.below = below && copyOf(below);
    copy.chain = chain;
  }
  return entered;
}

function blankCopy(item: Item, at: number): Item {
  const [link] = item.links;
  if (!(item instanceof Edge) && !(item instanceof Active)) return new Item(at, at, link, item.hash, item.pending);
  const copy = item instanceof Edge ? new Edge(at, at, link, item) : new Active(at, at, link, item.slot, item.state);
  copy.profile = item.profile;
  copy.paths = item.paths;
  if (item instanceof Edge && copy instanceof Edge) {
    copy.stored = item.stored;
    copy.asLeft = item.asLeft;
    copy.asRight = item.asRight;
    copy.withdrawn = item.withdrawn;
  }
  return copy;
}
