// Input that is huge, or that never ends. The answer or the message is clear, and the session goes on.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { defaultLimits } from '../../dist/machine/limits.js';
import { Cells, cellsWith, folderWith, owlGrammar, shell, tfslab } from '../support/cells.js';
import { need } from '../support/needs.js';

const times = (count, item, between = ' ') =>
  Array.from({ length: count }, (_, i) => (typeof item === 'string' ? item : item(i))).join(between);

const LISTS = 'bot sub [list,x,y,s]. list sub [e_list,ne_list]. ne_list intro [hd:bot,tl:list]. s intro [v:list].';
const SIGNS = `%%tdl
list := *top*. null := list. cons := list & [FIRST *top*, REST list]. string := *top*. x := *top*.
sign := *top* & [STEM list, ARGS list, V *top*].`;
const instances = (status, text) => `\n:begin :instance :status ${status}.\n${text}\n:end :instance.`;

const CONJUNCTS = "%%fcfg\nS -> S 'and' S | 'x'";
const conjuncts = (count) => times(count, 'x', ' and ');

/** Types whose join, once it meets itself one step further down, makes another such join without end. */
const ENDLESS_JOIN = `%%tdl
p := *top* & [F *top*]. q := *top* & [G *top*]. r := p & q & [F p & [F #1], G q & [G #1]].
both := *top* & [A #1, B #1].`;

/** The count that a limit has cut short, and the warning that goes with it. */
async function incomplete(cells, sentence) {
  const { answers, warnings } = await cells.define(`?- parse "${sentence}" as count.`);
  assert.match(answers[0], /^\d+\+$/);
  assert.equal(warnings.length, 1);
  return warnings[0];
}

describe('a rule that feeds itself is named, and the count is marked as incomplete:', () => {
  const ALE = `${LISTS} a ---> (s, v:[]). b ---> x.`;
  const TDL = SIGNS + instances('lex-entry', 'a := sign & [STEM <"a">, V null].');
  const grow = 'grow := sign & [V <#v>, ARGS <[V #v]>].';
  const grammars = {
    'in NLTK': ["%%fcfg\nS[F=[F=?x]] -> S[F=?x]\nS[F=z] -> 'a'", 'S -> S'],
    'in ALE': [`${ALE} grow rule (s, v:[x|T]) ===> cat> (s, v:T).`, 'grow'],
    'with no change': [`${ALE} same rule s ===> cat> s.`, 'same'],
    'in two ways at each step': [`${ALE} grow rule (s, v:[(x;y)|T]) ===> cat> (s, v:T).`, 'grow'],
    'through another rule': [`${ALE} ab rule (s, v:[y|T]) ===> cat> (T, list). ab rule T ===> cat> (s, v:T).`, 'ab'],
    'over an empty category': [`${ALE} empty y. grow rule (s, v:[Y|T]) ===> cat> (Y, y), cat> v:T.`, 'grow'],
    'in TDL': [TDL + instances('rule', grow), 'grow'],
    'as a lexical rule': [TDL + instances('lex-rule', grow), 'grow'],
  };
  for (const [where, [grammar, rule]] of Object.entries(grammars)) {
    it(where, async () => {
      const cells = await cellsWith(grammar);
      for (const setting of ['agenda, breadth_first', 'agenda, depth_first', 'packing, off']) {
        await cells.define(`?- set(${setting}).`);
        assert.match(
          await incomplete(cells, 'a'),
          new RegExp(`^cell 1:\\d+:\\d+: warning: the rule ${rule} feeds itself`),
        );
      }
      assert.match(await cells.ask('parse "a"'), /^\d+\+ readings/);
    });
  }

  it('but in NLTK, where no edge stands below itself, a rule that changes nothing has an exact count', async () => {
    assert.equal(await (await cellsWith("%%fcfg\nS -> S | 'a'")).count('a'), '2');
  });

  it('and a long chain that does end needs only a higher max_chain', async () => {
    const cells = await cellsWith(`%%fcfg\n${times(60, (i) => `U${i} -> U${i + 1}`, '\n')}\nU60 -> 'a'`);
    assert.match(await incomplete(cells, 'a'), /max_chain is 50/);
    await cells.define('?- set(max_chain, 60).');
    assert.equal(await cells.count('a'), '1');
  });
});

describe('a recursive constraint', () => {
  it('in ALE meets max_depth when it is used', async () => {
    const cells = await cellsWith('bot sub [t,x]. t intro [f:bot]. t cons f:t. ?- set(max_depth, 50000).');
    for (const text of ['?- show t.', 'w ---> t.']) {
      assert.match(
        await cells.error(text),
        /^cell 1:1:40: the calls of the constraint on t nest too deeply.*max_depth/,
      );
    }
    assert.equal(await cells.ask('show x as term'), 'x');
  });

  it('in ALE is refused at once if an appropriateness loop leads through it', async () => {
    const error = await new Cells().error('bot sub [t,x]. t intro [f:t]. t cons f:t.');
    assert.match(error, /^cell 1:1:16: every t must hold another/);
  });

  it('in TDL is refused at once if it needs its own features, and is a mere loop otherwise', async () => {
    const cells = new Cells();
    const error = await cells.error('%%tdl\nt := *top* & [F u & [G *top*]].\nu := *top* & [G t & [F *top*]].');
    assert.match(error, /^cell 1:2:1: the constraint of t needs itself without end: t, u, t/);
    await cells.define('%%tdl\nt := *top* & [F t].');
    assert.equal(await cells.ask('unify(t, f:f:t) as term'), 't');
  });

  it('in TDL meets max_heap if it comes back only during a unification', async () => {
    const cells = await cellsWith(ENDLESS_JOIN);
    await cells.define('?- set(max_heap, 100000).');
    for (const executor of ['fast', 'stepper']) {
      const error = await cells.error(`?- set(executor, ${executor}). ?- unify(both, (a:(r, f:X), b:g:X)).`);
      assert.match(error, /the structures outgrew the heap \(max_heap is 100000\)/);
    }
    assert.equal(await cells.ask('show p as term'), 'p');
  });
});

describe('a search that only backtracks', () => {
  it('meets max_steps', async () => {
    const cells = await cellsWith(`${LISTS} ok(_) if fail. ?- set(max_steps, 100000).`);
    assert.match(
      await cells.error(`?- query ok([${times(60, '(x;y)', ',')}]).`),
      /takes too long \(max_steps is 100000\)/,
    );
    assert.match(await cells.ask('query ok(x)'), /^no/);
  });
});

describe('a list of 100,000 elements', () => {
  const LENGTH = 100_000;
  const list = (item, last = item) => `[${times(LENGTH - 1, item, ',')},${last}]`;

  it('is shown as far as max_nodes allows, and unified to its last element', async () => {
    const cells = await cellsWith(LISTS);
    assert.match(await cells.ask(`show ${list('x')}`), /^< x,\n {2}x,\n[^]*…/);
    const clash = await cells.ask(`unify(${list('x')}, ${list('_', 'y')}) as term`);
    assert.match(clash, /^no: at (tl:){10}\(99980 more\):(tl:){9}hd, x and y have no common subtype$/);
  });

  it('is parsed, packed and carried up by both executors', async () => {
    const cells = await cellsWith(`${LISTS} a ---> (s, v:${list('x')}). b ---> (s, v:[x|_]).
      same rule (s, v:V) ===> cat> (s, v:V), cat> (s, v:V).`);
    assert.equal(await cells.count('a b a'), '2');
    assert.match(await cells.ask('parse "a b"'), /^1 reading/);
    await cells.define('?- set(executor, stepper).');
    assert.equal(await cells.count('a a'), '1');
  });

  it('is parsed in TDL', async () => {
    const entry = instances('lex-entry', `a := sign & [STEM <"a">, V <${times(LENGTH, 'x', ',')}>].`);
    const cells = await cellsWith(SIGNS + entry + instances('rule', 'r := sign & [V #v, ARGS <[V #v], [V #v]>].'));
    assert.equal(await cells.count('a a a'), '2');
  });
});

describe('a sentence', () => {
  it('of 500 words is parsed and shown, and one of 501 is refused', async () => {
    const cells = await cellsWith("%%fcfg\nS -> A S | 'b'\nA -> 'a'");
    assert.equal(await cells.count(`${times(499, 'a')} b`), '1');
    assert.equal((await cells.ask(`parse "${times(499, 'a')} b"`)).match(/A "a"/g).length, 499);
    assert.match(await incomplete(cells, `${times(500, 'a')} b`), /the sentence has 501 words \(max_words is 500\)/);
  });

  it('of 20 conjuncts has its 1,767,263,190 readings counted in the forest, and only those shown unpacked', async () => {
    const cells = await cellsWith(CONJUNCTS);
    await cells.define('?- set(max_edges, 5000).');
    assert.equal(await cells.count(conjuncts(20)), '1767263190');
    assert.match(await cells.ask(`parse "${conjuncts(20)}"`), /^1,767,263,190 readings, \d shown/);
  });

  it('whose tree is 15,000 levels deep has its count and its structure', async () => {
    const chain = times(30, (i) => `U${i} -> U${i + 1}`, '\n');
    const cells = await cellsWith(`%%fcfg\nS -> 'a' U0 | 'b'\n${chain}\nU30 -> S`);
    assert.equal(await cells.count(`${times(499, 'a')} b`), '1');
    assert.equal(await cells.ask(`parse "${times(499, 'a')} b" as term`), 'S');
  });

  it('has an exact count beyond 2^53', async () => {
    assert.equal(await (await cellsWith(CONJUNCTS)).count(conjuncts(41)), '2622127042276492108820');
  });
});

describe('a hierarchy of', () => {
  const TYPES = 10_000;

  it('10,000 siblings, each with a common subtype with the next', async () => {
    const cells = await cellsWith(`bot sub [${times(TYPES / 2, (i) => `t${i}`, ',')}].
      ${times(TYPES / 2, (i) => `t${i} sub [u${i},u${i + 1}].`)}`);
    assert.equal(await cells.ask('unify(t4998, t4999) as term'), 'u4999');
    assert.match(await cells.ask('unify(t1, t4999) as term'), /^no:/);
  });

  it('10,000 types in one chain, in ALE with a constraint', async () => {
    const cells = await cellsWith(`bot sub [t0,x]. t0 intro [f:bot]. t5 cons f:x.
      ${times(TYPES, (i) => `t${i} sub [t${i + 1}].`)}`);
    assert.equal(await cells.ask('unify(t1, t9999) as term'), 't9999(x)');
  });

  it('10,000 types in one chain, in TDL and written from the bottom up', async () => {
    const chain = times(TYPES, (i) => `t${TYPES - i} := t${TYPES - i - 1}.`, '\n');
    const cells = await cellsWith(`%%tdl\n${chain}\nt0 := *top* & [F *top*]. x := *top*.`);
    assert.equal(await cells.ask('unify(t9999, f:x) as term'), 't9999(x)');
    await cells.define('%%tdl\nt5 := t4 & [F t0].');
    assert.match(await cells.ask('unify(t9999, f:x) as term'), /^no: at F, t0 and x/);
  });

  it('100,000 strings', async () => {
    const strings = times(100_000, (i) => `"s${i}"`, ',');
    const entries = `a := sign & [STEM <"a">, V <${strings}>]. b := sign & [STEM <"b">, V <"s0", "s99999", ...>].`;
    const rule = instances('rule', 'r := sign & [ARGS <[V #v], [V #v]>].');
    const cells = await cellsWith(SIGNS + instances('lex-entry', entries) + rule);
    assert.equal(await cells.count('a a'), '1');
    assert.equal(await cells.count('a b'), '0');
  });
});

/** Small grammars, each with a sentence and its count. */
const SAMPLES = {
  ALE: [`${owlGrammar} and rule s ===> cat> s, cat> s, goal> ok(_). ok((sg;pl)) if true.`, 'sheep slept owl hoots', 4],
  TDL: [
    SIGNS + instances('lex-entry', 'a := sign & [STEM <"a">].') + instances('rule', 'r := sign & [ARGS <sign, sign>].'),
    'a a a a',
    5,
  ],
  NLTK: [CONJUNCTS, conjuncts(4), 5],
};

describe('wherever a limit ends a parse, what has been found stands and the next parse is right:', () => {
  for (const [format, [grammar, sentence, count]] of Object.entries(SAMPLES)) {
    for (const [limit, step] of Object.entries({ max_edges: 1, max_heap: 2 })) {
      it(`${limit} in ${format}`, async () => {
        const cells = await cellsWith(grammar);
        const counts = [];
        for (let bound = 1; counts.at(-1) !== `${count}`; bound += step) {
          await cells.define(`?- set(${limit}, ${bound}).`);
          const { answers, warnings } = await cells.define(`?- parse "${sentence}" as count.`);
          counts.push(answers[0]);
          if (answers[0] === `${count}`) assert.deepEqual(warnings, []);
          else assert.ok(parseInt(answers[0]) <= count && answers[0].endsWith('+'), `${answers[0]} at ${bound}`);
          for (const text of [...warnings, ...(await cells.run(`?- parse "${sentence}".`)).errors]) {
            assert.match(text, new RegExp(`\\(${limit} is ${bound}\\)[^]*set\\(${limit}, `));
          }
          await cells.define(`?- set(${limit}, ${defaultLimits[limit]}).`);
          assert.equal(await cells.count(sentence), `${count}`);
        }
        assert.ok(counts.length > 3);
      });
    }
  }
});

describe('Stop', () => {
  /** Runs a cell, and presses Stop when the session looks at the button for the nth time. Whether it got that far. */
  function stoppable() {
    let left = Infinity;
    const cells = new Cells({ stopped: () => --left < 0 });
    const stop = async (text, polls) => {
      left = polls;
      const { errors } = await cells.run(text);
      const isStopped = left < 0;
      left = Infinity;
      assert.deepEqual(
        errors.map((error) => /interrupted|stopped/i.test(error) || error),
        isStopped ? [true] : [],
      );
      return isStopped;
    };
    return { cells, stop };
  }

  for (const [format, [grammar, sentence, count]] of Object.entries(SAMPLES)) {
    it(`at any point of compiling or parsing leaves the session sound, in ${format}`, async () => {
      const { cells, stop } = stoppable();
      for (let polls = 0; await stop(grammar, polls);) polls++;
      const answer = await (await cellsWith(grammar)).ask(`parse "${sentence}"`);
      let polls = 0;
      for (; await stop(`?- parse "${sentence}".`, polls); polls++) {
        assert.equal(await cells.count(sentence), `${count}`);
      }
      assert.ok(polls > 5);
      assert.equal(await cells.ask(`parse "${sentence}"`), answer);
    });
  }

  const UNLIMITED = ['max_edges', 'max_chain', 'max_depth', 'max_steps', 'max_solutions'];
  const cycles = times(14, (i) => `A${i} -> ${times(14, (k) => `A${k}`, ' | ')}`, '\n');
  const endless = {
    'a rule that feeds itself': ["%%fcfg\nS[F=[F=?x]] -> S[F=?x]\nS[F=z] -> 'a'", 'parse "a" as count', 1000],
    'the count of a forest with cycles': [`%%fcfg\n${cycles}\nA0 -> 'a'`, 'parse "a" as count', 400],
    'a recursive constraint': ['bot sub [t]. t intro [f:bot]. t cons f:t.', 'show t', 50],
    'a unification without end': [ENDLESS_JOIN, 'unify(both, (a:(r, f:X), b:g:X))', 25],
    'a search that only backtracks': [`${LISTS} ok(_) if fail.`, `query ok([${times(60, '(x;y)', ',')}])`, 50],
    'an entry with endless solutions': [LISTS, `unify(bot, [${times(60, '(x;y)', ',')}])`, 25],
  };
  for (const [what, [grammar, query, polls]] of Object.entries(endless)) {
    it(`ends ${what}, however high the limits are`, async () => {
      const { cells, stop } = stoppable();
      await cells.define(grammar);
      await cells.define(UNLIMITED.map((limit) => `?- set(${limit}, 1000000000000).`).join('\n'));
      assert.ok(await stop(`?- ${query}.`, polls));
    });
  }
});

describe('with the default limits, and 400 MB for JavaScript objects,', () => {
  const run = (...cells) => {
    const files = Object.fromEntries(cells.map((text, i) => [`${i}.pl`, text]));
    const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=400' };
    return tfslab(['run', ...Object.keys(files)], { cwd: folderWith(files), env });
  };

  it('a chart meets max_edges before memory runs out', () => {
    const { stdout, stderr } = run(
      "%%fcfg\nS -> S S | 'a'",
      `?- parse "${times(500, 'a')}" as count. ?- parse "a a a" as count.`,
    );
    assert.equal(stdout, '0+\n2\n');
    assert.match(stderr, /max_edges is 1000000/);
  });

  it('a recursive constraint meets max_depth before memory runs out', () => {
    const { status, stderr } = run('bot sub [t]. t intro [f:bot, g:bot]. t cons (f:(t;t), g:t). ?- show t.');
    assert.equal(status, 1);
    assert.match(stderr, /max_depth is 1000000/);
  });
});

describe('where the system refuses more memory', () => {
  it('a growing heap ends in a clear error', function () {
    need(this, process.platform === 'linux', "Linux's limit on data");
    const grow = `${LISTS} grow(L) if grow([${times(100, 'x', ',')}|L]). ?- query grow([]).`;
    const { status, stderr } = shell('ulimit -d 500000; tfslab run grow.pl', folderWith({ 'grow.pl': grow }));
    assert.equal(status, 1);
    assert.match(stderr, /there is not enough memory for this/);
  });
});

describe('the page on limits', () => {
  it('gives each limit with its default', () => {
    const page = readFileSync(new URL('../../docs/limits.md', import.meta.url), 'utf8');
    const rows = [...page.matchAll(/^\| `(max_\w+)` +\| +([\d,]+) \|/gm)];
    assert.deepEqual(
      Object.fromEntries(rows.map(([, name, bound]) => [name, +bound.replaceAll(',', '')])),
      defaultLimits,
    );
  });
});
