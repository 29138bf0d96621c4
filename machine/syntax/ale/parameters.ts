// TRALE's `:=` macros, whose parameters are shared nodes, in terms of ALE's macros, which copy their arguments.

import { argsOf, childrenOf, compound, indicator, substitute, subterms, variable } from '../../prolog/terms.js';
import type { Macro } from '../form.js';
import type { Term } from '../term.js';
import { whereFunctor } from './descriptions.js';

/**
 * `m(X) := (f:X, g:X)` becomes `m(X) macro (f:(Node,X), g:Node)`, so that the argument is applied just once. A guard,
 * as in `m(X-Guard)`, is applied with it. `isShared` tells the `:=` macros by name and arity.
 */
export function withCopiedParameters(macro: Macro, isShared: (key: string) => boolean): Macro {
  let { body } = macro;
  const at = (term: Term): Term => ({ ...term, place: macro.body.place });
  const parameters = macro.parameters.map((written) => {
    const [parameter, guard] = argsOf(written, '-', 2) ?? [written];
    if (parameter.kind !== 'variable') return written;
    const isUse = (part: Term): boolean => part.kind === 'variable' && part.name === parameter.name;
    const parts = [...subterms(body)];
    if (parts.some((part) => argsOf(part, 'a_', 1) && [...subterms(part)].some(isUse))) return parameter;

    const node = at(variable(`${parameter.name}#shared`));
    const argument = guard ? at(compound(',', guard, parameter)) : parameter;
    const anchor = certainParts(body, isShared).find(isUse);
    const anchored = parts.filter(isUse).length > 1 ? at(compound(',', node, argument)) : argument;
    body = substitute(body, (part) => (part === anchor ? anchored : isUse(part) ? node : undefined));
    if (!anchor) body = at(compound(',', at(compound(whereFunctor, at(compound('=', node, argument)))), body));
    return parameter;
  });
  return { ...macro, parameters, body, shared: false };
}

/** The parts of a description that every solution applies exactly once, from left to right. */
function certainParts(description: Term, isShared: (key: string) => boolean): Term[] {
  const found: Term[] = [];
  const pending = [description];
  for (let part = pending.pop(); part; part = pending.pop()) {
    found.push(part);
    const [call] = argsOf(part, '@', 1) ?? [];
    let inside: readonly Term[] = [];
    if (call) inside = isShared(indicator(call)) ? childrenOf(call) : [];
    else if (argsOf(part, ':', 2)) inside = childrenOf(part).slice(1);
    else if (part.kind === 'list' || argsOf(part, ',', 2)) inside = childrenOf(part);
    for (let i = inside.length - 1; i >= 0; i--) pending.push(inside[i]);
  }
  return found;
}
