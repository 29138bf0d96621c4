// What a change did to the grammar: the errors that undo it, and the notices and warnings that go with it.

import path from 'node:path';
import type { Diagnostic } from '../../../machine/errors.js';
import type { Problem } from '../../../machine/grammar/grammar.js';
import type { Definition, Format } from '../../../machine/syntax/form.js';
import { bounded, lineOf, listed, notice, plural, warning } from '../messages.js';
import type { Result } from '../results.js';
import type { Replacement } from './formats.js';
import { definitionsOf, fileOf, type Step } from './ledger.js';
import { describe, formatNames } from './names.js';
import type { State } from './state.js';

const problemsOf = (state: State): readonly Problem[] => (state.broken ? [] : (state.grammar?.problems ?? []));

/** Tests whether `steps` hold a definition. The set is built only if there is something to ask about. */
function holder(steps: readonly Step[]): (definition: Definition) => boolean {
  let held: Set<Definition> | undefined;
  return (definition) => (held ??= new Set(definitionsOf(steps))).has(definition);
}

/** The errors in the definitions of `own`. */
export function errorsIn(state: State, own: readonly Step[]): Diagnostic[] {
  const isOwn = holder(own);
  const errors = problemsOf(state).filter(({ kind, definition }) => kind === 'error' && isOwn(definition));
  // A name that is undefined in a thousand entries must not crowd out the other errors.
  const told = new Set<string>();
  return errors.flatMap(({ diagnostic }) => (told.size < told.add(diagnostic.message).size ? [diagnostic] : []));
}

/** What to tell the user on going from `before` to `after`. All that is amiss in `own` is told, and else only news. */
export function newsOf(before: State, after: State, own: readonly Step[]): Result[] {
  if (before === after) return [];
  const isOwn = holder(own);
  return [
    ...resetNews(before, after),
    ...formatNews(before, after),
    ...replacementNews(after, isOwn),
    ...(after.sum.replacements.some((pair) => isBetweenFiles(pair) && isOwn(pair.later))
      ? mergers(before, after).map(notice)
      : []),
    ...problemNews(before, after, isOwn),
    ...signatureNews(before, after),
  ];
}

function resetNews(before: State, after: State): Result[] {
  if (before.steps[0]?.kind !== 'reset' || after.steps[0]?.kind === 'reset') return [];
  return [notice({ message: 'a reset was withdrawn with its cell, so the cells that ran before it count again' })];
}

function formatNews(before: State, { sum }: State): Result[] {
  const fresh = sum.setAside.filter((step) => !before.sum.setAside.includes(step));
  if (fresh.length === 0) return [];
  const others = listed([...new Set(fresh.map((step) => formatNames[step.format]))], 'and');
  const count = plural(definitionsOf(fresh).length, `${others} definition`);
  const message = `the grammar is now in ${formatNames[sum.format]}, which sets aside ${count} of other cells`;
  return [notice({ message, fix: sum.format === 'ale' ? magicFix(fresh[0].format) : undefined })];
}

const magicFix = (format: Format): string => `A cell in ${formatNames[format]} starts with %%${format}.`;

/** What may explain the errors of a cell that would have changed the grammar's format. */
export function formatDoubts({ sum: old }: State, { sum }: State): Diagnostic[] {
  if (old.format === sum.format || sum.setAside.length === 0) return [];
  const message = `this cell is in ${formatNames[sum.format]}, and cannot build on the grammar in ${formatNames[old.format]}`;
  return [{ message, fix: old.format === 'ale' ? undefined : magicFix(old.format) }];
}

const isBetweenFiles = ({ earlier, later }: Replacement): boolean =>
  earlier.place.source.path !== undefined && later.place.source.path !== undefined;

/** A second `load` adds to the first, which someone who means to change grammars does not expect. */
export function mergers(before: State, after: State): Diagnostic[] {
  const [old, all] = [before, after].map(({ steps }) => new Set(steps.flatMap((step) => fileOf(step) ?? [])));
  const kept = [...all].filter((file) => old.has(file));
  if (kept.length === 0 || kept.length === all.size || before.sum.format !== after.sum.format) return [];
  const message = `this load adds to the grammar of ${listed(
    kept.map((file) => path.basename(file)),
    'and',
  )}`;
  return [{ message, fix: 'To use it alone, put ?- reset. before it.' }];
}

function replacementNews({ sum }: State, isOwn: (definition: Definition) => boolean): Result[] {
  const notices = sum.replacements
    .filter(({ later }) => isOwn(later))
    .map(({ earlier, later }) => ({
      // Lines are counted only for the few notices that are shown.
      get message(): string {
        return `${describe(later)} replaces the one at ${lineOf(earlier.place)}`;
      },
      place: later.place,
    }));
  return bounded(notices, 'replacements').map((diagnostic) => notice({ ...diagnostic }));
}

function problemNews(before: State, after: State, isOwn: (definition: Definition) => boolean): Result[] {
  const known = new Map<Definition, string[]>();
  for (const { definition, diagnostic } of problemsOf(before)) {
    known.set(definition, [...(known.get(definition) ?? []), diagnostic.message]);
  }
  const warnings = problemsOf(after).flatMap(({ kind, definition, diagnostic }) => {
    if (isOwn(definition)) return [diagnostic];
    if (known.get(definition)?.includes(diagnostic.message)) return [];
    if (kind === 'warning') return [diagnostic];
    return [{ ...diagnostic, message: `${describe(definition)} is left out for now: ${diagnostic.message}` }];
  });
  return [
    ...bounded(warnings, 'warnings', 'The query ?- check. lists them.').map(warning),
    ...comebacks(before, after),
  ];
}

function comebacks(before: State, after: State): Result[] {
  const leftOut = (state: State): Set<Definition> =>
    new Set(problemsOf(state).flatMap(({ kind, definition }) => (kind === 'warning' ? [] : [definition])));
  const [was, is] = [leftOut(before), leftOut(after)];
  if (was.size === 0 || after.broken) return [];
  const back = after.sum.definitions.filter((definition) => was.has(definition) && !is.has(definition));
  if (back.length === 0) return [];
  const names = back.length > 5 ? [...back.slice(0, 4).map(describe), `${back.length - 4} more`] : back.map(describe);
  return [notice({ message: `back in the grammar: ${listed(names, 'and')}` })];
}

function signatureNews(before: State, after: State): Result[] {
  if (!after.broken) return before.broken ? [notice({ message: 'the signature is sound again' })] : [];
  const known = new Set(before.broken?.diagnostics.map(({ message }) => message));
  const fresh = after.broken.diagnostics.filter(({ message }) => !known.has(message));
  if (fresh.length === 0) return [];
  const headline = { message: 'the signature is now broken, and queries must wait until it is mended' };
  return [headline, ...bounded(fresh, 'errors')].map(warning);
}
