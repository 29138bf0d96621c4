import assert from 'node:assert/strict';
import { writeTerm } from '../../../../dist/machine/syntax/ale/write.js';
import { errorIn, numbered, read, shown, warningsIn } from '../../../support/ale.js';

const definitionsIn = async (text, options) => (await read(text, options)).definitions;
const only = async (text) => (await definitionsIn(text))[0];
const names = (items) => items?.map(({ name }) => name);
const typeLine = ({ name, subtypes, features }) =>
  `${name} < ${names(subtypes) ?? '?'} [${features.map((feature) => `${feature.name}:${feature.value.name}`)}]`;
const items = ({ body }) => body.map((item) => `${item.kind} ${shown(item.description ?? item.goal)}`);

describe('ALE declarations', () => {
  it('sub and intro declare types, whose names may be quoted or numbers', async () => {
    const definitions = await definitionsIn("bot sub [1,'A b',x-y]. 1 sub [] intro [f:bot]. 'A b' intro [g:(a_ _)].");
    assert.deepEqual(definitions.map(typeLine), ['bot < 1,A b,x-y []', '1 <  [f:bot]', 'A b < ? [g:a_]']);
  });

  it('a pattern as the value of a feature becomes a constraint', async () => {
    const [, { antecedent, consequent }] = await definitionsIn('t intro [f:(a_ g(X))].');
    assert.deepEqual([antecedent, consequent].map(shown), ['t', 'f:a_(g(X))']);
  });

  it('a definition knows its own text', async () => {
    const text = '% note\nw ---> a.  v --->\n  b. % end';
    const texts = (await definitionsIn(text)).map(({ place, end }) => text.slice(place.offset, end));
    assert.deepEqual(texts, ['w ---> a.', 'v --->\n  b.']);
  });

  it('every form of description is read', async () => {
    const cases = [
      ['a, f:g:X ; b', '((a,f:g:X);b)'],
      ['[a,b|T]', '[a,b|T]'],
      ['[f,g]==[h]', 'f,g==h'],
      ['f:[g]==[h]', 'f:g==h'],
      ['f: =\\= X', 'f:distinct(X)'],
      ['f: a_ p(X), g:(a_ 1+2)', '(f:a_(p(X)),g:a_(+(1,2)))'],
      ['@m(f:a), @ n', '(@m(f:a),@n())'],
      ['a([3]d1,[3])', 'a(<3>d1,<3>)'],
      ['[1]b([1],d)', '<1>b(<1>,d)'],
    ];
    for (const [text, expected] of cases) assert.equal(shown((await only(`w ---> ${text}.`)).description), expected);
  });

  it('every form of goal is read', async () => {
    const cases = [
      ['q(X), !, \\+ r ; fail', '((q(X),!,not(r()));fail)'],
      ['(a -> b ; c -> d ; e)', 'if(a(),b(),if(c(),d(),e()))'],
      ['(a ; b -> c)', '(a();if(b(),c(),fail))'],
      ['X = f:Y, X =@ Y', '(X=f:Y,X=@Y)'],
      ['prolog((N is 1+2, nl))', 'prolog(N is 1+2,nl)'],
      ['when((X=a ; X=(b;c)), q(X))', 'when((X=a;X=(b;c)),q(X))'],
      ['when(V^(X=(t,f:V)), q(V))', 'when(X=(t,f:bot),(X=f:_1,q(_1)))'],
    ];
    for (const [text, expected] of cases)
      assert.equal(numbered(shown((await only(`p(X) if ${text}.`)).body)), expected);
  });

  it('a rule has categories, lists of them and goals', async () => {
    const rule = await only('r rule (s,f:X) ===> cat> a, sem_head> f:X, cats> L, goal> p(L), sem_goal> (q;r).');
    assert.equal(shown(rule.mother), '(s,f:X)');
    assert.deepEqual(items(rule), ['cat a', 'cat f:X', 'cats L', 'goal p(L)', 'goal (q();r())']);
  });

  it("in the paper's rules a bracketed conjunction is one daughter", async () => {
    const rule = await only('rho rule a(bot,[3]d), (d,f:e) => a(d2,[3]).');
    assert.deepEqual(items(rule), ['cat a(bot,<3>d)', 'cat (d,f:e)']);
    assert.equal(shown(rule.mother), 'a(d2,<3>)');
  });

  it("the paper's rules survive a grammar's own =>", async () => {
    const [, rule] = await definitionsIn(':- op(600,xfy,=>). r rule a, b => c.');
    assert.deepEqual([...items(rule), shown(rule.mother)], ['cat a', 'cat b', 'c']);
  });

  it('a lexical rule has a goal and patterns', async () => {
    const rule = await only(
      'pl lex_rule (n,sg) **> pl if p, q morphs ox becomes oxen, (X,[C]) becomes (X,es) when s(C).',
    );
    assert.deepEqual([rule.input, rule.output, rule.goal].map(shown), ['(n,sg)', 'pl', '(p(),q())']);
    const morphs = rule.morphs.map(({ from, to, when }) => [from, to, when].map((term) => term && writeTerm(term)));
    assert.deepEqual(morphs, [
      ['ox', 'oxen', undefined],
      ['X,[C]', 'X,es', 's(C)'],
    ]);
  });

  it('a constraint may have a goal, with or without brackets before it', async () => {
    for (const text of ['t cons (f:X) goal p(X).', 't cons f:X goal p(X).', 't *> f:X goal p(X).']) {
      const { antecedent, consequent, goal } = await only(text);
      assert.deepEqual([antecedent, consequent, goal].map(shown), ['t', 'f:X', 'p(X)']);
    }
  });

  it('^ names a value of the antecedent for the consequent', async () => {
    const { antecedent, consequent, goal } = await only('R^(t, g:(a;b), f:[_|R]) *> h:R goal p(R).');
    assert.equal(
      numbered([antecedent, consequent, goal].map(shown).join(' ')),
      '(t,g:(a;b),f:[_1|bot]) (f:[bot|_2],h:_2) p(_2)',
    );
    assert.match(await errorIn('R^(f:R;g:a) *> h:R.'), /\^ is not supported for a variable inside f:R;g:a/);
    assert.match(await errorIn('R^(f:R,g:R) *> h:R.'), /^cell:1:10: \^ is not supported for R a second time/);
  });

  it('a query has a leading word, a view, and its place among the definitions', async () => {
    const { queries } = await read(
      'a sub []. ?- parse "x y" as count. b sub []. ?- show a, f:b. ?- unify(a,b) as term.',
    );
    assert.deepEqual(
      queries.map(({ term, view, after }) => [writeTerm(term, true), view?.name, after]),
      [
        ['parse("x y")', 'count', 1],
        ["show(','(a,:(f,b)))", undefined, 2],
        ['unify(a,b)', 'term', 2],
      ],
    );
  });

  it('names that JavaScript objects inherit are ordinary', async () => {
    const text =
      "'__proto__' sub [constructor] intro [toString:valueOf]. toString ---> constructor. constructor macro a.";
    const [type, entry, macro] = await definitionsIn(text);
    assert.deepEqual(
      [typeLine(type), entry.word, macro.name],
      ['__proto__ < constructor [toString:valueOf]', 'toString', 'constructor'],
    );
  });
});

describe('TRALE declarations', () => {
  it('indentation gives the hierarchy, and & or a repeat gives a second supertype', async () => {
    const text = "type_hierarchy\nbot % top\n  a f:bot\n    g:(a_ _)\n    c\n  b\n\t&c\n\t+ h : 'A'\n.\nw ---> c.";
    const definitions = await definitionsIn(text);
    assert.deepEqual(definitions.slice(0, -1).map(typeLine), [
      'bot < a,b []',
      'a < c [f:bot,g:a_]',
      'c <  []',
      'b < c,+ []',
      '+ <  [h:A]',
    ]);
    assert.equal(definitions.at(-1).word, 'w');
  });

  it('signature names a file', async () => {
    const files = { sig: 'type_hierarchy\r\nbot\r\n  a\r\n.' };
    assert.deepEqual(names(await definitionsIn('signature(sig).', { files })), ['bot', 'a']);
    assert.match(await errorIn('signature(sign).', { files }), /^cell:1:11: there is no signature file sign/);
  });

  it('slips in a signature are located', async () => {
    assert.match(await errorIn('type_hierarchy\nbot\n  a'), /^cell:3:4: the type hierarchy has no full stop/);
    assert.match(await errorIn('type_hierarchy\nbot\n  a b\n.'), /^cell:3:5: b is a second type on this line/);
    assert.match(await errorIn('type_hierarchy\nbot\n  a f:\n  b\n.'), /^cell:3:7: the feature f has no value type/);
    assert.match((await warningsIn('type_hierarchy\nbot\n    a\n  b\n.'))[0], /^cell:4:3: b is not in line with a/);
  });

  it('fun says which argument is the result', async () => {
    const { name, arity, result } = await only('fun append(+,-,+).');
    assert.deepEqual([name, arity, result], ['append', 3, 1]);
    assert.match(await errorIn('fun p(-,-).'), /does not say which one argument is the result/);
  });

  it('forall has a word, a description and a goal', async () => {
    const { name, word, description, goal } = await only('spelt forall W ---> FS do FS = phon:[(a_ W)].');
    assert.deepEqual([name, word.name, shown(description), shown(goal)], ['spelt', 'W', 'FS', 'FS=phon:[a_(W)]']);
  });

  it('roots differ in their test and their punctuation', async () => {
    const roots = await definitionsIn('start a. root_symbol(b). decl_symbol(c). que_symbol(d). imp_symbol(e).');
    assert.deepEqual(
      roots.map(({ test, punctuation = '' }) => test + punctuation),
      ['subsumes', 'unifies', 'unifies.', 'unifies?', 'unifies!'],
    );
  });

  it('t/5 is a test item', async () => {
    const found = await definitionsIn(`t(1,"It rains.",@decl,2,''). t(2,[it,rains],_,_,'any').`);
    assert.deepEqual(
      found.map(({ sentence, root, readings }) => [sentence, root && shown(root), readings]),
      [
        ['It rains.', '@decl()', 2],
        ['it rains', undefined, undefined],
      ],
    );
  });

  it('display options name features', async () => {
    const found = await definitionsIn('hidden_feat(dtrs). >>> phon. <<< sem. a <<< b <<< c.');
    assert.deepEqual(
      found.map(({ option, features }) => `${option} ${features}`),
      ['hide dtrs', 'first phon', 'last sem', 'before a,b', 'before b,c'],
    );
  });
});

describe('directives', () => {
  const words = async (text, files) => (await definitionsIn(text, { files })).map(({ word }) => word).join(' ');

  it('files are included in order, relative to the file that names them, and once', async () => {
    const files = {
      'a.pl': "a ---> t. :- consult('sub/b').",
      'sub/b.pl': ':- ensure_loaded(c). b ---> t.',
      'sub/c': 'c ---> t.',
    };
    assert.equal(await words(':- [a, sub/b]. z ---> t. :- [a].', files), 'a c b z');
  });

  it('an include cycle is read once, with a warning', async () => {
    const files = { 'a.pl': ':- [b]. a ---> t.', 'b.pl': ':- [a]. b ---> t.' };
    assert.equal(await words(':- [a].', files), 'b a');
    assert.match((await warningsIn(':- [a].', { files }))[0], /^b\.pl:1:5: a\.pl loads itself/);
  });

  it('a missing file is a warning', async () => {
    assert.match((await warningsIn(':- [gone].'))[0], /^cell:1:5: there is no file gone/);
  });

  it('settings come from the directives of ALE 3 and ALE 4', async () => {
    const found = await definitionsIn(':- lex_rule_depth(4), subtest. :- ale_flag(subtest,_,off).');
    assert.deepEqual(
      found.map(({ settings }) => settings),
      [{ lexicalRuleDepth: 4 }, { edgeSubsumption: true }, { edgeSubsumption: false }],
    );
  });

  it('what only steers the environment is skipped with one line', async () => {
    const text =
      ':- nochart_debug. :- multifile if/2. :- ale_flag(subtypecover,_,off). :- environ(a,b) ; abort. semantics s.';
    assert.deepEqual(await warningsIn(text), [
      "skipped what only steers ALE's or TRALE's own environment: nochart_debug, ale_flag, environ, semantics",
    ]);
  });

  it('what would change the answers and is not supported is an error that names it', async () => {
    const cases = [
      [':- ale_flag(subtypecover,_,on).', 'subtype covering'],
      ['r ## (a **> b).', '##'],
      ['w ~~> a.', '~~>'],
      ['x forall R rule M ===> D do p(M).', 'forall over rules'],
      ['term_expansion(a, b).', 'term_expansion'],
      [':- if(true).', 'conditional compilation'],
      ['p(X) if prolog([], q(X)).', 'prolog/2'],
      ['fill :- assertz((w ---> a)). :- fill.', 'the directive fill'],
    ];
    for (const [text, name] of cases) {
      const error = await errorIn(text);
      assert.ok(error.includes(name) && error.includes('not supported'), error);
    }
  });
});

describe('computed declarations', () => {
  it('a Prolog clause gives a declaration for each solution, where it stands', async () => {
    const text = "a ---> t. (W ---> (n, f:(a_ L))) :- noun(W), atom_length(W, L). z ---> t. noun(cat). noun('Ox').";
    const entries = (await definitionsIn(text)).filter(({ kind }) => kind === 'entry');
    assert.deepEqual(
      entries.map(({ word, description }) => `${word} ${shown(description)}`),
      ['a t', 'cat (n,f:a_(3))', 'Ox (n,f:a_(2))', 'z t'],
    );
  });

  it('it may ask about the signature and the other declarations', async () => {
    const text = `bot sub [a]. a sub [b,c]. w ---> b.
      (T ---> T) :- sub_type(a, T), maximal(T), \\+ (_ ---> T).`;
    assert.deepEqual(
      (await definitionsIn(text)).flatMap(({ word }) => word ?? []),
      ['w', 'c'],
    );
  });

  it('an error in the result shows the computed text', async () => {
    assert.match(
      await errorIn('\n(W ---> a) :- member(W, [x, f(y)]).'),
      /^cell \(computed by line 2\):2:1: a word is needed/,
    );
  });

  it('endless solutions end at a limit', async () => {
    const error = await errorIn('(W ---> a) :- between(1, inf, W).', { limits: { max_solutions: 50 } });
    assert.match(error, /^cell:1:\d: this computes too many declarations \(max_solutions is 50\)/);
  });
});
