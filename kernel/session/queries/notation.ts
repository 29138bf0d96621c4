// Queries are ALE text whatever the grammar's format. This file lets them spell names as that format does,
// and hold that format's own notation in quotes.

import type { Place } from '../../../machine/errors.js';
import type { Sentence } from '../../../machine/queries/readings.js';
import { namesOf } from '../../../machine/queries/vocabulary.js';
import { toDescription } from '../../../machine/syntax/ale/descriptions.js';
import { stringAtom } from '../../../machine/syntax/fcfg/atoms.js';
import { CategoryReader } from '../../../machine/syntax/fcfg/categories.js';
import { Cursor } from '../../../machine/syntax/fcfg/cursor.js';
import { Char } from '../../../machine/syntax/tdl/scanner.js';
import { TermReader } from '../../../machine/syntax/tdl/terms.js';
import type { Description, Format, Name } from '../../../machine/syntax/form.js';
import type { Term } from '../../../machine/syntax/term.js';
import { expected, itemsOf, nameArgument, operands, spelling, type Call } from '../arguments.js';
import { foldFeature } from '../options.js';
import type { Context } from './context.js';
import { admit } from './untyped.js';

export function descriptionArgument(context: Context, term: Term): Description {
  const { format } = context.state.sum;
  const { budget } = context.surroundings.host;
  if (format === 'ale') return toDescription(term, budget);
  const description =
    isNative(term) && term.place
      ? readNative(context, term.kind === 'string' ? term.text : term.name, term.place)
      : toDescription(respell(term, format, format === 'fcfg' ? namesOf(context.grammar, 'type') : undefined), budget);
  return format === 'fcfg' ? admit(context, description) : description;
}

/** Text in single quotes is a name, unless it has what no name has. */
function isNative(term: Term): term is Term & { kind: 'string' | 'atom' } {
  return term.kind === 'string' || (term.kind === 'atom' && term.name !== '[]' && /[[&<]/.test(term.name));
}

/** Reads TDL or NLTK text that stands in quotes at `quote`. */
function readNative({ grammar, surroundings }: Context, text: string, quote: Place): Description {
  const { budget } = surroundings.host;
  const start = quote.offset + 1;
  if (grammar.format === 'fcfg') {
    const cursor = new Cursor(quote.source, text, start, budget);
    // Its position keeps its tags apart from those of the query's other categories.
    const category = new CategoryReader(cursor, start).structure();
    return cursor.peek() === '' ? category : cursor.expected('the end of the category');
  }
  const reader = new TermReader({ ...quote.source, text: `${quote.source.text.slice(0, start)}${text} .` }, start);
  reader.maxNesting = budget.limits.max_nesting;
  const parts = reader.body();
  if (reader.peek() !== Char.End)
    reader.fail('a description has no full stop', 'Remove it.', start + text.lastIndexOf('.'));
  return { kind: 'and', parts, place: quote };
}

/** The name of a type or a rule. */
export function definedName(context: Context, term: Term, call: Call): Name {
  return { name: foldName(nameArgument(term, call), context.state.sum.format), place: term.place ?? call.place };
}

export function sentenceArgument(term: Term, call: Call): Sentence {
  const words = itemsOf(term);
  if (words) return words.map((word) => nameArgument(word, call, 'a word'));
  if (term.kind === 'string') return term.text;
  if (term.kind === 'atom') return term.name;
  throw expected('a sentence', term, call, 'Put it in double quotes, or write a list of words.');
}

function foldName(name: string, format: Format): string {
  return format === 'tdl' ? name.toLowerCase() : name;
}

/**
 * Prolog reads `HEAD` and `NP` as variables, and `head-comp` as a subtraction. In an NLTK grammar, a name that is not
 * one of the `categories` is a value. Recursion is bounded by `max_nesting`.
 */
function respell(term: Term, format: Format, categories?: readonly string[]): Term {
  const { place } = term;
  const inner = (part: Term): Term => respell(part, format, categories);
  if (term.kind === 'variable' && categories?.includes(term.name)) return { kind: 'atom', name: term.name, place };
  if (term.kind === 'number' && categories) return { kind: 'string', text: term.text, place };
  const sides = operands(term, ':');
  const feature = sides && spelling(sides[0]);
  if (sides && feature !== undefined) {
    const left: Term = { kind: 'atom', name: foldFeature(feature, format), place: sides[0].place };
    return { kind: 'compound', name: ':', args: [left, inner(sides[1])], place };
  }
  const name = term.kind === 'atom' || term.kind === 'compound' ? spelling(term) : undefined;
  if (name !== undefined && categories && !categories.includes(name)) {
    return { kind: 'string', text: name === '+' || name === '-' ? name : stringAtom(name), place };
  }
  if (name !== undefined) return { kind: 'atom', name: foldName(name, format), place };
  if (term.kind === 'list') {
    const items = term.items.map(inner);
    return { ...term, items, tail: term.tail && inner(term.tail) };
  }
  if (term.kind !== 'compound') return term;
  // A long conjunction leans to the right, and is followed by a loop.
  const spine: (Term & { kind: 'compound' })[] = [];
  let rest: Term = term;
  for (; rest.kind === 'compound' && operands(rest, ','); rest = rest.args[1]) spine.push(rest);
  if (spine.length === 0) return { ...term, args: term.args.map(inner) };
  const join = (right: Term, link: (typeof spine)[0]): Term => ({
    ...link,
    args: [inner(link.args[0]), right],
  });
  return spine.reduceRight(join, inner(rest));
}
