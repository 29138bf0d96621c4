// What must hold of every input: it gives a grammar that can be used, or an error with a place.

import assert from 'node:assert/strict';
import { GrammarError } from '../../dist/machine/errors.js';
import { Grammar } from '../../dist/machine/grammar/grammar.js';
import { LimitError } from '../../dist/machine/limits.js';
import { defaultOptions } from '../../dist/machine/options.js';
import { needsProlog } from '../../dist/machine/prolog/hooks.js';
import { Parse } from '../../dist/machine/queries/readings.js';
import { readGrammar } from '../../dist/machine/syntax/read.js';
import { readSuite } from '../../dist/machine/syntax/suite.js';
import { contextOf } from '../support/texts.js';

/** Low, so that a grammar that runs away reaches them soon. */
const LIMITS = {
  max_edges: 1000,
  max_chain: 12,
  max_heap: 2_000_000,
  max_depth: 2000,
  max_steps: 200_000,
  max_solutions: 500,
};
const SENTENCES = ['owls hoot', 'owl hoot owl', 'Kim sees owl', 'owl', 'Mice re-saw (barn owls) near flies.'];

/** The embedded Prolog takes too long to start for every case, and its reader is not ours. */
class NeedsProlog extends Error {}

function checkLocated({ message, place, fix }) {
  assert.ok(place, `no place: ${message}`);
  assert.ok(place.offset >= 0 && place.offset <= place.source.text.length, `a place outside its file: ${message}`);
  assert.doesNotMatch(`${message} ${fix ?? ''}`, /(?<!^)\bundefined\b|\[object |\bNaN\b/);
}

/** A limit on a whole sentence has no place in the grammar. */
function parse(grammar, sentence) {
  try {
    const parsed = new Parse(grammar, sentence);
    const { count, incomplete } = parsed.count;
    const trees = parsed.trees(0, 2);
    if (!incomplete) assert.equal(trees.length, Math.min(2, Number(count)), `the trees of "${sentence}"`);
    return incomplete ? undefined : count;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

async function tryGrammar(main, context) {
  const { format, definitions, warnings } = await readGrammar(main, context);
  warnings.forEach(checkLocated);
  if (needsProlog(definitions)) throw new NeedsProlog();
  const grammar = Grammar.compile(format, definitions, { budget: context.budget, options: { ...defaultOptions } });
  for (const { diagnostic } of grammar.problems) checkLocated(diagnostic);
  const counts = SENTENCES.map((sentence) => parse(grammar, sentence));
  grammar.takeWarnings().forEach(checkLocated);
  return counts.some((count) => count > 0) ? 'parsed' : 'accepted';
}

/** Returns how far the case got: `refused`, `accepted` or, if a sentence has a reading, `parsed`. Throws on a fault. */
export async function tryCase(reader, { texts, main }) {
  const context = { ...contextOf(texts, { limits: LIMITS }), loadProlog: () => Promise.reject(new NeedsProlog()) };
  try {
    if (reader !== 'suite') return await tryGrammar(main, context);
    readSuite(context.files.read(main), context.budget).warnings.forEach(checkLocated);
    return 'accepted';
  } catch (error) {
    if (error instanceof NeedsProlog) return 'refused';
    if (!(error instanceof GrammarError)) throw error;
    error.diagnostics.forEach(checkLocated);
    return 'refused';
  }
}
