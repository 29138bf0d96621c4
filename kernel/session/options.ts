// Everything that `set` can change: how structures are shown, how the machine runs, and the limits.

import { didYouMean, GrammarError, type Place } from '../../machine/errors.js';
import type { Host } from '../../machine/grammar/grammar.js';
import { defaultLimits, type Limits } from '../../machine/limits.js';
import { defaultOptions, type Options } from '../../machine/options.js';
import type { Definition, Format } from '../../machine/syntax/form.js';
import { listed } from './messages.js';
import type { Display } from './results.js';

interface DisplayOptions {
  hide: readonly string[];
  first: readonly string[];
  last: readonly string[];
  path: readonly string[];
  depth: number;
  unfold: boolean;
  readings: number | 'auto';
  solutions: number | 'auto';
}

export type Preferences = Readonly<DisplayOptions & Options & Limits>;

/** The effect of one `set`. */
export type Choice = Partial<Preferences>;

const defaultDisplay: DisplayOptions = {
  hide: [],
  first: [],
  last: [],
  path: [],
  depth: 0,
  unfold: false,
  readings: 'auto',
  solutions: 'auto',
};

export const defaultPreferences: Preferences = { ...defaultDisplay, ...defaultOptions, ...defaultLimits };

export type OptionName = keyof Preferences;

export const optionNames = Object.keys(defaultPreferences) as OptionName[];

export const isOption = (name: string): name is OptionName => Object.hasOwn(defaultPreferences, name);

export const takesFeatures = (name: OptionName): boolean => Array.isArray(defaultPreferences[name]);

/** The words that an option accepts. It may accept numbers or features too. */
export function wordsFor(name: OptionName): string[] {
  if (name === 'agenda') return ['breadth_first', 'depth_first'];
  if (name === 'executor') return ['fast', 'stepper'];
  if (typeof defaultPreferences[name] === 'boolean') return ['true', 'false'];
  return defaultPreferences[name] === 'auto' ? ['auto'] : [];
}

/** Checks an option's name and value. `words` is the value as it was spelt: one word, or a list's items. */
export function choose(name: string, words: readonly string[], places: { name?: Place; value?: Place } = {}): Choice {
  if (!isOption(name)) {
    const fix = didYouMean(name, optionNames) ?? 'The query ?- options. lists them all.';
    throw new GrammarError({ message: `there is no option ${name}`, place: places.name, fix });
  }
  const usual = defaultPreferences[name];
  const word = words.join(',');
  if (word === 'default') return { [name]: usual };
  if (takesFeatures(name)) return { [name]: words.map((feature) => feature.normalize('NFC')) };

  const allowed = wordsFor(name);
  if (typeof usual === 'boolean' && /^(true|on|false|off)$/.test(word)) return { [name]: /true|on/.test(word) };
  if (allowed.includes(word)) return { [name]: word };
  const numeric = typeof usual === 'number' || usual === 'auto';
  const least = name === 'depth' ? 0 : 1;
  const number = /^\d[\d_.e+]*$/i.test(word) ? Number(word.replaceAll('_', '')) : NaN;
  if (numeric && Number.isSafeInteger(number) && number >= least) return { [name]: number };

  const expected = listed(numeric ? [`a whole number from ${least}`, ...allowed] : allowed, 'or');
  const message = `${name} must be ${expected}, not ${word || '[]'}`;
  throw new GrammarError({ message, place: places.value, fix: didYouMean(word, allowed) });
}

export function applyPreferences(preferences: Preferences, host: Host): void {
  for (const target of [host.budget.limits, host.options]) {
    Object.assign(target, Object.fromEntries(Object.keys(target).map((key) => [key, preferences[key as OptionName]])));
  }
}

/** TDL's features ignore case, and are kept in upper case. */
export function foldFeature(feature: string, format: Format): string {
  return format === 'tdl' ? feature.toUpperCase() : feature;
}

/** An option that the user has set, even to `[]`, replaces what TRALE's display declarations say. */
export function displayOf(preferences: Preferences, format: Format, definitions: readonly Definition[]): Display {
  const declarations = definitions.filter((definition) => definition.kind === 'display');
  const fold = (features: readonly string[]): string[] => features.map((feature) => foldFeature(feature, format));
  const declared = (option: string): string[][] =>
    declarations.filter((each) => each.option === option).map((each) => fold(each.features));
  const chosen = (option: 'hide' | 'first' | 'last'): string[] =>
    preferences[option] === defaultDisplay[option] ? declared(option).flat() : fold(preferences[option]);
  return {
    hidden: chosen('hide'),
    first: chosen('first'),
    last: chosen('last'),
    before: declared('before').map(([earlier, later]) => [earlier, later]),
    depth: preferences.depth,
    path: fold(preferences.path),
    unfold: preferences.unfold,
    separator: format === 'ale' ? ':' : '.',
    maxOutput: preferences.max_output,
  };
}
