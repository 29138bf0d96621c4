// The four queries that change the session: load, set, forget and reset.

import { GrammarError, type Place } from '../../machine/errors.js';
import type { Term } from '../../machine/syntax/term.js';
import { chain, itemsOf, nameArgument, numberArgument, operands, pathArgument, type Call } from './arguments.js';
import type { Selector } from './ledger/names.js';
import { choose, type Choice } from './options.js';

export type Command = { readonly place?: Place } & (
  | { readonly kind: 'load'; readonly path: string }
  | { readonly kind: 'set'; readonly choice: Choice }
  | { readonly kind: 'forget'; readonly selector: Selector }
  | { readonly kind: 'reset' }
);

/** What may stand around a name to say which of its definitions to forget. */
export const forgettable = ['type', 'word', 'rule', 'macro', 'relation', 'function', 'constraint'];

/** Undefined for any other query, and for the wrong number of arguments. */
export function commandOf(call: Call): Command | undefined {
  const { word, args } = call;
  const place = args[0]?.place ?? call.place;
  switch (`${word}/${args.length}`) {
    case 'load/1':
      return { kind: 'load', path: pathArgument(args[0], call), place };
    case 'set/2': {
      const words = (itemsOf(args[1]) ?? chain(args[1], ':')).map((item) => nameArgument(item, call, 'a value'));
      const value = args[1].place ?? place;
      return { kind: 'set', choice: choose(nameArgument(args[0], call), words, { name: place, value }), place: value };
    }
    case 'forget/1':
      return { kind: 'forget', selector: selectorOf(args[0], call), place };
    case 'reset/0':
      return { kind: 'reset' };
    default:
      return undefined;
  }
}

function selectorOf(term: Term, call: Call): Selector {
  if (term.kind === 'compound' && term.args.length === 1) {
    if (forgettable.includes(term.name)) return { ...selectorOf(term.args[0], call), sort: term.name };
    const fix = `Write the name alone, or inside one of ${forgettable.join(', ')}.`;
    throw new GrammarError({ message: `${term.name} is no sort of definition`, place: term.place ?? call.place, fix });
  }
  const sides = operands(term, '/');
  if (!sides) return { name: nameArgument(term, call) };
  return { name: nameArgument(sides[0], call), arity: numberArgument(sides[1], call, 0) };
}
