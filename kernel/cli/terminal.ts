// Results go to standard output, and all else to standard error.

import { failure } from '../session/messages.js';
import type { Result } from '../session/results.js';
import { formatDiagnostic } from '../views/diagnostics.js';
import { plainText } from '../views/plain.js';
import { UsageError } from './usage.js';

/** The lines of a notice, a warning or an error, or what a Prolog hook printed. */
export function remarkText(result: Exclude<Result, { kind: 'answer' | 'progress' }>): string {
  if (result.kind === 'printed') return result.text;
  if (result.kind !== 'error') return `${formatDiagnostic(result.diagnostic, result.kind)}\n`;
  return result.diagnostics.map((diagnostic) => `${formatDiagnostic(diagnostic, 'error')}\n`).join('');
}

export class Terminal {
  errors = 0;
  failedSuites = 0;
  private progressShown = false;

  /** The exit status so far. */
  get status(): number {
    return this.errors + this.failedSuites > 0 ? 1 : 0;
  }

  /** A session's listener. */
  readonly hear = (result: Result): Promise<void> | void => {
    if (result.kind === 'progress') return this.showProgress(result.label, result.done, result.total);
    if (result.kind === 'error') this.errors++;
    if (result.kind !== 'answer') return this.remark(remarkText(result));
    const { answer, display } = result;
    if (answer.kind === 'suite' && !answer.items.every(({ passed }) => passed)) this.failedSuites++;
    return this.print(`${plainText(answer, display)}\n`);
  };

  /** Tells of an error that was thrown outside the session. */
  report(error: unknown): void {
    void this.hear(failure(error));
  }

  /** Resolves once the text is on its way, so that a slow reader holds the work back and nothing piles up. */
  print(text: string): Promise<void> {
    if (process.stdout.isTTY) this.clearProgress();
    return new Promise((resolve) => process.stdout.write(text, (error) => error ?? resolve()));
  }

  remark(text: string): void {
    if (text === '') return;
    this.clearProgress();
    process.stderr.write(text);
  }

  /** One line that is written over, and only on a screen. */
  showProgress(label: string, done: number, total: number): void {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
    const text = total > 0 ? `${label}: ${done} of ${total}` : `${label}…`;
    process.stderr.write(`\r${text.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.progressShown = true;
  }

  clearProgress(): void {
    if (this.progressShown) process.stderr.write('\r\x1b[K');
    this.progressShown = false;
  }
}

/** Runs a command's work, and gives its exit status. */
export async function inTerminal(work: (terminal: Terminal) => Promise<void>): Promise<number> {
  const terminal = new Terminal();
  try {
    await work(terminal);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    terminal.report(error);
  } finally {
    terminal.clearProgress();
  }
  return terminal.status;
}
