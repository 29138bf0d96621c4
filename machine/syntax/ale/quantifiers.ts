// TRALE's `V^Test`, in a condition of `when` or an antecedent: V matches any value, and names it for what follows.

import { argsOf, atom, compound, list, operands, substitute, variablesOf } from '../../prolog/terms.js';
import type { Term } from '../term.js';
import { brief, errorAt, placeOf } from './names.js';

export interface Quantified {
  /** What is waited for. */
  readonly test: Term;
  /** What follows, after the part of the test that gives the variables their values. */
  readonly sequel: (term: Term) => Term;
  /** Keeps the variables apart from any others of their names. */
  readonly rename: (term: Term) => Term;
}

export function quantified(term: Term): Quantified {
  const chain = operands(term, '^');
  const test = chain[chain.length - 1];
  const locals = new Set(chain.slice(0, -1).flatMap(variablesOf));
  if (locals.size === 0) return { test, sequel: (next) => next, rename: (next) => next };
  const place = placeOf(term);
  const anything: Term = { ...atom('bot'), place };
  const seen = new Set<string>();

  /** Once the test holds, this adds nothing to the structure and has one solution. */
  const naming = (part: Term): Term | undefined => {
    if (!variablesOf(part).some((name) => locals.has(name))) return undefined;
    if (part.kind === 'variable' && !seen.has(part.name)) return (seen.add(part.name), part);
    if (part.kind === 'list') {
      const items = part.items.map((item) => naming(item) ?? anything);
      return list(items, (part.tail && naming(part.tail)) ?? anything, part.place);
    }
    if (argsOf(part, ',', 2)) {
      const parts = operands(part, ',').flatMap((conjunct) => naming(conjunct) ?? []);
      return parts.reduceRight((rest, first) => ({ ...compound(',', first, rest), place }));
    }
    const [left, right] = argsOf(part, ':', 2) ?? argsOf(part, '=', 2) ?? [];
    const value = right && naming(right);
    if (value && part.kind === 'compound') return { ...part, args: [left, value] };
    const what = part.kind === 'variable' ? `${part.name} a second time` : `a variable inside ${brief(part)}`;
    throw errorAt(part, `^ is not supported for ${what}`, 'Wait for the types alone, and name the values afterwards.');
  };

  const named = naming(test);
  const rename = (next: Term): Term =>
    substitute(next, (v) => (locals.has(v.name) ? { ...v, name: `_${v.name}#${place.offset}` } : undefined));
  return {
    test: substitute(test, (v) => (locals.has(v.name) ? { ...anything, place: v.place } : undefined)),
    sequel: (next) => rename(named ? { ...compound(',', named, next), place: next.place } : next),
    rename,
  };
}
