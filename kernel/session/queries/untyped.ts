// An NLTK grammar declares nothing, so a query may use a category or a feature in a way that no production does.

import { didYouMean } from '../../../machine/errors.js';
import { Grammar } from '../../../machine/grammar/grammar.js';
import { namesOf } from '../../../machine/queries/vocabulary.js';
import { UNNAMED, withHiddenFeatures } from '../../../machine/signature/inferred.js';
import type { Description, Entry } from '../../../machine/syntax/form.js';
import type { Context } from './context.js';

/** No sentence has this word, and no grammar this category. */
const unspeakable = '\0';

/** Gives the query a grammar whose inferred signature has room for `written`, and gives that as a category. */
export function admit(context: Context, written: Description): Description {
  const { grammar } = context;
  const { place } = written;
  if (written.kind === 'or') return { ...written, parts: written.parts.map((part) => admit(context, part)) };
  const known = namesOf(grammar, 'feature');
  const category = asCategory(written, ({ name, place: where }) => {
    const fix = known.includes(name) ? undefined : didYouMean(name, known);
    if (fix) context.warn({ message: `the grammar has no feature ${name}`, place: where, fix });
  });
  // As a whole category, one with no name would match no other. As a value, it matches any.
  const holder: Description[] = [
    { kind: 'type', name: unspeakable, place },
    { kind: 'feature', name: unspeakable, value: category, place },
  ];
  const description: Description = { kind: 'and', parts: holder, place };
  const entry: Entry = { kind: 'entry', word: unspeakable, description, place, end: place.offset };
  context.widened = Grammar.compile('fcfg', [...grammar.definitions, entry], context.surroundings.host, grammar);
  return { kind: 'and', parts: [withHiddenFeatures(context.widened.theory.signature, category, false)], place };
}

/** The shape that NLTK's reader gives: a conjunction whose first part is a name. */
function asCategory(description: Description, hear: (feature: Description & { kind: 'feature' }) => void): Description {
  const { place } = description;
  const conjuncts = (part: Description): Description[] =>
    part.kind === 'and' ? part.parts.flatMap(conjuncts) : [part];
  const parts = conjuncts(description).map((part) => {
    if (part.kind !== 'feature') return part;
    hear(part);
    return { ...part, value: asCategory(part.value, hear) };
  });
  if (!parts.some(({ kind }) => kind === 'type' || kind === 'feature')) return description;
  const name = parts.find(({ kind }) => kind === 'type') ?? { kind: 'type', name: UNNAMED, place };
  return { kind: 'and', parts: [name, ...parts.filter((part) => part !== name)], place };
}
