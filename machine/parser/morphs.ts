import type { Morph } from '../syntax/form.js';
import type { Term } from '../syntax/term.js';

/** The spellings that a lexical rule's `morphs` give `word`, with repeats. `solve` runs the `when` goals. */
export declare function applyMorphs(
  morphs: readonly Morph[],
  word: string,
  solve: (goal: Term) => Iterator<Term>,
): string[];
