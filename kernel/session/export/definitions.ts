// The session's definitions as a grammar that `load` reads back.

import path from 'node:path';
import { GrammarError, type Place } from '../../../machine/errors.js';
import type { Definition, Files, Format } from '../../../machine/syntax/form.js';
import { formatOf, readGrammar } from '../../../machine/syntax/read.js';
import { definitionsOf } from '../ledger/ledger.js';
import { describe, formatNames } from '../ledger/names.js';
import { startProlog } from '../ledger/state.js';
import { isNeutral } from '../ledger/sum.js';
import { plural } from '../messages.js';
import type { Context } from '../queries/context.js';
import { writeAle } from './ale.js';
import { writeFcfg } from './fcfg.js';
import { writeTdl } from './tdl.js';

const stamp = 'Exported from a tfslab session.';
const comments: Record<Format, string> = { ale: '%', tdl: ';', fcfg: '#' };
const extensions: Record<Format, string> = { ale: '.pl', tdl: '.tdl', fcfg: '.fcfg' };

/** The text of `file`, and of any files that go with it, by path. */
export async function grammarFiles(context: Context, file: string, place: Place): Promise<Map<string, string>> {
  const { format, definitions: all } = context.state.sum;
  const definitions = format === 'ale' ? all : all.filter((definition) => !isNeutral(definition));
  if (definitions.length === 0) throw new GrammarError({ message: 'the session has no definitions to export', place });
  const { dir, name: stem, base } = path.parse(file);
  const { text, beside } =
    format === 'tdl'
      ? writeTdl(definitions, stem)
      : { text: (format === 'ale' ? writeAle : writeFcfg)(definitions), beside: [] };
  const stamped = (body: string): string => `${comments[format]} ${stamp}\n${body}`;
  if (formatOf({ name: base, text: stamped(text) }) !== format || /\.(pdf|png|html|ipynb|[tc]sv)$/i.test(base)) {
    const fix = `Name it ${stem}${extensions[format]}. A result is exported as .tex, .svg or .json.`;
    throw new GrammarError({ message: `${base} is no name for a grammar in ${formatNames[format]}`, place, fix });
  }
  const texts = new Map([[base, text], ...beside].map(([name, body]) => [path.join(dir, name), stamped(body)]));
  for (const each of texts.keys()) protect(context, each, each === file, place);
  await checkReadsBack(context, definitions, file, texts, place);
  if (definitions.length < all.length) {
    const count = plural(all.length - definitions.length, 'declaration');
    context.warn({ message: `left out ${count} in ALE text, for which ${formatNames[format]} has no notation`, place });
  }
  return texts;
}

/** An export has no comments, so it never replaces a source of the grammar, nor a file that the user did not name. */
function protect({ state, surroundings }: Context, file: string, isNamed: boolean, place: Place): void {
  const isSource = (): boolean =>
    state.steps.some((step) => step.kind === 'define' && step.origin.file === file) ||
    definitionsOf(state.steps).some((definition) => definition.place.source.path === file);
  if (isNamed && !isSource()) return;
  const old = surroundings.files(() => {}).read(file);
  if (!old || old.text.startsWith(stamp, 2)) return;
  const reason = isNamed ? 'the grammar was read from it, and its comments would be lost' : 'it is not from an export';
  throw new GrammarError({
    message: `${path.basename(file)} is left as it is: ${reason}`,
    place,
    fix: 'Export under another name.',
  });
}

async function checkReadsBack(
  { surroundings: { host } }: Context,
  definitions: readonly Definition[],
  file: string,
  texts: ReadonlyMap<string, string>,
  place: Place,
): Promise<void> {
  const files: Files = {
    read(name) {
      const wanted = path.resolve(path.dirname(file), name);
      const text = texts.get(wanted);
      return text === undefined ? undefined : { name: path.basename(wanted), text, path: wanted };
    },
    list: () => undefined,
  };
  const headline = { message: 'nothing is written, as the file would not read back as this grammar', place };
  const context = { files, budget: host.budget, earlier: [], loadProlog: () => startProlog(host) };
  const text = await readGrammar(file, context).catch((error: unknown) => {
    throw error instanceof GrammarError ? new GrammarError([headline, ...error.diagnostics]) : error;
  });
  const outline = (all: readonly Definition[]): string[] =>
    all
      .filter(({ kind }) => kind !== 'settings' && kind !== 'start')
      .map(describe)
      .sort();
  const [meant, found] = [outline(definitions), outline(text.definitions)];
  const lost = meant.find((each, index) => each !== found[index]) ?? found.at(meant.length);
  if (lost !== undefined) throw new GrammarError({ ...headline, fix: `The first difference is at ${lost}.` });
}
