import assert from 'node:assert/strict';
import { readFcfg } from '../../../../dist/machine/syntax/fcfg/read.js';
import { fillIn, valueKey, variablesOf, writeValue } from '../../../../dist/machine/syntax/fcfg/values.js';
import { budgetWith, cell, contextOf, errorOf } from '../../../support/texts.js';

const raw = String.raw;

function value(text) {
  const read = readFcfg(cell(`S[F=${text}] -> 'a'`), contextOf()).definitions[1].description.parts[1].value;
  return read.term ?? { kind: 'atom', name: read.text };
}

function filled(text, bindings = {}) {
  const values = new Map(Object.entries(bindings).map(([name, bound]) => [`?${name}`, value(bound)]));
  return writeValue(fillIn(value(text), values, budgetWith()));
}

describe("NLTK's logic terms, tuples and sets", () => {
  for (const [text, expected] of [
    ['<a & b & c | d>', '((a & b & c) | d)'],
    ['<not p implies q iff r>', '((-p -> q) <-> r)'],
    ['<x != y>', '-(x = y)'],
    ['<some x y.see(x)(y)>', 'exists x y.see(x,y)'],
    ['<all x.dog(x) & cat(x)>', '(all x.dog(x) & cat(x))'],
    [raw`<\x.\y.see(y,x)>`, raw`\x y.see(y,x)`],
    ['<λx.∀y.(P(x) → ¬Q(y))>', raw`\x.all y.(P(x) -> -Q(y))`],
    ['<app(?f, ?a)>', '?f(?a)'],
  ]) {
    it(`reads ${text} as ${expected}`, () => assert.equal(writeValue(value(text)), expected));
  }

  it('fills in variables and beta-reduces', () => {
    const bindings = { np: raw`<\P.all x.(owl(x) -> P(x))>`, vp: raw`<\y.hoot(y)>` };
    assert.equal(filled('<?np(?vp)>', bindings), 'all x.(owl(x) -> hoot(x))');
  });

  it('leaves an unbound variable in place', () => {
    assert.equal(filled('<?f(?a)>', { a: '<kim>' }), '?f(kim)');
    assert.deepEqual(variablesOf(value('(<?f(?a, @x)>, ?a)')), ['?f', '?a', '@x']);
  });

  it('renames a bound variable that would capture a free one', () => {
    assert.equal(filled('<?f(x)>', { f: raw`<\y.exists x.see(x,y,z1)>` }), 'exists z2.see(z2,x,z1)');
  });

  it('concatenates tuples and unites sets, once all their parts are known', () => {
    assert.equal(filled('(?a + ?b + c)', { a: '(x, y)', b: "'z z'" }), '(x, y, z z, c)');
    assert.equal(filled('{?a + ?b}', { a: '{y, x}', b: '{x, z}' }), '{x, y, z}');
    assert.equal(filled('(?a + ?b)', { a: '(x, y)' }), '((x, y)+?b)');
  });

  it('holds values equal up to the names of bound variables and the order of a set', () => {
    const same = (left, right) => valueKey(value(left)) === valueKey(value(right));
    assert.ok(same(raw`<\x.dog(x)>`, raw`<\y.dog(y)>`));
    assert.ok(same('{a, b}', '{b, a}'));
    assert.ok(same('(True, 0)', '(1, False)'));
    assert.ok(!same(raw`<\x y.see(x,y)>`, raw`<\y x.see(x,y)>`));
    assert.ok(!same('<dog(x)>', '<dog(y)>'));
    assert.ok(!same('(a, b)', '(b, a)'));
    assert.ok(!same('(a, b)', '(<a>, b)'));
  });

  describe('with discourse representations', () => {
    const some = (noun) => raw`<\Q.((DRS([x],[]) + ([],[${noun}(x)])) + Q(x))>`;

    it('reads and writes boxes', () => {
      assert.equal(
        writeValue(value(raw`<\P.DRS([x y] [a1=x, -P(y)])+P(x)>`)),
        raw`(\P.([x,y],[(a1 = x), -P(y)]) + P(x))`,
      );
      assert.equal(writeValue(value('<a+b>')), 'a+b');
    });

    it('merges boxes, and keeps apart two referents of one name', () => {
      const verb = raw`<\X x.X(\y.DRS([],[see(x,y)]))>`;
      assert.equal(
        filled('<?s(?v(?o))>', { s: some('owl'), v: verb, o: some('hen') }),
        '([x,z1],[owl(x), hen(z1), see(x,z1)])',
      );
      assert.equal(filled('<?a + ?a>', { a: '<DRS([x],[owl(x)])>' }), '([x,z1],[owl(x), owl(z1)])');
    });

    it("binds an antecedent's referents in the consequent", () => {
      const every = raw`<\y.DRS([],[(DRS([x],[owl(x)]) -> DRS([],[see(x,y)]))])>`;
      assert.equal(filled('<?f(x)>', { f: every }), '([],[(([z1],[owl(z1)]) -> ([],[see(z1,x)]))])');
    });
  });

  it('stops a term that reduces for ever, at its place', () => {
    assert.match(
      errorOf(() => filled('<?f(?f)>', { f: raw`<\P.P(P)>` })),
      /^cell:1:5: .*reduces for ever/,
    );
  });

  it('stops a term that doubles again and again', () => {
    assert.match(
      errorOf(() => filled(`<${'?f('.repeat(40)}a${')'.repeat(40)}>`, { f: raw`<\P.(P & P)>` })),
      /grows too large/,
    );
  });
});
