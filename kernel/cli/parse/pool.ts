// Shares lines among threads, each with a grammar of its own, and gives the results in the order of the lines.

import { Worker } from 'node:worker_threads';
import { GrammarError } from '../../../machine/errors.js';
import type { Job, Line, Printout } from './filter.js';

/** Milliseconds that a batch should take: enough to hide the cost of a message, and too few to leave threads idle. */
const batchTime = 20;
const largestBatch = 512;
/** A thread has its next batch at hand while its last results travel. */
const batchesInHand = 2;
/** How far threads may run ahead of a slow sentence or a slow reader, in batches for each thread. */
const lead = 64;

class Thread {
  /** What waits for each of its answers, oldest first. */
  readonly waiting: { resolve(printout: Printout): void; reject(error: Error): void }[] = [];
  readonly worker: Worker;
  private death?: Error;

  constructor(job: Job) {
    this.worker = new Worker(new URL('worker.js', import.meta.url), { workerData: job });
    this.worker.on('message', (printout: Printout) => this.waiting.shift()!.resolve(printout));
    this.worker.on('error', ({ message }: Error) => {
      this.death = new GrammarError({ message: `a thread ended: ${message}`, fix: 'Try fewer jobs, or lower limits.' });
      for (const waiter of this.waiting.splice(0)) waiter.reject(this.death);
    });
  }

  answer(): Promise<Printout> {
    return new Promise((resolve, reject) => (this.death ? reject(this.death) : this.waiting.push({ resolve, reject })));
  }
}

export class Pool {
  private readonly threads: Thread[];
  private readonly unsent: Line[] = [];
  /** The batches that were sent and have not been taken, in order. */
  private readonly results: Promise<Printout>[] = [];
  private batchSize = 1;
  private readonly sleepers: (() => void)[] = [];

  constructor(job: Job, size: number) {
    this.threads = Array.from({ length: size }, () => new Thread(job));
  }

  /** Every thread has the same to say, so one is heard. */
  async load(): Promise<Printout> {
    const printouts = await Promise.all(this.threads.map((thread) => thread.answer()));
    return printouts.find(({ failed }) => failed) ?? printouts[0];
  }

  /** Reads ahead by a bounded amount, and never holds a result back to wait for more lines. */
  async *parse(lines: AsyncIterable<Line>): AsyncIterable<Printout> {
    let ended = false;
    const reading = this.read(lines).finally(() => {
      ended = true;
      this.advance();
    });
    // An error in the input is thrown below, after the results of the lines before it.
    reading.catch(() => {});
    while (!ended || this.results.length > 0) {
      if (this.results.length === 0) await this.change();
      else yield await this.results.shift()!;
      this.advance();
    }
    await reading;
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map(({ worker }) => worker.terminate()));
  }

  private async read(lines: AsyncIterable<Line>): Promise<void> {
    for await (const line of lines) {
      this.unsent.push(line);
      if (this.unsent.length === 1) this.advance();
      while (this.unsent.length >= largestBatch * this.threads.length) await this.change();
    }
  }

  private change(): Promise<void> {
    return new Promise((resolve) => this.sleepers.push(resolve));
  }

  /** Gives work to the threads that have room for it, and wakes the reader and the writer. */
  private advance(): void {
    while (this.unsent.length > 0 && this.results.length < lead * this.threads.length) {
      const thread = this.threads.reduce((a, b) => (b.waiting.length < a.waiting.length ? b : a));
      if (thread.waiting.length >= batchesInHand) break;
      this.send(thread, this.unsent.splice(0, this.batchSize));
    }
    for (const wake of this.sleepers.splice(0)) wake();
  }

  private send(thread: Thread, batch: readonly Line[]): void {
    const start = performance.now();
    const result = thread.answer();
    thread.worker.postMessage(batch);
    this.results.push(result);
    const adapt = (): void => {
      const fitting = (batch.length * batchTime * batchesInHand) / (performance.now() - start);
      this.batchSize = Math.ceil(Math.min(fitting, 2 * this.batchSize, largestBatch));
      this.advance();
    };
    // A rejection is seen where the result is taken.
    result.then(adapt, () => {});
  }
}
