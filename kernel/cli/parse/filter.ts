// `tfslab parse` as a function from lines to text, the same on the main thread and on a worker.

import { BatchSession } from '../../session/batch.js';
import type { Choice } from '../../session/options.js';
import type { Answer, Display, Listener } from '../../session/results.js';
import { jsonText } from '../../views/json.js';
import { plainText } from '../../views/plain.js';
import { remarkText } from '../terminal.js';

export interface Job {
  readonly grammar: string;
  /** What messages call the sentences' file. */
  readonly input: string;
  readonly view: 'tree' | 'count' | 'json';
  readonly choice: Choice;
}

export interface Line {
  readonly number: number;
  readonly text: string;
}

/** What some work has for standard output and standard error. */
export class Printout {
  out = '';
  err = '';
  failed = false;
}

export class Filter {
  private readonly session: BatchSession;

  constructor(private readonly job: Job) {
    this.session = new BatchSession({ choice: job.choice });
  }

  async load(progress?: Listener): Promise<Printout> {
    const printout = new Printout();
    await this.session.change({ kind: 'load', path: this.job.grammar }, this.listener(printout, '', progress));
    return printout;
  }

  /** Every line gets one result, even if it causes an error, so that results and sentences stay in step. */
  async parse(lines: readonly Line[]): Promise<Printout> {
    const printout = new Printout();
    for (const { number, text } of lines) {
      const source = { name: this.job.input, text, firstLine: number };
      const sentence = text.normalize('NFC').replace(/\s+/g, ' ').trim();
      const { length } = printout.out;
      await this.session.parse(sentence, this.job.view, this.listener(printout, sentence), { source, offset: 0 });
      if (printout.out.length === length) printout.out += this.writeFailure(sentence);
    }
    return printout;
  }

  private listener(printout: Printout, sentence: string, progress?: Listener): Listener {
    return (result) => {
      if (result.kind === 'progress') progress?.(result);
      else if (result.kind === 'answer') printout.out += this.write(sentence, result.answer, result.display);
      else printout.err += remarkText(result);
      if (result.kind === 'error') printout.failed = true;
    };
  }

  private write(sentence: string, answer: Answer, display: Display): string {
    if (this.job.view === 'json') return `{"sentence":${JSON.stringify(sentence)},${jsonText(answer).slice(1)}\n`;
    const text = plainText(answer, display);
    return this.job.view === 'count' ? `${text}\t${sentence}\n` : `${sentence}\n${text}\n\n`;
  }

  private writeFailure(sentence: string): string {
    if (this.job.view === 'json') return `${JSON.stringify({ sentence, error: true })}\n`;
    return this.job.view === 'count' ? `0+\t${sentence}\n` : `${sentence}\nno: an error ended the work\n\n`;
  }
}
