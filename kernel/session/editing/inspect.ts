// Shift-Tab: the definitions of the name at the cursor.

import type { Definition } from '../../../machine/syntax/form.js';
import { languageOf } from '../cells.js';
import { writeType } from '../export/ale.js';
import { describe, selects, sortOf, textOf } from '../ledger/names.js';
import type { State } from '../ledger/state.js';
import { lineOf, listed } from '../messages.js';
import { helpOn } from '../queries/help.js';
import { wantedAfter } from './positions.js';
import { tokensOf, unquoted, type Token } from './tokens.js';

const mostShown = 12;
const longestText = 4000;

export function inspect(text: string, cursor: number, state: State): string | undefined {
  const language = languageOf(text);
  const tokens = tokensOf(text, language);
  const isNamed = ({ kind }: Token): boolean => kind === 'name' || kind === 'string';
  let index = tokens.findLastIndex((token) => isNamed(token) && token.start <= cursor && cursor <= token.end);
  // Just after `name(` or `name `, it is still that name that the user is thinking of.
  if (index < 0)
    index = tokens.findLastIndex(
      (t) => isNamed(t) && t.end <= cursor && /^[ (:]{1,2}$/.test(text.slice(t.end, cursor)),
    );
  if (index < 0) return undefined;
  const token = tokens[index];
  const name = (token.kind === 'string' ? wordAt(token, cursor) : unquoted(token)).normalize('NFC');
  const [wanted] = wantedAfter(tokens.slice(0, index), language, token.kind === 'string');
  if (['query', 'view', 'option', 'topic'].includes(wanted?.kind)) return helpOn(name, state.preferences);

  const { definitions } = state.sum;
  let found = definitions.filter((definition) => selects({ name }, definition) || spells(definition, name));
  const fitting = found.filter((definition) => sortOf(definition) === wanted?.kind);
  if (fitting.length > 0) found = fitting;
  // A word's own entries come before those of the phrases that hold it.
  const isInPhrase = (each: Definition): boolean => each.kind === 'instance' && /"\s*,\s*"/.test(textOf(each));
  found.sort((a, b) => Number(isInPhrase(a)) - Number(isInPhrase(b)));
  const parents = definitions.filter(
    (each) => each.kind === 'type' && each.subtypes?.some((type) => type.name === name),
  );
  const owners = definitions.filter((definition) => introduces(definition, name));
  const isFeature = tokens[index + 1]?.text === ':' || (language === 'tdl' && wanted?.kind === 'feature');
  if (owners.length > 0 && (isFeature || found.length + parents.length === 0)) {
    return `feature ${name}\n\n${show(owners)}`;
  }
  if (parents.length === 0 || fitting.length > 0) return found.length > 0 ? show(found) : undefined;
  const heading = `${name} is a subtype of ${listed(
    parents.map((parent) => describe(parent).slice(5)),
    'and',
  )}`;
  return `${heading}\n\n${show(found.length > 0 ? found : parents)}`;
}

function wordAt({ text, start }: Token, cursor: number): string {
  const words = [...text.matchAll(/[^\s"'.,?!]+(?:'\p{L}+)?/gu)];
  return words.findLast(({ index }) => start + index <= cursor)?.[0] ?? '';
}

/** Whether it is a TDL entry that has the word in quotes, or an NLTK production with the category on its left. */
function spells(definition: Definition, name: string): boolean {
  if (definition.kind === 'instance')
    return definition.status === 'lex-entry' && textOf(definition).includes(`"${name}"`);
  if (definition.kind !== 'rule' && definition.kind !== 'entry') return false;
  const text = textOf(definition);
  return text.startsWith(name) && /^(\[|\/|\s*->)/.test(text.slice(name.length));
}

function introduces(definition: Definition, feature: string): boolean {
  if (definition.kind === 'type') return definition.features.some(({ name }) => name === feature);
  if (definition.kind !== 'tdl-type') return false;
  const pending = [definition.constraint];
  for (const part of pending) {
    if (part.kind === 'and') pending.push(...part.parts);
    else if (part.kind === 'feature' && part.name === feature.toUpperCase()) return true;
  }
  return false;
}

function show(definitions: readonly Definition[]): string {
  const texts = definitions.slice(0, mostShown).map((definition) => {
    const text = definition.kind === 'type' ? writeType(definition) : textOf(definition);
    return `${describe(definition)}, at ${lineOf(definition.place)}\n${text.length > longestText ? `${text.slice(0, longestText)}…` : text}`;
  });
  const rest = definitions.length - mostShown;
  return [...texts, ...(rest > 0 ? [`and ${rest} more`] : [])].join('\n\n');
}
