// The worker's side: runs the main thread's calls on a session, and renders what they give.

import { parentPort, workerData } from 'node:worker_threads';
import { type Diagnostic, GrammarError, Interrupted } from '../../machine/errors.js';
import type { Result } from '../session/results.js';
import type { Journal, Session } from '../session/session.js';
import { formatDiagnostic } from '../views/diagnostics.js';
import {
  type Call,
  type Failure,
  failure,
  interruption,
  type JournalChange,
  type Output,
  type Report,
} from './calls.js';

const flag = workerData as Int32Array;

/** Whether the user has pressed Stop. The main thread raises the flag, and lowers it before each call. */
export function stopped(): boolean {
  return Atomics.load(flag, 0) !== 0;
}

function poll(): void {
  if (stopped()) throw new Interrupted();
}

function report(message: Report): void {
  parentPort!.postMessage(message);
}

/** An error that the session does not expect ends the worker, and the main thread builds a sound session anew. */
export function serve(session: Session): void {
  let reported: Journal = [];

  function journalChange(): JournalChange {
    const positions = new Map(reported.map((entry, position) => [entry, position]));
    reported = [...session.journal()];
    return reported.map((entry) => positions.get(entry) ?? { entry });
  }

  async function answer(call: Call): Promise<Report> {
    switch (call.method) {
      case 'run':
        await relay((emit) => session.run(call.cell, emit));
        return { kind: 'return', value: journalChange() };
      case 'restore':
        await relay((emit) => session.restore(call.journal, emit));
        return { kind: 'return', value: undefined };
      case 'complete':
        return { kind: 'return', value: session.complete(call.text, call.cursor) };
      case 'inspect':
        return { kind: 'return', value: session.inspect(call.text, call.cursor) };
      case 'isComplete':
        return { kind: 'return', value: session.isComplete(call.text) };
    }
  }

  parentPort!.on('message', (call: Call) => void answer(call).then(report));
}

/** Reports the results of some work in their order, though rendering takes its time. */
async function relay(work: (emit: (result: Result) => Promise<void> | void) => Promise<void>): Promise<void> {
  let rendering: Promise<void> | undefined;
  await work((result) => {
    // Work that never yields, such as a long parse, must still be heard at once.
    if (result.kind === 'progress' || (result.kind !== 'answer' && !rendering)) return report(plainOutput(result));
    const turn = (rendering ?? Promise.resolve()).then(async () => {
      report(result.kind === 'answer' ? await answerOutput(result) : plainOutput(result));
      if (rendering === turn) rendering = undefined;
    });
    rendering = turn;
    return turn;
  });
  await rendering;
}

function plainOutput(result: Exclude<Result, { kind: 'answer' }>): Output {
  switch (result.kind) {
    case 'notice':
    case 'warning':
      return { kind: result.kind, text: formatDiagnostic(result.diagnostic, result.kind) };
    case 'error':
      return result.name === 'Interrupted' ? interruption : located(result.diagnostics);
    default:
      return result;
  }
}

async function answerOutput({ answer, display }: Extract<Result, { kind: 'answer' }>): Promise<Output> {
  try {
    const { render } = await import('../views/render.js');
    return { kind: 'answer', bundles: await render(answer, display, poll) };
  } catch (error) {
    if (error instanceof Interrupted) return interruption;
    if (error instanceof GrammarError) return located(error.diagnostics);
    // A view sees only plain data, so its fault leaves the session sound.
    console.error(error);
    return failure('InternalError', `This answer could not be drawn: ${String(error)}`, 'Try another view of it.');
  }
}

function located(diagnostics: readonly Diagnostic[]): Failure {
  const text = diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, 'error')).join('\n');
  return { kind: 'error', name: 'GrammarError', message: diagnostics[0].message, text };
}
