import assert from 'node:assert/strict';
import { Interrupted } from '../../../dist/machine/errors.js';
import { Tokenizer } from '../../../dist/machine/parser/repp.js';
import { readTdl } from '../../../dist/machine/syntax/tdl/read.js';
import { cell, contextOf, errorOf } from '../../support/texts.js';

/** In these programs, " ⇥ " stands for the tab between a pattern and its replacement. */
function tokenizer(lines, { texts = {}, settings = '', ...options } = {}) {
  const files = Object.entries({ 'main.rpp': lines, ...texts });
  const all = Object.fromEntries(files.map(([name, text]) => [name, text.join('\n').replaceAll(' ⇥ ', '\t')]));
  const context = contextOf(all, options);
  const { definitions } = readTdl(cell(`orth-path := STEM. preprocessor := main.rpp. ${settings}`), context);
  return new Tokenizer(definitions[0].settings.repp, context.budget);
}
const tokens = (lines, sentence, options) => tokenizer(lines, options).tokens(sentence).join('|');

describe('REPP', () => {
  it('splits at blanks when the program has no pattern for it', () => {
    assert.equal(tokens(['; nothing', '@version 1', ''], ' a\tb\u00a0c '), 'a|b|c');
  });

  it('splits at its pattern, and drops empty tokens', () => {
    assert.equal(tokens([':[ ,=\\-]'], 'a-b, c=d.'), 'a|b|c|d.');
  });

  it('rewrites in order and everywhere, with groups and with spaces in the replacement', () => {
    assert.equal(tokens(["!(\\w)(n't) ⇥ \\1 \\2", "!n't ⇥ not"], "don't can't"), 'do|not|ca|not');
  });

  it('allows several tabs, an empty replacement, and a group that took no part', () => {
    assert.equal(tokens(['!x\t\t\t', '!(a)|(b) ⇥ [\\1\\2$1]'], 'axb'), '[a$1][b$1]');
  });

  it('repeats a group until nothing changes, and only where it is called', () => {
    const group = ['#1', '!([^ ])([.)])( |$) ⇥ \\1 \\2\\3', '#'];
    assert.equal(tokens([...group, '>1'], 'a.).'), 'a|.|)|.');
    assert.equal(tokens(group, 'a.).'), 'a.).');
  });

  it('reads an included file in place', () => {
    assert.equal(tokens(['<more.rpp', '!b ⇥ c'], 'a-a', { texts: { 'more.rpp': ['!a ⇥ b', ':-'] } }), 'c|c');
  });

  it('runs a module only if the configuration lists it', () => {
    const texts = { 'xml.rpp': ['!&amp; ⇥ &'] };
    assert.equal(tokens(['>xml'], '&amp;', { texts, settings: 'preprocessor-modules := xml.rpp.' }), '&');
    assert.equal(tokens(['>xml'], '&amp;', { texts }), '&amp;');
  });

  it('sees a sentence in NFC, without ligatures or direction marks', () => {
    assert.equal(tokens(['!é ⇥ E'], '\u200fﬁance\u0301'), 'fiancE');
  });

  for (const [lines, expected] of [
    [['!a b'], /^main.rpp:1:2: expected a pattern, a tab and a replacement/],
    [['', '!a(b ⇥ c'], /^main.rpp:2:3: this "\(" is never closed/],
    [[':[a'], /^main.rpp:1:2: this "\[" is never closed/],
    [['!*a ⇥ b'], /^main.rpp:1:2: there is nothing to repeat/],
    [['![z-a] ⇥ b'], /^main.rpp:1:3: this range/],
    [['!\\p{Nothing} ⇥ b'], /^main.rpp:1:2: there is no Unicode property/],
    [['!(a) ⇥ \\2'], /^main.rpp:1:2: the replacement uses \\2/],
    [['>1'], /^main.rpp:1:1: there is no group 1/],
    [['#1', '>1', '#', '>1'], /^main.rpp:2:1: group 1 calls itself/],
    [['#1'], /^main.rpp:1:1: this group is never closed/],
    [['<main.rpp'], /^main.rpp:1:1: files include one another/],
    [['=a'], /^main.rpp:1:1: this grammar needs REPP masks/],
    [['a ⇥ b'], /^main.rpp:1:1: a REPP line cannot start with "a"/],
    [[`!${'('.repeat(100_000)} ⇥ a`], /^main.rpp:1:2: .*max_nesting/],
  ]) {
    it(`refuses ${JSON.stringify(lines).slice(0, 40)}`, () => {
      assert.match(
        errorOf(() => tokenizer(lines)),
        expected,
      );
    });
  }

  describe('that would run for ever', () => {
    const sentence = `${'a'.repeat(200)}!`;

    for (const pattern of ['^(a+)+$', '^(a|a)*$', '(a*)*b', `${'a?'.repeat(60)}a{60}b`, '(.*){20}b']) {
      it(`finds that ${pattern.slice(0, 20)} does not match`, () => {
        assert.equal(tokens([`!${pattern} ⇥ x`], sentence), sentence);
      });
    }

    const hard = ['!(a*)(a*)(a*)(a*)(a*)\\1\\2\\3\\4\\5b ⇥ x'];

    it('stops a search with back-references at max_steps, and is then usable', () => {
      const limited = tokenizer(hard, { limits: { max_steps: 10_000_000 } });
      assert.match(
        errorOf(() => limited.tokens(sentence)),
        /^main.rpp:1:2: .*max_steps/,
      );
      assert.deepEqual(limited.tokens('aab'), ['x']);
    });

    it('can be stopped in the middle of a search', () => {
      let stop = false;
      const stoppable = tokenizer(hard, { stopped: () => stop });
      stop = true;
      assert.throws(() => stoppable.tokens(sentence), Interrupted);
    });

    it('stops a group that never settles', () => {
      assert.match(
        errorOf(() => tokens(['#1', '!(.)(.) ⇥ \\2\\1', '#', '>1'], 'ab')),
        /^main.rpp:4:1: this REPP group never stops/,
      );
    });

    it('stops a rule that doubles the sentence', () => {
      assert.match(
        errorOf(() => tokens(['#1', '!a ⇥ aa', '#', '>1'], 'a')),
        /^main.rpp:2:2: .*the sentence is too long/,
      );
    });

    it('stops a group that does more in every round', () => {
      assert.match(
        errorOf(() => tokens(['#1', '!$ ⇥ aaaaaaaaaa', '!a ⇥ a', '#', '>1'], 'a', { limits: { max_steps: 1e6 } })),
        /^main.rpp:\d:2: REPP takes too long \(max_steps/,
      );
    });

    it('refuses groups that double at every level', () => {
      const groups = Array.from({ length: 50 }, (_, n) => [`#${n}`, `>${n + 1}`, `>${n + 1}`, '#']).flat();
      assert.match(
        errorOf(() => tokenizer([...groups, '#50', '#', '>0'])),
        /too many rules/,
      );
    });
  });
});
