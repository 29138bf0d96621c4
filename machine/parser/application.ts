// Runs a rule's code on daughters, keeps what comes of it, and undoes the rest.

import { type Address, NO_ADDRESS } from '../engine/cell.js';
import { Commit } from '../engine/commit.js';
import type { Heap } from '../engine/heap.js';
import { NO_REGISTER } from '../engine/instructions.js';
import { asDaughter, type Daughter, type Machine, NOTHING, Outcome } from '../engine/machine.js';
import { follow } from '../engine/paths.js';
import { Store } from '../engine/store.js';
import { Subsumption } from '../engine/subsume.js';
import type { Plan } from '../grammar/plans.js';
import type { Theory } from '../grammar/theory.js';
import { Values } from '../grammar/values.js';
import { LimitError } from '../limits.js';
import type { Active, Edge, Suspension } from './edges.js';

/** A complete edge's structure, on the heap. */
export interface Head extends Daughter {
  readonly hash: number;
}

/** After `step` or `pair` has succeeded the caller must `collect`, and after it has failed, `abandon`. */
export class Applier {
  readonly heap: Heap;
  readonly store: Store;
  readonly subsumption: Subsumption;
  /** What was last collected. */
  heads: Head[] = [];
  suspensions: Suspension[] = [];
  /** Called on each head before it is kept. */
  finish: ((head: Address) => void) | undefined = undefined;

  private readonly commit: Commit;
  /** Reused, so that an attempt that fails allocates nothing. */
  private readonly one: Daughter[] = [];
  private readonly two: Daughter[] = [];
  /** The attempt under way. */
  private floor: Address = 0;
  private plan!: Plan;
  private previous: Active | undefined = undefined;
  private outcome = Outcome.Failed;

  constructor(
    private readonly theory: Theory,
    readonly machine: Machine,
  ) {
    const { heap } = machine;
    this.heap = heap;
    this.store = new Store(heap, theory.signature);
    this.commit = new Commit(heap, theory.signature);
    this.subsumption = new Subsumption(machine.unifier);
  }

  /** A lexeme's structure, which is on the heap for good. */
  enter(roots: readonly Address[], hashed = true): Head {
    const { commit } = this;
    const { root, pending } = asDaughter(roots);
    commit.open(true);
    return { root, pending, hash: hashed && commit.isAcyclic(root) ? commit.hash : 0 };
  }

  /** Gives a rule its first daughter, or an active edge its next. */
  step(plan: Plan, previous: Active | undefined, edge: Edge): boolean {
    this.begin(plan, previous);
    this.one[0] = this.use(edge);
    return this.run(this.one);
  }

  /** Gives a rule its first two daughters. */
  pair(plan: Plan, left: Edge, right: Edge): boolean {
    this.begin(plan, undefined);
    this.two[0] = this.use(plan.reversed ? right : left);
    this.two[1] = this.use(plan.reversed ? left : right);
    return this.run(this.two);
  }

  /** Gives a rule that goes from left to right all its daughters. */
  apply(plan: Plan, daughters: readonly Edge[]): readonly Head[] {
    this.begin(plan, undefined);
    if (this.run(daughters.map((edge) => this.use(edge)))) return this.collect() ? this.heads : NOTHING;
    this.abandon();
    return NOTHING;
  }

  /** An edge, as one use of it sees it. */
  use(edge: Edge): Daughter {
    return edge.stored ? asDaughter(this.store.load(edge.stored)) : edge;
  }

  /** Shows `visit` the structure that the next element of a `cats>` list asks for, if that is what the edge needs. */
  withExpected({ slot, state }: Active, visit: (expected: Address) => void): void {
    const { machine, heap } = this;
    const { procedure } = slot.plan;
    const { signature } = machine.unifier;
    const list = procedure.code[state.pc - 1].b;
    if (list === NO_REGISTER) return;
    heap.tentatively(() => {
      machine.start(procedure);
      this.resume(state);
      visit(follow(machine.unifier, machine.registers[list], [signature.findFeature(signature.notation.lists.first)]));
    });
  }

  abandon(): void {
    this.heap.undo(0, this.floor);
  }

  /** Whether any solution could be kept. */
  collect(): boolean {
    const { machine, commit, plan } = this;
    const most = this.theory.budget.limits.max_solutions;
    this.heads = [];
    this.suspensions = [];
    commit.begin(this.floor);
    for (let { outcome } = this, count = 0; outcome !== Outcome.Failed; outcome = machine.retry()) {
      if (++count > most) {
        throw new LimitError(
          'max_solutions',
          most,
          `${plan.procedure.title} has too many solutions`,
          plan.rule.definition.place,
        );
      }
      if (outcome === Outcome.Solved) this.keepHead();
      else this.suspensions.push(this.suspend());
    }
    this.abandon();
    commit.flush();
    return this.heads.length + this.suspensions.length > 0;
  }

  private begin(plan: Plan, previous: Active | undefined): void {
    this.floor = this.heap.boundary = this.heap.top;
    this.plan = plan;
    this.previous = previous;
  }

  private run(daughters: readonly Daughter[]): boolean {
    const { machine, previous } = this;
    machine.start(this.plan.procedure, daughters, previous ? previous.state.pc : 0);
    if (previous) this.resume(previous.state);
    return (this.outcome = machine.run()) !== Outcome.Failed;
  }

  private resume({ registers, live, writes, pending }: Suspension): void {
    const { machine, heap } = this;
    for (let i = 0; i < registers.length; i++) machine.registers[live ? live[i] : i] = registers[i];
    if (writes) for (let i = 0; i < writes.length; i += 2) heap.write(writes[i], writes[i + 1]);
    machine.pending = pending;
  }

  private openResult(): void {
    this.commit.open(this.theory.host.options.sharing && !this.previous?.tainted);
  }

  private keepHead(): void {
    const { machine, commit, theory } = this;
    const { head, pending } = machine;
    if (theory.evaluates) new Values(machine.unifier, theory.budget).fillBelow(head);
    this.finish?.(head);
    this.openResult();
    const root = commit.copy(head);
    const { hash } = commit;
    const waiting = root === NO_ADDRESS || pending.length === 0 ? NOTHING : this.copyAll(pending);
    if (root !== NO_ADDRESS && waiting !== undefined) {
      if (this.daughtersAreAcyclic()) this.heads.push({ root, pending: waiting, hash });
    } else if (!theory.dialect.refusesCycles) {
      const copy = asDaughter(commit.append(this.store.save([head, ...pending])));
      this.heads.push({ root: copy.root, pending: copy.pending, hash: 0 });
    }
  }

  /** Undefined if they reach a cycle. */
  private copyAll(roots: readonly Address[]): Address[] | undefined {
    const copies: Address[] = [];
    for (const root of roots) if (copies[copies.push(this.commit.copy(root)) - 1] === NO_ADDRESS) return undefined;
    return copies;
  }

  /** Under a restriction this is left to the unpacking. */
  private daughtersAreAcyclic(): boolean {
    const { commit, theory, machine } = this;
    if (!theory.dialect.refusesCycles || machine.unifier.templates !== theory.templates) return true;
    for (let link = this.previous?.links[0]; link; link = link.previous?.links[0]) {
      if (!commit.isAcyclic(link.daughter!.root)) return false;
    }
    return machine.daughters.every(({ root }) => commit.isAcyclic(root));
  }

  private suspend(): Suspension {
    const { machine, commit, heap, floor } = this;
    const { pc, frame } = machine;
    const live = frame.code[pc - 1].data as readonly number[] | undefined;
    const registers: Address[] = [];
    const count = live ? live.length : frame.procedure.registers;
    for (let i = 0; i < count; i++) registers.push(machine.registers[live ? live[i] : i]);

    // From the second daughter on, several derivations may reach the same state, and only copies can be compared.
    if (live && (this.previous || machine.consumed > 1) && !this.theory.dialect.refusesCycles) {
      this.openResult();
      let hash = 0;
      const copies = registers.map((register) => {
        const copy = commit.copy(register);
        hash = (Math.imul(hash, 31) + commit.hash) | 0;
        return copy;
      });
      if (!copies.includes(NO_ADDRESS))
        return { pc, registers: copies, live, writes: undefined, pending: NOTHING, hash };
    }
    const distance = commit.keepAll();
    const writes: number[] = [];
    for (let i = 0; i < heap.trailTop; i += 2) {
      const address = heap.trail[i];
      if (address < floor) writes.push(address, commit.moved(heap.cells[address], distance));
    }
    const move = (address: Address): Address => (address >= floor ? address + distance : address);
    const pending = machine.pending.length === 0 ? NOTHING : machine.pending.map(move);
    return { pc, registers: distance === 0 ? registers : registers.map(move), live, writes, pending, hash: 0 };
  }
}
