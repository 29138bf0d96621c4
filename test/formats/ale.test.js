// Each construct of ALE, from the text of a cell to the text of an answer.

import assert from 'node:assert/strict';
import { Cells, cellsWith, folderWith } from '../support/cells.js';
import { append, check, counts, grammar, signature, terms } from '../support/colours.js';

describe('ALE descriptions', () => {
  it('a feature raises its node to the type that introduces it', () => terms('', { 'show l:red': 'pair(red,bot)' }));

  it('variables and path equations share nodes, also in cycles', () =>
    terms('', {
      'show l:X, r:(X,red)': 'pair([1]red,[1])',
      'show [l]==[r,l]': 'pair([1]bot,pair([1],bot))',
      'show X, l:X': '[1]pair([1],bot)',
    }));

  it('lists stand for hd and tl', () => terms('', { 'show [red|[]]': 'ne_list(red,e_list)' }));

  it('each disjunct is a solution, left first, even if two are alike', () =>
    terms('', { 'show (red;pair;green;red), colour': 'red\ngreen\nred' }));

  it("a macro's argument is copied, and its own variables are new", () =>
    counts('both(X) macro l:X, r:X. same macro l:X, r:X.', {
      'show @both((red;green))': 4,
      'show @same, l:red, r:green': 0,
      'show l:(@same, l:red), r:(@same, l:green)': 1,
    }));

  it("a function's argument is one node, and its clauses are alternatives", async () => {
    const functions = `both(X) +++> l:X, r:X.
      join([], L) +++> L. join([H|T], L) +++> [H|join(T, L)].`;
    await counts(functions, { 'show both((red;green))': 2, 'show [red,green], join(_, _)': 3 });
    await terms(functions, { 'show join([red], [blue])': 'ne_list(red,ne_list(blue,e_list))' });
  });
});

describe('a_ terms', () => {
  it('two of them unify as Prolog terms do', () =>
    counts('', {
      'show (a_ f(X,b)), (a_ f(a,Y))': 1,
      'show (a_ f(X,X)), (a_ f(a,b))': 0,
      'show (a_ red), red': 0,
      'show (a_ [a|T]), (a_ [_,b])': 1,
      'show (a_ 1), (a_ 2)': 0,
    }));

  it('their variables are shared across a definition', () =>
    counts('', { 'show l:(a_ f(X)), r:(a_ X), l:(a_ f(a)), r:(a_ b)': 0 }));

  it('they may restrict a feature', () =>
    counts('named intro [name:(a_ _), form:(a_ f(_))].', {
      'show name:(a_ kim), form:(a_ f(1))': 1,
      'show name:red': 0,
      'show form:(a_ g(1))': 0,
    }));

  it("a matrix shows them with the grammar's present operators, and a term without any", async () => {
    const cells = await grammar('w ---> a_ &(p-[1], q).');
    const shown = async (view) => (await cells.ask(`lex w as ${view}`)).split('\n').at(-1);
    assert.equal(await shown('avm'), 'a_ &(p-[1],q)');
    await cells.define(':- op(600, xfy, &).');
    assert.deepEqual([await shown('avm'), await shown('term')], ['a_ (p-[1]&q)', 'a_(&(-(p,[1]),q))']);
  });

  it('equal ones are identical', () =>
    counts('', {
      'query (a_ f(a)) =@ (a_ f(a))': 1,
      'query (a_ f(X)) =@ (a_ f(Y))': 0,
      'show (a_ a), =\\= (a_ a)': 0,
    }));
});

describe('inequations and extensional types', () => {
  it('an inequation fails once its sides are one node, whichever comes first', () =>
    counts('', {
      'show l:X, r:(=\\= X)': 1,
      'show l:X, r:(=\\= X), [l]==[r]': 0,
      'show [l]==[r], l:X, r:(=\\= X)': 0,
      'show l:(X,red), r:(red, =\\= X)': 1,
    }));

  it('nodes of an extensional type are identical if their values are', () =>
    counts('ext([red]). ext([twin]).', {
      'show l:X, r:(=\\= X), l:red, r:red': 0,
      'show (=\\= red), (red;green)': 1,
      'query (twin,l:red,r:X) =@ (twin,l:red,r:X)': 1,
      'query (twin,l:red,r:green) =@ (twin,l:red,r:green)': 0,
    }));

  it('an inequation travels with an edge', () =>
    counts(
      `odd ---> n, val:(l:X, r:(=\\= X)). any ---> n, val:pair.
      up rule (v, val:V) ===> cat> (n, val:V).
      tie rule s ===> cat> (v, val:(l:X, r:X)).`,
      { 'parse "any"': 3, 'parse "odd"': 2 },
    ));

  it('an extensional type may have no subtypes', async () => {
    assert.match(await new Cells().error(`${signature} ext([colour]).`), /colour.*subtype/);
  });
});

describe('type constraints', () => {
  it('a constraint is inherited, and applies when a node takes the type', () =>
    terms('pair cons l:colour. twin cons l:X, r:X.', {
      'show twin': 'twin([1]colour,[1])',
      'unify(r:red, twin)': 'twin([1]red,[1])',
    }));

  it('it applies to the nodes that fill features', () =>
    counts('box intro [inside:pair]. pair cons l:(red;green).', { 'show box': 2, 'show box, inside:l:blue': 0 }));

  it('each of its solutions counts, and it is applied to a node once', () =>
    counts('pair cons l:(colour;colour).', { 'show pair': 2, 'show pair, pair, twin': 2, 'show r:pair': 4 }));

  it('its goal runs', () =>
    counts('pair cons (l:L, r:R) goal next(L, R). next(red, green) if true. next(green, blue) if true.', {
      'show pair': 2,
      'show l:blue': 0,
    }));

  it('it applies to the mother of a rule', () =>
    counts('s cons val:red. a ---> n, val:red. b ---> n, val:blue. up rule (s, val:V) ===> cat> (n, val:V).', {
      'parse "a"': 2,
      'parse "b"': 1,
    }));

  it('a second one for a type is an error', async () => {
    assert.match(await new Cells().error(`${signature} pair cons l:red. pair cons r:red.`), /pair has a second cons/);
  });

  it('one on an undeclared type is a warning', async () => {
    const { warnings } = await new Cells().define(`${signature} piar cons l:red.`);
    assert.match(warnings.join(), /piar[^]*Did you mean pair/);
  });
});

describe('definite clauses', () => {
  const colours = 'c(red) if true. c(green) if true. c(blue) if true.\n';

  it('a relation runs in any direction', () =>
    counts(append, { 'query app(X, Y, [red,green])': 3, 'query app([red], [green], [green|_])': 0 }));

  it('a cut discards later clauses, earlier goals and the disjuncts of the head', () =>
    counts(`${colours} one(X) if c(X), !. one(_) if true. head((red;green)) if !. outer(X) if c(X), one(X).`, {
      'query one(X)': 1,
      'query one(pair)': 1,
      'query head(X)': 1,
      'query outer(X)': 3,
    }));

  it('a cut inside a disjunction cuts the clause', () =>
    counts(`${colours} p(X) if (c(X), ! ; true). p(_) if true.`, { 'query p(X)': 1, 'query p(pair)': 2 }));

  it('negation fails if the goal could hold, and binds nothing', () =>
    counts(colours, { 'query \\+ c(X)': 0, 'query \\+ c(pair)': 1, 'query \\+ \\+ c(X), X = pair': 1 }));

  it('if-then-else commits to the first solution of its test', () =>
    counts(colours, {
      'query (c(X) -> c(Y) ; true)': 3,
      'query (c(X) -> X = green ; true)': 0,
      'query (c(pair) -> fail ; c(X))': 3,
      'query (c(pair) -> true)': 0,
    }));

  it('= unifies, and =@ only tests', () =>
    counts('', {
      'query X =@ Y': 0,
      'query X = Y, X =@ Y': 1,
      'query X = red, Y = red, X =@ Y': 0,
      'query red = green': 0,
    }));

  it('an undefined relation is an error that suggests a name', async () => {
    assert.match(await (await grammar(append)).error('?- query apq(X, Y, Z).'), /undefined relation apq\/3[^]*app/);
  });

  it('an infinite relation gives a few solutions, and then more', async () => {
    const cells = await grammar(`${append} ?- set(solutions, 2).`);
    const lengths = async (query) => {
      const { answer } = (await cells.define(query)).results.find(({ kind }) => kind === 'answer');
      return answer.solutions.map(
        ({ structure }) => structure.nodes.filter(({ type }) => type === 'ne_list').length / 2,
      );
    };
    assert.deepEqual(await lengths('?- query app(X, [], Z).'), [0, 1]);
    assert.deepEqual(await lengths('?- more.'), [2, 3]);
  });

  it('the code and the trace show choice points', async () => {
    const cells = await grammar(colours);
    assert.match(await cells.ask('query c(X) as code'), /try_me_else[^]*retry_me_else[^]*trust_me/);
    assert.match(await cells.ask('query c(blue) as trace'), /try_me_else[^]*retry_me_else[^]*trust_me/);
  });
});

describe('Prolog in a grammar', () => {
  it('a hook shares variables with a_ terms, and may succeed again', () =>
    counts('sum((a_ X), (a_ Y), (a_ Z)) if prolog(Z is X+Y). pick((a_ X)) if prolog(member(X, [1,2,3])).', {
      'query sum((a_ 1), (a_ 2), (a_ 3))': 1,
      'query sum((a_ 1), (a_ 2), (a_ 4))': 0,
      'query pick(X), pick(Y), sum(X, Y, (a_ 4))': 3,
    }));

  it("a hook in a rule calls the grammar's predicates", () =>
    counts(
      `one ---> n, val:(a_ 1). small(N) :- N =< 3.
      add rule (n, val:(a_ Z)) ===> cat> (n, val:(a_ X)), cat> (n, val:(a_ Y)), goal> prolog((Z is X+Y, small(Z))).`,
      { 'parse "one one one"': 2, 'parse "one one one one"': 0 },
    ));

  it('what a hook prints is shown once', async () => {
    const cells = await grammar(`w ---> n. r rule s ===> cat> n, goal> prolog((write(seen), nl, fail)). start s.`);
    assert.deepEqual((await cells.define('?- query prolog(format("~w!", [hi])) as count.')).printeds, ['hi!']);
    assert.deepEqual((await cells.define('?- parse "w".')).printeds, ['seen']);
  });

  it('a declaration may be computed', () =>
    counts('(W ---> n, val:C) :- member(W-C, [rose-red, leaf-green, rose-blue]).', { 'lex rose': 2, 'lex leaf': 1 }));

  it("a hook's error is located, and the session goes on", async () => {
    const cells = await grammar();
    await cells.define('bad if\n  prolog(X is foo + 1).');
    assert.match(await cells.error('?- query bad.'), /^cell 2:2:\d+: .*foo/);
    assert.equal(await cells.ask('query prolog(X is 1) as count'), '1');
  });
});

describe('the ALE lexicon', () => {
  const plural = 'pl lex_rule (n, val:X) **> (v, val:X) morphs (W,y) becomes (W,ies), W becomes (W,s).\n';

  it('each solution of an entry is an entry', () => counts('w ---> n;v. w ---> n.', { 'parse "w"': 3 }));

  it('an unsatisfiable entry is a warning', async () => {
    const { warnings } = await new Cells().define(`${signature} w ---> n, v.`);
    assert.match(warnings.join(), /\bw\b/);
  });

  it('a lexical rule respells, keeps its input, and copies only what variables carry', async () => {
    await terms(`fly ---> n, val:red. ${plural}`, { 'lex flies': 'v(red)', 'lex fly': 'n(red)' });
    await terms('a ---> n, val:red. r lex_rule n **> v morphs a becomes b.', { 'lex b': 'v' });
  });

  it("a lexical rule's goal runs between its input and its output", () =>
    terms(
      `a ---> n, val:red. next(red, green) if true. next(red, blue) if true.
      r lex_rule (n, val:X) **> (v, val:Y) if next(X, Y) morphs a becomes b.`,
      { 'lex b': 'v(green)\nv(blue)' },
    ));

  it('lexical rules chain to a depth of 2, or to the one declared', async () => {
    const rule = 'a ---> n. r lex_rule n **> n morphs X becomes X.';
    await counts(rule, { 'parse "a"': 3 });
    await counts(`${rule} :- lex_rule_depth(4).`, { 'parse "a"': 5 });
    await counts(`${rule} :- lex_rule_depth(0).`, { 'parse "a"': 1 });
  });

  it('a when goal guards a spelling', () =>
    counts(
      `bus ---> n. cat ---> n. hiss(C) :- char_code(C, 115).
      r lex_rule n **> v morphs (X,[C]) becomes (X,[C],es) when hiss(C), X becomes (X,s).`,
      { 'parse "buses"': 1, 'parse "cats"': 1, 'parse "buss"': 0 },
    ));

  it('a word is tried in lower case and without its punctuation', () =>
    counts("'Kim' ---> n. schläft ---> v. r rule s ===> cat> n, cat> v.", {
      'parse "Kim Schläft."': 1,
      "rec ['Kim',schläft]": 1,
    }));
});

describe('ALE rules', () => {
  it('every spanning edge is a reading, and rules of one name are all used', () =>
    counts('w ---> n. r rule v ===> cat> n. r rule s ===> sem_head> v. r rule s ===> cat> v.', { 'parse "w"': 4 }));

  it('disjuncts of mothers and daughters multiply readings', () =>
    counts('w ---> n. r rule (s;v) ===> cat> (n;n), cat> (n;s).', { 'parse "w w"': 4 }));

  it('cats> takes one edge for each element, or none', () =>
    counts(
      `rains ---> v, val:[]. gives ---> v, val:[val:red, val:blue]. r ---> n, val:red. b ---> n, val:blue.
      comps rule s ===> cat> (v, val:L), cats> L.`,
      { 'parse "rains"': 2, 'parse "gives r b"': 1, 'parse "gives b r"': 0, 'parse "gives r"': 0 },
    ));

  it('cats> may come first', () =>
    counts('w ---> n. r rule s ===> cats> [n, n], cat> n.', { 'parse "w w w"': 1, 'parse "w w"': 0 }));

  it('cats> with an open list gives no edge, and says so', async () => {
    const cells = await grammar('w ---> v. n ---> n. r rule s ===> cat> (v, val:L), cats> (L, list).');
    const { answers, warnings } = await cells.define('?- parse "w n" as count.');
    assert.deepEqual(answers, ['0']);
    assert.match(warnings.join(), /cats>/);
  });

  it('a goal may come before, between and after the daughters', () =>
    counts(
      `w ---> n, val:colour. c(red) if true. c(green) if true.
      r rule s ===> goal> c(X), cat> (n, val:X), goal> c(Y), cat> (n, val:Y), goal> c(_).`,
      { 'parse "w w"': 8 },
    ));

  it('the mother is described after the goals', () =>
    counts('w ---> n. r rule (s, val:(X,red)) ===> cat> n, cat> n, goal> (X = green -> fail ; true).', {
      'parse "w w"': 0,
    }));

  it('an empty category fills any daughter, once for each solution', () =>
    counts('empty n, val:(red;green). w ---> v. r rule s ===> cat> n, cat> v, cat> n.', { 'parse "w"': 5 }));

  it('empty categories are closed under the rules', () =>
    counts(
      `empty n. w ---> v, val:blue. up rule (v, val:red) ===> cat> n, cat> n.
      r rule s ===> cat> (v, val:red), cat> (v, val:blue).`,
      { 'parse "w"': 2 },
    ));

  it('subtest drops an edge that another subsumes, and so ends a rule that accepts its own output', async () => {
    const entries = 'w ---> n, val:red. w ---> n. w ---> n. w ---> v.';
    await counts(entries, { 'parse "w"': 4 });
    await counts(`${entries} :- subtest.`, { 'parse "w"': 2 });
    await counts('w ---> n. r rule n ===> cat> n. :- subtest.', { 'parse "w"': 1 });
  });

  it('the stepper and the depth-first agenda give the same readings', async () => {
    const cells = await grammar(`${append} empty v, val:[]. w ---> n, val:[(red;green)]. pair cons l:(red;blue).
      r rule (n, val:Z) ===> cat> (n, val:X), cat> (n, val:Y), goal> app(X, Y, Z).
      top rule (s, val:pair) ===> cat> v, cat> (n, val:[red|_]).`);
    for (const setting of ['packing, true', 'executor, stepper', 'agenda, depth_first', 'packing, false']) {
      await cells.define(`?- set(${setting}).`);
      assert.equal(await cells.count('w w w'), '32', setting);
    }
  });
});

describe('an ALE grammar in files', () => {
  it('is read through its includes, with the operators that they declare', async () => {
    const directory = folderWith({
      'main.pl': ":- op(600, xfy, &). :- [types, 'parts/words'].",
      'types.pl': signature,
      'parts/words.pl': 'w ---> n, val:(a_ (p & q)). :- ensure_loaded(rules).',
      'parts/rules.pl': ':- consult(words). r rule s ===> cat> (n, val:(a_ &(p,_))).',
    });
    const cells = await cellsWith('?- load "main.pl".', { directory });
    assert.equal(await cells.count('w'), '2');
  });

  it('may use the names that JavaScript objects inherit', async () => {
    const cells = await cellsWith(`bot sub ['__proto__', constructor]. '__proto__' intro [toString:constructor].
      valueOf macro toString:constructor. hasOwnProperty(X) if prolog(constructor). constructor.
      '__proto__' ---> @valueOf. toString rule constructor ===> cat> ('__proto__', X), goal> hasOwnProperty(X).`);
    assert.equal(await cells.count('__proto__'), '2');
    assert.equal(await cells.count('constructor'), '0');
  });
});

describe('ALE constructs, cell by cell', () => {
  const base = 'w ---> n, val:(red;green;blue). start s.';

  /** The cell that stays, two texts for the cell that is edited, and the count of "w" with each. */
  const edits = {
    macro: ['r rule s ===> cat> (n, val: @m).', 'm macro red.', 1, 'm macro red;green.', 2],
    function: ['r rule s ===> cat> (n, val:f(red)).', 'f(X) +++> X.', 1, 'f(_) +++> colour.', 3],
    relation: ['r rule s ===> cat> (n, val:X), goal> p(X).', 'p(red) if true.', 1, 'p(colour) if true.', 3],
    constraint: ['r rule (s, val:X) ===> cat> (n, val:X).', 's cons val:red.', 1, 's cons val:(red;blue).', 2],
    'constraint on entries': ['r rule s ===> cat> n.', 'n cons val:red.', 1, 'v cons val:red.', 3],
    'extensional type': ['r rule s ===> cat> (n, val: =\\= red).', 'ext([red]).', 2, 'ext([blue]).', 3],
    'lexical rule': [
      '',
      'l lex_rule n **> s morphs X becomes X.',
      3,
      'l lex_rule (n, val:red) **> s morphs X becomes X.',
      1,
    ],
    'lexical-rule depth': [
      'l lex_rule cat **> s morphs X becomes X.',
      ':- lex_rule_depth(1).',
      3,
      ':- lex_rule_depth(3).',
      9,
    ],
    'empty category': ['r rule s ===> cat> v, cat> n.', 'empty v.', 3, 'empty v;v.', 6],
    'Prolog predicate': ['r rule s ===> cat> n, goal> prolog(p(_)).', 'p(1).', 3, 'p(X) :- between(1, 2, X).', 6],
    'relation of a lexical rule': [
      'l lex_rule (n, val:X) **> s if p(X) morphs W becomes W.',
      'p(red) if true.',
      1,
      'p(_) if true.',
      3,
    ],
    'computed declaration': ['', '(w ---> s) :- member(_, [a]).', 1, '(w ---> s) :- member(_, [a,b]).', 2],
    'edge subsumption': ['r rule s ===> cat> n.', ':- subtest.', 1, ':- nosubtest.', 3],
  };

  for (const [what, [fixed, first, before, second, after]] of Object.entries(edits)) {
    it(`an edited ${what} changes the answer, and changes it back`, async () => {
      const cells = await grammar(base);
      await cells.define(first, { id: 'edited' });
      await cells.define(fixed, { id: 'fixed' });
      const found = [await cells.count('w')];
      for (const text of [second, first]) {
        await cells.define(text, { id: 'edited' });
        found.push(await cells.count('w'));
      }
      assert.deepEqual(found.map(Number), [before, after, before]);
    });
  }

  it("clauses add up across cells, and a later cell's macro or constraint replaces", async () => {
    const cells = await grammar('p(red) if true. m macro red. pair cons l:red.');
    const { notices } = await cells.define('p(green) if true. m macro green. pair cons l:green.');
    assert.equal(notices.length, 2);
    await check(cells, { 'query p(X)': 2, 'show @m, green': 1, 'show l:green': 1 }, 'count');
  });
});

describe('ALE grammars that never end', () => {
  /** The query must meet a limit, as an error or as a count with `+`, and the session must go on. */
  async function endsAtLimit(text, query, pattern) {
    const cells = await grammar();
    const { text: said, errors, answers } = await cells.run(`${text}\n?- ${query}.`);
    assert.match(said, pattern);
    assert.doesNotMatch(said, /internal error/);
    assert.ok(errors.length === 1 || answers[0].endsWith('+'), said);
    assert.equal(await cells.ask('show red as term'), 'red');
  }

  const count = 'parse "w" as count';
  const many = (times, text) => Array(times).fill(text).join(',');

  it('a rule that accepts its own output is named', () =>
    endsAtLimit('w ---> n. again rule n ===> cat> n.', count, /again/));

  it('a rule that wraps its own output is named', () =>
    endsAtLimit('w ---> n. wrap rule (n, val:l:X) ===> cat> (n, val:X).', count, /wrap/));

  it('a rule that feeds itself with an empty category is named', () =>
    endsAtLimit('w ---> n. empty v. pad rule (n, val:l:X) ===> cat> v, cat> (n, val:X).', count, /pad/));

  it('a rule that builds empty edges without end is named', () =>
    endsAtLimit('w ---> n. empty v. grow rule (v, val:l:X) ===> cat> (v, val:X), cat> v.', count, /grow/));

  it('a left-recursive clause is named', () =>
    endsAtLimit('up(X) if up(X), up(X).', 'query up(X)', /up\/1[^]*max_depth/));

  it('a clause that only calls itself ends', () => endsAtLimit('spin if spin.', 'query spin', /max_(depth|steps)/));

  it('a recursive function ends', () => endsAtLimit('f(X) +++> l:f(X).', 'show f(red)', /max_depth/));

  it('a recursive constraint is named', () => endsAtLimit('pair cons l:pair.', 'show pair', /constraint on pair/));

  it('a recursive macro is named', () => endsAtLimit('m macro l: @m.', 'show @m', /macro m calls itself/));

  it('an entry with 2^40 solutions ends', () =>
    endsAtLimit(`w ---> val:[${many(40, '(red;green)')}].`, count, /max_solutions/));

  it('2^40 disjuncts that all fail end', () =>
    endsAtLimit('?- set(max_steps, 1000000).', `show [${many(40, '(red;green)')}], pair`, /max_steps/));

  it('a goal with endless solutions in a rule ends', () =>
    endsAtLimit('w ---> n. nat if true. nat if nat. r rule s ===> cat> n, goal> nat.', count, /max_\w+/));

  it('lexical rules that multiply to a great depth end', () =>
    endsAtLimit('w ---> n. l lex_rule n **> (n;n) morphs X becomes X. :- lex_rule_depth(1000).', count, /max_\w+/));

  it('a description nested 100,000 deep is refused', () =>
    endsAtLimit('', `show ${'l:'.repeat(100_000)}red`, /max_nesting/));

  it('a list of 100,000 is described, stored, copied and appended', () =>
    counts(
      `${append} w ---> n, val:[${many(100_000, 'red')}].
      r rule (s, val:Z) ===> cat> (n, val:X), goal> app(X, [blue], Z).`,
      { 'parse "w"': 2 },
    ));

  it('a Prolog list of 100,000 passes through a hook', () =>
    counts(`size((a_ L), (a_ N)) if prolog(length(L, N)).`, {
      [`query size((a_ [${many(100_000, 'x')}]), (a_ 100000))`]: 1,
    }));
});
