// Keeps one session alive through Stop and through the death of its thread.

import type { Cell } from '../session/results.js';
import type { Journal } from '../session/session.js';
import { type Call, type Failure, failure, interruption, type Output, type Returns } from './calls.js';
import { Thread, type ThreadLost } from './thread.js';

/** Milliseconds that stopped work has to end itself before its thread is replaced. Stop takes under a second. */
const grace = 600;

const rebuilt = 'The grammar is rebuilt as it was before this cell.';

type Outcome<C extends Call> = { readonly value: Returns[C['method']] } | Failure;

export class Supervisor {
  private thread!: Thread;
  /** Resolves when `thread` can take calls. */
  private ready: Promise<void>;
  /** The session as the last finished cell left it. */
  private journal: Journal = [];
  /** What befell the session while no cell was running. The next cell shows it. */
  private readonly news: string[] = [];
  /** Deletions that the session has not yet acted on. A frontend reports each only once. */
  private readonly deleted = new Set<string>();
  private onStop?: () => void;
  private ended = false;

  /** Starts the worker at once. */
  constructor(private readonly program: URL) {
    this.ready = this.rebuild();
  }

  /** One `run` or `ask` at a time. */
  async run(cell: Cell, hear: (output: Output) => void): Promise<void> {
    this.skip(cell);
    const tell = (output?: Output): void => {
      for (const text of this.news.splice(0)) hear({ kind: 'warning', text });
      if (output) hear(output);
    };
    const outcome = await this.call({ method: 'run', cell: { ...cell, deleted: [...this.deleted] } }, tell);
    if (!('value' in outcome)) return tell(outcome);
    tell();
    this.journal = outcome.value.map((item) => (typeof item === 'number' ? this.journal[item] : item.entry));
    this.deleted.clear();
  }

  /** Takes note of a cell that will not be run. */
  skip(cell: Cell): void {
    for (const id of cell.deleted ?? []) this.deleted.add(id);
  }

  /** Asks a question that changes nothing. */
  ask<C extends Exclude<Call, { method: 'run' | 'restore' }>>(call: C): Promise<Outcome<C>> {
    return this.call(call, () => {});
  }

  /** Ends the work in hand, if there is any. */
  stop(): void {
    this.onStop?.();
  }

  end(): Promise<void> {
    this.ended = true;
    return this.thread.end();
  }

  private async call<C extends Call>(call: C, hear: (output: Output) => void): Promise<Outcome<C>> {
    if (this.thread.lost) {
      this.news.push(`The session ${this.thread.lost.message}, and was rebuilt from its cells.`);
      this.ready = this.rebuild();
    }
    // Stop frees a call that waits for a rebuilding, but lets the rebuilding go on: it is what keeps the grammar.
    const stoppedWaiting = await new Promise<boolean>((resolve) => {
      this.onStop = () => resolve(true);
      void this.ready.then(() => resolve(false));
    });
    if (stoppedWaiting) return interruption;

    const { thread } = this;
    let deadline: NodeJS.Timeout | undefined;
    this.onStop = () => {
      thread.raiseFlag();
      deadline ??= setTimeout(() => void thread.end(), grace);
    };
    try {
      return { value: await thread.call(call, hear) };
    } catch (lost) {
      this.ready = this.rebuild();
      if (deadline) return failure('Interrupted', 'Stopped.', rebuilt);
      return failure('SessionLost', `The session ${(lost as ThreadLost).message}.`, rebuilt);
    } finally {
      clearTimeout(deadline);
      this.onStop = undefined;
    }
  }

  private async rebuild(): Promise<void> {
    if (this.ended) return;
    this.thread = new Thread(this.program);
    if (this.journal.length === 0) return;
    try {
      await this.thread.call({ method: 'restore', journal: this.journal }, (output) => {
        if (output.kind === 'error') this.news.push(`Part of the grammar could not be rebuilt:\n${output.text}`);
      });
    } catch (lost) {
      const how = (lost as ThreadLost).message;
      this.news.push(`The session ${how} while it was being rebuilt, and is now empty. Run the cells again.`);
      this.journal = [];
      await this.rebuild();
    }
  }
}
