// The compiler reuses its work by the identity of definitions, so text that is read again keeps its old objects.

import type { Source } from '../../../machine/errors.js';
import type { Budget } from '../../../machine/limits.js';
import type { Definition } from '../../../machine/syntax/form.js';

type Fields = Readonly<Record<string, unknown>>;

/** The definitions of a cell's last run. Each is handed out at most once. */
export class Reusable {
  private readonly bySource = new Map<string, Map<number, Definition[]>>();
  private readonly sameSources = new Map<Source, Map<Source, boolean>>();

  constructor(
    old: readonly Definition[],
    private readonly budget: Budget,
  ) {
    for (const definition of old.toReversed()) {
      const { source, offset } = definition.place;
      const byOffset = this.bySource.get(source.name) ?? new Map<number, Definition[]>();
      const here = byOffset.get(offset) ?? [];
      here.push(definition);
      this.bySource.set(source.name, byOffset.set(offset, here));
    }
  }

  /** `fresh`, with each definition that has an equal old one exchanged for it. */
  exchange(fresh: readonly Definition[]): readonly Definition[] {
    if (this.bySource.size === 0) return fresh;
    return fresh.map((definition) => {
      this.budget.poll();
      const old = this.bySource.get(definition.place.source.name)?.get(definition.place.offset)?.pop();
      return old && this.equal(old, definition) ? old : definition;
    });
  }

  /** Equal text is not enough: operators, environments and included files all change how it reads. */
  private equal(old: Definition, fresh: Definition): boolean {
    const pending: unknown[] = [old, fresh];
    while (pending.length > 0) {
      const right = pending.pop();
      const left = pending.pop();
      if (left === right) continue;
      if (!isRecord(left) || !isRecord(right)) return false;
      const keys = Object.keys(left);
      if (keys.length !== Object.keys(right).length) return false;
      for (const key of keys) {
        if (key !== 'source') pending.push(left[key], right[key]);
        else if (!this.sameSource(left[key] as Source, right[key] as Source)) return false;
      }
    }
    return true;
  }

  private sameSource(left: Source, right: Source): boolean {
    const known = this.sameSources.get(left) ?? new Map<Source, boolean>();
    const same = known.get(right) ?? (left.name === right.name && left.path === right.path && left.text === right.text);
    this.sameSources.set(left, known.set(right, same));
    return same;
  }
}

function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}
