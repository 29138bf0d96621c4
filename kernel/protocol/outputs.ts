// The output area of one running cell. What it ends up holding never depends on how long the work took.

import { randomUUID } from 'node:crypto';
import type { Failure, Output } from './calls.js';
import { progressData, remarkData } from './remarks.js';
import type { Json } from './wire.js';

export function errorContent({ name, message, text }: Failure): Json {
  return { ename: name, evalue: message, traceback: text.split('\n') };
}

export class OutputArea {
  /** The error that ended the cell. Nothing is shown after it. */
  failure?: Failure;
  /** The plain text of the last answer. */
  lastAnswer?: string;
  private readonly shown: [type: string, content: Json][] = [];
  /** Printed text is sent in one piece, because JupyterLab joins pieces and nbconvert does not. */
  private printed = '';
  private progressId?: string;

  /** `redrawable`: the frontend can clear an output area, as a notebook can and a terminal cannot. */
  constructor(
    private readonly publish: (type: string, content: Json) => void,
    private readonly count: number,
    private readonly redrawable: boolean,
  ) {}

  add(output: Output): void {
    if (this.failure) return;
    if (output.kind === 'progress') return this.showProgress(progressData(output.label, output.done, output.total));
    if (output.kind === 'printed') {
      this.printed += output.text;
      return;
    }
    this.settle();
    if (output.kind === 'answer') {
      const [first, ...figures] = output.bundles;
      this.lastAnswer = first.data['text/plain'] as string;
      this.show('execute_result', { ...first, execution_count: this.count });
      for (const figure of figures) this.show('display_data', { ...figure });
    } else if (output.kind === 'error') {
      this.failure = output;
      this.show('error', errorContent(output));
    } else {
      this.show('display_data', { data: remarkData(output.kind, output.text), metadata: {} });
    }
  }

  /** Takes the progress bar away and sends what is held back. Call it last. */
  settle(): void {
    if (this.progressId) {
      // Jupyter cannot remove one output, and an emptied one would still be saved.
      this.publish('clear_output', { wait: this.shown.length > 0 });
      for (const [type, content] of this.shown) this.publish(type, content);
      this.progressId = undefined;
    }
    if (this.printed) this.show('stream', { name: 'stdout', text: this.printed });
    this.printed = '';
  }

  private show(type: string, content: Json): void {
    if (this.redrawable) this.shown.push([type, content]);
    this.publish(type, content);
  }

  private showProgress(data: Json): void {
    if (!this.redrawable) return;
    const type = this.progressId ? 'update_display_data' : 'display_data';
    this.progressId ??= randomUUID();
    this.publish(type, { data, metadata: {}, transient: { display_id: this.progressId } });
  }
}
