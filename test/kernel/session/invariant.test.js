// After any history of edits, a session answers exactly as a fresh one that is given the surviving cells.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Cells } from '../../support/cells.js';

const numRuns = Number(process.env.TFSLAB_RUNS ?? 60);
const seed = Number(process.env.TFSLAB_SEED ?? 1995);

const sentences = ['x', 'y', 'x y', 'y x', 'x x y', 'z y'];
const parses = sentences.flatMap((sentence) => [`parse "${sentence}" as count`, `parse "${sentence}" as term`]);

// Each variant of a type declares the same names, so that a surviving cell has no error in the fresh session either.
// What the variants change is which of the other definitions can be satisfied.
const languages = {
  ALE: {
    header: '',
    base: `bot sub [c, v]. c sub [a, b] intro [f:v]. a sub []. b sub []. v sub [p, q]. p sub []. q sub [].
      m macro f:v. ok(v) if fail.`,
    parts: [
      ...['a sub [] intro [f:p].', 'a sub [] intro [f:q].', 'b intro [f:q].', 'b sub [] intro [g:v].', 'p sub [r].'],
      ...[
        'a cons f:p.',
        'a cons f:q.',
        'b cons f:p.',
        'm macro f:p.',
        'm macro f:q.',
        'ok(p) if true.',
        'ok(q) if true.',
      ],
      ...['x ---> (a, f:p).', 'x ---> (a, @m).', 'y ---> (b, f:q).', 'y ---> b.', 'z ---> (a;b), f:q.'],
      'r rule (b, f:X) ===> cat> (a, f:X), cat> (b, f:X).',
      'r rule (a, @m) ===> cat> c, cat> b.',
      's rule b ===> cat> (c, f:X), cat> c, goal> ok(X).',
      'l lex_rule (a, f:X) **> (b, f:X) morphs x becomes y.',
      ...['start b.', 'start f:p.', '?- set(agenda, depth_first).', '?- set(packing, false).'],
    ],
    queries: [...parses, 'show (a;b) as term', 'lex x as term', 'query ok(X) as term', 'unify(a, f:q) as term'],
  },
  TDL: {
    header: '%%tdl\n',
    base: `orth-path := STEM. parsing-roots := root. deleted-daughters := ARGS.
      :begin :type.
      string := *top*. *list* := *top*. *null* := *list*. *cons* := *list* & [ FIRST *top*, REST *list* ].
      v := *top*. p := v. q := v. sign := *top* & [ STEM *list*, ARGS *list*, F v ]. a := sign. b := sign.
      :end :type.
      :begin :instance. root := sign. :end :instance.
      :begin :instance :status lex-entry. x1 := a & [ STEM < "x" > ]. y1 := b & [ STEM < "y" > ]. :end :instance.`,
    parts: [
      ...['a := sign & [ F p ].', 'a := sign & [ F q ].', 'b := sign & [ F q ].', 'b :+ [ F p ].', 'pq := p & q.'],
      ...['ab := a & b.', 'root := b.', 'root := sign & [ F p ].'],
      ...[
        'x1 := a & [ STEM < "x" >, F p ].',
        'x1 := b & [ STEM < "x" > ].',
        'x2 := a & [ STEM < "x" > ].',
        'y1 := b & [ STEM < "y" >, F q ].',
        'y1 := b & [ STEM < "z" > ].',
        'y2 := sign & [ STEM < "y" > ].',
      ].map((entry) => `:begin :instance :status lex-entry. ${entry} :end :instance.`),
      ...[
        'r := b & [ F #f, ARGS < a & [ F #f ], b & [ F #f ] > ].',
        'r := a & [ ARGS < sign, b > ].',
        's := b & [ F p, ARGS < sign & [ F q ], sign > ].',
      ].map((rule) => `:begin :instance :status rule. ${rule} :end :instance.`),
    ],
    queries: [...parses, 'unify(a, b) as term', 'unify(b, F:q) as term', 'lex x as term'],
  },
  NLTK: {
    header: '%%fcfg\n',
    base: '% start S\nS -> S S',
    parts: [
      ...[
        "A[F=p] -> 'x'",
        "A -> 'x' | 'z'",
        "B[F=q] -> 'y'",
        "B[F=p, G=[H=1]] -> 'y' | 'x'",
        'S -> A',
        'S[F=?f] -> B[F=?f]',
      ],
      ...[
        'S -> A[F=?f] B[F=?f]',
        'S[+G] -> A B | B A',
        'S[F=?f] -> S[F=?f] S[F=?f]',
        "S -> 'z' B",
        '% start A',
        '% start S[F=q]',
      ],
    ],
    queries: parses,
  },
};

function histories({ header, parts }) {
  const id = fc.constantFrom('a', 'b', 'c', 'd');
  const text = fc
    .array(fc.constantFrom(...parts), { minLength: 1, maxLength: 4 })
    .map((some) => header + some.join('\n'));
  const edit = fc.oneof(
    { weight: 6, arbitrary: fc.record({ id, text }) },
    { weight: 2, arbitrary: fc.record({ text }) },
    { weight: 1, arbitrary: fc.record({ id, text: text.map((good) => `${good}\n[ broken`) }) },
    { weight: 1, arbitrary: fc.record({ id, text, stopAfter: fc.nat(12) }) },
    { weight: 2, arbitrary: fc.record({ id, again: fc.constant(true) }) },
    { weight: 2, arbitrary: fc.record({ deleted: id }) },
    { weight: 3, arbitrary: fc.record({ ask: fc.constant(true) }) },
  );
  return fc.array(edit, { minLength: 4, maxLength: 16, size: 'max' });
}

async function answersOf(cells, queries) {
  const all = [];
  for (const query of queries) {
    const { answers, errors } = await cells.run(`?- ${query}.`);
    assert.doesNotMatch(errors.join(), /internal error/);
    all.push([query, answers, errors.length]);
  }
  return all;
}

/** Plays a history, and gives the session with the cells that survive, in the order of their last runs. */
async function play(history, { header, base, queries }) {
  let left = Infinity;
  const cells = new Cells({ stopped: () => left-- <= 0 });
  await cells.define(header + base);
  let surviving = [{ text: header + base }];
  for (const { id, deleted, ask, again, stopAfter = Infinity, ...edit } of history) {
    const text = again ? surviving.find((cell) => cell.id === id)?.text : edit.text;
    if (ask) await answersOf(cells, queries);
    if (deleted) {
      await cells.run('', { deleted: [deleted] });
      surviving = surviving.filter((cell) => cell.id !== deleted);
    }
    if (text === undefined) continue;
    left = stopAfter;
    const { errors } = await cells.run(text, { id });
    left = Infinity;
    assert.doesNotMatch(errors.join(), /internal error/);
    if (errors.length === 0) surviving = [...surviving.filter((cell) => !id || cell.id !== id), { id, text }];
  }
  return { cells, surviving };
}

describe('after a random history of edits, a session', () => {
  for (const [name, language] of Object.entries(languages)) {
    it(`of ${name} cells answers as a fresh one, and as one rebuilt from its journal`, async () => {
      let [compared, parsed] = [0, 0];
      const property = fc.asyncProperty(histories(language), async (history) => {
        const { cells, surviving } = await play(history, language);
        const answers = await answersOf(cells, language.queries);

        // This one compiles once, from nothing, so it also holds the compiler's reuse to account.
        const rebuilt = new Cells();
        await rebuilt.session.restore(structuredClone(cells.session.journal()), () => {});
        assert.deepEqual(await answersOf(rebuilt, language.queries), answers);

        const fresh = new Cells();
        // A cell may stand only by the grace of one that has since run again, and so now comes after it.
        for (const { text } of surviving) if ((await fresh.run(text)).errors.length > 0) return;
        assert.deepEqual(await answersOf(fresh, language.queries), answers);
        compared++;
        if (answers.some(([query, [count]]) => query.endsWith('y" as count') && count > 0)) parsed++;
      });
      await fc.assert(property, { seed, numRuns });
      assert.ok(compared > numRuns * 0.7 && parsed > numRuns / 4, `${compared} compared, ${parsed} with readings`);
    });
  }
});
