import assert from 'node:assert/strict';
import fc from 'fast-check';
import { atom, compound, list, variable } from '../../../../dist/machine/prolog/terms.js';
import { writeTerm } from '../../../../dist/machine/syntax/ale/write.js';
import { read, termOf } from '../../../support/ale.js';

const canonical = (text) => writeTerm(termOf(text), true);

function readsAs(cases) {
  for (const [text, expected] of cases) assert.equal(canonical(text), expected, text);
}

describe('Prolog syntax', () => {
  it('operators bind by priority and associativity', () => {
    readsAs([
      ['1-2-3', '-(-(1,2),3)'],
      ['2^3^4', '^(2,^(3,4))'],
      ['X is 1+2*3', 'is(X,+(1,*(2,3)))'],
      ['a,b;c->d', "';'(','(a,b),->(c,d))"],
      ['\\+ a, b', "','(\\+(a),b)"],
      ['f:g:h', ':(f,:(g,h))'],
      ['- 1 + -1', '+(-(1),-1)'],
      ['a|b', "';'(a,b)"],
    ]);
  });

  it('an operator may be a plain name', () => {
    readsAs([
      ['mod:none', ':(mod,none)'],
      ['[public, gen, rule, empty, if]', '[public,gen,rule,empty,if]'],
      ['(start:a, goal:b)', "','(:(start,a),:(goal,b))"],
      ['empty sub []', 'sub(empty,[])'],
      ['empty mod:none', 'empty(:(mod,none))'],
      ['f(+,-)', 'f(+,-)'],
      ['lex macro a', 'macro(lex,a)'],
    ]);
  });

  it("ALE's commands are operators in the body of a Prolog clause", () => {
    readsAs([['try :- rec[a,b], mgsat f:a, rule s', ":-(try,','(rec([a,b]),','(mgsat(:(f,a)),rule(s))))"]]);
  });

  it('a symbol that runs into the next is split where Prolog would refuse it', () => {
    readsAs([
      ['f:@m', ':(f,@(m))'],
      ['cat>@m', '>(cat,@(m))'],
      ['f:+', ':(f,+)'],
    ]);
  });

  it('numbers are read in all their notations', () => {
    readsAs([["[0'a,0x1f,0o17,0b11,007,1.5e3,0''']", '[97,31,15,3,7,1.5e3,39]']]);
  });

  it('quoted atoms have escapes and doubled quotes', () => {
    assert.equal(termOf("'don''t\\n\\x41\\\\u00e9\\\\'").name, "don't\nAé\\");
    assert.equal(termOf("'% no /* comment'").name, '% no /* comment');
  });

  it('comments are skipped, whatever ends their lines', () => {
    readsAs([['a /* x. */ + % y.\r b', '+(a,b)']]);
  });

  it('letters of any script make atoms, and capitals make variables', () => {
    const kinds = termOf('[schläft,Ärger,猫,कुत्ता,λόγος,Λ,§,¼]').items.map(({ kind }) => kind[0]);
    assert.equal(kinds.join(''), 'avaaavaa');
  });

  it('names are composed', () => {
    assert.equal(termOf('cafe\u0301').name, 'caf\u00e9');
    assert.equal(termOf("'cafe\u0301'").name, 'caf\u00e9');
  });

  it('text pasted from a PDF is understood', () => {
    readsAs([
      ['a\u00a0⇒\u200e ⊥', '=>(a,bot)'],
      ['⟨a, b⟩', '[a,b]'],
      ['‘Kim’ −−−> \ufb01\u00adnite', "--->('Kim',finite)"],
      ['parse(“a b”)', 'parse("a b")'],
    ]);
  });

  it('a declared operator holds from its directive on, and in later cells', async () => {
    const first = await read(':- op(600, xfy, [&, ∧]). :- op(100, yf, !).');
    const { definitions } = await read('w ---> a_ (p & q ∧ r!).', { earlier: first.definitions });
    assert.equal(writeTerm(definitions[0].description.term, true), "&(p,'∧'(q,!(r)))");
  });
});

describe('writeTerm', () => {
  it('writes no more brackets, quotes and spaces than are needed', () => {
    for (const text of ['f:(a,b)', '1-(2-3)', '[a,B|T]', "'Kim' mod 'a b'", '{a,b}', '- 1', '1- -1', '[1]d']) {
      assert.equal(writeTerm(termOf(text)), text);
    }
  });

  it('writes what reads back as the same term', () => {
    const awkward = ['a', 'B c', '[]', '{}', '', "'", '\\', '\n', '.', '/*', '|', 'é', '猫', '∀', '!', 'a_'];
    const operators = [
      '-',
      '+',
      ':',
      ',',
      ';',
      '=',
      '\\+',
      '@',
      '=\\=',
      'mod',
      'sub',
      'empty',
      'rule',
      '^',
      '<<<',
      ':-',
    ];
    const name = fc.constantFrom(...awkward, ...operators);
    const leaf = fc.oneof(
      name.map(atom),
      fc.constantFrom('X', '_y').map(variable),
      fc.constantFrom('0', '12', '-3', '1.5').map((text) => ({ kind: 'number', text })),
      name.map((text) => ({ kind: 'string', text })),
    );
    const { term } = fc.letrec((tie) => {
      const some = fc.array(tie('term'), { minLength: 1, maxLength: 3 });
      const lists = fc.tuple(some, fc.option(leaf, { nil: undefined })).map(([items, tail]) => list(items, tail));
      const compounds = fc.tuple(name, some).map(([functor, args]) => compound(functor, ...args));
      return { term: fc.oneof({ maxDepth: 4 }, leaf, compounds, compounds, lists) };
    });
    const property = fc.property(term, (written) => {
      const expected = writeTerm(written, true);
      assert.equal(canonical(expected), expected);
      assert.equal(canonical(writeTerm(written)), expected, writeTerm(written));
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
  });
});
