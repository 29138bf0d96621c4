import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Cells, cellsWith, folderWith } from '../../support/cells.js';

const grammar = `bot sub [sign, agr, num, 'Odd one'].
sign sub [] intro [agr:agr, sem:bot].
agr sub [] intro [num:num, per:bot].
num sub [sg, pl].
singular macro agr:num:sg.
same(X, X) if true.
pair rule sign ===> cat> sign, cat> sign.
owl ---> @singular.
owls ---> agr:num:pl.`;

/** `¦` marks the cursor. */
const at = (marked) => [marked.replace('¦', ''), marked.indexOf('¦')];

function completed(cells, marked, kind) {
  const [text, cursor] = at(marked);
  const { from, to, matches } = cells.session.complete(text, cursor);
  const wanted = matches.filter((match) => !kind || match.kind === kind);
  const texts = wanted.map((match) => match.text);
  return kind ? texts.sort() : texts.map((match) => text.slice(0, from) + match + text.slice(to));
}

describe('completion', () => {
  let cells;
  before(async () => (cells = await cellsWith(grammar, { directory: folderWith({ 'my dir/g.pl': '' }) })));

  for (const [marked, ...expected] of [
    ['?- uni¦', '?- unify', '?- unify_type'],
    ['%%f¦', '%%fcfg'],
    ['?- parse "owl" as c¦.', '?- parse "owl" as count.', '?- parse "owl" as chart.'],
    ['?- parse "owls ow¦".', '?- parse "owls owl".', '?- parse "owls owls".'],
    ['?- lex owls¦', '?- lex owls'],
    ['?- type s¦', '?- type sg', '?- type sign'],
    ['?- type Od¦', "?- type 'Odd one'"],
    ['?- apply(p¦', '?- apply(pair'],
    ['?- why("owl", p¦', '?- why("owl", pair'],
    ['?- query s¦', '?- query same'],
    ['r rule sign ===> cat> X, goal> s¦', 'r rule sign ===> cat> X, goal> same'],
    ['x ---> @s¦', 'x ---> @singular'],
    ['?- set(max_e¦', '?- set(max_expansion', '?- set(max_edges'],
    ['?- set(agenda, dep¦', '?- set(agenda, depth_first'],
    ['?- set(hide, [agr, se¦', '?- set(hide, [agr, sem'],
    ['?- load "my¦', '?- load "my dir/'],
    ['?- load "my dir/¦".', '?- load "my dir/g.pl".'],
    ['%%suite\n*owl owls¦', '%%suite\n*owl owls'],
    ['% ?- uni¦'],
  ]) {
    it(`fills in ${JSON.stringify(marked)}`, () => assert.deepEqual(completed(cells, marked), expected));
  }

  it('offers the features that are appropriate at the cursor', () => {
    assert.deepEqual(completed(cells, 'x ---> (sign, ¦', 'feature'), ['agr', 'sem']);
    assert.deepEqual(completed(cells, 'x ---> (sign, agr:¦', 'feature'), ['num', 'per']);
    assert.deepEqual(completed(cells, 'x ---> agr:(num:sg, ¦', 'feature'), ['num', 'per']);
    assert.deepEqual(completed(cells, 'x ---> (sign, agr:(num:sg), ¦', 'feature'), ['agr', 'sem']);
    assert.deepEqual(completed(cells, 'agr cons ¦', 'feature'), ['num', 'per']);
    assert.deepEqual(completed(cells, '?- show agr:num:¦', 'feature'), []);
  });

  it("follows TDL's paths and conjunctions", async () => {
    const tdl = await cellsWith('%%tdl\nmy-agr := *top* & [ NUM *top* ]. sign := *top* & [ AGR my-agr, SEM *top* ].');
    assert.deepEqual(completed(tdl, '%%tdl\nx := sign & [ AGR.¦', 'feature'), ['NUM']);
    assert.deepEqual(completed(tdl, '%%tdl\nx := sign & [ AGR [ NUM x ], ¦', 'feature'), ['AGR', 'SEM']);
    assert.deepEqual(completed(tdl, '%%tdl\nx := sign & [ SEM my-agr & [ ¦', 'feature'), ['NUM']);
    assert.deepEqual(completed(tdl, '%%tdl\nx := my-¦'), ['%%tdl\nx := my-agr']);
    assert.deepEqual(completed(tdl, '?- type my-¦'), ['?- type my-agr']);
    assert.deepEqual(completed(tdl, '?- type *t¦'), ["?- type '*top*'"]);
  });

  it("offers NLTK's categories, features and words", async () => {
    const nltk = await cellsWith("%%fcfg\nS -> NP[NUM=?n] V[NUM=?n]\nNP -> 'owl'\nV -> 'hoots'");
    assert.deepEqual(completed(nltk, '%%fcfg\nS -> N¦', 'category'), ['NP']);
    assert.deepEqual(completed(nltk, '%%fcfg\nS -> V[¦', 'feature'), ['NUM']);
    assert.deepEqual(completed(nltk, "%%fcfg\nV -> 'o¦", 'word'), ['owl']);
  });

  it('never fails, nor does inspection, whatever the text and wherever the cursor', () => {
    const pieces = [
      ...'()[]<>,;:."\'%@&#|\\-= \n😀',
      '?- ',
      'set',
      'load ',
      'as ',
      'agr',
      ':=',
      '/*',
      'query ',
      'cons',
    ];
    const body = fc.array(fc.constantFrom(...pieces), { maxLength: 10 });
    const header = fc.constantFrom('', '?- ', '?- set', '%%tdl\n', '%%fcfg\n', '%%suite\n');
    const property = fc.property(header, body, fc.boolean(), (first, rest, empty) => {
      const { session } = empty ? new Cells() : cells;
      const text = first + rest.join('');
      for (let cursor = 0; cursor <= text.length; cursor++) {
        const { from, to } = session.complete(text, cursor);
        assert.ok(from >= 0 && from <= cursor && to === cursor);
        session.inspect(text, cursor);
      }
      assert.match(session.isComplete(text), /^(complete|incomplete|invalid)$/);
    });
    fc.assert(property, { seed: 7, numRuns: 1000 });
  });
});

describe('inspection', () => {
  let cells;
  before(async () => (cells = await cellsWith(grammar)));
  const inspected = (marked) => cells.session.inspect(...at(marked));

  it('shows a definition and its place', () => {
    assert.equal(inspected('x ---> @sing¦ular.'), 'macro singular, at cell 1:5\nsingular macro agr:num:sg.');
    assert.equal(inspected('?- parse "owl ow¦ls".'), 'entry owls, at cell 1:9\nowls ---> agr:num:pl.');
    assert.match(inspected('?- query same(¦'), /^relation same\/2, at cell 1:6/);
  });

  it('tells a feature from a type of the same name', () => {
    assert.match(inspected('?- show nu¦m:sg.'), /^feature num\n\ntype agr/);
    assert.match(inspected('?- show nu¦m.'), /^num is a subtype of bot\n\ntype num/);
    assert.match(inspected('?- show sg¦.'), /^sg is a subtype of num/);
  });

  it('gives help on a query, a view and an option', () => {
    assert.match(inspected('?- un¦ify(a, b).'), /unify\(Program, Query\)/);
    assert.match(inspected('?- show sg as he¦ap.'), /^as heap/);
    assert.match(inspected('?- set(max_ed¦ges, 5).'), /^max_edges +\d+/);
  });

  it('finds nothing for an unknown name', () => assert.equal(inspected('?- show nowh¦ere.'), undefined));
});

describe('a console', () => {
  for (const [status, texts] of Object.entries({
    complete: ['', 'a sub [].', '?- help. % why', "x ---> 'a.b'.", '%%tdl\na := b.\n'],
    incomplete: ['a sub [b,', '?- help', 'a sub [] % end.', '/* a.', '?- parse "a. ', '%%tdl\n', '%%suite\nowl.'],
    invalid: ['a sub [b).', 'x ---> (a.'],
  })) {
    it(`is told which input is ${status}`, () => {
      for (const text of texts) assert.equal(new Cells().session.isComplete(text), status, text);
    });
  }
});
