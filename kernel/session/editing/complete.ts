import { existsSync, statSync } from 'node:fs';
import { GrammarError, Interrupted } from '../../../machine/errors.js';
import { featuresAt, namesOf } from '../../../machine/queries/vocabulary.js';
import { writeAtom } from '../../../machine/syntax/ale/write.js';
import type { Definition } from '../../../machine/syntax/form.js';
import { languageOf, type Language } from '../cells.js';
import { nameOf, sortOf, textOf } from '../ledger/names.js';
import type { State } from '../ledger/state.js';
import { foldFeature, isOption, optionNames, takesFeatures, wordsFor } from '../options.js';
import { kindOf, queryWords } from '../queries/catalogue.js';
import { helpTopics } from '../queries/help.js';
import type { Completions } from '../results.js';
import type { Surroundings } from '../surroundings.js';
import { aleKeywords, wantedAfter, type Wanted } from './positions.js';
import { tokensOf, type Token } from './tokens.js';

/** A frontend draws every match, and nobody reads this many. */
const mostMatches = 500;

type Matches = Completions['matches'];

export function complete(text: string, cursor: number, state: State, surroundings: Surroundings): Completions {
  const before = text.slice(0, cursor);
  const at = (length: number, matches: Matches): Completions => ({ from: cursor - length, to: cursor, matches });
  const magic = /^\s*(%%\w*)$/.exec(before)?.[1];
  if (magic) return at(magic.length, matching(['%%tdl', '%%fcfg', '%%suite'], magic, 'magic'));

  const language = languageOf(text);
  const tokens = tokensOf(before, language);
  const touching = tokens.at(-1)?.end === cursor ? tokens.at(-1) : undefined;
  if (touching?.kind === 'comment' || (touching?.kind === 'string' && !touching.open)) return at(0, []);
  const partial = touching?.kind === 'name' || touching?.kind === 'string' ? tokens.pop() : undefined;
  const hyphenated =
    !partial && touching?.text === '-' && tokens.at(-2)?.end === touching.start && tokens.at(-2)?.kind === 'name';
  const quoted = partial?.kind === 'string';
  let typed = hyphenated ? spelling(tokens.splice(-2)) : (partial?.text ?? '');
  const wanted = wantedAfter(tokens, language, quoted);

  try {
    if (wanted[0]?.kind === 'file') {
      const [, folder, name] = /^["'](.*[\\/]|)(.*)$/.exec(typed) ?? [];
      return name === undefined ? at(0, []) : at(name.length, files(folder, name, surroundings));
    }
    if (quoted) typed = /\S*$/.exec(typed.slice(1))![0];
    const prefix = language === 'ale' && !quoted ? typed.replace(/^'/, '') : typed;
    const matches = wanted
      .flatMap((each) => matching(candidates(each, state), prefix, each.kind))
      .slice(0, mostMatches)
      .map(({ text: name, kind }) => ({ text: quoted ? name : spell(name, kind, language, state), kind }));
    return at(typed.length, [...new Map(matches.toReversed().map((match) => [match.text, match])).values()].reverse());
  } catch (error) {
    if (error instanceof GrammarError || error instanceof Interrupted) return at(0, []);
    throw error;
  }
}

const spelling = (tokens: readonly Token[]): string => tokens.map(({ text }) => text).join('');

function matching(names: Iterable<string>, prefix: string, kind: string): Matches {
  const folded = prefix.normalize('NFC').toLowerCase();
  return [...new Set(names)].filter((name) => name.toLowerCase().startsWith(folded)).map((text) => ({ text, kind }));
}

function candidates(wanted: Wanted, { grammar, sum }: State): readonly string[] {
  switch (wanted.kind) {
    case 'query':
      return queryWords;
    case 'view':
      return kindOf(wanted.of)?.views ?? [];
    case 'option':
      return optionNames;
    case 'value':
      if (!isOption(wanted.of)) return [];
      return takesFeatures(wanted.of) && grammar ? namesOf(grammar, 'feature') : [...wordsFor(wanted.of), 'default'];
    case 'topic':
      return helpTopics;
    case 'keyword':
      return aleKeywords;
    case 'file':
      return [];
    case 'feature': {
      const route = wanted.route.map(({ types, feature }) => ({
        types,
        feature: feature && foldFeature(feature, sum.format),
      }));
      return grammar ? featuresAt(grammar, route) : [];
    }
    case 'type':
    case 'word':
    case 'rule':
      return grammar ? namesOf(grammar, wanted.kind).toSorted() : [];
    case 'category':
      return sum.definitions.flatMap(categoriesIn).sort();
    case 'definition':
      return sum.definitions.map(nameOf).sort();
    default:
      return sum.definitions
        .filter((definition) => sortOf(definition) === wanted.kind)
        .map(nameOf)
        .sort();
  }
}

function categoriesIn(definition: Definition): string[] {
  if (definition.kind === 'rule') return definition.name.split(/[ /]/).filter((name) => /^[\p{L}_]/u.test(name));
  return /^[\p{L}\p{M}\p{N}_]+/u.exec(textOf(definition)) ?? [];
}

/** In ALE text, a name is quoted unless it reads as itself. */
function spell(name: string, kind: string, language: Language, { sum }: State): string {
  if (language !== 'ale') return name;
  const isFeature = kind === 'feature' || kind === 'value';
  const bare = isFeature ? /^\p{L}\w*(-\p{L}\w*)*$/u : /^\p{Ll}\w*(-\p{Ll}\w*)*$/u;
  return sum.format !== 'ale' && bare.test(name) ? name : writeAtom(name);
}

function files(folder: string, prefix: string, surroundings: Surroundings): Matches {
  const disk = surroundings.files(() => {});
  const names = (disk.list(folder || '.') ?? []).filter((name) => !name.startsWith('.') || prefix.startsWith('.'));
  return matching(names, prefix, 'file')
    .slice(0, mostMatches)
    .map(({ text }) => ({ text: isFolder(surroundings.resolve(folder + text)) ? `${text}/` : text, kind: 'path' }));
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}
