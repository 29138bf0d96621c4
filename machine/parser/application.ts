// One step of a rule's application: runs its code on one more daughter, keeps the results, and undoes the rest.

import { type Address, NO_ADDRESS } from '../engine/cell.js';
import { Commit } from '../engine/commit.js';
import type { Heap } from '../engine/heap.js';
import { asDaughter, type Daughter, type Machine, NOTHING, Outcome } from '../engine/machine.js';
import { Store } from '../engine/store.js';
import { Subsumption } from '../engine/subsume.js';
import type { Plan } from '../grammar/plans.js';
import type { Theory } from '../grammar/theory.js';
import { Values } from '../grammar/values.js';
import { LimitError } from '../limits.js';
import type { Active, Edge, Suspension } from './edges.js';
import type { QuickCheck } from './quick-check.js';
import type { Slot } from './slots.js';

/** A complete edge's structure, on the heap. */
export interface Head extends Daughter {
  readonly hash: number;
}

export class Applier {
  readonly heap: Heap;
  readonly store: Store;
  readonly subsumption: Subsumption;
  /** What the last step gave. */
  readonly heads: Head[] = [];
  readonly suspensions: Suspension[] = [];
  /** Called on each head before it is kept. */
  finish: ((head: Address) => void) | undefined = undefined;

  private readonly commit: Commit;
  private readonly single: Daughter[] = [];
  private floor: Address = 0;

  constructor(
    private readonly theory: Theory,
    readonly machine: Machine,
  ) {
    const { heap } = machine;
    this.heap = heap;
    this.store = new Store(heap, theory.signature);
    this.commit = new Commit(heap, theory.signature);
    this.subsumption = new Subsumption(this.machine.unifier);
  }

  /** Puts a lexeme's structure on the heap for good. */
  enter(roots: readonly Address[]): Head {
    const { commit } = this;
    commit.open(true);
    const { root, pending } = asDaughter(roots);
    return { root, pending, hash: commit.isAcyclic(root) ? commit.hash : 0 };
  }

  /** Fills a slot. Whether that gave anything. */
  step(slot: Slot, previous: Active | undefined, edge: Edge, check: QuickCheck): boolean {
    const { machine, single } = this;
    this.begin();
    single[0] = this.use(edge);
    machine.start(slot.plan.procedure, single, previous ? previous.state.pc : 0);
    if (previous) this.resume(previous.state);
    const outcome = machine.run();
    if (outcome === Outcome.Failed && slot.plan.solved) check.noteFailure(single[0].root);
    return this.collect(outcome, slot.plan, previous, slot.next, check);
  }

  /** Applies a rule to all its daughters at once. */
  apply(plan: Plan, daughters: readonly Edge[]): readonly Head[] {
    this.begin();
    this.machine.start(
      plan.procedure,
      daughters.map((edge) => this.use(edge)),
    );
    return this.collect(this.machine.run(), plan, undefined) ? this.heads : NOTHING;
  }

  /** An edge, as one use of it sees it. */
  use(edge: Edge): Daughter {
    return edge.stored ? asDaughter(this.store.load(edge.stored)) : edge;
  }

  private begin(): void {
    this.floor = this.heap.boundary = this.heap.top;
  }

  private resume({ registers, live, writes, pending }: Suspension): void {
    const { machine, heap } = this;
    for (let i = 0; i < registers.length; i++) machine.registers[live ? live[i] : i] = registers[i];
    if (writes) for (let i = 0; i < writes.length; i += 2) heap.write(writes[i], writes[i + 1]);
    machine.pending = pending;
  }

  private collect(first: Outcome, plan: Plan, previous: Active | undefined, next?: Slot, check?: QuickCheck): boolean {
    const { machine, heap, commit, heads, suspensions } = this;
    if (first === Outcome.Failed) {
      heap.undo(0, this.floor);
      return false;
    }
    if (heads.length > 0) heads.length = 0;
    if (suspensions.length > 0) suspensions.length = 0;
    commit.begin(this.floor);
    const most = this.theory.budget.limits.max_solutions;
    for (let outcome: Outcome = first; outcome !== Outcome.Failed; outcome = machine.retry()) {
      if (heads.length + suspensions.length === most) {
        throw new LimitError(
          'max_solutions',
          most,
          `${plan.procedure.title} has too many solutions`,
          plan.rule.definition.place,
        );
      }
      if (outcome === Outcome.Solved) this.keepHead(previous);
      else if (next && check) suspensions.push(this.suspend(next, check, previous));
    }
    heap.undo(0, this.floor);
    commit.flush();
    return heads.length + suspensions.length > 0;
  }

  private keepHead(previous: Active | undefined): void {
    const { machine, commit, theory } = this;
    const { head, pending } = machine;
    if (theory.evaluates) new Values(machine.unifier, theory.budget).fillBelow(head);
    this.finish?.(head);
    commit.open(theory.host.options.sharing && !previous?.tainted);
    const root = commit.copy(head);
    const { hash } = commit;
    const waiting = root === NO_ADDRESS || pending.length === 0 ? NOTHING : this.copyAll(pending);
    if (root !== NO_ADDRESS && waiting !== undefined) {
      if (this.daughtersAreAcyclic(previous)) this.heads.push({ root, pending: waiting, hash });
    } else if (!theory.dialect.refusesCycles) {
      this.heads.push({ ...asDaughter(commit.append(this.store.save([head, ...pending]))), hash: 0 });
    }
  }

  /** Undefined if they reach a cycle. */
  private copyAll(roots: readonly Address[]): Address[] | undefined {
    const copies: Address[] = [];
    for (const root of roots) if (copies[copies.push(this.commit.copy(root)) - 1] === NO_ADDRESS) return undefined;
    return copies;
  }

  /** Under a restriction this is left to the unpacking. */
  private daughtersAreAcyclic(previous: Active | undefined): boolean {
    const { commit } = this;
    if (!this.theory.dialect.refusesCycles || this.machine.unifier.templates !== this.theory.templates) return true;
    for (let link = previous?.links[0]; link; link = link.previous?.links[0]) {
      if (!commit.isAcyclic(link.daughter!.root)) return false;
    }
    return this.machine.daughters.every(({ root }) => commit.isAcyclic(root));
  }

  private suspend(next: Slot, check: QuickCheck, previous: Active | undefined): Suspension {
    const { machine, commit, heap, floor } = this;
    const { pc, frame } = machine;
    const live = frame.code[pc - 1].data as readonly number[] | undefined;
    const checks = check.demands(next, machine.registers);
    const registers: Address[] = [];
    const count = live ? live.length : frame.procedure.registers;
    for (let i = 0; i < count; i++) registers.push(machine.registers[live ? live[i] : i]);

    // From the second daughter on, several derivations may reach the same state, and only copies can be compared.
    if (live && next.dot > 1 && !this.theory.dialect.refusesCycles) {
      commit.open(this.theory.host.options.sharing && !previous?.tainted);
      commit.hash = 0;
      const copies = this.copyAll(registers);
      if (copies)
        return { pc, registers: copies, live, writes: undefined, checks, pending: NOTHING, hash: commit.hash };
    }
    const distance = commit.keepAll();
    const writes: number[] = [];
    for (let i = 0; i < heap.trailTop; i += 2) {
      const address = heap.trail[i];
      if (address < floor) writes.push(address, commit.moved(heap.cells[address], distance));
    }
    if (distance === 0) return { pc, registers, live, writes, checks, pending: machine.pending, hash: 0 };
    const move = (address: Address): Address => (address >= floor ? address + distance : address);
    return { pc, registers: registers.map(move), live, writes, checks, pending: machine.pending.map(move), hash: 0 };
  }
}
