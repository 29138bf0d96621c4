// A real session, in which a cell that starts with `!` is a list of faults and results to produce instead.

import { existsSync } from 'node:fs';
import { serve, stopped } from '../../../../dist/kernel/protocol/serve.js';
import { Session } from '../../../../dist/kernel/session/session.js';

const progress = (done) => ({ kind: 'progress', label: 'Working', done, total: 3 });

const acts = {
  /** Work that polls for Stop. */
  work(emit) {
    emit(progress(0));
    while (!stopped());
    emit({ kind: 'error', name: 'Interrupted', diagnostics: [] });
  },
  /** Work that sees Stop just as it finishes. */
  finish(emit) {
    emit(progress(0));
    while (!stopped());
  },
  /** Work that never polls, as in a library. */
  hang(emit) {
    emit(progress(0));
    for (;;);
  },
  exhaust() {
    for (const hoard = []; ;) hoard.push(new Array(10_000).fill(hoard.length));
  },
  exit: () => process.exit(1),
  exit_later: () => setImmediate(() => process.exit(1)),
  throw() {
    throw new TypeError('a planted fault');
  },
  progress: (emit) => [1, 2].forEach((done) => emit(progress(done))),
  print: (emit) => emit({ kind: 'printed', text: 'hello, world\n' }),
  notice: (emit) => emit({ kind: 'notice', diagnostic: { message: 'noted <img src=x> $x$' } }),
  warn: (emit) => emit({ kind: 'warning', diagnostic: { message: 'take care' } }),
  cut: (emit) => emit({ kind: 'printed', text: 'half a pair: \ud835' }),
  misdraw: (emit) => emit({ kind: 'answer', answer: null, display: null }),
};

class FaultySession extends Session {
  async run(cell, emit) {
    if (!cell.text.startsWith('!')) return super.run(cell, emit);
    for (const act of cell.text.slice(1).split(' ')) await acts[act](emit);
  }

  /** Files in the kernel's folder steer the rebuilding. */
  async restore(journal, emit) {
    if (existsSync('die-in-restore')) process.exit(1);
    while (existsSync('wait-in-restore'));
    return super.restore(journal, emit);
  }
}

serve(new FaultySession({ stopped }));
