import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { cellsWith, folderWith, owlGrammar, shell } from '../../support/cells.js';
import { needProgram } from '../../support/needs.js';

/** Exports what the cells define, and checks that a session that loads it gives the same, expected, answers. */
async function roundTrip(name, texts, expected, files) {
  const directory = folderWith(files);
  const cells = await cellsWith(texts[0], { directory });
  for (const text of texts.slice(1)) await cells.define(text);
  await cells.define(`?- export "${name}".`);
  const copy = await cellsWith(`?- load "${name}".`, { directory });
  for (const [query, answer] of Object.entries(expected)) {
    assert.deepEqual([await cells.ask(query), await copy.ask(query)], [answer, answer], query);
  }
  return readFileSync(path.join(directory, name), 'utf8');
}

describe('export', () => {
  it('writes the ALE definitions that survive, and no query', async () => {
    const edits = [
      ':- op(700, xfx, with). (C with N) macro (C, num:N).',
      'clause rule s ===> cat> n, cat> @(v with pl). word intro [num:num, of:bot]. ?- forget slept. ?- lex owl.',
    ];
    const text = await roundTrip('out.pl', [owlGrammar, ...edits], {
      'parse "owl hoot" as count': '1',
      'parse "owl hoots" as count': '0',
      'lex owl as term': 'n(sg,bot)',
    });
    assert.doesNotMatch(text, /slept|\?-/);
  });

  it("writes a TRALE signature in ALE's notation", async () => {
    const signature = 'type_hierarchy\nbot\n  a f:b g:(a_ p(_))\n    c\n  b\n    &c\n    +\n.\n';
    await roundTrip('out.pl', [signature], { 'unify_type(a, b) as term': 'c', 'show g:(a_ q) as count': '0' });
  });

  it("writes only the surviving alternatives of NLTK's productions", async () => {
    const first = "%%fcfg\nS[F=(1)[G=1], H->(1)] -> V | N V \\\n | 'a|b' V\nN -> 'owl' | \"it's\" |\nV[-X] -> 'hoots'";
    await roundTrip('out.fcfg', [first, '%%fcfg\nS -> N V[+X]', '?- forget owl.'], {
      'parse "hoots" as count': '1',
      'parse "it\'s hoots" as count': '0',
      'parse "a|b hoots" as count': '1',
      'lex "it\'s" as count': '1',
    });
  });

  it('writes a TDL grammar with its settings, tokeniser and irregular forms', async () => {
    const files = {
      'g/config.tdl': `grammar-top := "top.tdl". orth-path := STEM. parsing-roots := root.
        preprocessor := "t.rpp". irregular-forms := "i.tab".`,
      'g/t.rpp': ':[ ]\n#1\n!--\t-\n#\n>1\n!-\t\n',
      'g/i.tab': 'geese PLURAL goose\n',
      'g/top.tdl': `:begin :type.
        string := *top*. *list* := *top*. *null* := *list*. *cons* := *list* & [ FIRST *top*, REST *list* ].
        sign := *top* & [ STEM *list*, ARGS *list* ]. stem := sign. word := sign.
        :end :type.
        :begin :instance. root := word. :end :instance.
        :begin :instance :status lex-entry. goose := stem & [ STEM < "goose" > ]. owl := stem & [ STEM < "owl" > ]. :end :instance.
        :begin :instance :status lex-rule. %(letter-set (!l lt))
        plural := %suffix (!l !ls) word & [ ARGS < stem > ].
        :end :instance.`,
    };
    const expected = { 'parse "gee---se" as count': '1', 'parse "bats" as count': '1', 'parse "owls" as count': '0' };
    await roundTrip('out.tdl', ['?- load "g".', '%%tdl\nowl := stem & [ STEM < "bat" > ].'], expected, files);
  });

  it('writes the last result', async () => {
    const directory = folderWith();
    const cells = await cellsWith(owlGrammar, { directory });
    assert.match(await cells.error('?- export "a.tex".'), /no result to export/);
    await cells.define('?- parse "owl hoots". ?- help. ?- export "a.tex". ?- export "a.svg". ?- export "a.json".');
    const read = (name) => readFileSync(path.join(directory, name), 'utf8');
    assert.match(read('a.tex'), /\\begin\{forest\}/);
    assert.match(read('a.svg'), /<svg[^]*hoots/);
    assert.equal(JSON.parse(read('a.json')).count, '1');
  });

  it('never replaces a source of the grammar, unless that is an export', async () => {
    const directory = folderWith({ 'g.pl': `% my notes\n${owlGrammar}` });
    const cells = await cellsWith('?- load "g.pl".', { directory });
    assert.match(await cells.error('?- export "g.pl".'), /g\.pl is left as it is/);
    assert.match(readFileSync(path.join(directory, 'g.pl'), 'utf8'), /^% my notes/);
    await cells.define('?- export "h.pl". ?- reset.');
    await cells.define('?- load "h.pl". bat ---> n. ?- export "h.pl".');
    assert.match(readFileSync(path.join(directory, 'h.pl'), 'utf8'), /bat ---> n\./);
  });

  it('names the cause, and leaves nothing behind, when it cannot write', async () => {
    const directory = folderWith({ 'folder.pl/x': '' });
    const cells = await cellsWith(owlGrammar, { directory });
    assert.match(await cells.error('?- export "absent/g.pl".'), /its folder does not exist/);
    assert.match(await cells.error('?- export "folder.pl".'), /not an ordinary file/);
    assert.match(await cells.error('?- export "g.tdl".'), /Name it g\.pl/);
    assert.deepEqual(readdirSync(directory), ['folder.pl']);
  });

  it('keeps the old file whole when the disk takes only part of the new one', function () {
    needProgram(this, 'sh');
    const entries = Array.from({ length: 500 }, (_, i) => `word${i} ---> n.`).join('\n');
    const directory = folderWith({ 'cell.pl': `${owlGrammar}\n${entries}\n?- export "out.pl".`, 'out.pl': 'old' });
    const { status, stderr } = shell('trap "" XFSZ; ulimit -f 2; tfslab run cell.pl', directory);
    assert.equal(status, 1);
    assert.match(stderr, /cannot write out\.pl/);
    assert.deepEqual(readdirSync(directory), ['cell.pl', 'out.pl']);
    assert.equal(readFileSync(path.join(directory, 'out.pl'), 'utf8'), 'old');
  });
});
