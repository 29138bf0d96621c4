// TDL's type constraints. A type's template is its supertypes' templates, unified with its own definition.

import { Coder } from '../compiler/descriptions.js';
import { contents, isRef, refCell, strCell, varCell } from '../engine/cell.js';
import type { Template } from '../engine/heap.js';
import { Op } from '../engine/instructions.js';
import { LEAF } from '../engine/templates.js';
import { GrammarError, mapOrGather } from '../errors.js';
import type { TypeDefinitions } from '../signature/defined.js';
import { BOT, type Type } from '../signature/hierarchy.js';
import { Trait } from '../signature/signature.js';
import type { Description, TypeDefinition } from '../syntax/form.js';
import { areSame } from './definitions.js';
import { Unsatisfiable } from './failure.js';
import type { Theory } from './theory.js';
import type { Bench } from './workshop.js';

const isEmpty = (description: Description): boolean => description.kind === 'and' && description.parts.every(isEmpty);

export class Expansion {
  private readonly open = new Set<Type>();

  constructor(
    private readonly theory: Theory,
    readonly types: TypeDefinitions,
  ) {}

  /** Builds every declared type's template, so that a mistake in one is told at once. */
  expandAll(): void {
    const { signature, templates, budget } = this.theory;
    try {
      for (const type of signature.hierarchy.order) {
        budget.poll();
        templates.of(type);
      }
    } catch (error) {
      // If a name is undefined, others may be too, and all are told together.
      const all = error instanceof GrammarError ? [...this.types.values()].flat() : [];
      mapOrGather(all, ({ constraint }) => this.theory.translator().description(constraint));
      throw error;
    }
    this.spreadVoids();
  }

  /** A template may have taken a VAR of a type before that was found void. Built again, it is void too. */
  private spreadVoids(): void {
    const { signature, templates, budget } = this.theory;
    const { hierarchy } = signature;
    while ([...templates.built()].some(([, template]) => template === null)) {
      budget.poll();
      const voids = Uint8Array.from(hierarchy.names, (_, type) => {
        const mayBeVoid = templates.has(type) || hierarchy.isAddedJoin(type);
        return mayBeVoid && templates.of(type) === null ? 1 : 0;
      });
      const stale = [...templates.built()].filter(([, template]) => template !== null && mentions(template, voids, 1));
      if (stale.length === 0) return;
      for (const [type] of stale) templates.forget(type);
      for (const [type] of stale) templates.of(type);
    }
  }

  build(type: Type): Template | null {
    const { signature, templates, problems } = this.theory;
    const definitions = (signature.hierarchy.isDeclared(type) && this.types.get(signature.name(type))) || [];
    if (signature.arity[type] === 0 && definitions.every(({ constraint }) => isEmpty(constraint))) return LEAF;
    if (this.open.has(type)) throw this.recursion(type);
    this.open.add(type);
    try {
      const parents = signature.hierarchy.supertypes[type];
      // From the top down, so that a long chain of supertypes is no deep recursion.
      if (!parents.every((parent) => templates.has(parent))) {
        for (const above of signature.hierarchy.above(type).slice(0, -1)) templates.of(above);
      }
      const inherited = parents.map((parent) => templates.of(parent));
      const template = inherited.includes(null) ? null : this.expand(type, definitions);
      // So that two VARs cannot join in this type without finding it void.
      if (template === null) signature.traits[type] |= Trait.Eager;
      return template;
    } catch (error) {
      if (!(error instanceof Unsatisfiable)) throw error;
      const [diagnostic] = error.diagnostics;
      if (definitions.length > 0) problems.push({ kind: 'unsatisfiable', definition: definitions[0], diagnostic });
      signature.traits[type] |= Trait.Eager;
      return null;
    } finally {
      this.open.delete(type);
    }
  }

  /** Takes over the templates that no change since `previous` has touched, and returns the types of the others. */
  inherit(previous: Expansion): Uint8Array {
    const { signature, templates } = this.theory;
    const { hierarchy } = signature;
    const changed = new Uint8Array(hierarchy.names.length);
    for (const name of new Set([...this.types.keys(), ...previous.types.keys()])) {
      if (areSame(this.types.get(name) ?? [], previous.types.get(name) ?? [])) continue;
      changed[hierarchy.find(name) ?? previous.theory.signature.hierarchy.find(name)!] = 1;
    }
    const built = [...previous.theory.templates.built()];
    for (const [type, template] of built)
      if (template === null || signature.arity[type] === undefined) changed[type] = 1;
    const types = [...hierarchy.order, ...[...changed.keys()].filter((type) => !hierarchy.isDeclared(type))];
    for (let spreading = true; spreading;) {
      for (const type of types) if (hierarchy.supertypes[type].some((parent) => changed[parent])) changed[type] = 1;
      spreading = false;
      for (const [type, template] of built) {
        if (changed[type] || !mentions(template!, changed, 1)) continue;
        changed[type] = 1;
        spreading = true;
      }
    }
    for (const [type, template] of built) if (!changed[type]) templates.set(type, template);
    return changed;
  }

  private expand(type: Type, definitions: readonly TypeDefinition[]): Template {
    const { theory } = this;
    const { signature, templates } = theory;
    const parents = signature.hierarchy.supertypes[type].filter((parent) => signature.arity[parent] > 0);
    const constraints = definitions.map(({ constraint }) => constraint).filter((constraint) => !isEmpty(constraint));
    const shared = new Set(parents.map((parent) => templates.of(parent)!));
    if (constraints.length === 0 && shared.size === 1) return [...shared][0];

    // Each addendum has tags of its own, so each constraint is compiled with its own variables.
    const formulas = constraints.map((constraint) => theory.translator().description(constraint));
    const coder = new Coder(signature, formulas, parents.length + 1);
    parents.forEach((_, i) => coder.emit(Op.GetValue, 0, i + 1));
    for (const formula of formulas) {
      coder.variables = new Map();
      coder.get(formula, 0);
    }
    coder.emit(Op.Proceed);
    const what = `the type ${signature.name(type)}`;
    const place = definitions.at(0)?.place ?? signature.hierarchy.places[parents[0]]!;
    const prepare = (bench: Bench): void => this.lay(bench, type, parents);
    return theory.workshop.solve({ what, place, procedure: coder.finish(what), roots: [0], prepare })[0].cells;
  }

  /** A node of the type with nothing known of its values, and a copy of each parent's template. */
  private lay({ heap, machine }: Bench, type: Type, parents: readonly Type[]): void {
    const { signature, templates } = this.theory;
    const root = heap.allocate(signature.arity[type] + 1);
    heap.cells.fill(varCell(BOT), root, heap.top);
    heap.write(root, strCell(type));
    machine.registers[0] = root;
    parents.forEach((parent, i) => {
      const node = heap.load(templates.of(parent)!);
      heap.write(node, strCell(parent));
      if (i > 0) machine.registers[i + 1] = node;
      else {
        // The first parent meets only unknown values, so it needs no unification.
        const link = (feature: number, k: number): void => {
          heap.write(root + signature.offset(type, feature), refCell(node + k + 1));
        };
        signature.features[parent].forEach(link);
        machine.registers[1] = root;
      }
    });
  }

  private recursion(type: Type): GrammarError {
    const { signature } = this.theory;
    const cycle = [...[...this.open].slice([...this.open].indexOf(type)), type].map((each) => signature.name(each));
    return new GrammarError({
      message: `the constraint of ${cycle[0]} needs itself without end: ${cycle.join(', ')}`,
      place: signature.hierarchy.places[type],
      fix: `Inside ${cycle[0]}, say nothing of the features of another ${cycle[0]}: give that value a more general type.`,
    });
  }
}

/** Whether any cell from `start` on has a type that is marked in `types`. */
export function mentions(template: Template, types: Uint8Array, start = 0): boolean {
  for (let address = start; address < template.length; address++) {
    const cell = template[address];
    if (!isRef(cell) && types[contents(cell)] === 1) return true;
  }
  return false;
}
