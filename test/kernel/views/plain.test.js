import assert from 'node:assert/strict';
import { formatDiagnostic } from '../../../dist/kernel/views/diagnostics.js';
import { plainText } from '../../../dist/kernel/views/plain.js';
import { chain, display, large, samples, showing, structure, verb } from './samples.js';

const text = (answer, options) => plainText(answer, { ...display, ...options });
const lines = (...all) => all.join('\n');

describe('as term', () => {
  const term = (shown, options) => text(showing(shown, 'term'), options);

  it('numbers tags by first occurrence, and only on shared nodes', () => {
    const [d1, d] = [{ type: 'd1' }, { type: 'd' }];
    const shown = structure({ type: 'c', f1: d1, f2: { type: 'b', f2: d, f3: d }, f3: d1, f4: 'bot' });
    assert.equal(term(shown), 'c([1]d1,b([2]d,[2]),[1],bot)');
  });

  it('writes a most general structure as its bare type, whatever the display options', () => {
    const shown = structure({ type: 'a', f1: { type: 'g', f3: 'd', node: { general: true } }, f3: 'd' });
    assert.equal(term(shown, { unfold: true, hidden: ['f3'], depth: 1, path: ['f1'] }), 'a(g,d)');
  });

  it('ends on a cycle', () => {
    const loop = { type: 't' };
    loop.f = loop;
    assert.equal(term(structure(loop)), '[1]t([1])');
  });

  it('writes a structure 100,000 deep in full', () => {
    assert.equal(term(chain(100_000)), `${'t('.repeat(100_000)}end${')'.repeat(100_000)}`);
  });

  it('quotes what would be misread, and names the features of an untyped structure', () => {
    const [string, prolog] = ['string', 'term'].map((kind) => ({ type: 'f("x")', node: { kind } }));
    assert.equal(term(structure({ type: 'a b', f: string, g: prolog })), `'a b'("f(\\"x\\")",a_(f("x")))`);
    const untyped = { ...structure({ type: 'NP', AGR: { type: '[]', NUM: 'sg' } }), untyped: true };
    assert.equal(term(untyped), 'NP[AGR=[NUM=sg]]');
  });

  it('writes rules and pending conditions', () => {
    assert.equal(text({ ...samples.rule, view: 'term' }), 'a(bot,[1]d),d=>a(d2,[1])');
    assert.equal(
      text({ ...samples.conditions, view: 'term' }),
      'pair([1]x,ne_list(x,[2]list),[3]x),[1]=\\=[3],when([2])',
    );
  });
});

describe('an AVM in plain text', () => {
  const avm = (literal, options) => text(showing(structure(literal)), options);
  const features = (options) =>
    avm({ type: 't', a: 'x', b: 'x', c: 'x', d: 'x' }, options)
      .match(/\w(?=:)/g)
      .join('');

  it('has brackets, tags and lists', () => {
    const expected = lines(
      '[ head_phrase',
      '  comps: <>',
      '  head:  [ verb',
      '           agr:   [1] [ agr',
      '                        num: sg',
      '                        per: third ]',
      '           vform: fin ]',
      '  phon:  <"sleeps", "soundly">',
      '  subj:  < [ sign',
      '             head: [ noun',
      '                     agr:  [1]',
      '                     case: nom ]',
      '             subj: <> ] > ]',
    );
    assert.equal(avm(verb()), expected);
  });

  it('keeps a shared tail, a cycle through a list, and a list cell’s other features', () => {
    const cons = { type: 'ne_list', hd: 'a', node: { list: 'cons' } };
    const tail = { ...cons, hd: 'b', tl: [] };
    assert.equal(
      avm({ type: 't', f: { ...cons, tl: tail }, g: tail }),
      lines('[ t', '  f: <a | [1] <b>>', '  g: [1] ]'),
    );
    const ring = { ...cons };
    ring.tl = ring;
    assert.equal(avm(ring), '[1] <a | [1]>');
    assert.match(avm({ ...cons, tl: [], length: 'one' }), /length: one/);
  });

  it('hides features in any case, says so, and drops the tags that only they needed', () => {
    const shown = avm(verb(), { hidden: ['SUBJ', 'absent'] });
    assert.match(shown, /\nHidden: subj\.$/);
    assert.doesNotMatch(shown, /noun|\[1\]/);
  });

  it('orders features', () => {
    assert.equal(features({ first: ['d', 'c'], last: ['a'] }), 'dcba');
    assert.equal(
      features({
        before: [
          ['d', 'absent'],
          ['absent', 'a'],
        ],
      }),
      'dabc',
    );
    assert.equal(
      features({
        before: [
          ['a', 'b'],
          ['b', 'a'],
        ],
      }).length,
      4,
    );
  });

  it('spells a shared value out where a limit on depth lets it be seen', () => {
    const shared = { type: 's', f: { type: 'deep', f: 'x' } };
    const expected = lines(
      '[ t',
      '  a: [ u',
      '       b: [1] ]',
      '  z: [1] [ s',
      '           f: deep … ] ]',
      '… marks 1 value whose features are left out below depth 2.',
    );
    assert.equal(avm({ type: 't', a: { type: 'u', b: shared }, z: shared }, { depth: 2 }), expected);
  });

  it('shows the value at a path, or says that there is none', () => {
    assert.equal(avm(verb(), { path: ['head', 'vform'] }), 'fin\nThe value at head:vform.');
    assert.match(avm(verb(), { path: ['head', 'nope'] }), /^\[ head_phrase[^]*no path head:nope/);
  });

  it('unfolds a most general value only at the root, or on request', () => {
    const general = { type: 'g', f3: 'd', node: { general: true } };
    assert.match(avm(general), /f3: d/);
    assert.doesNotMatch(avm({ type: 't', f: general }), /f3/);
    assert.match(avm({ type: 't', f: general }, { unfold: true }), /f3: d/);
  });

  it('continues a deep structure under further tags, and loses nothing', () => {
    const shown = text(showing(chain(100)));
    assert.equal(shown.match(/\[ t$/gm).length, 100);
    assert.deepEqual(shown.match(/^where \[\d\]/gm), ['where [1]', 'where [2]']);
  });

  it('keeps the top levels when room is short, and names the limit', () => {
    const shown = text(showing(large()), { maxOutput: 1500 });
    assert.ok(shown.length <= 1500);
    assert.deepEqual(shown.match(/(?<=^ {2})\w+(?=:)/gm), ['args', 'comps', 'dtrs', 'head', 'phon', 'subj']);
    assert.match(shown, /left out to keep within max_output\.$/);
    assert.match(avm({ type: 't', f: { type: 'u', node: { cut: true } } }), /u … \]\n.*max_nodes/);
  });
});

describe('other answers in plain text', () => {
  it('aligns the heap', () => {
    const cells = [9, 10].map((address) => ({ address, tag: 'STR', contents: 'b' }));
    assert.equal(text({ kind: 'heap', cells, root: 9 }), '9  STR b\n10 STR b');
  });

  it('gives code a line each, with labels and comments only on request', () => {
    const bare = lines('get_structure a/2,X1', 'unify_variable X2', 'unify_value X2');
    assert.equal(text({ ...samples.code, comments: false }), bare);
    assert.match(text(samples.code), /^Program\nL1: {2}get_structure a\/2,X1 {2}% X1 = a\(\n/);
  });

  it('gives a failure as one line', () => {
    assert.equal(text(samples.clash), 'no: at head:agr:num, sg and pl have no common subtype');
    const none = { ...samples.readings, count: { words: [], count: '0', unknown: [] }, trees: [], why: 'a reason' };
    for (const view of ['tree', 'latex']) assert.equal(text({ ...none, view }), 'no: a reason');
  });

  it('writes paths as the grammar’s format does', () => {
    assert.match(text(samples.comparison), /^head:agr:num +sg +pl$/m);
    assert.match(text(samples.why, { separator: '.' }), /fixed the rule's value, at head\.agr$/m);
  });

  it('draws trees under the count', () => {
    const tree = lines('s (subject_head)', '├─ np (noun_adj)', '│  ├─ n "הילדה"', '│  └─ adj "הקטנה"', '└─ v "ישנה"');
    assert.equal(text(samples.hebrew), `1 reading\n\n${tree}`);
    const count = { ...samples.hebrew.count, count: '12345678901234567890', incomplete: { message: '' } };
    assert.match(text({ ...samples.hebrew, count }), /^12,345,678,901,234,567,890\+ readings, 1 shown\n/);
  });

  it('lists a type under each supertype, and its subtypes once', () => {
    assert.match(text(samples.hierarchy), /^bot\n {2}g f3:d\n {4}a f1:bot\n {6}c f4:bot\n {4}b f2:bot\n {6}&c\n/);
  });

  it('sums a suite up, with its failures and changes', () => {
    const [score, figures, , failure, , ...changes] = text(samples.suite).split('\n');
    assert.equal(score, 'agreement.tsv: 3 of 5 passed');
    assert.equal(figures, 'coverage 2 of 3, overgeneration 1 of 2, ambiguity 1.33');
    assert.match(failure, /^FAIL +0 +1 +owl hoot$/);
    assert.deepEqual(changes, ['1 change since the last run:', '  "owl hoot" 0 → 1']);
  });

  it('gives JSON that parses however little room there is', () => {
    const json = (maxOutput) => JSON.parse(text({ ...samples.readings, view: 'json' }, { maxOutput }));
    assert.deepEqual(json(1e6).trees, JSON.parse(JSON.stringify(samples.readings.trees)));
    for (const room of [8000, 3000, 10]) assert.deepEqual([json(room).count, 'omitted' in json(room)], ['2', true]);
    assert.ok(json(8000).trees[1].structure && !json(8000).trees[1].daughters[0].structure);
  });

  it('lets no name steer a terminal', () => {
    assert.equal(text(showing(structure('\x1b[2J\u202e'))), '<U+001B>[2J<U+202E>');
  });
});

describe('a diagnostic', () => {
  const at = (text, offset) => ({ source: { name: 'g.pl', text }, offset });

  it('has a place, the line, a caret and the fix', () => {
    const diagnostic = { message: 'no type nuon', place: at('a.\r\nb ---> nuon.\r\n', 11), fix: 'Did you mean noun?' };
    const expected = lines('g.pl:2:8: no type nuon', '  b ---> nuon.', '         ^', 'Did you mean noun?');
    assert.equal(formatDiagnostic(diagnostic), expected);
    assert.equal(formatDiagnostic(diagnostic, 'notice'), 'g.pl:2:8: no type nuon. Did you mean noun?');
  });

  it('puts the caret under the place after tabs, wide and astral characters', () => {
    assert.equal(formatDiagnostic({ message: 'm', place: at('\t猫𝑥 x', 5) }), 'g.pl:1:5: m\n      猫𝑥 x\n          ^');
  });

  it('quotes only the near part of a long line', () => {
    const [, line, caret] = formatDiagnostic({
      message: 'm',
      place: at(`${'a'.repeat(1e5)}X${'b'.repeat(1e5)}`, 1e5),
    }).split('\n');
    assert.ok(line.length < 160);
    assert.equal(line[caret.indexOf('^')], 'X');
  });
});
