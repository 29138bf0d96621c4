import assert from 'node:assert/strict';
import { Cells, cellsWith, folderWith, owlGrammar, paperSignature } from '../../support/cells.js';
import { catalogue } from '../../../dist/kernel/session/queries/catalogue.js';
import { render } from '../../../dist/kernel/views/render.js';

describe('a query', () => {
  let cells;
  beforeEach(async () => (cells = await cellsWith(owlGrammar)));

  it("gives the paper's results", async () => {
    const { answers } = await new Cells().define(`${paperSignature}
      rho rule a(bot,[3]d), d => a(d2,[3]).
      x ---> a(d2,d1). y ---> d2. z ---> (b, f2:X, f3:(X,d1)). start a.
      ?- unify(a([3]d1,[3]), b(b([1]d,[1]),d)) as term.
      ?- apply(rho, [a(d2,d1), d2]) as term.
      ?- parse "x y" as count.`);
    assert.deepEqual(answers, ['c([1]d1,b([2]d,[2]),[1],bot)', 'a(d2,d1)', '1']);
  });

  const examples = {
    show: 'show (n, num:sg)',
    unify: 'unify(n, num:sg)',
    subsumes: 'subsumes(word, n)',
    unify_type: 'unify_type(word, n)',
    apply: 'apply(clause, [n, v])',
    query: 'query same(sg, X)',
    parse: 'parse "sheep slept"',
    reading: 'reading("sheep slept", 2)',
    why: 'why "owl hoot"',
    edges: 'edges("owl hoots", 0, 2)',
    edge: 'edge("owl hoots", 1)',
    compare: 'compare(lex("owl"), lex("owls"))',
    lex: 'lex owl',
    rule: 'rule clause',
    type: 'type word',
    hierarchy: 'hierarchy',
    test: 'test',
    check: 'check',
  };
  for (const [word, { views }] of catalogue) {
    if (views.length === 0) continue;
    it(`${word} has an answer in each of its views`, async () => {
      await cells.define('same(X, X) if true.');
      await cells.define('%%suite\nowl hoots');
      for (const view of ['', ...views.map((each) => ` as ${each}`)]) {
        const { answers, results } = await cells.define(`?- ${examples[word]}${view}.`);
        assert.equal(answers.length, 1, view);
        assert.match(answers[0], /^(?!no:)\s*\S/, view);
        if (view === ' as json') assert.equal(typeof JSON.parse(answers[0]).kind, 'string');
        const { answer, display } = results.find(({ kind }) => kind === 'answer');
        assert.equal((await render(answer, display))[0].data['text/plain'], answers[0]);
      }
    });
  }

  it("has ALE's names too", async () => {
    assert.equal(await cells.ask('mgsat (n, num:sg) as term'), 'n(sg)');
    assert.equal(await cells.ask('rec [owl,hoots] as count'), '1');
  });

  it('answers no, in one line, when it fails', async () => {
    for (const query of ['unify(num:sg, num:pl)', 'subsumes(n, word)', 'unify_type(n, v)', 'parse "owl hoot"']) {
      assert.match(await cells.ask(query), /^no: [^\n]+$/);
    }
    assert.match(await cells.ask('unify(num:sg, num:pl) as term'), /^no: .*num.*sg.*pl/);
  });

  it('points at an unknown word, and suggests entries', async () => {
    const { answers, warnings } = await cells.define('?- parse "owl hots" as count.');
    assert.deepEqual(answers, ['0']);
    assert.match(warnings[0], /^cell 2:1:15: warning: unknown word "hots"[^]*Did you mean hoots/);
  });

  it('parses with a root of its own', async () => {
    assert.deepEqual([await cells.count('owl'), await cells.ask('parse("owl", n) as count')], ['0', '1']);
  });

  it('gives solutions and readings a page at a time', async () => {
    await cells.define('?- set(solutions, 2). ?- set(readings, 1).');
    const first = await cells.define('?- show (sg;pl;s) as term.');
    assert.deepEqual(first.answers, ['sg\npl']);
    assert.match(first.notices[0], /\?- more\./);
    assert.equal(await cells.ask('more'), 's');
    assert.match(await cells.ask('more'), /^no:/);
    const trees = [await cells.ask('parse "sheep slept" as json'), await cells.ask('more')];
    assert.equal(trees[1], await cells.ask('reading("sheep slept", 2) as json'));
    assert.notEqual(trees[0], trees[1]);
  });

  it('does not go on with solutions of an older grammar', async () => {
    await cells.define('?- set(solutions, 1). ?- show (sg;pl).');
    assert.match(await cells.error('bat ---> n. ?- more.'), /the grammar has changed/);
  });

  it('compares two structures', async () => {
    const { differences } = JSON.parse(await cells.ask('compare(lex("sheep", 2), (n, num:sg)) as json'));
    assert.deepEqual(differences, [{ path: ['num'], left: 'pl', right: 'sg' }]);
  });

  it("lists a span's edges, and shows one", async () => {
    const { chart } = JSON.parse(await cells.ask('edges("owl hoots", 1, 2) as json'));
    const { id } = chart.edges.find(({ from, complete }) => from === 1 && complete);
    assert.equal(await cells.ask(`edge("owl hoots", ${id}) as term`), 'v(sg)');
    assert.match(await cells.error('?- edges("owl hoots", 0, 3).'), /ends at position 2/);
    assert.match(await cells.error('?- edge("owl hoots", 99).'), /no edge 99/);
  });

  it('replays a rule on spans', async () => {
    const [miss] = JSON.parse(await cells.ask('why("owl hoot", clause, [0-1, 1-2]) as json')).explanation.misses;
    assert.deepEqual([miss.rule, miss.daughter, miss.clash.path], ['clause', 2, ['num']]);
  });

  it('follows the display options', async () => {
    await cells.define('word intro [num:num, also:num].');
    const shown = () => cells.ask('show (n, num:sg, also:pl)');
    assert.match(await shown(), /also[^]*num/i);
    await cells.define('?- set(first, [num]).');
    assert.match(await shown(), /num[^]*also/i);
    await cells.define('?- set(hide, also).', { id: 'x' });
    assert.doesNotMatch(await shown(), /\bpl\b/);
    await cells.define('?- set(path, also).', { id: 'x' });
    assert.match(await shown(), /\bpl\b/);
    assert.doesNotMatch(await shown(), /\bsg\b/);
  });

  it('marks a count that a limit ended, and keeps the session', async () => {
    await cells.define('any(_) if true. any(X) if any(X). ?- set(max_solutions, 50).');
    const { answers, warnings } = await cells.define('?- query any(sg) as count.');
    assert.match(answers[0], /^\d+\+$/);
    assert.match(warnings[0], /max_solutions is 50/);
    assert.equal(await cells.count('owl hoots'), '1');
  });

  for (const [text, fix] of [
    ['?- prase "owl".', 'Did you mean parse?'],
    ['?- parse "owl" as cuont.', 'Did you mean count?'],
    ['?- parse "owl" as heap.', 'The views of parse are'],
    ['?- set(max_egdes, 5).', 'Did you mean max_edges'],
    ['?- set(agenda, depth_frist).', 'Did you mean depth_first?'],
    ['?- set(max_edges, 0).', 'a whole number from 1'],
    ['?- show nmu:sg.', 'Did you mean num?'],
    ['?- rule cluase.', 'Did you mean clause?'],
    ['?- type wrod.', 'Did you mean word?'],
    ['?- help prase.', 'Did you mean parse?'],
    ['?- show_type n.', 'Write ?- type T.'],
    ['?- unify(n).', 'unify(Program, Query)'],
    ['?- same(sg, X).', '?- query Goal'],
  ]) {
    it(`gets a place and a fix for ${text}`, async () => {
      const error = await cells.error(text);
      assert.match(error, /^cell 2:1:\d+: /);
      assert.ok(error.includes(fix), error);
    });
  }

  it('spells names as TDL does', async () => {
    const tdl = await cellsWith('%%tdl\nnon-past := *top*. my-sign := *top* & [ V-FORM *top* ].');
    assert.equal(await tdl.ask('show V-FORM:non-past as count'), '1');
    assert.equal(await tdl.ask('subsumes(my-sign, v-form:non-past)'), 'yes');
    assert.match(await tdl.ask('unify("[ V-FORM non-past ]", \'my-sign & [ V-FORM my-sign ]\')'), /^no: at V-FORM/);
    assert.match(await tdl.error('?- show "my-sign & [ V-FROM *top* ]".'), /:1:22: [^]*Did you mean V-FORM/);
  });

  it("takes NLTK's names, and its categories in quotes", async () => {
    const nltk = await cellsWith("%%fcfg\nS -> NP[NUM=?n] V[NUM=?n]\nNP[NUM=sg, PER=3, +DEF] -> 'it'\nV -> 'hoots'");
    assert.match(await nltk.ask('unify("NP[NUM=sg]", "[NUM=pl]")'), /^no: at NUM, sg and pl/);
    assert.equal(await nltk.ask('subsumes((NP, NUM:sg, PER:3, DEF:(+)), "NP[NUM=sg, PER=3, +DEF]")'), 'yes');
    assert.match(await nltk.ask('apply("S -> NP V", ["NP[NUM=sg]", "V[NUM=pl]"])'), /^no: .*NUM/);
    assert.equal(await nltk.ask('parse("it", NP) as count'), '1');
    assert.match(await nltk.error('?- show "NP[NUM=sg] V".'), /:1:21: expected the end/);
    assert.match(await nltk.error('?- show NP[NUM=sg].'), /goes in quotes/);
  });

  it('may use NLTK features in ways that no production does', async () => {
    const nltk = await cellsWith("%%fcfg\nS -> NP[NUM=?n] V[PER=?n]\nNP -> 'it'\nV -> 'hoots'");
    assert.match(await nltk.ask('unify("V[NUM=sg]", PER:3)'), /V[^]*NUM.*sg[^]*PER.*3/);
    assert.match(await nltk.ask('unify(NUM:sg, NUM:pl)'), /^no: at NUM, sg and pl/);
    const { answers, warnings } = await nltk.define('?- unify("[NMU=[A=1]]", "NP[NMU=[B=2]]").');
    assert.match(answers[0], /A.*1[^]*B.*2/);
    assert.match(warnings[0], /no feature NMU[^]*Did you mean NUM/);
    await nltk.define('?- set(solutions, 1). ?- show (PER:1 ; NUM:du).');
    assert.match(await nltk.ask('more'), /NUM.*du/);
  });

  it('warns of a misspelt feature in a display option', async () => {
    assert.match((await cells.define('?- set(hide, [nmu]).')).warnings[0], /Did you mean num\?/);
  });
});

describe('a suite', () => {
  const suite = '%%suite\nowl hoots\n*owl hoot\nowls hoot';
  const answerOf = ({ results }) => results.find(({ kind }) => kind === 'answer').answer;

  for (const id of ['suite', undefined]) {
    it(`reports only what changed since its last run, in a cell ${id ? 'with' : 'without'} an id`, async () => {
      const cells = await cellsWith(owlGrammar);
      const first = answerOf(await cells.define(suite, { id }));
      assert.deepEqual([first.items.map(({ passed }) => passed), first.changes], [[true, true, true], undefined]);
      await cells.define('clause rule s ===> cat> n, cat> v.');
      const second = answerOf(await cells.define(suite, { id }));
      assert.deepEqual(second.changes, [{ sentence: 'owl hoot', before: '0', after: '1' }]);
      assert.deepEqual(answerOf(await cells.define('?- test.')).changes, []);
    });
  }

  it('is read from a file, with exact counts and a note on unknown words', async () => {
    const directory = folderWith({ 's.tsv': 'readings\tsentence\n2\tsheep slept\n2\towl hoots\n1\tbat hoots\n' });
    const { items } = answerOf(await (await cellsWith(owlGrammar, { directory })).define('?- test "s.tsv".'));
    assert.deepEqual(
      items.map(({ found, passed, note }) => [found, passed, note]),
      [
        ['2', true, undefined],
        ['1', false, undefined],
        ['0', false, 'unknown: bat'],
      ],
    );
  });

  it('warns once of a misspelt word, even if its items pass', async () => {
    const { warnings } = await (await cellsWith(owlGrammar)).define('%%suite\n*owls hots\n*owl hots');
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /^cell 2:2:7: warning: unknown word "hots"/);
  });

  it('shows progress once it has taken a while', async () => {
    const cells = await cellsWith(owlGrammar);
    const { now } = Date;
    const seen = [];
    let clock = now();
    Date.now = () => (clock += 2000);
    await cells.session.run({ text: suite }, (result) => seen.push(result)).finally(() => (Date.now = now));
    assert.ok(seen.some(({ kind, done, total }) => kind === 'progress' && done === 2 && total === 3));
    assert.equal(seen.at(-1).kind, 'answer');
  });
});

describe("the names of JavaScript's own properties", () => {
  for (const name of ['__proto__', 'constructor', 'toString', 'hasOwnProperty']) {
    it(`include ${name}, which works as a type, feature, word, rule, macro and relation`, async () => {
      const n = `'${name}'`;
      const cells = new Cells();
      await cells.define(
        `bot sub [${n}, v]. ${n} intro [${n}:v]. v sub [w]. ${n} macro ${n}:w. ${n}(w) if true. ${n} ---> @${n}.
        ${n} rule v ===> cat> ${n}:X, cat> ${n}, goal> ${n}(X).`,
        { id: name },
      );
      assert.equal(await cells.count(`${name} ${name}`), '1');
      assert.match(await cells.ask(`lex ${n}`), new RegExp(`${name}[^]*${name}`, 'i'));
      assert.match((await cells.define(`%%suite\n${name}`)).text, /1/);
      assert.match(cells.session.inspect(`?- rule ${n}.`, 10), /===>/);
      for (const query of [n, `set(${n}, 1)`, `help ${n}`, `show v as ${n}`]) {
        assert.match(await cells.error(`?- ${query}.`), /there is no/);
      }
      await cells.define(`?- forget rule(${n}).`);
      assert.equal(await cells.count(`${name} ${name}`), '0');
    });

    it(`include ${name}, which works in TDL and NLTK too`, async () => {
      const nltk = await cellsWith(`%%fcfg\nS -> ${name}[${name}=${name}]\n${name}[${name}=?x] -> '${name}'`);
      assert.equal(await nltk.count(name), '1');
      const tdl = await cellsWith(`%%tdl\n${name} := *top* & [ ${name} *top* ].`);
      assert.equal(await tdl.ask(`subsumes('${name}', '${name}':'${name}')`), 'yes');
    });
  }
});
