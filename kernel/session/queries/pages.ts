// Long lists of solutions and readings come a page at a time.

import type { Solution } from '../../../machine/queries/snapshots.js';
import { notice } from '../messages.js';
import type { StructureView } from '../results.js';
import type { Context } from './context.js';

/** Terms take a line each and are read by scripts, so they come in long pages. */
const termsInPage = 1000;

export function pageSize(option: number | 'auto', view: string, usual: number): number {
  if (option !== 'auto') return option;
  return view === 'term' ? termsInPage : usual;
}

/** `further` names what there is more of. */
export function answerStructures(
  context: Context,
  view: StructureView,
  solutions: readonly Solution[],
  further?: 'solutions' | 'readings',
): void {
  const more = further && `There are further ${further}: ?- more. shows them.`;
  // The text of `as term` holds structures and nothing else.
  context.answer({ kind: 'structures', view, solutions, ...(more && view !== 'term' && { more }) });
  if (more && view === 'term') context.emit(notice({ message: more }));
}
