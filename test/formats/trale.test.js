// Each construct that TRALE adds to ALE, from the text of a cell to the text of an answer.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { cellsWith, folderWith } from '../support/cells.js';
import { check, counts, grammar, terms } from '../support/colours.js';

const delayedAppend = `fun app(+,+,-).
app(X, Y, Z) if when((X = (e_list;ne_list) ; Z = (e_list;ne_list)), app_now(X, Y, Z)).
app_now([], L, L) if true.
app_now([H|T], L, [H|R]) if app(T, L, R).
`;

describe('TRALE signatures', () => {
  it('a theory names its signature file, where & gives a second supertype', async () => {
    const directory = folderWith({
      'theory.pl': 'signature(signature). w ---> f:x, g:(a_ w).',
      signature: 'type_hierarchy\nbot\n  a f:x\n    c\n  b g:(a_ _)\n    &c\n  x\n.\n',
    });
    const cells = await cellsWith('?- load "theory.pl".', { directory });
    await check(cells, { 'show a, b': 'c' }, 'term');
    await check(cells, { 'parse "w"': 1, 'show g:x': 0 }, 'count');
  });

  it('a cell may hold a signature', async () => {
    await check(await cellsWith('type_hierarchy\nbot\n  a f:b\n  b\n    c\n.'), { 'show f:c': 'a(c)' }, 'term');
  });
});

describe('implications', () => {
  it('a type may have several', () => terms('pair *> l:red. pair *> r:blue.', { 'show twin': 'twin(red,blue)' }));

  it('a complex antecedent fires on what it subsumes, and not on what merely unifies with it', () =>
    terms('(pair, l:red) *> r:blue.', {
      'show l:red': 'pair(red,blue)',
      'show l:green': 'pair(green,bot)',
      'show l:colour, r:green': '[1]pair(colour,green),when([1])',
    }));

  it('it waits for the value, however deep and however late that comes', () =>
    counts('l:l:red *> r:blue.', {
      'show r:green, l:X, l:l:colour': 1,
      'show r:green, l:l:colour, l:l:red': 0,
      'query P = (r:green, l:l:C), C = red': 0,
    }));

  it('a disjunctive antecedent fires once', () =>
    counts('(l:red ; r:red) *> (l:colour ; r:colour).', {
      'show l:red, r:red': 2,
      'show r:red, l:pair': 1,
      'show l:blue': 1,
    }));

  it('an antecedent may ask for sharing', () =>
    counts('([l]==[r]) *> l:red.', { 'show l:blue, r:blue': 1, 'show l:blue, [l]==[r]': 0 }));

  it('an antecedent may call a macro, and hold a list or an a_ term', () =>
    counts('m macro l:[(a_ x)]. @m *> r:red.', {
      'show l:[(a_ x)], r:blue': 0,
      'show l:[(a_ _)], r:blue': 1,
      'show l:[(a_ x)|_], r:blue': 1,
    }));

  it('^ passes a value of the antecedent to the consequent and the goal', () =>
    terms('X^(l:l:X) *> r:Y goal next(X, Y). next(red, green) if true.', {
      'show l:l:colour, twin': 'twin(pair(red,bot),green)',
    }));

  it('a waiting implication travels with an edge, and fires in a later rule', () =>
    counts(
      `(pair, l:red) *> r:blue. a ---> n, val:(l:colour, r:green). b ---> n, val:(l:colour, r:blue).
      up rule (v, val:V) ===> cat> (n, val:V). fix rule s ===> cat> (v, val:l:red). root_symbol(s).`,
      { 'parse "a"': 0, 'parse "b"': 1 },
    ));

  it('implications add up across cells, and go with their cell', async () => {
    const cells = await grammar('pair *> l:red.');
    await cells.define('l:red *> r:blue.', { id: 'more' });
    await check(cells, { 'show twin': 'twin(red,blue)' }, 'term');
    await cells.define('', { id: 'more' });
    await check(cells, { 'show twin': 'twin(red,bot)' }, 'term');
  });
});

describe('delays and relations as functions', () => {
  it('when runs its goal at once, later, or never', () =>
    counts('', {
      'query X = red, when(X = colour, fail)': 0,
      'query when(X = colour, fail), X = red': 0,
      'query when(X = red, fail), X = colour': 1,
      'query when(X = red, fail), X = blue': 1,
    }));

  it('conditions combine', () =>
    counts('', {
      'query when((X = red, Y = red), fail), X = red': 1,
      'query when((X = red, Y = red), fail), Y = red, X = red': 0,
      'query when((X = red ; Y = red), (true ; true)), Y = red, X = red': 2,
    }));

  it('a disjunction of types waits for one of them', () =>
    counts('', {
      'query when(X = (e_list;ne_list), fail), X = list': 1,
      'query when(X = (e_list;ne_list), fail), X = []': 0,
    }));

  it('a delay is undone on backtracking', () => counts('', { 'query (when(X = red, fail) ; true), X = red': 1 }));

  it('a woken goal may call Prolog', () => counts('', { 'query when(X = red, prolog(between(1,3,_))), X = red': 3 }));

  it('fun makes a relation a function, whose result may be any argument', () =>
    terms(`${delayedAppend} fun first(-,+). first(H, [H|_]) if true.`, {
      'show app([red], [blue])': 'ne_list(red,ne_list(blue,e_list))',
      'show first([green, red])': 'green',
    }));

  it('a delayed append waits for its lists, across edges', () =>
    counts(
      `${delayedAppend} open ---> n, val:(l:X, r:app(X, [blue])).
      fill rule (v, val:V) ===> cat> (n, val:(l:[red], r:V)).
      good rule s ===> cat> (v, val:[red, blue]). bad rule s ===> cat> (v, val:[red, green]). root_symbol(s).`,
      { 'lex open': 1, 'parse "open"': 1 },
    ));

  it('a goal that still waits is shown', async () => {
    assert.match(await (await grammar(delayedAppend)).ask('show l:X, r:app(X, [])'), /app_now\/3/);
  });

  it('delays that wake each other without end meet a limit', async () => {
    const cells = await grammar('grow(X) if when(X = ne_list, (X = tl:T, grow(T), T = ne_list)).');
    assert.match(await cells.error('?- query grow([_|_]).'), /max_\w+/);
  });
});

describe("TRALE's macros and lexicon", () => {
  it('the parameters of a := macro are shared nodes', async () => {
    await counts('both(X) := l:X, r:X.', { 'show @both((red;green))': 2 });
    await terms('both(X-colour) := l:X, r:X. twice(Y) := both(Y).', { 'show twice(_)': 'pair([1]colour,[1])' });
  });

  it('forall applies to every entry, and knows its word', () =>
    counts('spelt forall W ---> FS do FS = val:(a_ W). a ---> n. b ---> v. c ---> n, val:red.', {
      'lex a': 1,
      'lex b': 1,
      'parse "c"': 0,
    }));

  it('forall in a later cell reaches the earlier entries', async () => {
    const cells = await grammar('a ---> n. r rule s ===> cat> (n, val:(a_ b)). root_symbol(s).');
    assert.equal(await cells.count('a'), '1');
    await cells.define('spelt forall W ---> FS do FS = val:(a_ W).');
    assert.equal(await cells.count('a'), '0');
  });
});

describe("TRALE's roots, test items and display options", () => {
  const roots = `w ---> n, val:colour. w ---> v, val:red. w ---> v, val:blue.
    root_symbol(val:red). decl_symbol(n). que_symbol(v).\n`;

  it('a reading must unify with root_symbol, where start must subsume it', async () => {
    await counts('w ---> n, val:colour. w ---> v, val:blue. root_symbol(val:red).', { 'parse "w"': 1 });
    await counts('w ---> n, val:colour. start val:red.', { 'parse "w"': 0 });
  });

  it('the final punctuation chooses the root', () =>
    counts(roots, { 'parse "w"': 2, 'parse "W."': 1, 'parse "w?"': 2 }));

  it('the test items are a suite', async () => {
    const cells = await grammar(
      `${roots} t(1, "W.", n, 1, ''). t(2, "w", val:blue, 2, ''). t(3, "w w", bot, 1, 'wrong').`,
    );
    const { answer } = (await cells.run('?- test.')).results.find(({ kind }) => kind === 'answer');
    assert.deepEqual(
      answer.items.map(({ found, passed }) => `${found} ${passed}`),
      ['1 true', '2 true', '0 false'],
    );
  });

  it('features are hidden and ordered', async () => {
    const shown = async (options) => {
      const cells = await grammar(`box intro [fa:red, fb:red, fc:red]. ${options} ?- set(unfold, true).`);
      return (await cells.ask('show box')).match(/f[abc](?=:)/g).join(' ');
    };
    assert.equal(await shown('hidden_feat(fb).'), 'fa fc');
    assert.equal(await shown('>>> fc.'), 'fc fa fb');
    assert.equal(await shown('<<< fa.'), 'fb fc fa');
    assert.match(await shown('fc <<< fb.'), /fc.* fb/);
  });
});

describe("the filters, which work from a rule's constraints", () => {
  it('change no count, whatever the implications', async () => {
    const values = ['red', 'green', 'colour', '(red;blue)', 'pair', 'l:red', 'X', 'Y', 'guard(X)'];
    const value = fc.constantFrom(...values);
    const part = fc.tuple(fc.constantFrom('l:val', 'r:val', 'l', 'r'), value).map(([path, end]) => {
      return path.includes(':') ? `val:${path}:${end}` : `val:${path}:val:(bot;${end})`;
    });
    const some = (item, maxLength, between) =>
      fc.array(item, { minLength: 1, maxLength }).map((all) => all.join(between));
    const antecedent = fc.constantFrom('s', '(s, val:l:n)', '(s, val:r:val:colour)', '(s, val:l:val:(red;green))');
    const consequent = some(some(part, 2, ', '), 2, ' ; ');
    const implications = some(
      fc.tuple(antecedent, consequent).map(([a, c]) => `${a} *> (${c}).`),
      3,
      '\n',
    );
    const rest = `a ---> n, val:red. b ---> v, val:colour. c ---> n, val:(green;pair). d ---> v.
      fun guard(+,-). guard(X, Y) if when(X = colour, same(X, Y)). same(X, X) if true.
      join rule (s, val:(l:L, r:R)) ===> cat> L, cat> R.`;
    const sentences = [...'abcd'].flatMap((left) => [...'abcd'].map((right) => `${left} ${right}`)).concat('a b d');
    const seen = new Set();
    const property = fc.asyncProperty(implications, async (text) => {
      const cells = await grammar(`${rest}\n${text}`);
      const all = async () =>
        (await cells.define(sentences.map((each) => `?- parse "${each}" as count. `).join(''))).answers;
      const filtered = await all();
      await cells.define('?- set(rule_filter, false). ?- set(quick_check, false).');
      assert.deepEqual(filtered, await all());
      for (const count of filtered) seen.add(count);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
    assert.ok(seen.has('0') && seen.has('1') && seen.has('2'));
  });
});
