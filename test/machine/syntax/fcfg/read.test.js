import assert from 'node:assert/strict';
import { readFcfg } from '../../../../dist/machine/syntax/fcfg/read.js';
import { cell, contextOf, errorOf, located, outline } from '../../../support/texts.js';

const read = (text, options) => readFcfg(cell(text), contextOf({}, options));
const readFile = (path, text) => readFcfg({ name: path, path, text }, contextOf());
const category = (text) => outline(read(`${text} -> 'a'`).definitions[1].description);
const warningsOf = (text, options) => read(text, options).warnings.map(located);

function production({ kind, word, description, mother, body }) {
  if (kind !== 'rule') return `${word ?? kind}: ${outline(description)}`;
  return `${outline(mother)} -> ${body.map((item) => item.word ?? outline(item.description)).join(' ')}`;
}
const productions = ({ definitions }) => definitions.map(production);

describe('reading NLTK grammars', () => {
  describe('lines', () => {
    it('makes a rule, an entry or an empty category of each alternative', () => {
      assert.deepEqual(productions(read(`S -> A "it's" B | 'a' | | ''`)), [
        'start: S',
        "S -> A it's B",
        'a: S',
        'empty: S',
        ': S',
      ]);
    });

    it('skips comments and blank lines, and joins a line that ends in a backslash', () => {
      assert.deepEqual(productions(read("%%fcfg\n # S -> B\n\nS -> A \\\r\n  | '#' \\")), [
        'start: S',
        'S -> A',
        '#: S',
      ]);
    });

    it('starts at the last %start, or else at the first left side with its features', () => {
      assert.equal(productions(read("% start A\nS -> 'a'\n%start B[+F]"))[0], 'start: (B F:"+")');
      assert.equal(productions(read("S[F=1] -> 'a'\nT -> 'b'"))[0], 'start: (S F:"1")');
    });

    it('marks a start that is only implied, so that it yields to that of another cell', () => {
      assert.ok(read("N -> 'a'").definitions[0].implied);
      assert.ok(!read("%start N\nN -> 'a'").definitions[0].implied);
    });

    it('names a rule after its categories', () => {
      assert.equal(read("S[+Q]/?x -> 'does' NP VP[F=1]/NP").definitions[1].name, "S/?x -> 'does' NP VP/NP");
    });

    it('takes a slash in a .cfg grammar for a letter', () => {
      assert.deepEqual(productions(readFile('g.cfg', 'S/NP -> A^B')), ['start: S/NP', 'S/NP -> A^B']);
      assert.match(
        errorOf(() => readFile('g.cfg', 'S -> A[F=1]')),
        /^g.cfg:1:7: a .cfg grammar has no features/,
      );
    });

    it('reads a probabilistic grammar without its probabilities', () => {
      const grammar = readFile('g.pcfg', "S -> 'a' [0.4] | S S[0.6]");
      assert.deepEqual(productions(grammar), ['start: S', 'a: S', 'S -> S S']);
      assert.deepEqual(grammar.warnings.map(located), ['g.pcfg:1:10: probabilities are ignored']);
    });

    it('refuses a file without productions', () => {
      assert.match(
        errorOf(() => readFile('g.fcfg', '# nothing')),
        /has no productions/,
      );
    });
  });

  describe('categories', () => {
    for (const [what, text, expected] of [
      ['booleans', 'A[+F, -G, H=True, I=False,]', '(A F:"+" G:"-" H:"+" I:"-")'],
      ['a name and its quoted form alike', `A[F=sg, G='sg', H="sg"]`, '(A F:"sg" G:"sg" H:"sg")'],
      ['a number and its quoted form apart', "A[F=03, G='3', H=-1]", `(A F:"3" G:"'3'" H:"-1")`],
      ['None and its quoted form apart', "A[F=None, G='None']", `(A F:"None" G:"'None'")`],
      ['escapes in a string', String.raw`A[F='\x41\u00e9\'', G=r'\n']`, String.raw`(A F:"'Aé''" G:"'\n'")`],
      ['nested values, with and without names', 'A[F=x[G=?g], H=[]]', '(A F:(x G:?g) H:[])'],
      ['tags', 'A[F=(1)[H=1], G->(1)]', '(A F:([] H:"1" (1)0) G:(1)0)'],
      ['a cycle', '(1)A[F->(1)]', '(A F:(1)0 (1)0)'],
      ['a slash', 'A[+F]/B[+G]', '(A F:"+" /:(B G:"+"))'],
      ['a variable slash', 'A/?x', '(A /:(? *type*:?x))'],
      ['a list', 'A[F=[a, ?x]]', '(A F:([2] 0:"a" 1:?x))'],
      ['tuples and sets', 'A[F=(a, 1), G={b, a, b}, H={/}]', '(A F:«(a, 1)» G:«{a, b}» H:«{/}»)'],
      ['sums', 'A[F=(?a + b), G={?a + ?b}]', '(A F:«(?a+b)» G:«{?a+?b}»)'],
      ['a logic term', String.raw`A[SEM=<\x.(P(x) -> ?f(x))>]`, String.raw`(A SEM:«\x.(P(x) -> ?f(x))»)`],
      ['a logic term that is one variable', 'A[SEM=<?x>]', '(A SEM:?x)'],
      ['the names of JavaScript properties', '__proto__[constructor=toString]', '(__proto__ constructor:"toString")'],
    ]) {
      it(`reads ${what}`, () => assert.equal(category(text), expected));
    }

    it('keeps the tags of two categories apart', () => {
      assert.equal(productions(read('A[F=(1)[]] -> B[F=(1)[]]'))[1], '(A F:([] (1)0)) -> (B F:([] (1)1))');
    });
  });

  describe('errors', () => {
    for (const [text, expected] of [
      ['S NP VP', /^cell:1:3: expected "->"/],
      ["N [NUM=sg] -> 'a'", /^cell:1:3: .*Remove the space before "\["/],
      ["N[NUM=sg -> 'a'", /^cell:1:2: this "\[" is never closed/],
      ["N[NUM=sg PER=3] -> 'a'", /^cell:1:10: .*Put a comma/],
      ["N[AGR=3sg] -> 'a'", /^cell:1:7: the value 3sg needs quotes.* \| Write '3sg'/],
      ["N[F=1, F=2] -> 'a'", /^cell:1:8: the feature F is given twice/],
      ["N[WH] -> 'a'", /^cell:1:5: .*Write WH=value or \+WH/],
      ["N[WH=+] -> 'a'", /^cell:1:6: .*Write a boolean/],
      ["N[F->(1)] -> 'a'", /^cell:1:6: the tag \(1\) is not set/],
      ["N[F=(1)a] -> 'a'", /^cell:1:5: only a structure takes a tag/],
      ["N -> 'a", /^cell:1:6: this terminal is never closed/],
      ['S -> A # note', /^cell:1:8: .*A comment needs a line of its own/],
      ['S -> A\n | B', /^cell:2:2: a line cannot start with "\|"/],
      ['S -> A \\\n B[F=]', /^cell:2:6: expected a value/],
      ['% a comment', /^cell:1:2: .*A comment starts with "#"/],
      ["N[SEM=<P(x>] -> 'a'", /^cell:1:11: expected "," or "\)"/],
      ["N[SEM=<x(y)>] -> 'a'", /^cell:1:9: .*is not a function/],
      ["N[SEM=<\\dog.dog>] -> 'a'", /^cell:1:9: dog is not a variable/],
      ['S –> A', /^cell:1:3: .*a typographic dash – \(U\+2013\)/],
      ["N[SEM=⟨a⟩] -> 'a'", /^cell:1:7: .*U\+27E8/],
    ]) {
      it(`places and explains the fault in ${JSON.stringify(text)}`, () => {
        assert.match(
          errorOf(() => read(text)),
          expected,
        );
      });
    }
  });

  describe('warnings', () => {
    it('lists all undefined categories at once', () => {
      assert.deepEqual(warningsOf("S -> Nuon V | V Adv\nNoun -> 'a'"), [
        'cell:1:6: no production has these categories on its left: Nuon, V, Adv | Did you mean Noun for Nuon?',
      ]);
    });

    it('points at a feature that is used once, though its line has alternatives', () => {
      assert.deepEqual(warningsOf("S[NUM=?n] -> V[NUM=?n]\nV[NMU=pl] -> 'a' | 'b'"), [
        'cell:2:3: the feature NMU is used only once, so it constrains nothing | Did you mean NUM?',
      ]);
    });

    it("counts an earlier cell's categories and features", () => {
      assert.deepEqual(warningsOf('S -> V[NUM=pl]', { earlier: read("V[NUM=pl] -> 'a'").definitions }), []);
    });

    it('points at a space that parts a daughter from its features', () => {
      assert.match(warningsOf("S -> N [NUM=sg]\nN[NUM=sg] -> 'a'")[0], /^cell:1:8: .*remove the space/);
    });
  });

  describe('pasted text', () => {
    it('understands arrows, curly quotes, ligatures, odd blanks and decomposed accents', () => {
      assert.deepEqual(productions(read('\u200eS[ﬁn=‘sg’]\u00a0→ ‘o’clock’ | “cafe\u0301”\nS ⇒ A')).slice(1), [
        'o’clock: (S fin:"sg")',
        'café: (S fin:"sg")',
        'S -> A',
      ]);
    });

    it('warns of a ligature inside a word', () => {
      assert.match(warningsOf("S -> 'ﬁsh'")[0], /^cell:1:7: this word has a ligature/);
    });
  });

  describe('size', () => {
    const size = 100_000;

    it('reads 100,000 elements, alternatives and continued lines', () => {
      const { description } = read(`S[F=[${Array(size).fill('a')}]] -> 'a'`).definitions[1];
      assert.equal(description.parts[1].value.parts.length, size + 1);
      assert.equal(read(`S -> ${Array(size).fill("'a'").join(' | \\\n')}`).definitions.length, size + 1);
    });

    for (const [what, text] of [
      ['values', `S${'[F='.repeat(size)}`],
      ['slashes', `${'S/'.repeat(size)}S`],
      ['tuples', `S[F=${'('.repeat(size)}`],
      ['parentheses', `S[F=<${'('.repeat(size)}>]`],
      ['negations', `S[F=<${'-'.repeat(size)}a>]`],
      ['conjunctions', `S[F=<${'a & '.repeat(size)}a>]`],
      ['arguments', `S[F=<P(${'a,'.repeat(size)}a)>]`],
      ['binders', `S[F=<\\${'x '.repeat(size)}.x>]`],
    ]) {
      it(`refuses ${what} nested 100,000 deep`, () => {
        assert.match(
          errorOf(() => category(text)),
          /^cell:1:\d+: .*\(max_nesting is 400\)/,
        );
      });
    }
  });
});
