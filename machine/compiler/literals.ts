// The types that stand for strings, atoms, terminals and NLTK's values.

import type { Type } from '../signature/hierarchy.js';
import type { Signature } from '../signature/signature.js';
import { valueKey, variablesOf, writeValue } from '../syntax/fcfg/values.js';
import type { Term } from '../syntax/term.js';

/** NLTK's booleans are Python's, which equal 1 and 0. A number is below its boolean, so that each keeps its spelling. */
const AS_BOOLEAN = new Map([
  ['1', '+'],
  ['0', '-'],
]);

export function stringType(signature: Signature, text: string): Type {
  if (!signature.notation.untyped) return signature.literal(`"${text}`, `"${text}"`, { kind: 'string', text });
  const boolean = AS_BOOLEAN.get(text);
  const parent = boolean === undefined ? undefined : stringType(signature, boolean);
  return signature.findLiteral(`"${text}`) ?? signature.literal(`"${text}`, text, { kind: 'atom', text }, 0, parent);
}

export function wordType(signature: Signature, word: string): Type {
  return signature.literal(`'${word}`, `'${word}'`, { kind: 'word', text: word });
}

/** The type has an arc for each of the variables. */
export function valueType(signature: Signature, term: Term): { type: Type; variables: readonly string[] } {
  const variables = variablesOf(term);
  const literal = { kind: 'value', term, variables } as const;
  const key = `<${valueKey(term)}`;
  return {
    type: signature.findLiteral(key) ?? signature.literal(key, writeValue(term), literal, variables.length),
    variables,
  };
}
