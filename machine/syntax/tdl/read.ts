import { GrammarError, type Diagnostic, type Place, type Source } from '../../errors.js';
import type { Definition, GrammarText, Name, ReadContext, Settings } from '../form.js';
import { resolveSets } from './affixes.js';
import { checkConfiguration, plainSettings, single, type Configuration } from './configuration.js';
import type { Includes } from './includes.js';
import { readIrregularForms } from './irregular.js';
import { readRepp } from './repp.js';
import { StatementReader } from './statements.js';

const TELLING_KEY = /^\s*(?:grammar-top|parsing-roots|orth-path)\s*:=/m;

/** Reads a `%%tdl` cell, a TDL file, or an ACE configuration with all that it names. */
export function readTdl(source: Source, context: ReadContext): GrammarText {
  const reader = new StatementReader(context);
  let definitions: Definition[] = reader.definitions;
  if (TELLING_KEY.test(source.text) || /(^|[\\/])config[^\\/]*\.tdl$/i.test(source.path ?? '')) {
    definitions = readConfigured(source, reader, context);
  } else {
    reader.read(source, { source, offset: 0 });
  }
  const warnings = [...reader.warnings, ...overwritten(definitions)];
  return { format: 'tdl', definitions: withLetterSets(definitions, context), warnings };
}

function readConfigured(source: Source, reader: StatementReader, context: ReadContext): Definition[] {
  const { includes, warnings } = reader;
  const place = { source, offset: 0 };
  const configuration: Configuration = new Map();
  reader.read(source, place, configuration);
  for (const warning of checkConfiguration(configuration)) warnings.push(warning);

  const top = single(configuration, 'grammar-top');
  if (top) reader.read(includes.require(top.name, top.place, '.tdl'), top.place);
  else if (source.path !== undefined && reader.definitions.length === 0 && context.earlier.length === 0) {
    const fix = 'Name the file that includes the others: grammar-top := "top.tdl".';
    throw new GrammarError({ message: 'this configuration names no grammar', place, fix });
  }
  const labels = single(configuration, 'parse-node-labels');
  if (labels) {
    const file = includes.find(labels.name, labels.place, '.tdl');
    if (!file) warnings.push({ message: `cannot find the node labels, ${labels.name}`, place: labels.place });
    else if (!includes.hasRead(file)) reader.readInstances(file, labels.place);
  }

  const settings = { ...plainSettings(configuration), ...fileSettings(configuration, reader, context) };
  // PET's quick-check tables are written as instances, but are not well-typed structures.
  const table = single(configuration, 'quickcheck-instance')?.name.toLowerCase();
  const isTable = (definition: Definition): boolean =>
    definition.kind === 'instance' &&
    definition.status === 'instance' &&
    (definition.name === table || definition.name.startsWith('qc_')) &&
    !settings.roots?.includes(definition.name);
  const definitions = reader.definitions.filter((definition) => !isTable(definition));
  return [{ kind: 'settings', settings, place, end: source.text.length }, ...definitions];
}

function fileSettings(configuration: Configuration, reader: StatementReader, context: ReadContext): Partial<Settings> {
  const { includes } = reader;
  const settings: Partial<Settings> = {};
  const preprocessor = single(configuration, 'preprocessor');
  if (preprocessor) {
    const modules = new Map<string, Source>();
    for (const { name, place } of configuration.get('preprocessor-modules')?.values ?? []) {
      modules.set(name.replace(/^.*[\\/]|\.rpp$/g, ''), includes.require(name, place, '.rpp'));
    }
    const main = includes.require(preprocessor.name, preprocessor.place);
    settings.repp = readRepp(main, modules, includes, context.budget);
  }
  const tables = configuration.get('irregular-forms')?.values ?? usualTable(configuration, includes);
  if (tables.length > 0) {
    const rules = new Set<string>();
    for (const definition of [...context.earlier, ...reader.definitions]) {
      if (definition.kind === 'instance' && definition.status === 'lex-rule') rules.add(definition.name);
    }
    const suffix = single(configuration, 'irregular-form-rule-suffix')?.name ?? '';
    settings.irregularForms = tables.flatMap(({ name, place }) =>
      readIrregularForms(includes.require(name, place), rules, suffix, (warning) => reader.warnings.push(warning)),
    );
  }
  return settings;
}

/** Where ACE looks for irregular forms when no setting names them. */
function usualTable(configuration: Configuration, includes: Includes): Name[] {
  const [name, place] = ['../irregs.tab', configuration.get('grammar-top')?.place];
  return place && includes.find(name, place) ? [{ name, place }] : [];
}

/** A second `:=` replaces the first, so that editing the first has no effect. */
function overwritten(definitions: readonly Definition[]): Diagnostic[] {
  const places = { 'tdl-type': new Map<string, Place>(), instance: new Map<string, Place>() };
  const warnings: Diagnostic[] = [];
  for (const definition of definitions) {
    if ((definition.kind !== 'tdl-type' && definition.kind !== 'instance') || definition.addendum) continue;
    const { kind, name, place } = definition;
    const earlier = places[kind].get(name);
    places[kind].set(name, place);
    // A file that is included twice says the same thing twice.
    if (!earlier || (earlier.offset === place.offset && earlier.source.name === place.source.name)) continue;
    warnings.push({
      message: `${name} is defined again, so its earlier definition has no effect`,
      place,
      related: [{ message: 'the earlier definition is here', place: earlier }],
      fix: 'Remove or rename one of them, or add to the earlier one with :+.',
    });
  }
  return warnings;
}

/** A letter set may be declared after the rules that use it. */
function withLetterSets(definitions: readonly Definition[], context: ReadContext): Definition[] {
  const declared = new Set<string>();
  for (const all of [context.earlier, definitions]) {
    for (const definition of all) if (definition.kind === 'letter-set') declared.add(definition.name);
  }
  return definitions.map((definition) =>
    definition.kind === 'instance' && definition.affix
      ? { ...definition, affix: resolveSets(definition.affix, declared, definition.place) }
      : definition,
  );
}
