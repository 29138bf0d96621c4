// An ACE configuration: `key := value value.`, where a value is quoted, or bare and free to hold dots.

import { didYouMean, GrammarError, type Diagnostic, type Place } from '../../errors.js';
import type { Name, Settings } from '../form.js';
import { asTyped } from '../pasted.js';
import { Char, type Scanner } from './scanner.js';

export interface Setting {
  readonly values: readonly Name[];
  readonly place: Place;
}

export type Configuration = Map<string, Setting>;

/** A dot belongs to a bare value unless a blank, a comment or the end of the text follows it. */
const BARE_VALUE = /(?:[^\s.;"]|\.(?![\s;]|$))+/y;

export function readSetting(scanner: Scanner, configuration: Configuration): void {
  const place = scanner.place();
  const key = scanner.name('a setting');
  if (!scanner.take(':=')) scanner.expected(`":=" after ${key}`, 'A setting reads: key := value.');
  const values: Name[] = [];
  for (;;) {
    const code = scanner.peek();
    const at = scanner.place();
    const name = code === Char.Quote || code === Char.CurlyQuote ? scanner.string() : scanner.match(BARE_VALUE)?.[0];
    if (code === Char.End || name?.startsWith(':=')) {
      scanner.warn(`the setting ${key} has no full stop`, 'End it with ".".', place.offset);
      // What seemed its last value is the next setting's key.
      if (code !== Char.End) scanner.offset = (values.pop()?.place ?? at).offset;
      break;
    }
    if (name === undefined) {
      scanner.offset++;
      break;
    }
    values.push({ name: asTyped(name), place: at });
  }
  configuration.set(key, { values, place });
}

const FEATURE_LISTS = [
  ['orth-path', 'orthPath'],
  ['deleted-daughters', 'deletedDaughters'],
  ['parsing-packing-restrictor', 'restrictor'],
  ['label-path', 'labelPath'],
] as const;
const INSTANCE_LISTS = [
  ['parsing-roots', 'roots'],
  ['spanning-only-rules', 'spanningOnly'],
] as const;
const TYPES = [
  ['list-type', 'listType'],
  ['cons-type', 'consType'],
  ['null-type', 'nullType'],
  ['diff-list-type', 'diffListType'],
] as const;
const OTHER_KEYS = ['grammar-top', 'preprocessor', 'preprocessor-modules', 'irregular-forms', 'ortho-max-rules'];

/** The one value of a setting, if it is given and is not empty. */
export function single(configuration: Configuration, key: string): Name | undefined {
  const values = configuration.get(key)?.values ?? [];
  if (values.length <= 1) return values.at(0);
  const fix = 'Put a value that has spaces in double quotes.';
  throw new GrammarError({ message: `${key} takes one value`, place: values[1].place, fix });
}

/** The settings that name no file. */
export function plainSettings(configuration: Configuration): Partial<Settings> {
  const settings: Partial<Settings> = {};
  const words = (key: string): string[] | undefined =>
    configuration.get(key)?.values.flatMap(({ name }) => name.match(/[^\s.]+/g) ?? []);
  for (const [key, field] of FEATURE_LISTS) {
    if (configuration.has(key)) settings[field] = words(key)?.map((name) => name.toUpperCase());
  }
  for (const [key, field] of INSTANCE_LISTS) {
    if (configuration.has(key)) settings[field] = words(key)?.map((name) => name.toLowerCase());
  }
  for (const [key, field] of TYPES) {
    const type = single(configuration, key);
    if (type) settings[field] = type.name.toLowerCase();
  }
  const most = single(configuration, 'ortho-max-rules');
  if (most && !/^\d+$/.test(most.name)) {
    throw new GrammarError({ message: 'ortho-max-rules takes a whole number', place: most.place });
  }
  if (most) settings.maxSpellingRules = Number(most.name);
  return settings;
}

/** Refuses what would change the readings and is not implemented. Warns of misspelt keys, which ACE ignores. */
export function checkConfiguration(configuration: Configuration): Diagnostic[] {
  const refuse = (key: string, what: string): never => {
    throw new GrammarError({
      message: `this grammar needs ${what}, which tfslab does not have`,
      place: configuration.get(key)?.place,
      fix: "Remove this setting to parse without it. The readings may then differ from ACE's.",
    });
  };
  if (/^(enabled?|yes|true|on|1)$/i.test(single(configuration, 'token-mapping')?.name ?? '')) {
    refuse('token-mapping', 'token mapping');
  }
  if (single(configuration, 'idiom-rules')) refuse('idiom-rules', 'idiom checking');

  const known = [...[...FEATURE_LISTS, ...INSTANCE_LISTS, ...TYPES].map(([key]) => key), ...OTHER_KEYS];
  const absent = known.filter((key) => !configuration.has(key));
  const warnings: Diagnostic[] = [];
  for (const [key, { values, place }] of configuration) {
    // An "x" in front is how ACE's own configurations switch a setting off.
    const fix = known.includes(key) || key.startsWith('x') ? undefined : didYouMean(key, absent);
    if (fix) warnings.push({ message: `the setting ${key} has no effect`, place, fix });
    if (key === 'chart-dependencies' && values.length > 0) {
      const message = 'chart-dependencies is ignored: entries stay in the chart even when their partner is absent';
      warnings.push({ message, place });
    }
  }
  return warnings;
}
