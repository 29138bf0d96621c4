// One worker thread, seen from the main thread.

import { totalmem } from 'node:os';
import { type ResourceLimits, Worker } from 'node:worker_threads';
import type { Call, Output, Report, Returns } from './calls.js';

/** The thread has ended, and its session with it. The message says how, as a predicate: "ran out of memory". */
export class ThreadLost extends Error {}

function generousLimits(): ResourceLimits {
  const megabytes = Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20;
  // Half of the memory, so that V8 ends the worker before the system ends the whole kernel.
  return { maxOldGenerationSizeMb: Math.floor(megabytes / 2), maxYoungGenerationSizeMb: 96, stackSizeMb: 64 };
}

export class Thread {
  lost?: ThreadLost;
  private readonly flag = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker: Worker;
  private caller?: { hear: (report: Report) => void; reject: (lost: ThreadLost) => void };

  constructor(program: URL) {
    this.worker = new Worker(program, { workerData: this.flag, resourceLimits: generousLimits() });
    this.worker.on('message', (report: Report) => this.caller?.hear(report));
    this.worker.on('exit', () => this.lose('ended unexpectedly'));
    this.worker.on('error', (error: NodeJS.ErrnoException | undefined) => {
      console.error(error);
      const exhausted = error?.code === 'ERR_WORKER_OUT_OF_MEMORY';
      this.lose(exhausted ? 'ran out of memory' : `met a fault in tfslab (${String(error)})`);
    });
  }

  /** One call at a time. Rejects with `ThreadLost`. */
  call<C extends Call>(call: C, hear: (output: Output) => void): Promise<Returns[C['method']]> {
    return new Promise((resolve, reject) => {
      if (this.lost) return reject(this.lost);
      this.caller = {
        hear: (report) => (report.kind === 'return' ? resolve(report.value as Returns[C['method']]) : hear(report)),
        reject,
      };
      Atomics.store(this.flag, 0, 0);
      this.worker.postMessage(call);
    });
  }

  /** Asks the work in hand to end itself. */
  raiseFlag(): void {
    Atomics.store(this.flag, 0, 1);
  }

  /** Resolves when the thread is gone, which a blocked system call can put off for ever. */
  async end(): Promise<void> {
    this.lose('was ended');
    await this.worker.terminate();
  }

  private lose(how: string): void {
    this.lost ??= new ThreadLost(how);
    this.caller?.reject(this.lost);
    this.caller = undefined;
  }
}
