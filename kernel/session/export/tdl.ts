// A grammar's definitions as one TDL file that begins with its settings. A tokeniser and irregular forms have
// formats of their own, and go in files beside it.

import type { Definition, Repp, ReppStep, Settings } from '../../../machine/syntax/form.js';
import { textOf } from '../ledger/names.js';

const keys = {
  orthPath: 'orth-path',
  roots: 'parsing-roots',
  listType: 'list-type',
  consType: 'cons-type',
  nullType: 'null-type',
  diffListType: 'diff-list-type',
  deletedDaughters: 'deleted-daughters',
  restrictor: 'parsing-packing-restrictor',
  spanningOnly: 'spanning-only-rules',
  maxSpellingRules: 'ortho-max-rules',
  labelPath: 'label-path',
} as const satisfies Partial<Record<keyof Settings, string>>;

/** `stem` starts the names of the files that go `beside` it. */
export function writeTdl(
  definitions: readonly Definition[],
  stem: string,
): { text: string; beside: Map<string, string> } {
  const settings: Partial<Settings> = {};
  for (const each of definitions) if (each.kind === 'settings') Object.assign(settings, each.settings);
  const lines = Object.entries(keys).flatMap(([field, key]) => {
    const value = settings[field as keyof typeof keys];
    return value === undefined ? [] : [`${key} := ${[value].flat().join(' ')}.`];
  });
  const beside = new Map<string, string>();
  const refer = (key: string, name: string, text: string): void => {
    beside.set(name, text);
    lines.push(`${key} := "${name.replace(/["\\]/g, '\\$&')}".`);
  };
  if (settings.repp) refer('preprocessor', `${stem}.rpp`, writeRepp(settings.repp));
  const forms = settings.irregularForms?.map(({ form, rule, stem: base }) => `${form} ${rule} ${base}\n`) ?? [];
  if (forms.length > 0) refer('irregular-forms', `${stem}.tab`, forms.join(''));
  // One of these keys is what tells the reader that settings come first.
  if (lines.length > 0 && !settings.orthPath && !settings.roots) lines.push('grammar-top := .');
  return { text: [lines.join('\n'), ...inEnvironments(definitions)].filter(Boolean).join('\n\n') + '\n', beside };
}

function inEnvironments(definitions: readonly Definition[]): string[] {
  const texts = definitions.filter(({ kind }) => kind === 'letter-set').map(textOf);
  let open: string | undefined;
  const enter = (environment?: string): void => {
    if (environment === open) return;
    if (open) texts.push(`:end ${open.split(' ')[0]}.`);
    if (environment) texts.push(`:begin ${environment}.`);
    open = environment;
  };
  for (const definition of definitions) {
    if (definition.kind === 'tdl-type') enter(':type');
    else if (definition.kind !== 'instance') continue;
    else enter(definition.status === 'instance' ? ':instance' : `:instance :status ${definition.status}`);
    texts.push(textOf(definition));
  }
  enter();
  return texts;
}

function writeRepp({ steps, split }: Repp): string {
  const groups: string[] = [];
  const write = (step: ReppStep): string => {
    if (step.kind === 'rewrite') return `!${step.pattern}\t${step.replacement}\n`;
    const body = step.steps.map(write).join('');
    groups.push(`#${groups.length + 1}\n${body}#\n`);
    return `>${groups.length}\n`;
  };
  const main = steps.map(write).join('');
  return `:${split.pattern}\n${groups.join('')}${main}`;
}
