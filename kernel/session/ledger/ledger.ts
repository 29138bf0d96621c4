// The cells that have run, oldest first, and what each did. All that a session knows follows from these steps.

import type { Source } from '../../../machine/errors.js';
import type { Definition, Format, TestItem } from '../../../machine/syntax/form.js';
import type { Choice } from '../options.js';
import type { Selector } from './names.js';

/** One cell's own text, or one run of `load`. Within an origin, the format's own rules hold. */
export interface Origin {
  /** The absolute path that was loaded. */
  readonly file?: string;
  /** The number that its cell got on its first run. */
  readonly cell: number;
}

export interface Define {
  readonly kind: 'define';
  readonly format: Format;
  readonly definitions: readonly Definition[];
  readonly origin: Origin;
}

export interface Suite {
  readonly name: string;
  readonly items: readonly TestItem[];
}

export type Step =
  | Define
  | { readonly kind: 'suite'; readonly suite: Suite }
  | { readonly kind: 'set'; readonly choice: Choice }
  | { readonly kind: 'forget'; readonly selector: Selector }
  | { readonly kind: 'reset' };

export interface Entry {
  /** Without an id, an entry can never be withdrawn. */
  readonly id?: string;
  /** Absent for what a program asked for directly. */
  readonly source?: Source;
  readonly number: number;
  readonly steps: readonly Step[];
}

export type Ledger = readonly Entry[];

export function withdraw(ledger: Ledger, ids: readonly (string | undefined)[]): Ledger {
  return ledger.filter(({ id }) => id === undefined || !ids.includes(id));
}

/** Adds the newest entry. So that memory stays flat, entries that can never count again are dropped. */
export function enter(ledger: Ledger, entry: Entry): Ledger {
  if (entry.steps.length === 0) return ledger;
  if (entry.id !== undefined) return [...ledger, entry];
  const counts = (earlier: Entry): boolean => {
    const left = new Set(inForce([...earlier.steps, ...entry.steps]));
    return earlier.steps.some((step) => left.has(step));
  };
  const hides = entry.steps.some((step) => step.kind === 'reset' || fileOf(step) !== undefined);
  return [...(hides ? ledger.filter(counts) : ledger), entry];
}

export function stepsOf(ledger: Ledger): Step[] {
  return ledger.flatMap((entry) => entry.steps);
}

/** The steps from the last `reset` on, without the loads of files that were loaded again later. */
export function inForce(steps: readonly Step[]): Step[] {
  const start = steps.findLastIndex((step) => step.kind === 'reset');
  const recent = steps.slice(Math.max(start, 0));
  const lastLoads = new Map<string | undefined, Origin>();
  for (const step of recent) if (step.kind === 'define') lastLoads.set(step.origin.file, step.origin);
  const isStale = ({ origin }: Define): boolean => origin.file !== undefined && lastLoads.get(origin.file) !== origin;
  return recent.filter((step) => step.kind !== 'define' || !isStale(step));
}

export function definitionsOf(steps: readonly Step[]): Definition[] {
  return ([] as Definition[]).concat(...steps.map((step) => (step.kind === 'define' ? step.definitions : [])));
}

export function fileOf(step: Step): string | undefined {
  return step.kind === 'define' ? step.origin.file : undefined;
}
