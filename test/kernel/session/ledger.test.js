import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { Grammar } from '../../../dist/machine/grammar/grammar.js';
import { Cells, cellsWith, folderWith, owlGrammar, owlSignature } from '../../support/cells.js';

/** The arguments of each call of the compiler during `work`. */
async function compilations(work) {
  const { compile } = Grammar;
  const calls = [];
  Grammar.compile = (...args) => (calls.push(args), compile.apply(Grammar, args));
  await work().finally(() => (Grammar.compile = compile));
  return calls.map(([, definitions, , previous]) => ({ definitions, previous }));
}

describe('a cell', () => {
  let cells;
  beforeEach(async () => (cells = await cellsWith(owlGrammar)));

  it('withdraws what it defined when it runs again', async () => {
    await cells.define('bat ---> (n, num:sg).', { id: 'x' });
    assert.equal(await cells.count('bat hoots'), '1');
    assert.equal((await cells.define('cat ---> (n, num:sg).', { id: 'x' })).text, '');
    assert.deepEqual([await cells.count('bat hoots'), await cells.count('cat hoots')], ['0', '1']);
  });

  it('is withdrawn when it is deleted or emptied', async () => {
    await cells.define('bat ---> (n, num:sg).', { id: 'x' });
    await cells.define('cat ---> (n, num:sg).', { id: 'y' });
    await cells.define('', { id: 'y', deleted: ['x', 'never ran'] });
    assert.deepEqual([await cells.count('bat hoots'), await cells.count('cat hoots')], ['0', '0']);
  });

  it('replaces an earlier rule with a notice naming both, until it is deleted', async () => {
    const { notices } = await cells.define('\nclause rule s ===> cat> n, cat> v.', { id: 'x' });
    assert.deepEqual(notices, ['cell 2:2:1: rule clause replaces the one at cell 1:5']);
    assert.equal(await cells.count('owl hoot'), '1');
    assert.equal(await cells.count('owl hoots'), '1');
    await cells.define('', { deleted: ['x'] });
    assert.equal(await cells.count('owl hoot'), '0');
  });

  it('replaces a macro, and so changes the entries that call it', async () => {
    await cells.define('noun macro (n, num:sg). bat ---> @noun.');
    assert.match((await cells.define('noun macro (n, num:pl).')).notices[0], /macro noun replaces/);
    assert.deepEqual([await cells.count('bat hoots'), await cells.count('bat hoot')], ['0', '1']);
  });

  it('replaces the features of a type with a lone intro, and keeps its subtypes', async () => {
    assert.match((await cells.define('word intro [num:num, of:bot].')).notices[0], /type word replaces/);
    assert.equal(await cells.ask('show (n, of:sg) as term'), 'n(num,sg)');
    await cells.define('word sub [n, v] intro [num:num, on:num].');
    assert.match(await cells.error('?- show of:sg.'), /\bof\b/);
  });

  it('adds to the entries of a word, but the same text adds nothing', async () => {
    await cells.define('owl ---> n.');
    assert.equal((await cells.define('owl ---> n.')).text, '');
    await cells.define(owlGrammar);
    assert.equal(await cells.ask('lex owl as count'), '2');
  });

  it('adds to the clauses of a relation', async () => {
    for (const value of ['sg', 'pl', 'sg']) await cells.define(`number(${value}) if true.`);
    assert.equal(await cells.ask('query number(X) as count'), '2');
  });

  it('keeps two rules of one name that it defines itself', async () => {
    await cells.define('clause rule s ===> cat> n, cat> v. clause rule s ===> cat> v, cat> n.');
    assert.deepEqual([await cells.count('owl hoot'), await cells.count('hoot owl')], ['1', '1']);
  });

  for (const [what, text] of [
    ['a syntax error', 'cat ---> n. rat ---> (n.'],
    ['an unknown type', 'cat ---> n. rat ---> nuon.'],
    ['a subtype cycle', 'cat ---> n. sg sub [num].'],
    ['a missing file', 'cat ---> n. ?- load "absent.pl".'],
    ['an unknown query', 'cat ---> n. ?- prase "cat".'],
  ]) {
    it(`changes nothing if it has ${what}`, async () => {
      await cells.define('bat ---> (n, num:sg).', { id: 'x' });
      assert.match(await cells.error(text, { id: 'x' }), /^cell \d+:\d+:\d+: /);
      assert.deepEqual([await cells.count('bat hoots'), await cells.count('cat hoots')], ['1', '0']);
    });
  }

  it('keeps its definitions if only a query fails', async () => {
    await cells.error('bat ---> (n, num:sg). ?- show nuon.');
    assert.equal(await cells.count('bat hoots'), '1');
  });

  it('answers each query from the definitions above it', async () => {
    const query = '?- parse "bat hoots" as count.';
    assert.deepEqual((await cells.define(`${query} bat ---> n. ${query}`)).answers, ['0', '1']);
  });

  it('lists the definitions that its types make unsatisfiable, which come back when they are mended', async () => {
    const { warnings } = await cells.define('n intro [num:sg].', { id: 'x' });
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /^cell 1:7:\d+: warning: entry owls is left out for now/);
    assert.equal(await cells.count('owls hoot'), '0');
    assert.deepEqual((await cells.define('', { id: 'x' })).notices, ['back in the grammar: entry owls']);
    assert.equal(await cells.count('owls hoot'), '1');
  });

  it('may be deleted though the other cells need its types', async () => {
    const other = await cellsWith(owlSignature);
    await other.define('owl ---> (n, num:sg).');
    assert.match((await other.define('', { deleted: ['first'] })).text, /entry owl is left out/);
    await other.define(owlSignature);
    assert.equal(await other.ask('lex owl as term'), 'n(sg)');
  });

  it('changes nothing if it is stopped, whenever that is', async () => {
    let left = Infinity;
    const stoppable = await cellsWith(owlGrammar, { stopped: () => left-- <= 0 });
    let stops = 0;
    for (; ; stops++) {
      left = stops;
      const { results } = await stoppable.run('num sub [sg, pl, du]. owls ---> (n, num:du). start bot.', { id: 'x' });
      left = Infinity;
      if (results.at(-1)?.name !== 'Interrupted') break;
      assert.deepEqual([await stoppable.ask('lex owls as count'), await stoppable.count('owl')], ['1', '0']);
    }
    assert.ok(stops > 2);
    assert.equal(await stoppable.count('owls'), '2');
  });

  it('gives the compiler the very definitions that it has compiled before', async () => {
    const [edit, again] = await compilations(async () => {
      await cells.define('bat ---> n.', { id: 'x' });
      await cells.define(owlGrammar, { id: 'first' });
    });
    const fresh = ({ definitions, previous }) => definitions.filter((each) => !previous.definitions.includes(each));
    assert.deepEqual(
      fresh(edit).map(({ word }) => word),
      ['bat'],
    );
    assert.deepEqual(fresh(again), []);
  });

  it('compiles nothing if it only asks', async () => {
    assert.deepEqual(await compilations(() => cells.define('?- set(depth, 2). ?- parse "owl hoots".')), []);
  });
});

describe('forget and reset', () => {
  it('forget withdraws a name, for as long as its own cell stands', async () => {
    const cells = await cellsWith(owlGrammar);
    assert.deepEqual((await cells.define('?- forget clause.', { id: 'x' })).notices, ['forgot rule clause']);
    assert.equal(await cells.count('owl hoots'), '0');
    await cells.define('', { deleted: ['x'] });
    assert.equal(await cells.count('owl hoots'), '1');
  });

  it('forget can pick one sort of definition, and suggests a near name', async () => {
    const cells = await cellsWith(`${owlGrammar} clause ---> n.`);
    await cells.define('?- forget word(clause).');
    assert.deepEqual([await cells.count('owl hoots'), await cells.count('clause hoots')], ['1', '0']);
    assert.match(await cells.error('?- forget cluase.'), /Did you mean clause\?/);
  });

  it('reset withdraws every definition and option', async () => {
    const cells = await cellsWith(`${owlGrammar} ?- set(depth, 3).`);
    await cells.define('?- reset. bot sub [x].');
    assert.match(await cells.error('?- show sg.'), /\bsg\b/);
    assert.match(await cells.ask('help depth'), /^depth +0 /);
    assert.equal(await cells.ask('show x as term'), 'x');
  });
});

describe('load', () => {
  it('reads a file anew, and withdraws what it held before', async () => {
    const directory = folderWith({ 'g.pl': `${owlGrammar} bat ---> n.` });
    const cells = new Cells({ directory });
    assert.deepEqual((await cells.define('?- load "g.pl".')).notices, ['loaded g.pl: 9 types, 1 rule and 7 entries']);
    writeFileSync(path.join(directory, 'g.pl'), `${owlGrammar} cat ---> n.`);
    await cells.define('?- load "g.pl".');
    const counts = [await cells.count('bat hoots'), await cells.count('cat hoots'), await cells.count('owl hoots')];
    assert.deepEqual(counts, ['0', '1', '1']);
  });

  it('compiles nothing when the file has not changed', async () => {
    const cells = await cellsWith('?- load "g.pl".', { directory: folderWith({ 'g.pl': owlGrammar }) });
    assert.deepEqual(await compilations(() => cells.define('?- load "g.pl".')), []);
  });

  it('says how to use a second grammar alone, if it clashes with the first', async () => {
    const directory = folderWith({ 'a.pl': owlGrammar, 'b.pl': 'bot sub [cat, num, x].', 'c.pl': 'bat ---> n.' });
    const cells = await cellsWith('?- load "a.pl".', { directory });
    assert.match((await cells.define('?- load "b.pl".')).notices.at(-1), /adds to the grammar of a\.pl.*\?- reset\./);
    assert.equal((await cells.define('?- load "c.pl".')).notices.length, 1);
  });

  it('refuses files that load one another', async () => {
    const cells = new Cells({ directory: folderWith({ 'a.pl': '?- load "b.pl".', 'b.pl': '?- load "a.pl".' }) });
    assert.match(await cells.error('?- load "a.pl".'), /^b\.pl:1:9: a\.pl loads itself/);
  });

  it('takes a changed feature of a TRALE signature for a replacement', async () => {
    const signature = (value) => `type_hierarchy\nbot\n  a f:${value}\n  b\n  c\n.\n`;
    const cells = await cellsWith(signature('b'));
    await cells.define(signature('c'));
    assert.equal(await cells.ask('show f:c as count'), '1');
  });
});

describe('cells in other formats', () => {
  it('keep the first NLTK cell as the start, also when it runs again', async () => {
    const cells = await cellsWith('%%fcfg\nS -> N V');
    await cells.define("%%fcfg\nN -> 'owl'\nV -> 'hoots'");
    await cells.define('%%fcfg\nS -> N V | V', { id: 'first' });
    assert.deepEqual([await cells.count('owl hoots'), await cells.count('owl')], ['1', '0']);
    await cells.define('%%fcfg\n% start N', { id: 'x' });
    assert.equal(await cells.count('owl'), '1');
    await cells.define('', { deleted: ['x', 'first'] });
    assert.deepEqual([await cells.count('owl'), await cells.count('hoots')], ['1', '0']);
  });

  it('keep a TDL addendum when its type is defined again', async () => {
    const cells = await cellsWith('%%tdl\nv := *top*. t := *top* & [ F v ].');
    await cells.define('%%tdl\nw := v. t :+ [ F w ].');
    await cells.define('%%tdl\nv := *top*. u := v. t := *top* & [ F v ].', { id: 'first' });
    assert.match(await cells.ask('show (t, F:u) as term'), /^no:/);
  });

  it('explain the error of a cell that lacks its first line', async () => {
    const cells = await cellsWith('%%tdl\nnoun := *top*.');
    assert.match((await cells.run('owl ---> noun.')).warnings[0], /A cell in TDL starts with %%tdl/);
  });

  it('set the definitions of another format aside, with a notice', async () => {
    const cells = await cellsWith(owlGrammar);
    const { notices } = await cells.define("%%fcfg\nS -> 'a'", { id: 'x' });
    assert.match(notices[0], /now in NLTK, which sets aside 12 ALE definitions/);
    assert.equal(await cells.count('a'), '1');
    await cells.define('', { deleted: ['x'] });
    assert.equal(await cells.count('owl hoots'), '1');
  });
});

describe('the journal', () => {
  it('rebuilds the cells, their ids and their options, and runs no query', async () => {
    const cells = await cellsWith(`${owlGrammar} ?- set(depth, 3). ?- parse "owl hoots".`);
    await cells.define('bat ---> n.', { id: 'x' });
    const copy = new Cells();
    const heard = [];
    await copy.session.restore(structuredClone(cells.session.journal()), (result) => heard.push(result));
    assert.deepEqual(heard, []);
    assert.equal(await copy.count('bat hoots'), '1');
    assert.match(await copy.ask('help depth'), /^depth +3 /);
    assert.match(await copy.error('bat ---> nuon.', { id: 'x' }), /^cell 2:/);
    await copy.define('', { deleted: ['x'] });
    assert.equal(await copy.count('bat hoots'), '0');
  });

  it('does not grow with cells that only ask', async () => {
    const cells = await cellsWith(owlGrammar);
    for (let i = 0; i < 5; i++) await cells.count('owl hoots');
    assert.equal(cells.session.journal().length, 2);
  });
});
