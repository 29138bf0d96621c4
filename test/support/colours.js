// A small signature for tests of ALE's and TRALE's constructs, and tables of queries against it.

import assert from 'node:assert/strict';
import { cellsWith } from './cells.js';

export const signature = `bot sub [list, colour, pair, cat].
list sub [e_list, ne_list].
ne_list intro [hd:bot, tl:list].
colour sub [red, green, blue].
pair sub [twin] intro [l:bot, r:bot].
cat sub [s, n, v] intro [val:bot].
`;
export const append = 'app([], L, L) if true. app([H|T], L, [H|R]) if app(T, L, R).\n';

export const grammar = (text = '') => cellsWith(signature + text);

/** `expected` has the text of the answer to each query, under the query. */
export async function check(cells, expected, view) {
  const found = {};
  for (const query of Object.keys(expected)) found[query] = await cells.ask(`${query} as ${view}`);
  assert.deepEqual(found, Object.fromEntries(Object.entries(expected).map(([query, text]) => [query, String(text)])));
}

export const counts = async (text, expected) => check(await grammar(text), expected, 'count');
export const terms = async (text, expected) => check(await grammar(text), expected, 'term');
