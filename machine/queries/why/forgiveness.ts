// Runs a rule or a root as if a few of its demands were not there, and says what had to be overlooked.

import { type Address, NO_ADDRESS, refCell } from '../../engine/cell.js';
import { Instruction, Op, type Procedure } from '../../engine/instructions.js';
import { type Daughter, Machine, NOTHING, Outcome } from '../../engine/machine.js';
import { pathToCycle } from '../../engine/paths.js';
import { Unifier } from '../../engine/unify.js';
import { GrammarError } from '../../errors.js';
import type { Plan } from '../../grammar/plans.js';
import type { Root } from '../../grammar/roots.js';
import type { Theory } from '../../grammar/theory.js';
import { Applier, type Head } from '../../parser/application.js';
import { Edge } from '../../parser/edges.js';
import { BOT, type Type } from '../../signature/hierarchy.js';
import { clashKey, FAILED_DELAY, FAILED_GOAL, Gravity, gravityOf, type Overlooked } from './weights.js';

/** What has been forgiven can send a goal round for ever, so one application gets this many calls and backtracks. */
const MOST_STEPS = 3_000;
const ATTEMPT_EFFORT = 40;
const STEP_EFFORT = 4;
const MOST_PARDONS = 6;

/** The terms on which an application succeeds. */
export interface Leniency {
  /** The plan, perhaps without one of its goals. */
  readonly variant: Plan;
  /** The key of a clash that is overlooked even inside goals, constraints and disjunctions. */
  readonly pardon: number | undefined;
  readonly overlooked: readonly Overlooked[];
}

class Forgiving extends Unifier {
  machine!: Machine;
  overlooked: Overlooked[] = [];
  /** The clashes that were not overlooked because they may have been only a way to choose a clause. */
  readonly refused = new Map<number, Gravity>();
  tolerance = 0;
  pardon: number | undefined;

  protected override clash(left: Address, leftType: Type, right: Address, rightType: Type): boolean {
    super.clash(left, leftType, right, rightType);
    const { machine, signature, heap } = this;
    if (leftType === rightType) return false;
    const key = clashKey(leftType, rightType);
    const isCategory = machine.daughters.some(({ root }) => heap.deref(root) === right);
    const gravity = isCategory ? Gravity.Categories : gravityOf(signature, leftType, rightType);
    if (key !== this.pardon && (machine.frame.caller || machine.choices.length > 0)) {
      this.refused.set(key, gravity);
      return false;
    }
    // One fault often shows at several paths.
    if (!this.overlooked.some((earlier) => earlier.key === key)) {
      if (gravity > this.tolerance) return false;
      this.tolerance -= gravity;
      this.overlooked.push({ key, gravity, types: [leftType, rightType], isRulesOwn: left === NO_ADDRESS });
    }
    if (gravity === Gravity.Atoms) this.erase(left, right, signature.hierarchy.generalise([leftType, rightType]));
    return true;
  }

  /** Either value may be the wrong one. Left in place, it would clash again higher up. */
  private erase(left: Address, right: Address, general: Type): void {
    const node = this.heap.newVar(this.signature.arity[general] === 0 ? general : BOT);
    if (left !== NO_ADDRESS) this.heap.write(left, refCell(node));
    this.heap.write(right, refCell(node));
  }
}

function withoutDelays(edge: Edge): Edge {
  return edge.stored ? edge : new Edge(edge.from, edge.to, edge.links[0], { ...edge, pending: NOTHING });
}

const firstStep = ({ environment }: Machine): number => Math.max(0, environment.budget.limits.max_steps - MOST_STEPS);

/** Undefined if the work fails on an error, or takes too many steps. */
export function withinSteps<Result>(machine: Machine, work: () => Result): Result | undefined {
  const { heap } = machine;
  const { top, trailTop } = heap;
  machine.steps = firstStep(machine);
  try {
    return work();
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    heap.undo(trailTop, top);
    return undefined;
  }
}

export class Forgiveness {
  /** A measure of the work done so far, in units of one daughter put through the sieve. */
  effort = 0;
  /** Called when a rule has failed, before the heap is undone. */
  onFailure: ((unifier: Unifier, daughter: Address) => void) | undefined;

  private readonly unifier: Forgiving;
  private readonly machine: Machine;
  private readonly applier: Applier;
  private readonly variants = new Map<Plan, Plan[]>();

  /** It works on the heap of `strict`, and with its templates. */
  constructor(
    private readonly theory: Theory,
    strict: Unifier,
  ) {
    this.unifier = new Forgiving(strict.heap, theory.signature, strict.templates);
    this.machine = this.unifier.machine = new Machine(theory, this.unifier);
    this.applier = new Applier(theory, this.machine);
  }

  /**
   * What a rule must overlook to get as far as `wanted`, which is nothing if it does apply. Undefined if the gravity
   * of that is above `tolerance`.
   */
  assess(plan: Plan, daughters: readonly Edge[], tolerance: number, wanted = Outcome.Solved): Leniency | undefined {
    const run = (variant: Plan, most: number, pardon?: number): Leniency | undefined => {
      const overlooked = this.attempt(variant.procedure, daughters, { tolerance: most, pardon, wanted });
      return overlooked && { variant, pardon, overlooked };
    };
    const outright = run(plan, tolerance);
    if (outright) return outright;
    for (const pardon of this.pardons(tolerance)) {
      const pardoned = run(plan, tolerance, pardon);
      if (pardoned) return pardoned;
    }
    const variant = tolerance < Gravity.Goal ? undefined : this.variantsOf(plan).find((each) => run(each, 0));
    if (variant) return { variant, pardon: undefined, overlooked: [FAILED_GOAL] };
    if (daughters.every(({ pending }) => pending.length === 0)) return undefined;
    const succeeds = this.attempt(plan.procedure, daughters.map(withoutDelays), { tolerance: 0, wanted });
    return succeeds && { variant: plan, pardon: undefined, overlooked: [FAILED_DELAY] };
  }

  /** The same for a root that must unify with the edge. */
  assessRoot({ procedure }: Root, edge: Edge, tolerance: number): readonly Overlooked[] | undefined {
    const run = (pardon?: number): Overlooked[] | undefined =>
      this.attempt(procedure, [edge], { tolerance, pardon, wanted: Outcome.Solved, isRoot: true });
    return run() ?? this.pardons(tolerance).map(run).find(Boolean);
  }

  /** The heads that the application then gives, kept on the heap. */
  force({ variant, pardon, overlooked }: Leniency, daughters: readonly Edge[]): readonly Head[] {
    const tolerance = overlooked.reduce((sum, { gravity, types }) => sum + (types ? gravity : 0), 0);
    this.allow(tolerance, pardon);
    const used = overlooked.includes(FAILED_DELAY) ? daughters.map(withoutDelays) : daughters;
    return [...(withinSteps(this.machine, () => this.applier.apply(variant, used)) ?? NOTHING)];
  }

  private allow(tolerance: number, pardon: number | undefined): void {
    const { unifier } = this;
    unifier.tolerance = tolerance;
    unifier.pardon = pardon;
    unifier.overlooked = [];
    if (unifier.refused.size > 0) unifier.refused.clear();
  }

  /** The clashes of the last attempt that are worth pardoning: the slightest, and of those the latest. */
  private pardons(tolerance: number): number[] {
    const { refused } = this.unifier;
    if (refused.size === 0) return [];
    const slight = [...refused].reverse().filter(([, gravity]) => gravity <= tolerance);
    return slight
      .sort((a, b) => a[1] - b[1])
      .slice(0, MOST_PARDONS)
      .map(([key]) => key);
  }

  private attempt(
    procedure: Procedure,
    edges: readonly Edge[],
    terms: { tolerance: number; pardon?: number | undefined; wanted: Outcome; isRoot?: boolean },
  ): Overlooked[] | undefined {
    const { machine, unifier, applier } = this;
    this.allow(terms.tolerance, terms.pardon);
    const work = (): Overlooked[] | undefined => {
      const daughters = edges.map((edge) => applier.use(edge));
      machine.start(procedure, daughters);
      if (terms.isRoot) [machine.registers[0], machine.pending] = [daughters[0].root, daughters[0].pending];
      let outcome = machine.run();
      while (outcome !== Outcome.Failed && outcome !== terms.wanted) outcome = machine.retry();
      if (outcome === terms.wanted) return unifier.overlooked;
      if (machine.consumed > 0) this.onFailure?.(unifier, daughters[machine.consumed - 1].root);
      return undefined;
    };
    const result = withinSteps(machine, () => machine.heap.tentatively(work));
    this.effort += ATTEMPT_EFFORT + STEP_EFFORT * (machine.steps - firstStep(machine));
    return result;
  }

  /** Whether a rule whose daughters all match makes one of them cyclic. */
  makesCycle({ procedure }: Plan, edges: readonly Edge[]): boolean {
    const { machine, applier, unifier } = this;
    if (!this.theory.dialect.refusesCycles) return false;
    this.allow(0, undefined);
    machine.steps = 0;
    return machine.heap.tentatively(() => {
      const daughters: Daughter[] = edges.map((edge) => applier.use(edge));
      machine.start(procedure, daughters);
      return machine.run() === Outcome.Solved && daughters.some(({ root }) => pathToCycle(unifier, root));
    });
  }

  /** The plan without each of its goals and inequations in turn. */
  private variantsOf(plan: Plan): readonly Plan[] {
    if (!this.variants.has(plan)) {
      const { procedure } = plan;
      const without = (pc: number): Plan => {
        const code = procedure.code.with(pc, new Instruction(Op.Advance));
        return { ...plan, procedure: { ...procedure, code, fast: code } };
      };
      const tests = [Op.Call, Op.Suspend, Op.Identical, Op.Prolog, Op.Fail];
      const variants = procedure.code.flatMap(({ op }, pc) => (tests.includes(op) ? [without(pc)] : []));
      this.variants.set(plan, variants.reverse());
    }
    return this.variants.get(plan)!;
  }
}
