import { didYouMean, GrammarError, type Place, type Source } from '../errors.js';
import type { Files, Format, GrammarText, ReadContext } from './form.js';

const EXTENSIONS: readonly (readonly [RegExp, Format])[] = [
  [/\.tdl$/i, 'tdl'],
  [/\.[fp]?cfg$/i, 'fcfg'],
  [/\.(pl|ale|trale|pro)$/i, 'ale'],
];

/** Files that users may take for a grammar, by name or by content, and what to do instead. */
const NOT_GRAMMARS: readonly { name: RegExp; text?: RegExp; what: string; fix: string }[] = [
  {
    name: /\.ipynb$/i,
    text: /^\s*\{\s*"(cells|metadata|nbformat)"/,
    what: 'a notebook',
    fix: 'Run it with tfslab run.',
  },
  {
    name: /\.(lsp|lisp)$/i,
    text: /^\s*\((lkb-load-lisp|read-tdl-type-files-aux|in-package)\b/m,
    what: 'an LKB script',
    fix: "Load the grammar's ACE configuration, usually ace/config.tdl.",
  },
  {
    name: /\.set$/i,
    what: 'a PET settings file',
    fix: "Load the grammar's ACE configuration, usually ace/config.tdl.",
  },
  { name: /\.rpp$/i, what: 'a REPP tokeniser', fix: 'Load the ACE configuration that names it.' },
  { name: /\.[tc]sv$/i, what: 'a table, such as a test suite', fix: 'Name the grammar first, and then the suite.' },
];

/** Reads a cell: ALE text, unless its first line is `%%tdl` or `%%fcfg`. */
export function readCell(source: Source, context: ReadContext): Promise<GrammarText> {
  return readAs(declaredFormat(source) ?? 'ale', source, context);
}

/** Reads the file or folder at `path`, telling its format from its name and content. `place` is who asked. */
export async function readGrammar(path: string, context: ReadContext, place?: Place): Promise<GrammarText> {
  const { files } = context;
  const from = place?.source;
  const names = files.list(path, from);
  const file = names ? mainFile(path, names, files, place) : path;
  const source = files.read(file, from) ?? files.read(`${file}.pl`, from);
  if (!source) throw missing(file, files, place);
  const other = NOT_GRAMMARS.find(
    ({ name, text }) => name.test(file) || (!formatByName(file) && text?.test(source.text)),
  );
  if (other)
    throw new GrammarError({ message: `${source.name} is ${other.what}, not a grammar`, place, fix: other.fix });
  return readAs(formatOf(source), source, context);
}

export function formatOf(source: Source): Format {
  return declaredFormat(source) ?? formatByName(source.name) ?? formatByContent(source.text);
}

/** Each reader is imported when first needed, to keep the start quick. */
async function readAs(format: Format, source: Source, context: ReadContext): Promise<GrammarText> {
  if (format === 'tdl') return (await import('./tdl/read.js')).readTdl(source, context);
  if (format === 'fcfg') return (await import('./fcfg/read.js')).readFcfg(source, context);
  return (await import('./ale/read.js')).readAle(source, context);
}

function declaredFormat(source: Source): Format | undefined {
  return /^\s*%%(tdl|fcfg)[^\S\r\n]*(?:[\r\n]|$)/i.exec(source.text)?.[1].toLowerCase() as Format | undefined;
}

function formatByName(name: string): Format | undefined {
  return EXTENSIONS.find(([extension]) => extension.test(name))?.[1];
}

/** The format that most lines look like. */
function formatByContent(text: string): Format {
  const lines = text.slice(0, 100_000).split('\n');
  const count = (pattern: RegExp): number => lines.filter((line) => pattern.test(line.slice(0, 500))).length;
  const ale = count(
    /^\s*(?::-|\?-|%(?!\s*start\b|\(|suffix|prefix))|^[^;#]*(?:--->|===>|\b(?:sub|intro)\s*\[|\smacro\b)/,
  );
  const tdl = count(/^\s*(?:;|:(?:begin|include)\b|[^\s(%#]+\s*:[=+<])/);
  const fcfg = count(/^\s*(?:#(?!\|)|%\s*start\b)|^[^%;]*[^-=](?:->|→)(?!.*[.,;]\s*$)/);
  if (ale >= tdl && ale >= fcfg) return 'ale';
  return tdl > fcfg ? 'tdl' : 'fcfg';
}

/** A folder's ACE configuration, or its theory.pl, or its only grammar. */
function mainFile(path: string, names: readonly string[], files: Files, place?: Place): string {
  const folder = path.replace(/[\\/]*$/, '/');
  const inAce = (files.list(`${folder}ace`, place?.source) ?? []).map((name) => `ace/${name}`);
  const all = [...inAce, ...names].filter((name) => !/(^|\/)\./.test(name));
  const tiers = [
    all.filter((name) => name === 'ace/config.tdl' || name === 'config.tdl').slice(0, 1),
    all.filter((name) => /^(ace\/)?config.*\.tdl$/.test(name)),
    all.filter((name) => name === 'theory.pl'),
    all.filter((name) => formatByName(name)),
  ];
  const found = tiers.find((tier) => tier.length > 0) ?? [];
  if (found.length === 1) return folder + found[0];
  const choices = found.slice(0, 8).join(', ') + (found.length > 8 ? ', …' : '');
  throw new GrammarError({
    message: `the folder ${path} holds ${found.length === 0 ? 'no grammar' : `several grammar files: ${choices}`}`,
    place,
    fix: names.includes('lkb') && inAce.length === 0 ? NOT_GRAMMARS[1].fix : 'Name the file to load.',
  });
}

function missing(path: string, files: Files, place?: Place): GrammarError {
  const name = path.replace(/^.*[\\/]/, '');
  const folder = path.slice(0, path.length - name.length);
  const beside = files.list(folder || '.', place?.source);
  const longer = beside?.find((other) => other.startsWith(`${name}.`));
  let fix = longer ? `Did you mean ${longer}?` : didYouMean(name, beside ?? []);
  if (!beside) fix = `There is no folder ${folder}.`;
  return new GrammarError({ message: `cannot find the file ${path}`, place, fix });
}
