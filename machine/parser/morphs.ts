// The spelling changes of ALE's lexical rules.

import { GrammarError } from '../errors.js';
import { Bindings } from '../prolog/bindings.js';
import { atom, itemsOf, list, operands } from '../prolog/terms.js';
import type { Morph } from '../syntax/form.js';
import type { Term } from '../syntax/term.js';

/**
 * The spellings that a lexical rule's `morphs` give `word`, with repeats. `solve` runs the `when` goals, and `poll` is
 * called now and then. As in ALE, the first pattern that matches gives one spelling, and the last all that it can.
 */
export function applyMorphs(
  morphs: readonly Morph[],
  word: string,
  solve: (goal: Term) => Iterator<Term>,
  poll: () => void = () => undefined,
): string[] {
  const letters = lettersOf(word);
  let steps = 0;
  const bindings = new Bindings(() => ++steps % 4096 === 0 && poll());
  for (const [i, morph] of morphs.entries()) {
    const all = spellings(morph, letters, bindings, solve);
    if (i === morphs.length - 1) return [...all];
    for (const first of all) return [first];
  }
  return [];
}

/** As in ALE, a digit is a number. */
function lettersOf(text: string): Term[] {
  return [...text].map((letter) => (letter >= '0' && letter <= '9' ? { kind: 'number', text: letter } : atom(letter)));
}

function* spellings(
  { from, to, when }: Morph,
  letters: readonly Term[],
  bindings: Bindings,
  solve: (goal: Term) => Iterator<Term>,
): Generator<string> {
  const ways = matches(operands(from, ','), letters, bindings);
  while (!ways.next().done) {
    if (!when) {
      yield spell(to, bindings);
      continue;
    }
    const goal = bindings.resolve(when);
    const solutions = solve(goal);
    const mark = bindings.trail.length;
    for (let solution = solutions.next(); !solution.done; solution = solutions.next()) {
      if (bindings.unify(solution.value, goal)) yield spell(to, bindings);
      bindings.undo(mark);
    }
  }
}

/** A part of a pattern as a list of letters, whose end may be open. */
function asLetters(part: Term, bindings: Bindings): Term {
  const value = bindings.resolve(part);
  if (value.kind === 'number' || value.kind === 'string') return list(lettersOf(value.text));
  return value.kind === 'atom' && value.name !== '[]' ? list(lettersOf(value.name)) : value;
}

/** Yields for each way in which `parts` spell `letters`, giving the earlier parts the fewest letters first. */
function* matches(parts: readonly Term[], letters: readonly Term[], bindings: Bindings): Generator<undefined> {
  const mark = bindings.trail.length;
  const choices: { part: Term; start: number; end: number; last: number; mark: number }[] = [];
  const choose = (start: number): void => {
    const part = asLetters(parts[choices.length], bindings);
    const fixed = itemsOf(part)?.length;
    const end = choices.length === parts.length - 1 ? letters.length : start + (fixed ?? 0);
    const last = Math.min(letters.length, fixed === undefined ? Infinity : start + fixed);
    choices.push({ part, start, end, last, mark: bindings.trail.length });
  };
  choose(0);
  for (let choice = choices.at(-1); choice; choice = choices.at(-1)) {
    bindings.undo(choice.mark);
    const end = choice.end++;
    if (end > choice.last) choices.pop();
    else if (!bindings.unify(choice.part, list(letters.slice(choice.start, end)))) continue;
    else if (choices.length === parts.length) yield;
    else choose(end);
  }
  bindings.undo(mark);
}

function spell(pattern: Term, bindings: Bindings): string {
  const pieces = operands(pattern, ',').flatMap((part) => {
    const value = asLetters(part, bindings);
    return (itemsOf(value) ?? [value]).map((letter) => {
      if (letter.kind === 'atom') return letter.name;
      if (letter.kind === 'number') return letter.text;
      throw new GrammarError({
        message: 'this part of the new spelling is not known',
        place: part.place,
        fix: 'Each variable after becomes must get its letters from the pattern before it, or from the when goal.',
      });
    });
  });
  return pieces.join('').normalize('NFC');
}
