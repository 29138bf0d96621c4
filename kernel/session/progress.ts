import type { Emit } from './results.js';

/** Milliseconds. Quick work shows no progress at all. */
const patience = 1000;
const interval = 200;

/** Tells how long work is getting on. It is ticked whenever the machine polls for Stop. */
export class Progress {
  private emit?: Emit;
  private due = 0;
  private label = '';
  private done = 0;
  private total = 0;

  /** Starts the clock for a listener, or stops it. */
  listen(emit?: Emit): void {
    this.emit = emit;
    this.due = Date.now() + patience;
    this.begin('Working');
  }

  begin(label: string, done = 0, total = 0): void {
    this.label = label;
    this.done = done;
    this.total = total;
  }

  tick(): void {
    if (!this.emit || Date.now() < this.due) return;
    this.due = Date.now() + interval;
    this.emit({ kind: 'progress', label: this.label, done: this.done, total: this.total });
  }
}
