import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Random } from '../fuzz/random.js';
import { answerTo, Cells, cellsWith, folderWith } from '../support/cells.js';
import { askNltk, compareMeanings, needNltk, valuesOf } from './nltk.js';

const raw = String.raw;
const lines = (text) => text.replaceAll(' ; ', '\n');
const grammar = (text) => cellsWith(`%%fcfg\n${lines(text)}`);

/** What holds, a grammar with ` ; ` between its lines, and the readings of some sentences. */
const AS_IN_NLTK = [
  [
    'a variable makes daughters agree',
    "S -> N[NUM=?n] V[NUM=?n] ; N[NUM=sg] -> 'a' ; V[NUM=sg] -> 'b' ; V[NUM=pl] -> 'c' ; V -> 'd'",
    { 'a b': 1, 'a c': 0, 'a d': 1 },
  ],
  [
    'a variable gathers information',
    "S -> A[F=?x] A[F=?x] A[F=?x] ; A[F=[P=1]] -> 'p' ; A[F=[Q=1]] -> 'q' ; A[F=[P=2]] -> 'r'",
    { 'p q p': 1, 'p q r': 0 },
  ],
  ['each use of a production has its own variables', "S -> A[F=1] A[F=2] ; A[F=?x] -> 'a'", { 'a a': 1 }],
  [
    'booleans are 1 and 0',
    "S -> A[+F, -G] ; A[F=True, G=0] -> 'a' ; A[F=1, G=False] -> 'b' ; A[-F] -> 'c'",
    { a: 1, b: 1, c: 0 },
  ],
  [
    'a quoted name is the name, and a quoted number is not the number',
    "S -> A[F=sg, G=3] ; A[F='sg'] -> 'a' ; A[G='3'] -> 'b'",
    { a: 1, b: 0 },
  ],
  ['case matters', "S -> A[F=x] ; A[F=X] -> 'a' ; A[f=y] -> 'b'", { a: 0, b: 1, B: 0 }],
  [
    'a named value unifies with an unnamed one, and not with an atom',
    "S -> A[F=x[G=1]] ; A[F=[H=2]] -> 'a' ; A[F=y[G=1]] -> 'b' ; A[F=x] -> 'c'",
    { a: 1, b: 0, c: 0 },
  ],
  ['an empty structure is not an atom', "S -> A[F=[]] ; A[F=x] -> 'a' ; A[F=[G=1]] -> 'b'", { a: 0, b: 1 }],
  ['a tag shares a value', "S -> A[F=[H=1], G=[H=2]] | A[F=[H=1], G=[H=1]] ; A[F=(1)[], G->(1)] -> 'a'", { a: 1 }],
  [
    'a value may be cyclic',
    "S -> A[F=[G=[G=[H=1]]]] ; A[F=(1)[G->(1), H=1]] -> 'a' ; A[F=[G=[G=[H=2]]]] -> 'b'",
    { a: 1, b: 0 },
  ],
  [
    'a list is unified by position',
    "S -> A[F=[a, ?x]] ; A[F=[?y, b]] -> 'a' ; A[F=[b, b]] -> 'b' ; A[F=[a]] -> 'c'",
    { a: 1, b: 0, c: 0 },
  ],
  [
    'a slash carries a gap',
    "S -> NP S/NP ; S/?x -> NP VP/?x ; VP/?x -> V NP/?x ; NP/NP -> ; NP -> 'n' ; V -> 'v'",
    { 'n n v': 1, 'n v': 0, 'n v n': 0 },
  ],
  [
    'a category without a slash matches none that has one',
    "S -> A 'x' | A/?g 'y' ; A -> 'a' ; A/B -> 'b'",
    { 'a x': 1, 'b x': 0, 'a y': 0, 'b y': 1 },
  ],
  ['a feature spelt SLASH is ordinary', "S -> A ; A[SLASH=b] -> 'a'", { a: 1 }],
  ['an empty production applies anywhere, and again', "S -> E 'a' E E ; E -> | 'e'", { a: 1, 'e a': 1, 'a e': 2 }],
  ['terminals stand beside categories', "S -> 'if' S 'then' S | 'x' 'y' | 'x'", { 'if x then x y': 1, 'if x then': 0 }],
  [
    'the first left side is the root, with its features',
    "S[F=1] -> 'a' ; S[F=2] -> 'b' ; S -> 'c' ; T -> 'd'",
    { a: 1, b: 0, c: 1, d: 0 },
  ],
  ['the last %start is the root', "%start S ; S -> 'a' ; T -> 'b' ; % start T", { a: 0, b: 1 }],
  ['a repeated production counts once', "S -> A | A ; A -> 'a' ; A -> 'a'", { a: 1 }],
  [
    'productions that become the same count once',
    "S -> NP ; NP[N=?n] -> A[N=?n] ; NP[N=pl] -> A[N=pl] ; A[N=pl] -> 'a' ; A -> 'b'",
    { a: 1, b: 2 },
  ],
  ['productions that stay different count apart', "S -> A ; S -> A[F=1] ; A[F=1] -> 'a'", { a: 2 }],
  ['the names of unbound variables count', "S -> A ; A[F=?x] -> 'a' ; A[F=?y] -> 'a'", { a: 2 }],
  ['an edge cannot stand below itself', "S -> S | 'a'", { a: 2 }],
  ['ambiguity multiplies', "S -> S S | 'a'", { 'a a a a a': 14 }],
  [
    'logic terms are equal up to their bound variables',
    raw`S -> A[F=<\x.dog(x)>] ; A[F=<\y.dog(y)>] -> 'a' ; A[F=<\x.cat(x)>] -> 'b'`,
    { a: 1, b: 0 },
  ],
  [
    'tuples have an order, and sets have none',
    "S -> A[F=(a, b), G={a, b}] ; A[G={b, a}] -> 'a' ; A[F=(b, a)] -> 'b'",
    { a: 1, b: 0 },
  ],
  [
    'a rule tests a value that its daughter has computed',
    "S -> A[F=(a, b)] ; A[F=(?x + ?y)] -> B[F=?x] B[F=?y] ; B[F=a] -> 'a' ; B[F=b] -> 'b'",
    { 'a b': 1, 'b a': 0 },
  ],
  [
    'the names of JavaScript properties are names',
    "__proto__ -> constructor[toString=valueOf] ; constructor[toString=valueOf] -> '__proto__' ; constructor[toString=b] -> 'b'",
    { ['__proto__']: 1, b: 0, toString: 0 },
  ],
];

/** Without unary rules that can feed themselves, nested values or tags, on which NLTK is slow or wrong. */
function randomGrammar(random) {
  const category = (name) => {
    const pairs = ['F', 'G'].flatMap((feature) =>
      random.some(0, 1, () => `${feature}=${random.pick(['a', 'b', '?x', '?y'])}`),
    );
    return pairs.length > 0 ? `${name}[${pairs}]` : name;
  };
  const any = () => category(random.pick(['S', 'A', 'B']));
  return [
    '%start S',
    ...random.some(2, 4, () => `${any()} -> ${any()} ${any()}`),
    ...random.some(1, 3, () => `${category('S')} -> ${category(random.pick(['A', 'B']))}`),
    ...random.some(0, 1, () => `${category('A')} -> ${category('B')}`),
    ...random.some(4, 6, () => `${category(random.pick(['A', 'B']))} -> '${random.pick(['a', 'b'])}'`),
  ].join('\n');
}

describe('an NLTK grammar', () => {
  for (const [what, text, counts] of AS_IN_NLTK) {
    it(`has it that ${what}`, async () => {
      const cells = await grammar(text);
      for (const [sentence, count] of Object.entries(counts))
        assert.equal(await cells.count(sentence), `${count}`, sentence);
    });
  }

  it('unifies rightly where NLTK finds a tree that is not there', async () => {
    const cells = await grammar("S -> X[A=[P=1], B=[Q=2], C=[Q=3]] ; X[A=?x, B=?x, C=?x] -> 'a'");
    assert.equal(await cells.count('a'), '0');
    const cyclic = await grammar("S -> A[F=[G=[G=[H=1]]]] ; A[F=(1)[G->(1), H=2]] -> 'a'");
    assert.equal(await cyclic.count('a'), '0');
  });

  it('loads from a .cfg file, where a slash is a letter', async () => {
    const directory = folderWith({ 'g.cfg': lines("S -> A/B | A ; A/B -> 'a' ; A -> 'a' | A 'b'") });
    const cells = await cellsWith('?- load "g.cfg".', { directory });
    assert.deepEqual([await cells.count('a'), await cells.count('a b b')], ['2', '1']);
  });

  it('grows by a later cell, which may bring new features and categories', async () => {
    const cells = await grammar("S -> N V ; N -> 'owls' ; V -> 'hoot'");
    await cells.define(lines("%%fcfg\nV[+TR] -> TV N ; TV -> 'see'"), { id: 'more' });
    assert.equal(await cells.count('owls see owls'), '1');
    await cells.define('', { deleted: ['more'] });
    assert.deepEqual([await cells.count('owls see owls'), await cells.count('owls hoot')], ['0', '1']);
  });

  describe('with meanings', () => {
    const text = readFileSync(new URL('../../notebooks/grammars/meanings.fcfg', import.meta.url), 'utf8');
    const sums = lines(
      "%start S ; S[T=(?a + and + ?b), U={?c + ?d}] -> A[T=?a, U=?c] A[T=?b, U=?d] ; A[T=(x, 'y z'), U={p, q}] -> 'a' ; A[T=w, U={q, r}] -> 'b'",
    );
    const rootValues = async (cells, sentence) =>
      valuesOf((await answerTo(cells, `parse "${sentence}" as tree`)).trees[0].structure);

    it('fills in logic terms and reduces them', async () => {
      const { SEM } = await rootValues(await grammar(text), 'every owl sees a mouse');
      assert.equal(SEM, 'all x.(owl(x) -> exists y.(mouse(y) & see(x,y)))');
    });

    it('concatenates tuples and unites sets', async () => {
      assert.deepEqual(await rootValues(await grammar(sums), 'a b'), { T: '(x, y z, and, w)', U: '{p, q, r}' });
    });

    it('gives each use of an entry its own @ variables', async () => {
      const cells = await grammar(
        "%start S ; S[C=<see(?a,?b)>, T=(?c + ?d)] -> N[C=?a, T=?c] N[C=?b, T=?d] ; N[C=<@x>, T=(<owl(@x)>)] -> 'owl'",
      );
      assert.deepEqual(await rootValues(cells, 'owl owl'), { C: 'see(@x,@x2)', T: '(owl(@x), owl(@x2))' });
    });

    it('gives the meanings that NLTK gives', async function () {
      needNltk(this);
      const phrases = ['every owl', 'a mouse'];
      const sentences = phrases.flatMap((subject) => [
        `${subject} hoots`,
        ...phrases.map((object) => `${subject} sees ${object}`),
      ]);
      assert.equal(await compareMeanings(await grammar(text), text, sentences), 6);
      assert.equal(await compareMeanings(await grammar(sums), sums, ['a a', 'b a']), 4);
    });
  });

  describe('beside NLTK itself', () => {
    before(function () {
      needNltk(this);
    });

    it('is held above to counts that NLTK gives', () => {
      const answers = askNltk(
        AS_IN_NLTK.map(([, text, counts]) => ({ grammar: lines(text), sentences: Object.keys(counts) })),
      );
      assert.deepEqual(
        answers.map((each, index) => [AS_IN_NLTK[index][0], ...each.map(({ length }) => length)]),
        AS_IN_NLTK.map(([what, , counts]) => [what, ...Object.values(counts)]),
      );
    });

    it('has its counts on random grammars, packed or not', async () => {
      const random = new Random(1);
      const sentences = ['a', 'a b', 'b b a'];
      const jobs = Array.from({ length: 150 }, () => ({ grammar: randomGrammar(random), sentences }));
      const answers = askNltk(jobs);
      assert.ok(answers.flat().filter(({ length }) => length > 1).length > 100);
      for (const [index, job] of jobs.entries()) {
        const cells = new Cells({ choice: { packing: index % 4 > 0 } });
        await cells.define(`%%fcfg\n${job.grammar}`);
        for (const [at, sentence] of sentences.entries()) {
          assert.equal(
            await cells.count(sentence),
            `${answers[index][at].length}`,
            `"${sentence}" with\n${job.grammar}`,
          );
        }
      }
    });
  });
});
