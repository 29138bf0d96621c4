import type { Appropriateness } from '../signature/appropriateness.js';
import type { Type } from '../signature/hierarchy.js';
import type { Signature } from '../signature/signature.js';
import { contents, isVar, strCell, varCell } from './cell.js';
import { deref, type Template } from './heap.js';

/** The template of every type that has no features. */
export const LEAF: Template = Int32Array.of(strCell(0));

/**
 * The most general structure of each type: what a VAR cell stands for, and what `build_most_general_fs` copies.
 * Types that differ only in name share one template, so the type in its first cell means nothing.
 */
export class Templates {
  private readonly table: (Template | null | undefined)[] = [];

  /** `build` gives null for a type whose constraints nothing satisfies. */
  constructor(private readonly build: (type: Type) => Template | null) {}

  of(type: Type): Template | null {
    const template = type < this.table.length ? this.table[type] : undefined;
    return template === undefined ? this.set(type, this.build(type)) : template;
  }

  has(type: Type): boolean {
    return this.table[type] !== undefined;
  }

  forget(type: Type): void {
    this.table[type] = undefined;
  }

  /** The templates built so far. */
  *built(): Iterable<[Type, Template | null]> {
    for (const [type, template] of this.table.entries()) if (template !== undefined) yield [type, template];
  }

  set(type: Type, template: Template | null): Template | null {
    while (this.table.length <= type) this.table.push(undefined);
    return (this.table[type] = template);
  }

  /** The paper's Approp, by the position of the arc. */
  valueType(type: Type, offset: number): Type {
    const template = this.of(type)!;
    return contents(template[deref(template, offset)]);
  }

  /** Whether the type asks nothing of a node but the types of its values. */
  isFlat(type: Type): boolean {
    return this.of(type)?.every((cell, address) => address === 0 || isVar(cell)) ?? false;
  }
}

/** For signatures in which appropriateness is all that is known of a type in advance. */
export function flatTemplates(signature: Signature, appropriateness: Appropriateness): Templates {
  const known = new Map<string, Template>();
  return new Templates((type) => {
    if (signature.arity[type] === 0) return LEAF;
    const values = appropriateness.of(type);
    const key = `${signature.features[type].join()} ${values.join()}`;
    if (!known.has(key)) known.set(key, Int32Array.from([strCell(type), ...values.map(varCell)]));
    return known.get(key)!;
  });
}
