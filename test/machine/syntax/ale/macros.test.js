import assert from 'node:assert/strict';
import { Interrupted } from '../../../../dist/machine/errors.js';
import { Macros } from '../../../../dist/machine/syntax/ale/macros.js';
import { numbered, read, shown } from '../../../support/ale.js';
import { budgetWith, errorOf } from '../../../support/texts.js';

/** The macros of `text`, and the description of its last entry. */
async function prepare(text, budget = budgetWith()) {
  const { definitions } = await read(text);
  const vocabulary = { isType: (name) => name === 'declared', isFunction: () => false };
  const macros = new Macros(definitions.slice(0, -1), budget, vocabulary);
  return { macros, description: definitions.at(-1).description };
}

async function expanded(text, budget) {
  const { macros, description } = await prepare(text, budget);
  return numbered(shown(macros.description(description)));
}

const errorIn = (text) => errorOf(() => expanded(text));

describe('macros', () => {
  it('a parameter used twice gives two copies', async () => {
    assert.equal(await expanded('m(X) macro f:X, g:X. w ---> @m((a;b)).'), '(f:(a;b),g:(a;b))');
  });

  it("a macro's own variables and tags are new in each call", async () => {
    assert.equal(await expanded('m macro f:X, g:X. w ---> X, @m, h: @m.'), '(X,(f:_1,g:_1),h:(f:_2,g:_2))');
    assert.equal(await expanded('m macro t([1]a,[1]). w ---> [@m,@m].'), '[t((_1,a),_1),t((_2,a),_2)]');
  });

  it('the definitions whose heads match are alternatives', async () => {
    const macros = 'n(sg) macro a. n(pl) macro b. n(_) macro c.';
    assert.equal(await expanded(`${macros} w ---> @n(pl).`), '(b;c)');
  });

  it('a macro may recurse on the shape of its argument', async () => {
    const macros = 'all([]) macro []. all([H|T]) macro [f:H| @all(T)].';
    assert.equal(await expanded(`${macros} w ---> @all([a,b]).`), '[f:a|[f:b|[]]]');
  });

  it('a parameter may stand for a feature, or inside a Prolog term', async () => {
    assert.equal(await expanded('m(F,W) macro F:(a_ rel(W)). w ---> @m(sem,see).'), 'sem:a_(rel(see))');
  });

  it("a pattern that binds the caller's variable says so of that variable", async () => {
    assert.equal(await expanded('n(sg) macro a. w ---> f:X, @n(X).'), '(f:X,(where(X=sg),a))');
  });

  it('the parameter of a := macro is one node', async () => {
    assert.equal(await expanded('m(X) := f:X, g:X. w ---> @m((a;b)).'), '(f:(_1,(a;b)),g:_1)');
    assert.equal(await expanded('m(X) := f:X ; g:X. w ---> @m(a).'), '(where(_1=a),(f:_1;g:_1))');
  });

  it('a guard describes the parameter of a := macro', async () => {
    assert.equal(await expanded('m(X-case) := f:X. w ---> @m(Y).'), 'f:(case,Y)');
  });

  it('a := macro needs no @ unless its name is a type', async () => {
    assert.equal(await expanded('m(X) := f:X. declared := b. w ---> m(a), declared, @declared.'), '(f:a,declared,b)');
  });

  it('the macros that a description depends on are known', async () => {
    const { macros, description } = await prepare('m macro @n(declared). n(X) macro X. o macro b. w ---> @m.');
    macros.description(description);
    assert.deepEqual([...macros.takeUsed()], ['m/0', 'n/1']);
  });

  it('a wrong call is located', async () => {
    assert.equal(await errorIn('noun macro a. w ---> @nuon.'), 'cell:1:22: undefined macro nuon | Did you mean noun?');
    assert.match(await errorIn('m(X) macro X. w ---> @m(a,b).'), /^cell:1:22: the macro m takes 1 argument, not 2/);
    assert.match(
      await errorIn('m(a) macro a. w ---> @m(b).'),
      /^cell:1:22: no definition of the macro m matches @m\(b\)/,
    );
  });

  it('endless recursion names its cycle', async () => {
    assert.match(
      await errorIn('m macro f: @n. n macro @m. w ---> @m.'),
      /the macro m calls itself without end: m, n, m/,
    );
    assert.match(await errorIn('m(X) := f:m(X). w ---> m(a).'), /the macro m calls itself without end/);
  });

  const doubling = Array.from({ length: 60 }, (_, i) => `m${i + 1} macro @m${i}, @m${i}.`).join(' ');

  it('an expansion that explodes ends at a limit', async () => {
    assert.match(await errorIn(`m0 macro a. ${doubling} w ---> @m60.`), /m60 expands to too large a description/);
    assert.match(await errorIn('m(X) macro @m((X,X)). w ---> @m(a).'), /the macro m (calls itself|expands to)/);
    assert.match(
      await errorIn('m(X,s(N)) macro @m(p(X,X),s(N)). w ---> @m(a,s(z)).'),
      /the macro m (calls itself|expands to)/,
    );
  });

  it('Stop ends an expansion', async () => {
    const stopped = budgetWith({}, () => true);
    await assert.rejects(expanded(`m0 macro a. ${doubling} w ---> @m60.`, stopped), Interrupted);
  });
});
