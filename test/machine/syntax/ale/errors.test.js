import assert from 'node:assert/strict';
import { Interrupted } from '../../../../dist/machine/errors.js';
import { errorIn, read, warningsIn } from '../../../support/ale.js';

describe('slips in ALE text', () => {
  /** The text, and the start of the error after `cell:`, with the fix after ` | ` where it matters. */
  const slips = [
    ['a sub [b]\nb sub [].', '1:10: a full stop is missing'],
    ['w ---> a', '1:9: a full stop is missing'],
    ['w ---> a\n?- lex w.', '1:9: a full stop is missing'],
    ['w ---> a,\nv ---> b.', '2:1: a new definition with ---> starts inside another'],
    ['a sub [b],\nb sub [].', '2:1: a new definition with sub starts inside another'],
    ['w ---> (a, f:b.\nv ---> b.', '1:8: this "(" is never closed | Add the missing ")".'],
    ['w ---> a, f:b).', '1:14: this ")" closes nothing'],
    ['w ---> (a, [b).', '1:14: this ")" does not match the open "["'],
    ['w ---> (a f:b).', '1:11: a comma or an operator is missing before "f"'],
    ['w ---> (a, f:b,).', '1:15: something is missing after "," | Remove the comma.'],
    ['w ---> (a, f:).', '1:14: something is missing after ":"'],
    ['w ---> @m (a).', '1:10: there is a space between m and its "("'],
    ['w ---> a.v ---> b.', '1:9: this full stop has no space after it'],
    ["don't ---> a.\nv ---> b.", "1:4: this quote ' is never closed | Put a word with an apostrophe"],
    ['w ---> a. /* note', '1:11: this comment is never closed'],
    ['Kim ---> a.', '1:1: Kim is a variable, but a word is needed here'],
    ['a sub [3sg].', '1:8: 3sg is not a name'],
    ['a subs [b].', '1:3: subs is not an operator | Did you mean sub?'],
    ['emty a.', '1:1: emty is not a declaration | Did you mean empty?'],
    ['w ----> a.', '1:3: ----> is not an operator | Did you mean --->?'],
    ['r rule s ==> cat> a.', '1:10: ==> is not an operator | Did you mean ===>'],
    ['a sub b.', '1:7: a list of subtypes is needed here, not b'],
    ['a intro [f].', '1:10: the feature f has no value type'],
    ['s ===> cat> a.', '1:1: this rule has no name'],
    ['r rule s ===> cat> a, f:b.', '1:23: f:b does not start with cat>'],
    ['r rule s ===> cta> a.', '1:15: a rule has no item cta> | Did you mean cat?'],
    ['r lex_rule a **> b.', '1:1: this lexical rule has no morphs'],
    ['w ---> f=a.', '1:8: f=a is not a description | Write feature:value'],
    ['w ---> X =\\= Y.', '1:8: X=\\=Y is not a description | An inequation is written in front'],
    ['p(X) if X > 1.', '1:9: X>1 is not a goal'],
    ['p(X) if when(q(X), r).', '1:14: q(X) is not a condition'],
    ['n := sign & [NUM sg].', '1:11: & is not an operator | Join descriptions with a comma. A cell of TDL'],
    ['w → a.', '1:3: unexpected arrow → (U+2192) | Write --->'],
    ['w —> a.', '1:3: unexpected em dash — (U+2014)'],
    ['w ---> (a，b).', '1:10: unexpected character ， (U+FF0C) | Type a plain ,.'],
    ['w ---> a\0.', '1:9: unexpected character U+0000'],
  ];
  for (const [text, expected] of slips) {
    it(expected.replace(/^[\d:]+ | \|.*/g, ''), async () => {
      assert.equal((await errorIn(text)).slice(0, expected.length + 5), `cell:${expected}`);
    });
  }

  it('a Prolog clause that is more likely a slip gets a warning', async () => {
    assert.match((await warningsIn('w --> a.'))[0], /^cell:1:1: .*write ---> with three hyphens/);
    assert.match((await warningsIn('root_symbl(s).'))[0], /Did you mean root_symbol\?/);
    assert.match((await warningsIn('same(X,X).'))[0], /same\/2 is read as a Prolog clause/);
    assert.deepEqual(await warningsIn('same(X,X). p if prolog(same(a,a)).'), []);
  });
});

describe('the limits of the ALE reader', () => {
  const many = 100_000;
  const deep = {
    brackets: `${'('.repeat(many)}a${')'.repeat(many)}`,
    lists: `${'['.repeat(many)}${']'.repeat(many)}`,
    tails: `${'[a|'.repeat(many)}[]${']'.repeat(many)}`,
    terms: `${'f('.repeat(many)}a${')'.repeat(many)}`,
    features: `${'f:'.repeat(many)}a`,
    'prefix operators': `${'=\\= '.repeat(many)}a`,
    'left operands': `a_ (a${'-a'.repeat(many)})`,
    tags: `${'[1]'.repeat(many)}a`,
    'unclosed brackets': '('.repeat(many),
  };
  for (const [what, text] of Object.entries(deep)) {
    it(`${what} nested 100,000 deep are refused`, async () => {
      assert.match(await errorIn(`w ---> ${text}.`), /^cell:1:\d+: this is nested too deeply \(max_nesting is \d+\)/);
    });
  }

  it('a list, a conjunction and a disjunction of 100,000 are read', async () => {
    const all = (between) => Array(many).fill('a').join(between);
    const text = `w ---> [${all(',')}]. w ---> ${all(',')}. w ---> ${all(';')}. p if ${all(',')}. r rule ${all(',')} => a.`;
    const [list, and, or, clause, rule] = (await read(text)).definitions;
    const parts = [list.description.items, and.description.parts, or.description.parts, clause.body.parts, rule.body];
    assert.deepEqual(
      parts.map(({ length }) => length),
      Array(5).fill(many),
    );
  });

  it('a long chain of else branches is refused', async () => {
    assert.match(await errorIn(`p if ${'a -> b ; '.repeat(many)}c.`), /nested too deeply/);
  });

  it('files that include others without end are refused', async () => {
    const files = Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`f${i}.pl`, `:- [f${i + 1}].`]));
    assert.match(await errorIn(':- [f0].', { files, limits: { max_nesting: 10 } }), /files load others too deeply/);
  });

  it('Stop is heard inside one long clause, and inside a signature', async () => {
    for (const text of [`w ---> [${'a,'.repeat(many)}a].`, `type_hierarchy\nbot${'\n a'.repeat(many)}\n.`]) {
      let polls = 0;
      await assert.rejects(read(text, { stopped: () => ++polls > 10 }), Interrupted);
    }
  });
});
