import assert from 'node:assert/strict';
import { Cells, cellsWith } from '../../support/cells.js';
import { compile, hostWith } from '../../support/grammars.js';
import { forAll } from '../../support/random/dice.js';
import { randomSignature } from '../../support/random/theories.js';
import { aleTheory } from '../../support/random/writing.js';
import { Theory } from '../../support/reference/theory.js';
import { errorOf, located } from '../../support/texts.js';

const errorIn = (...lines) => errorOf(() => compile(lines.join('\n')));
const warningsIn = async (...lines) =>
  (await compile(lines.join('\n'))).problems.map(({ diagnostic }) => located(diagnostic));

const DIAMONDS = ['bot sub [a,b].', 'a sub [c,d] intro [f:bot].', 'b sub [c,d] intro [g:bot].'];

describe('an error in a signature names the types, the place and a fix:', () => {
  const REMOVE = 'No type can be a subtype of itself. Remove one of these links.';

  it('a cycle of subtypes', async () => {
    assert.equal(
      await errorIn('bot sub [a].', 'a sub [b].', 'b sub [c].', 'c sub [a].'),
      `cell:4:8: the subtypes form a cycle: a > b > c > a | ${REMOVE}`,
    );
    assert.equal(await errorIn('bot sub [a].', 'a sub [a].'), `cell:2:8: the subtypes form a cycle: a > a | ${REMOVE}`);
    assert.equal(
      await errorIn('bot sub [a].', 'a sub [bot].'),
      `cell:2:8: the subtypes form a cycle: bot > a > bot | ${REMOVE}`,
    );
    assert.equal(
      await errorIn('%%tdl', 'c := a.', 'a := b.', 'b := a.'),
      `cell:3:6: the subtypes form a cycle: a > b > a | ${REMOVE}`,
    );
  });

  it('two types with no unique join', async () => {
    assert.equal(
      await errorIn(...DIAMONDS),
      'cell:3:1: a and b have no unique join: c and d are most general common subtypes | Add the type ' +
        '`a_b sub [c,d].` and list it under both a and b. Or have such types added: ?- set(add_joins, on).',
    );
  });

  it('the type that it suggests mends the signature, and is not one that is there already', async () => {
    const cells = await cellsWith('bot sub [a,b]. a sub [c,d,a_b]. b sub [c,d,a_b]. a_b sub [c,d].');
    assert.equal(await cells.ask('unify(a, b) as term'), 'a_b');
    assert.match(await errorIn('bot sub [a,b,a_b].', 'a sub [c,d].', 'b sub [c,d].'), /`a_b2 sub \[c,d\]\.`/);
    assert.match(
      await errorIn("bot sub ['A',b].", "'A' sub ['C 1',d].", "b sub ['C 1',d]."),
      /`'A_b' sub \[('C 1',d|d,'C 1')\]\.`/,
    );
  });

  it('a feature on unrelated types', async () => {
    assert.equal(
      await errorIn('bot sub [w].', 'w sub [v,p].', 'v intro [form:bot].', 'p intro [form:bot].'),
      'cell:4:10: the feature form is introduced on unrelated types: v and p | Introduce form once, on their common ' +
        'supertype w, or give the features different names.',
    );
    assert.equal(
      await errorIn('%%tdl', 'v := *top* & [FORM *top*].', 'p := *top* & [FORM *top*].'),
      'cell:3:15: the feature FORM is introduced on unrelated types: v and p | Introduce FORM once, on a new common ' +
        'supertype of them, or give the features different names.',
    );
  });

  it('a value that does not narrow the inherited one', async () => {
    const fix = 'A subtype can only narrow a value: use a subtype of x, or give x and y one in common.';
    assert.equal(
      await errorIn('bot sub [a,x,y].', 'a sub [b] intro [f:x].', 'b intro [f:y].'),
      `cell:3:12: b gives f the value y, but inherits the value x, and they have no common subtype | ${fix}`,
    );
    assert.equal(
      await errorIn(
        'bot sub [a,x,y].',
        'a sub [b,c] intro [f:bot].',
        'b sub [d] intro [f:x].',
        'c sub [d] intro [f:y].',
      ),
      `cell:3:8: d inherits both x and y as the value of f, and they have no common subtype | ${fix}`,
    );
  });

  it('two declarations of the same subtypes, an extensional type with subtypes, and an undefined parent', async () => {
    assert.equal(
      await errorIn('bot sub [a].', 'a sub [b].', 'a sub [c].'),
      'cell:3:1: a has two sub declarations | List all the subtypes of a in one declaration.',
    );
    assert.equal(
      await errorIn('bot sub [a].', 'a sub [b].', 'ext([a]).'),
      'cell:3:6: a cannot be extensional, because it has subtypes | List the most specific subtypes of a in its place.',
    );
    assert.equal(
      await errorIn('%%tdl', 'noun := *top*.', 'a := nuon.'),
      'cell:3:6: there is no type nuon | Did you mean noun?',
    );
  });

  it('a wider value and an undeclared one are only warnings', async () => {
    assert.deepEqual(await warningsIn('bot sub [a,x].', 'a sub [b] intro [f:x].', 'b intro [f:bot].'), [
      'cell:3:12: b cannot widen f to bot: it keeps the inherited x | A subtype can only narrow a value. Write f:x, or leave f out.',
    ]);
    assert.deepEqual(await warningsIn('bot sub [a,case].', 'a intro [f:cse].'), [
      'cell:2:12: cse is not declared, so it is taken to be a subtype of bot | Did you mean case?',
    ]);
  });

  it('the session shows both places, and goes on', async () => {
    const cells = await cellsWith('bot sub [x].');
    const error = await cells.error(DIAMONDS.join('\n'));
    assert.match(error, /^cell 2:3:1: a and b have no unique join[^]*\ncell 2:2:1: a is declared here/);
    assert.equal(await cells.ask('show x as term'), 'x');
  });
});

describe('add_joins', () => {
  const withJoins = (...lines) => cellsWith(['?- set(add_joins, on).', ...lines].join('\n'));

  it('adds the missing join, which has the features of both sides and lies above their common subtypes', async () => {
    const cells = await withJoins(...DIAMONDS);
    assert.equal(await cells.ask('unify(a(c), b(d)) as term'), 'a&b(c,d)');
    assert.equal(await cells.ask('unify((a, b), d) as term'), 'd');
    assert.equal(await cells.ask('subsumes((a, b), c)'), 'yes');
    assert.match(await cells.ask('subsumes((a, b), a)'), /^no:/);
  });

  it('gives an added join the constraints of its supertypes, also where it is the value of a feature', async () => {
    const cells = await withJoins(
      'bot sub [a,b,x,p]. a sub [c,d] intro [f:bot]. b sub [c,d] intro [g:bot].',
      'p sub [q,r] intro [h:bot]. q sub [s] intro [h:a]. r sub [s] intro [h:b].',
      'a cons f:x.',
    );
    assert.equal(await cells.ask('show (b, a) as term'), 'a&b(x,bot)');
    assert.equal(await cells.ask('show s as term'), 's(a&b(x,bot))');
  });

  it('can be turned off again only when no join is missing', async () => {
    const cells = new Cells();
    await cells.define(['?- set(add_joins, on).', ...DIAMONDS].join('\n'));
    assert.match(await cells.error('?- set(add_joins, off).'), /a and b have no unique join/);
  });
});

describe('a random signature', () => {
  const make = (dice) => {
    const theory = new Theory({ types: randomSignature(dice, { most: 12 }) });
    return { theory, text: aleTheory(theory).join('\n') };
  };

  it('is refused just if the reference finds it not bounded complete, or not monotone', () =>
    forAll({ runs: 400, expected: ['incomplete', 'not monotone', 'right'] }, make, async ({ theory, text }, note) => {
      const errorWith = (options) =>
        compile(text, hostWith(options)).then(
          () => '',
          ({ message }) => message,
        );
      const unjoinable = theory.isMonotone() ? /^$/ : /have no common subtype$/;
      note(theory.isMonotone() ? (theory.isBoundedComplete() ? 'right' : 'incomplete') : 'not monotone');
      assert.match(await errorWith({}), theory.isBoundedComplete() ? unjoinable : /have no unique join/);
      assert.match(await errorWith({ add_joins: true }), unjoinable);
    }));

  it('has the joins of the reference, also among those that are added', () =>
    forAll({ runs: 200, expected: ['an added join'] }, make, async ({ theory, text }, note) => {
      if (!theory.isMonotone()) return;
      const { signature } = (await compile(text, hostWith({ add_joins: true }))).theory;
      const types = new Map(theory.types.map(({ name }) => [signature.findType(name), theory.type(name)]));
      for (const [a, left] of types) {
        for (const [b, right] of types) {
          const join = signature.join(a, b);
          assert.equal(signature.name(join), (left & right) === 0n ? undefined : theory.name(left & right));
          assert.equal(signature.hierarchy.subsumes(a, b), (left & right) === right);
          if (join >= 0) types.set(join, left & right);
        }
      }
      if (types.size > theory.types.length) note('an added join');
    }));
});
