// Queries are ALE text whatever the grammar's format. This file lets them spell names as that format does.

import type { Sentence } from '../../../machine/queries/readings.js';
import { toDescription } from '../../../machine/syntax/ale/descriptions.js';
import type { Description, Format, Name } from '../../../machine/syntax/form.js';
import type { Term } from '../../../machine/syntax/term.js';
import { expected, itemsOf, nameArgument, operands, spelling, type Call } from '../arguments.js';
import { foldFeature } from '../options.js';
import type { Context } from './context.js';

export function descriptionArgument(context: Context, term: Term): Description {
  const { format } = context.state.sum;
  return toDescription(format === 'ale' ? term : respell(term, format), context.surroundings.host.budget);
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

/** Prolog reads `HEAD` as a variable and `head-comp` as a subtraction. Recursion is bounded by `max_nesting`. */
function respell(term: Term, format: Format): Term {
  const { place } = term;
  const sides = operands(term, ':');
  const feature = sides && spelling(sides[0]);
  if (sides && feature !== undefined) {
    const left: Term = { kind: 'atom', name: foldFeature(feature, format), place: sides[0].place };
    return { kind: 'compound', name: ':', args: [left, respell(sides[1], format)], place };
  }
  const name = term.kind === 'atom' || operands(term, '-') ? spelling(term) : undefined;
  if (name !== undefined) return { kind: 'atom', name: foldName(name, format), place };
  if (term.kind === 'list') {
    const items = term.items.map((item) => respell(item, format));
    return { ...term, items, tail: term.tail && respell(term.tail, format) };
  }
  if (term.kind !== 'compound') return term;
  // A long conjunction leans to the right, and is followed by a loop.
  const spine: (Term & { kind: 'compound' })[] = [];
  let rest: Term = term;
  for (; rest.kind === 'compound' && operands(rest, ','); rest = rest.args[1]) spine.push(rest);
  if (spine.length === 0) return { ...term, args: term.args.map((arg) => respell(arg, format)) };
  const join = (right: Term, link: (typeof spine)[0]): Term => ({
    ...link,
    args: [respell(link.args[0], format), right],
  });
  return spine.reduceRight(join, respell(rest, format));
}
