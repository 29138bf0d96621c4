// ALE's and TRALE's type constraints. They may have goals and several solutions, so they cannot be worked into the
// templates: they are procedures, which the machine calls when a node takes their type.

import { Coder } from '../compiler/descriptions.js';
import type { Formula } from '../compiler/formula.js';
import { NOTHING } from '../engine/machine.js';
import { Op, type Procedure } from '../engine/instructions.js';
import { didYouMean, GrammarError } from '../errors.js';
import { BOT, NO_TYPE, type Type } from '../signature/hierarchy.js';
import { type Signature, Trait } from '../signature/signature.js';
import type { Constraint } from '../syntax/form.js';
import { append } from './definitions.js';
import type { Theory } from './theory.js';

interface Compiled {
  readonly definition: Constraint;
  readonly formula: Formula;
  readonly procedure: Procedure;
}

export class Constraints {
  readonly byType = new Map<Type, Compiled[]>();
  private readonly due = new Map<string, readonly Procedure[]>();

  constructor(private readonly theory: Theory) {}

  compile(definitions: readonly Constraint[]): void {
    for (const definition of definitions) {
      if (!this.isOnUndeclaredType(definition)) this.theory.attempt(definition, () => this.add(definition));
    }
    if (this.byType.size > 0) this.markEager();
  }

  /** Those of `type` that neither of the other two types has, most general first. */
  between(type: Type, met: Type, alsoMet: Type): readonly Procedure[] {
    if (this.byType.size === 0) return NOTHING;
    const key = `${type} ${met} ${alsoMet}`;
    let procedures = this.due.get(key);
    if (procedures === undefined) {
      procedures = this.unmet(type, met, alsoMet).map(({ procedure }) => procedure);
      this.due.set(key, procedures);
    }
    return procedures;
  }

  unmet(type: Type, met: Type, alsoMet: Type): Compiled[] {
    const { hierarchy } = this.theory.signature;
    const isMet = (owner: Type): boolean => [met, alsoMet].some((t) => t !== NO_TYPE && hierarchy.subsumes(owner, t));
    return hierarchy.above(type).flatMap((owner) => (isMet(owner) ? [] : (this.byType.get(owner) ?? [])));
  }

  /** ALE passes over such a constraint. */
  private isOnUndeclaredType(definition: Constraint): boolean {
    const { signature, problems } = this.theory;
    const { antecedent, operator } = definition;
    if (operator !== 'cons' || antecedent.kind !== 'type') return false;
    if (signature.findType(antecedent.name) !== undefined) return false;
    const { name, place } = antecedent;
    const fix = didYouMean(name, signature.typeNames()) ?? `Add ${name} to the types.`;
    const diagnostic = { message: `there is no type ${name}, so this constraint has no effect`, place, fix };
    problems.push({ kind: 'warning', definition, diagnostic });
    return true;
  }

  private add(definition: Constraint): void {
    const { signature } = this.theory;
    const { place } = definition;
    const translator = this.theory.translator();
    const antecedent = translator.description(definition.antecedent);
    const parts = [translator.description(definition.consequent)];
    if (definition.goal) parts.push(translator.goal(definition.goal));
    const type = typeAtRoot(signature, antecedent);
    if (type === BOT || type === NO_TYPE) {
      const message = type === BOT ? 'a constraint cannot be on every node' : 'nothing satisfies this antecedent';
      throw new GrammarError({ message, place, fix: 'Name one type, other than bot, that it applies to.' });
    }
    const title = `the constraint on ${signature.name(type)}`;
    let body: Formula = { kind: 'and', parts, place };
    if (antecedent.kind !== 'type') {
      // A complex antecedent is waited for.
      const { name } = translator.temporary(place);
      const [condition, goal] = [antecedent, body].map((value): Formula => ({ kind: 'at', name, value, place }));
      const delay: Formula = { kind: 'when', parts: [condition, goal], title, place };
      body = { kind: 'and', parts: [{ kind: 'variable', name, place }, delay], place };
    }
    const coder = new Coder(signature, [body], 1);
    coder.get(body, 0);
    coder.emit(Op.Proceed);
    append(this.byType, type, { definition, formula: body, procedure: coder.finish(title) });
  }

  /** A type is eager if it has a constraint, or inherits one, or must have a value that is eager. */
  private markEager(): void {
    const { signature, templates } = this.theory;
    const { hierarchy, traits } = signature;
    const valuesOf = (type: Type): Type[] => signature.features[type].map((_, i) => templates.valueType(type, i + 1));
    const users = new Map<Type, Type[]>();
    const types = this.theory.host.options.add_joins ? signature.complete() : hierarchy.order;
    for (const type of types) for (const value of valuesOf(type)) append(users, value, type);
    const eager = new Set(this.byType.keys());
    for (const type of eager) {
      traits[type] |= Trait.Eager;
      for (const next of [...hierarchy.subtypes[type], ...hierarchy.joinsUnder(type), ...(users.get(type) ?? [])])
        eager.add(next);
    }
    // Peel off the types whose eager values are all built in finite time. What is left lies on or above a loop.
    const waiting = new Map(
      [...eager].map((type) => [type, valuesOf(type).filter((value) => eager.has(value)).length]),
    );
    const finite = new Set([...eager].filter((type) => waiting.get(type) === 0));
    for (const type of finite) {
      for (const user of users.get(type) ?? []) {
        waiting.set(user, waiting.get(user)! - 1);
        if (waiting.get(user) === 0) finite.add(user);
      }
    }
    const isEndless = (type: Type): boolean => eager.has(type) && !finite.has(type);
    const loop = new Set<Type>();
    let type = [...eager].find(isEndless);
    for (; type !== undefined && !loop.has(type); type = valuesOf(type).find(isEndless)) loop.add(type);
    if (type === undefined) return;
    throw new GrammarError({
      message: `every ${signature.name(type)} must hold another, so the constraints on them would never all be applied`,
      place: hierarchy.places[type],
      fix: 'An appropriateness loop cannot pass through a constrained type. Give the looping feature a more general value.',
    });
  }
}

/** The type that a formula is known to give its own node. */
function typeAtRoot(signature: Signature, formula: Formula): Type {
  if (formula.kind === 'type') return formula.type;
  if (formula.kind === 'feature') return signature.introducers[formula.feature];
  if (formula.kind !== 'and' && formula.kind !== 'or') return BOT;
  const types = formula.parts.map((part) => typeAtRoot(signature, part));
  if (formula.kind === 'and')
    return types.reduce((a, b) => (a === NO_TYPE || b === NO_TYPE ? NO_TYPE : signature.join(a, b)), BOT);
  const possible = types.filter((type) => type !== NO_TYPE);
  return possible.length === 0 ? NO_TYPE : signature.hierarchy.generalise(possible);
}
