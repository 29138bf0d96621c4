// What a list of steps amounts to: the options in force, and a compiled grammar.

import { GrammarError, Interrupted } from '../../../machine/errors.js';
import { areSame } from '../../../machine/grammar/definitions.js';
import { Grammar, type Host } from '../../../machine/grammar/grammar.js';
import type { Prolog } from '../../../machine/prolog/prolog.js';
import type { Definition, Goal } from '../../../machine/syntax/form.js';
import { asGrammarError } from '../messages.js';
import { applyPreferences, type Preferences } from '../options.js';
import { inForce, type Step } from './ledger.js';
import { sumOf, type Sum } from './sum.js';

export interface State {
  /** The steps in force. */
  readonly steps: readonly Step[];
  readonly preferences: Preferences;
  readonly sum: Sum;
  /** Absent until the first cell runs. While `broken`, it is the last grammar that did compile, kept for reuse. */
  readonly grammar?: Grammar;
  /** Why the signature does not compile, as can happen when a cell is deleted. */
  readonly broken?: GrammarError;
}

export function emptyState(preferences: Preferences): State {
  return { steps: [], preferences, sum: sumOf([]) };
}

export function preferencesAfter(steps: readonly Step[], baseline: Preferences): Preferences {
  const preferences = { ...baseline };
  for (const step of inForce(steps)) if (step.kind === 'set') Object.assign(preferences, step.choice);
  return preferences;
}

/** The sum of `steps`, which is `near`'s own if they define the same. */
export function sumNear(steps: readonly Step[], near: State): Sum {
  const defining = (all: readonly Step[]): Step[] => all.filter(({ kind }) => kind === 'define' || kind === 'forget');
  const current = defining(inForce(steps));
  return areSame(current, defining(near.steps)) ? near.sum : sumOf(current);
}

/** The state after `all`. Only what differs from `near` is compiled. */
export async function settle(all: readonly Step[], near: State, baseline: Preferences, host: Host): Promise<State> {
  const steps = inForce(all);
  if (near.grammar && areSame(steps, near.steps)) return near;
  const preferences = preferencesAfter(steps, baseline);
  const sum = sumNear(steps, near);
  const state = { steps, preferences, sum };

  const comparable = preferences.add_joins === near.preferences.add_joins && near.grammar?.format === sum.format;
  const previous = comparable ? near.grammar : undefined;
  if (previous && areSame(sum.definitions, previous.definitions)) return { ...state, grammar: previous };
  applyPreferences(preferences, host);
  try {
    if (sum.format === 'ale') await startPrologIfNeeded(host, sum.definitions);
    return { ...state, grammar: Grammar.compile(sum.format, sum.definitions, host, previous) };
  } catch (error) {
    if (error instanceof Interrupted) throw error;
    return { ...state, grammar: previous, broken: asGrammarError(error) };
  }
}

/** The grammar that answers queries. */
export function grammarOf({ grammar, broken }: State): Grammar {
  if (grammar && !broken) return grammar;
  const fix = 'Mend or delete the cells named here, or start again with ?- reset.';
  throw new GrammarError([
    { message: 'nothing can be answered while the signature is broken', fix },
    ...(broken?.diagnostics ?? []),
  ]);
}

export async function startProlog(host: Host): Promise<Prolog> {
  const { loadProlog } = await import('../swipl.js');
  host.prolog ??= await loadProlog(host.budget);
  return host.prolog;
}

export async function startPrologIfNeeded(host: Host, definitions: readonly Definition[], goal?: Goal): Promise<void> {
  if (host.prolog) return;
  const { needsProlog } = await import('../../../machine/prolog/hooks.js');
  if (needsProlog(definitions, goal)) await startProlog(host);
}
