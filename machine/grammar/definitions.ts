import type { Definition, Instance, Settings, TypeDefinition } from '../syntax/form.js';

export type OfKind<Kind> = Extract<Definition, { kind: Kind }>;

/** A grammar's definitions, sorted by kind. */
export class Definitions {
  readonly settings: Partial<Settings> = {};
  private readonly kinds = new Map<Definition['kind'], Definition[]>();

  constructor(readonly all: readonly Definition[]) {
    // Definitions of one kind come in long runs.
    for (let i = 0, kind = '', run: Definition[] = []; i < all.length; i++) {
      if (all[i].kind !== kind) this.kinds.set(all[i].kind, (run = this.kinds.get(all[i].kind) ?? []));
      kind = all[i].kind;
      run.push(all[i]);
    }
    for (const { settings } of this.of('settings')) Object.assign(this.settings, settings);
  }

  of<Kind extends Definition['kind']>(kind: Kind): readonly OfKind<Kind>[] {
    return (this.kinds.get(kind) ?? []) as OfKind<Kind>[];
  }

  /** Whether `other` has the very same definitions of these kinds. */
  agreeOn(other: Definitions, kinds: readonly Definition['kind'][]): boolean {
    return kinds.every((kind) => areSame(this.of(kind), other.of(kind)));
  }
}

export function areSame<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  return a === b || (a.length === b.length && a.every((item, i) => item === b[i]));
}

export function append<Key, Item>(table: Map<Key, Item[]>, key: Key, item: Item): void {
  const items = table.get(key);
  if (items) items.push(item);
  else table.set(key, [item]);
}

/** By name: the last definition, and then the addenda. An addendum to nothing goes to `orphan`. */
export function withAddenda<Item extends TypeDefinition | Instance>(
  definitions: readonly Item[],
  orphan: (addendum: Item) => void,
): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const definition of definitions) if (!definition.addendum) groups.set(definition.name, [definition]);
  for (const definition of definitions) {
    if (definition.addendum && groups.get(definition.name)?.push(definition) === undefined) orphan(definition);
  }
  return groups;
}
