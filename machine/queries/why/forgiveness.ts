// Applies rules as if a few of their demands were not there, and weighs what had to be overlooked.

import type { Address } from '../../engine/cell.js';
import type { Heap } from '../../engine/heap.js';
import { Instruction, Op, type Procedure } from '../../engine/instructions.js';
import { type Daughter, Machine, Outcome } from '../../engine/machine.js';
import type { Templates } from '../../engine/templates.js';
import { Unifier } from '../../engine/unify.js';
import type { Plan } from '../../grammar/plans.js';
import type { Theory } from '../../grammar/theory.js';
import { BOT, type Type } from '../../signature/hierarchy.js';

/** The less two types have to do with what a sign is, the likelier their clash is the slip that the user is after. */
const enum Weight {
  Atoms = 1,
  Goal = 1.5,
  Structures = 2,
  Categories = 4,
}

export interface Overlooked {
  readonly weight: number;
  /** The same for clashes between the same types. */
  readonly key: string;
}

class Forgiving extends Unifier {
  readonly overlooked: Overlooked[] = [];
  tolerance = 0;
  machine!: Machine;

  protected override clash(left: Address, leftType: Type, right: Address, rightType: Type): boolean {
    super.clash(left, leftType, right, rightType);
    const { machine, signature, heap } = this;
    // Inside a goal, a clash is how the right clause is found.
    if (machine.frame.caller || machine.choices.length > 0 || leftType === rightType) return false;
    if (this.overlooked.length >= this.tolerance) return false;
    const isCategory = machine.daughters.some(({ root }) => heap.deref(root) === right);
    const hasFeatures = signature.arity[leftType] + signature.arity[rightType] > 0;
    const weight = isCategory ? Weight.Categories : hasFeatures ? Weight.Structures : Weight.Atoms;
    this.overlooked.push({ weight, key: `${Math.min(leftType, rightType)} ${Math.max(leftType, rightType)}` });
    return true;
  }
}

export class Forgiveness {
  readonly machine: Machine;
  private readonly unifier: Forgiving;
  private readonly variants = new Map<Plan, Plan[]>();

  constructor(theory: Theory, heap: Heap, templates: Templates) {
    this.unifier = new Forgiving(heap, theory.signature, templates);
    this.machine = this.unifier.machine = new Machine(theory, this.unifier);
  }

  /** To be called before the machine is run by other means than `attempt`. */
  allow(clashes: number): void {
    this.unifier.tolerance = clashes;
    this.unifier.overlooked.length = 0;
  }

  /** The plan, and then the plan without each of its goals in turn. */
  variantsOf(plan: Plan): readonly Plan[] {
    if (!this.variants.has(plan)) {
      const { procedure } = plan;
      const without = (pc: number): Plan => {
        const code = procedure.code.with(pc, new Instruction(Op.Advance));
        return { ...plan, procedure: { ...procedure, code, fast: code } };
      };
      this.variants.set(plan, [plan, ...procedure.code.flatMap(({ op }, pc) => (op === Op.Call ? [without(pc)] : []))]);
    }
    return this.variants.get(plan)!;
  }

  /** What a rule or root must overlook to get as far as `wanted`; undefined if that is too much. The caller undoes the heap. */
  attempt(
    procedure: Procedure,
    daughters: readonly Daughter[],
    tolerance: number,
    wanted: Outcome,
  ): Overlooked[] | undefined {
    const { machine } = this;
    this.allow(tolerance);
    machine.start(procedure, daughters);
    // A root takes its node as an argument.
    machine.registers[0] = daughters[0].root;
    if (procedure.code[0].op !== Op.StartRule && procedure.code[1]?.op !== Op.StartRule)
      machine.pending = daughters[0].pending;
    let outcome = machine.run();
    while (outcome !== Outcome.Failed && outcome !== wanted) outcome = machine.retry();
    return outcome === wanted ? [...this.unifier.overlooked] : undefined;
  }
}

export const skippedGoal = (rule: string): Overlooked => ({ weight: Weight.Goal, key: `goal ${rule}` });
export const cycle: Overlooked = { weight: Weight.Atoms, key: `${BOT}` };
export const wrongCategory: Overlooked = { weight: Weight.Categories, key: 'category' };
export const wrongValue: Overlooked = { weight: Weight.Atoms, key: 'value' };
