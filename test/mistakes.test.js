// What goes wrong for grammar writers most often, in each format that can show it.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { answerTo, Cells, cellsWith, folderWith } from './support/cells.js';
import { needProgram } from './support/needs.js';

// One grammar in three notations. A category is a name and a value of NUM, which may be the variable ?n.
const ALE = `bot sub [cat, number]. number sub [sg, pl]. cat sub [s, n, v, c] intro [num:number].`;
const TDL = `string := *top*. list := *top*. null := list. cons := list & [ FIRST *top*, REST list ].
number := *top*. sg := number. pl := number. cat := *top* & [ NUM number, STEM list, ARGS list ].
s := cat. n := cat. v := cat. c := cat.`;

const NOTATIONS = {
  ale: {
    category: (name, value) => (value ? `(${name}, num:${value.replace('?n', 'N')})` : name),
    rule: (name, mother, daughters) =>
      `${name} rule ${mother} ===> ${daughters.map((each) => `cat> ${each}`).join(', ')}.`,
    entry: (word, category) => `${word} ---> ${category}.`,
    text: (root, rules, entries) => `${ALE}\n${rules}\n${entries}\nroot_symbol(${root}).`,
  },
  tdl: {
    category: (name, value) => (value ? `${name} & [ NUM ${value.replace('?', '#')} ]` : name),
    rule: (name, mother, daughters) => `${name} := ${mother} & [ ARGS < ${daughters.join(', ')} > ].`,
    entry: (word, category) => `${word}_1 := ${category} & [ STEM < "${word}" > ].`,
    text: (root, rules, entries) => `%%tdl\nparsing-roots := root. deleted-daughters := ARGS.
:begin :type. ${TDL} :end :type.
:begin :instance :status rule.\n${rules}\n:end :instance.
:begin :instance :status lex-entry.\n${entries}\n:end :instance.
:begin :instance. root := ${root}. :end :instance.`,
  },
  fcfg: {
    category: (name, value) => name.toUpperCase() + (value ? `[NUM=${value}]` : ''),
    rule: (name, mother, daughters) => `${mother} -> ${daughters.join(' ')}`,
    entry: (word, category) => `${category} -> '${word}'`,
    text: (root, rules, entries) => `%%fcfg\n%start ${root}\n${rules}\n${entries}`,
  },
};

const WORDS = { owl: 'n sg', owls: 'n pl', hoots: 'v sg', hoot: 'v pl', slept: 'v ?n', and: 'c' };

/** Each rule is its mother and then its daughters. */
function textOf(format, { root = 's', rules = { clause: ['s', 'n ?n', 'v ?n'] } } = {}) {
  const notation = NOTATIONS[format];
  const category = (written) => notation.category(...written.split(' '));
  const ruleTexts = Object.entries(rules).map(([name, [mother, ...daughters]]) =>
    notation.rule(name, category(mother), daughters.map(category)),
  );
  const entries = Object.entries(WORDS).map(([word, written]) => notation.entry(word, category(written)));
  return notation.text(category(root), ruleTexts.join('\n'), entries.join('\n'));
}

function inEachFormat(title, test) {
  describe(title, () => {
    for (const format of Object.keys(NOTATIONS)) {
      it(`in ${format}`, function () {
        return test.call(this, (parts, options) => cellsWith(textOf(format, parts), options), format);
      });
    }
  });
}

/** Each format's text must make the session say all of the patterns, as an error or as warnings. */
function told(title, texts) {
  describe(title, () => {
    for (const [format, [text, kind, ...patterns]] of Object.entries(texts)) {
      it(`in ${format}`, async () => {
        const outcome = await new Cells().run(text);
        if (kind === 'warnings') assert.deepEqual(outcome.errors, []);
        for (const pattern of patterns) assert.match(outcome[kind].join('\n'), pattern);
      });
    }
  });
}

const why = async (cells, sentence) => (await answerTo(cells, `why "${sentence}"`)).explanation;
const lower = (names) => names.map((name) => name.toLowerCase());
const tdlWith = (types, instances = '') => `%%tdl\n${types}\n${TDL}\n${instances}`;

describe('when a grammar goes wrong', () => {
  inEachFormat('a failed parse names the rule, the daughter, the path and the two values', async (grammar, format) => {
    const cells = await grammar();
    const [{ rule, daughter, clash }] = (await why(cells, 'owl hoot')).misses;
    assert.deepEqual([rule, daughter], [format === 'fcfg' ? 'S -> N V' : 'clause', 2]);
    assert.deepEqual([lower(clash.path), clash.types], [['num'], ['sg', 'pl']]);
    assert.match(await cells.ask('parse "owl hoot"'), /^no: .*num.*sg.*pl/is);
  });

  inEachFormat('daughters that fit alone but not together show which one fixed the value', async (grammar) => {
    const [{ fixedBy }] = (await why(await grammar(), 'owls hoots')).misses;
    assert.deepEqual([fixedBy.daughter, lower(fixedBy.path)], [1, ['num']]);
  });

  inEachFormat('an edge that the root rejects is shown with its clash', async (grammar) => {
    const cells = await grammar({ root: 's sg', rules: { clause: ['s ?n', 'n ?n', 'v ?n'] } });
    const { cause, misses } = await why(cells, 'owls hoot');
    const [{ clash, found }] = misses;
    assert.deepEqual([cause, lower(clash.path), clash.types], ['root', ['num'], ['sg', 'pl']]);
    assert.equal(found.nodes[found.roots[0]].type.toLowerCase(), 's');
  });

  told('a misspelt feature is placed, with the right name', {
    ale: [`${ALE}\nhoot ---> (v, nmu:pl).`, 'errors', /:2:15: .*nmu/, /Did you mean num\?/],
    tdl: [
      tdlWith('', ':begin :instance :status lex-entry.\nhoot := v & [ NMU pl ].\n:end :instance.'),
      'errors',
      /:7:15: .*NMU/,
      /Did you mean NUM\?/,
    ],
    fcfg: [
      "%%fcfg\nS[NUM=?n] -> V[NUM=?n]\nV[NMU=pl] -> 'hoot'",
      'warnings',
      /:3:3: .*NMU is used only once/,
      /Did you mean NUM\?/,
    ],
  });

  told('a misspelt type is placed, with the right name', {
    ale: [`${ALE}\nhoot ---> num:nubmer.`, 'errors', /:2:15: .*nubmer/, /Did you mean number\?/],
    tdl: [tdlWith('verb := v & [ NUM nubmer ].'), 'errors', /:2:19: .*nubmer/, /Did you mean number\?/],
    fcfg: ["%%fcfg\nS -> Vreb\nVerb -> 'hoot'", 'warnings', /:2:6: .*Vreb/, /Did you mean Verb/],
  });

  describe('a definition that a later one overwrites is reported with both places', () => {
    for (const [format, first, second] of [
      ['ale', `${ALE}\nr rule s ===> cat> n.`, 'r rule s ===> cat> v.'],
      ['tdl', tdlWith('noun := n & [ NUM sg ].'), '%%tdl\nnoun := n.'],
    ]) {
      it(`in two cells of ${format}`, async () => {
        const { notices } = await (await cellsWith(first)).define(second);
        assert.match(notices.join('\n'), /cell 1:2/);
        assert.match(notices.join('\n'), /cell 2:[12]/);
      });
    }

    it('in one text of tdl', async () => {
      const { warnings, notices } = await new Cells().define(tdlWith('noun := n & [ NUM sg ].\nnoun := n.'));
      for (const line of [/cell 1:2/, /cell 1:3/]) assert.match([...warnings, ...notices].join('\n'), line);
    });
  });

  describe('undefined names are all listed, once, at load', () => {
    for (const [format, text] of Object.entries({
      ale: `${ALE}\na ---> xyzzy.\nb ---> plugh.\nc ---> xyzzy.`,
      tdl: tdlWith('a := cat & [ NUM xyzzy ].\nb := cat & [ NUM plugh ].\nd := cat & [ NUM xyzzy ].'),
      fcfg: '%%fcfg\nS -> xyzzy | plugh\nS -> xyzzy S',
    })) {
      it(`in ${format}`, async () => {
        const { results } = await new Cells().run(text);
        const messages = results
          .flatMap((result) => result.diagnostics ?? result.diagnostic ?? [])
          .map(({ message }) => message);
        assert.deepEqual(
          messages
            .join()
            .match(/xyzzy|plugh/g)
            .sort(),
          ['plugh', 'xyzzy'],
        );
      });
    }
  });

  inEachFormat('readings that look alike are told apart just where they differ', async (grammar, format) => {
    const cells = await grammar({ rules: { clause: ['s', 'c', 'v'], any: ['c', 'n'], singular: ['c', 'n sg'] } });
    const { count, contrasts } = await why(cells, 'owl hoots');
    const [{ first, other }] = contrasts;
    assert.deepEqual([count, first.from, first.to, other.from, other.to], ['2', 0, 1, 0, 1]);
    assert.notEqual(first.rule, other.rule);
    if (format !== 'fcfg')
      assert.match(await cells.ask('parse "owl hoots" as tree'), /\(any\)[^]*\(singular\)|\(singular\)[^]*\(any\)/);
  });

  inEachFormat("a tree's node has what its mother imposed", async (grammar) => {
    const { trees } = await answerTo(await grammar(), 'parse "owl slept" as tree');
    const { nodes, roots } = trees[0].daughters[1].structure;
    const { target } = nodes[roots[0]].arcs.find(({ feature }) => /^num$/i.test(feature));
    assert.equal(nodes[target].type, 'sg');
  });

  told('a syntax error gives the line, the column, a caret and what is missing', {
    ale: [`${ALE}\nowl ---> (n num:sg).`, 'errors', /:2:13: .*comma/, /\n.*owl ---> \(n num:sg\)\.\n.*\^/],
    tdl: ['%%tdl\nn := sign [NUM sg].', 'errors', /:2:11: an "&" is missing/, /\n.*n := sign \[NUM sg\]\.\n.*\^/],
    fcfg: ["%%fcfg\nN[NUM=sg PER=3] -> 'owl'", 'errors', /:2:10: /, /\n.*N\[NUM=sg PER=3\].*\n.*\^/, /comma/],
  });

  told('a feature on two unrelated types gets both places, and the advice to add a supertype', {
    ale: ['bot sub [v, p].\nv intro [form:bot].\np intro [form:bot].', 'errors', /cell 1:2/, /cell 1:3/, /supertype/],
    tdl: [
      '%%tdl\nv := *top* & [FORM *top*].\np := *top* & [FORM *top*].',
      'errors',
      /cell 1:2/,
      /cell 1:3/,
      /supertype/,
    ],
  });

  describe('two types without a unique join', () => {
    const signature = 'bot sub [a,b]. a sub [c,d]. b sub [c,d].';

    it('are refused in ale, with all four types and the one to add', async () => {
      const error = await new Cells().error(signature);
      assert.match(error, /a and b.*c and d/s);
      assert.match(error, /\w+ sub \[c, ?d\]/);
    });

    it('get one in ale when the option says so', async () => {
      const cells = await cellsWith(`?- set(add_joins, true).\n${signature}`);
      assert.equal(await cells.ask('unify((a, b), c) as term'), 'c');
    });

    it('get one in tdl', async () => {
      const cells = await cellsWith('%%tdl\na := *top*. b := *top*. c := a & b. d := a & b.');
      assert.equal(await cells.ask('unify((a, b), c) as term'), 'c');
    });
  });

  describe('a rule that feeds itself is stopped and named, and the session is kept', () => {
    for (const [format, rule, text] of [
      [
        'ale',
        /grow/,
        'bot sub [s, z]. s intro [f:bot]. grow rule (s, f:f:X) ===> cat> (s, f:X). a ---> (s, f:z). b ---> z.',
      ],
      [
        'tdl',
        /grow/,
        `${textOf('tdl', { rules: { one: ['s', 'n'] } })}\n:begin :instance :status rule.
grow := s & [ STEM < "a" . #x >, ARGS < s & [ STEM #x ] > ]. :end :instance.
:begin :instance :status lex-entry. a := n & [ STEM < "a" > ]. b := c & [ STEM < "b" > ]. :end :instance.`,
      ],
      ['fcfg', /S -> S/, "%%fcfg\nS[F=[G=?x]] -> S[F=?x]\nS[F=z] -> 'a'\nT -> 'b'"],
    ]) {
      it(`in ${format}`, async () => {
        const cells = await cellsWith(text);
        const { answers, warnings } = await cells.define('?- parse "a" as count.');
        assert.match(answers[0], /^\d+\+$/);
        assert.match(warnings.join('\n'), rule);
        assert.match(await cells.count('b'), /^[01]$/);
      });
    }
  });

  inEachFormat('a huge forest is counted exactly, and only the readings shown are built', async (grammar) => {
    const cells = await grammar({ root: 'n', rules: { coordination: ['n', 'n', 'c', 'n'] } });
    const { count, trees } = await answerTo(cells, `parse "${Array(20).fill('owl').join(' and ')}" as tree`);
    assert.deepEqual([count.count, count.incomplete], ['1767263190', undefined]);
    assert.ok(trees.length > 0 && trees.length < 100);
  });

  describe('a cycle, where cycles are refused, is given with its path', () => {
    const types = 't := *top* & [ F *top*, G *top* ]. u := *top* & [ H *top* ].';

    it('in a type of tdl', async () => {
      const { text } = await new Cells().run(`%%tdl\n${types}\na := t & [F #1, G [H #1]]. b := a & [F #2, G #2].`);
      assert.match(text, /cycl/);
      assert.match(text, /[FG][.:]H/);
    });

    it('in a parse of tdl', async () => {
      const cells = await cellsWith(
        tdlWith(
          `${types} w := cat & [ T t ].`,
          `:begin :instance :status lex-entry. a := w & [ STEM < "a" >, T [F #1, G [H #1]] ]. :end :instance.
:begin :instance :status rule. r := s & [ ARGS < [ T [F #2, G #2] ] > ]. :end :instance.`,
        ),
      );
      const [{ clash }] = (await why(cells, 'a')).misses;
      assert.equal(clash.kind, 'cycle');
      assert.match(clash.reason, /T[.:][FG]/);
    });
  });

  describe('each value of a type is shown with the type that it comes from', () => {
    for (const [format, text] of Object.entries({
      ale: 'bot sub [a, x, y]. a sub [b] intro [f:x]. b intro [g:y].',
      tdl: '%%tdl\nx := *top*. y := *top*. a := *top* & [F x]. b := a & [G y].',
    })) {
      it(`in ${format}`, async () => {
        const { origins } = (await answerTo(await cellsWith(text), 'type b')).type;
        const found = origins.map(({ path: features, value, from }) => `${lower(features)} ${value} ${from}`);
        assert.deepEqual(found, ['f x a', 'g y b']);
      });
    }
  });

  inEachFormat('a suite run again reports what a change broke, and nothing else', async (grammar, format) => {
    const cells = await grammar();
    const suite = () => cells.run('%%suite\n1\towl hoots\n0\towl hoot\n0\thoot owl', { id: 'suite' });
    await suite();
    await cells.define(textOf(format, { rules: { clause: ['s', 'n', 'v'] } }), { id: 'first' });
    const { results, text } = await suite();
    const { changes } = results.find(({ kind }) => kind === 'answer').answer;
    assert.deepEqual(changes, [{ sentence: 'owl hoot', before: '0', after: '1' }]);
    assert.match(text, /"owl hoot" 0 → 1/);
  });

  inEachFormat('each missing word is pointed at, with near entries', async (grammar) => {
    const { unknown } = await why(await grammar(), 'owk hoots and hotos');
    assert.deepEqual(
      unknown.map(({ word, position, suggestions }) => [word, position, suggestions[0]]),
      [
        ['owk', 0, 'owl'],
        ['hotos', 3, 'hoots'],
      ],
    );
  });

  it('a word in the wrong case gets the right one, where case matters', async () => {
    const [{ word, suggestions }] = (await why(await cellsWith(textOf('fcfg')), 'Owl hoots')).unknown;
    assert.deepEqual([word, suggestions[0]], ['Owl', 'owl']);
  });

  inEachFormat('a matrix is exported as LaTeX that compiles', async function (grammar) {
    const latex = needProgram(this, 'pdflatex');
    const directory = folderWith();
    await (await grammar({}, { directory })).define('?- lex owl.\n?- export "owl.tex".');
    const source = readFileSync(path.join(directory, 'owl.tex'), 'utf8');
    assert.match(source, /num/i);
    const { status, stdout } = spawnSync(latex, ['-interaction=nonstopmode', 'owl.tex'], {
      cwd: directory,
      encoding: 'utf8',
    });
    assert.equal(status, 0, stdout);
  });
});
