import { type Diagnostic, GrammarError } from '../errors.js';
import type { Name } from '../syntax/form.js';
import { BOT, NO_TYPE, type Type } from './hierarchy.js';
import { type Signature, WRAPPED } from './signature.js';

/** `feature:value` in a type's declaration. */
export type Restriction = Name & { readonly value: Name };

/** The paper's Approp: the most general value of each feature of a type. */
export class Appropriateness {
  readonly warnings: Diagnostic[] = [];
  private readonly values = new Map<Type, readonly Type[]>();

  /** Throws if a subtype's value does not unify with the one that it inherits. */
  constructor(
    private readonly signature: Signature,
    private readonly declared: ReadonlyMap<Type, readonly Restriction[]> = new Map(),
  ) {
    if (declared.size > 0) for (const type of signature.hierarchy.order) this.of(type);
  }

  /** In the order of the type's features. */
  of(type: Type): readonly Type[] {
    let values = this.values.get(type);
    if (values === undefined) this.values.set(type, (values = this.inherit(type)));
    return values;
  }

  private inherit(type: Type): Type[] {
    const { signature } = this;
    signature.tick();
    const argument = signature.literals[type]?.kind === 'functor' ? signature.findType(WRAPPED)! : BOT;
    const values = signature.features[type].map(() => argument);
    if (this.declared.size === 0) return values;
    for (const parent of signature.hierarchy.supertypes[type]) {
      this.of(parent).forEach((value, i) => {
        const index = signature.offset(type, signature.features[parent][i]) - 1;
        values[index] = this.narrow(type, index, values[index], value);
      });
    }
    for (const restriction of this.declared.get(type) ?? []) {
      const index = signature.offset(type, signature.featureNamed(restriction)) - 1;
      const value = signature.typeNamed(restriction.value);
      const inherited = values[index];
      values[index] = this.narrow(type, index, inherited, value, restriction);
      if (values[index] === inherited && inherited !== value) this.warnOfWidening(type, restriction, inherited);
    }
    return values;
  }

  private narrow(type: Type, index: number, inherited: Type, value: Type, restriction?: Restriction): Type {
    const { signature } = this;
    const join = signature.join(inherited, value);
    if (join !== NO_TYPE) return join;
    const feature = signature.featureNames[signature.features[type][index]];
    const [name, first, second] = [type, inherited, value].map((each) => signature.name(each));
    const clash = restriction
      ? `${name} gives ${feature} the value ${second}, but inherits the value ${first}`
      : `${name} inherits both ${first} and ${second} as the value of ${feature}`;
    throw new GrammarError({
      message: `${clash}, and they have no common subtype`,
      place: restriction?.value.place ?? signature.hierarchy.places[type],
      fix: `A subtype can only narrow a value: use a subtype of ${first}, or give ${first} and ${second} one in common.`,
    });
  }

  private warnOfWidening(type: Type, { name, value }: Restriction, inherited: Type): void {
    const kept = this.signature.name(inherited);
    this.warnings.push({
      message: `${this.signature.name(type)} cannot widen ${name} to ${value.name}: it keeps the inherited ${kept}`,
      place: value.place,
      fix: `A subtype can only narrow a value. Write ${name}:${kept}, or leave ${name} out.`,
    });
  }
}
