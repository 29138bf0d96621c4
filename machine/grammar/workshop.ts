// Runs code while a grammar is compiled, on heaps of its own, so that it can be called in the middle of a parse.

import { Coder } from '../compiler/descriptions.js';
import type { Formula } from '../compiler/formula.js';
import type { Address } from '../engine/cell.js';
import { Commit } from '../engine/commit.js';
import { Heap } from '../engine/heap.js';
import { Op, type Procedure } from '../engine/instructions.js';
import { asDaughter, type Environment, type Machine, newMachine, Outcome } from '../engine/machine.js';
import { pathToCycle } from '../engine/paths.js';
import { Store, type Stored } from '../engine/store.js';
import type { Place } from '../errors.js';
import { LimitError } from '../limits.js';
import type { Signature } from '../signature/signature.js';
import { cycleClash, findFailure, unsatisfiable } from './failure.js';

export interface Bench {
  readonly machine: Machine;
  readonly heap: Heap;
  readonly store: Store;
  readonly commit: Commit;
}

/** Code to run, whose results are the nodes in some of its registers. */
export interface Job {
  /** What it is, for messages: `the entry for walks`. */
  readonly what: string;
  readonly place: Place;
  readonly procedure: Procedure;
  readonly roots: readonly number[];
  /** Called once the machine is started, to set the procedure's arguments. */
  prepare?(bench: Bench): void;
}

/** Code that builds a node for each formula. */
export function jobOf(signature: Signature, formulas: readonly Formula[], what: string, place: Place): Job {
  const coder = new Coder(signature, formulas);
  const roots = formulas.map((formula) => coder.put(formula));
  coder.emit(Op.Proceed);
  return { what, place, procedure: coder.finish(what), roots };
}

export class Workshop {
  private readonly benches: Bench[] = [];
  private busy = 0;

  constructor(
    private readonly environment: Environment,
    private readonly refusesCycles: boolean,
  ) {}

  /** The bench's heap is empty, and nothing on it is trailed. */
  use<Result>(work: (bench: Bench) => Result, place?: Place): Result {
    const { environment } = this;
    const most = environment.budget.limits.max_nesting;
    if (this.busy > most) throw new LimitError('max_nesting', most, 'types depend on one another too deeply', place);
    if (this.busy === this.benches.length) {
      const heap = new Heap(environment.budget);
      const { signature } = environment;
      const machine = newMachine(environment, heap);
      this.benches.push({ heap, machine, store: new Store(heap, signature), commit: new Commit(heap, signature) });
    }
    const bench = this.benches[this.busy++];
    try {
      bench.heap.clear();
      bench.machine.steps = 0;
      return work(bench);
    } finally {
      this.busy--;
    }
  }

  /** Each solution's roots, followed by what is pending. Throws `Unsatisfiable` if there is no solution. */
  solve(job: Job, keep = (bench: Bench, roots: Address[]): Stored => bench.store.save(roots)): Stored[] {
    return this.use((bench) => {
      const { machine } = bench;
      const most = this.environment.budget.limits.max_solutions;
      const solutions: Stored[] = [];
      this.start(bench, job);
      for (let outcome = machine.run(); outcome !== Outcome.Failed; outcome = machine.retry()) {
        if (solutions.length === most) {
          throw new LimitError('max_solutions', most, `${job.what} has too many solutions`, job.place);
        }
        const roots = job.roots.map((register) => machine.registers[register]);
        if (this.refusesCycles) this.refuseCycle(bench, job, roots[0]);
        solutions.push(keep(bench, [...roots, ...machine.pending]));
      }
      if (solutions.length > 0) return solutions;
      bench.heap.clear();
      machine.registers.fill(0);
      this.start(bench, job);
      const finding = findFailure(machine, () => job.roots.map((register) => machine.registers[register]));
      const clash = finding?.clash ?? { kind: 'goal', path: [], reason: 'a goal fails' };
      throw unsatisfiable(job.what, clash, finding?.place ?? job.place);
    }, job.place);
  }

  /** The heads, each followed by what is pending, that a rule's code makes of these daughters. */
  apply(rule: Procedure, daughters: readonly Stored[], place: Place): Stored[] {
    return this.use(({ machine, store }) => {
      const most = this.environment.budget.limits.max_solutions;
      const heads: Stored[] = [];
      machine.start(
        rule,
        daughters.map((daughter) => asDaughter(store.load(daughter))),
      );
      for (let outcome = machine.run(); outcome !== Outcome.Failed; outcome = machine.retry()) {
        if (heads.length === most)
          throw new LimitError('max_solutions', most, `${rule.title} has too many solutions`, place);
        if (outcome === Outcome.Solved) heads.push(store.save([machine.head, ...machine.pending]));
      }
      return heads;
    }, place);
  }

  private start(bench: Bench, job: Job): void {
    bench.machine.start(job.procedure);
    job.prepare?.(bench);
  }

  private refuseCycle({ commit, machine }: Bench, job: Job, root: Address): void {
    commit.open(true);
    if (commit.isAcyclic(root)) return;
    const { unifier } = machine;
    throw unsatisfiable(job.what, cycleClash(unifier.signature, pathToCycle(unifier, root)!), job.place);
  }
}
