import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { answerTo, cellsWith, folderWith } from '../support/cells.js';
import { goldOf } from '../support/corpora.js';

/** The grammar and its sentences are model-written. The counts are those of ACE 0.9.30. */
const OWLS = fileURLToPath(new URL('grammars/owls', import.meta.url));
const GOLD = goldOf(path.join(OWLS, 'gold.tsv'));

const owls = (options) => cellsWith('?- load "owls".', { directory: path.dirname(OWLS), ...options });

async function assertGold(cells) {
  const found = [];
  for (const { sentence } of GOLD) found.push({ sentence, count: await cells.count(sentence) });
  assert.deepEqual(found, GOLD);
}

const within = (status, text) => `:begin :instance :status ${status}.\n${text}\n:end :instance.\n`;
const CORE = `string := *top*. list := *top*. null := list. cons := list & [ FIRST *top*, REST list ].
diff-list := *top* & [ LIST list, LAST list ]. x := *top*. y := *top*.
sign := *top* & [ STEM list, ARGS list, F *top* ]. phrase := sign.`;

/** A cell's grammar, with an entry for each of `words`, whose F is given. Its readings are phrases. */
function grammar({ types = '', settings = '', words, rules }) {
  const entries = Object.entries(words).map(
    ([name, value]) => `${name} := sign & [ STEM < "${name.replace(/_.*/, '')}" >, F ${value} ].`,
  );
  return cellsWith(`%%tdl
parsing-roots := root. ${settings}
:begin :type. ${CORE} ${types} :end :type.
${within('lex-entry', entries.join('\n'))}${within('rule', rules)}
:begin :instance. root := sign. :end :instance.`);
}

const PAIR = 'pair := phrase & [ F #f, ARGS < [ F #f ], [ F #f ] > ].';

async function assertCounts(cells, counts) {
  const found = {};
  for (const sentence of Object.keys(counts)) found[sentence] = Number(await cells.count(sentence));
  assert.deepEqual(found, counts);
}

const firstTree = async (cells, sentence) => (await answerTo(cells, `parse "${sentence}" as tree`)).trees[0];
const bracketed = (tree, field) =>
  `(${[tree[field], ...tree.daughters.map((each) => bracketed(each, field))].join(' ')})`;

function nodeAt({ nodes, roots }, features) {
  const step = (node, name) => nodes[node.arcs.find(({ feature }) => feature === name)?.target];
  return features.split('.').reduce(step, nodes[roots[0]]);
}

describe('a TDL grammar', () => {
  describe('in files', () => {
    it("has ACE's readings when loaded by its folder", async () => assertGold(await owls()));

    it('has them when loaded by its configuration', async () => {
      await assertGold(await cellsWith('?- load "ace/config.tdl".', { directory: OWLS }));
    });

    for (const choice of [{ packing: false }, { agenda: 'depth_first' }, { executor: 'stepper' }]) {
      it(`has them with ${JSON.stringify(choice)}`, async () => assertGold(await owls({ choice })));
    }

    for (const [what, save] of [
      ['UTF-16 with CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
      ['Latin-1 with CR', (text) => Buffer.from(text.replaceAll('\n', '\r'), 'latin1')],
      ['decomposed UTF-8 with a byte-order mark', (text) => `\ufeff${text.normalize('NFD').replace(/\n$/, '')}`],
    ]) {
      it(`has them when saved as ${what}`, async () => {
        const directory = folderWith();
        cpSync(OWLS, directory, { recursive: true });
        for (const name of readdirSync(directory, { recursive: true }).filter((each) => path.extname(each))) {
          writeFileSync(path.join(directory, name), save(readFileSync(path.join(directory, name), 'utf8')));
        }
        await assertGold(await cellsWith('?- load ".".', { directory }));
      });
    }

    it('shows lexical rules and a multi-word entry in its trees', async () => {
      const tree = await firstTree(await owls(), 'barn owls hopped');
      assert.equal(bracketed(tree, 'rule'), '(subject-head (plural (barn_owl)) (past (hop)))');
      assert.deepEqual([tree.daughters[0].from, tree.daughters[0].to], [0, 2]);
    });

    it("writes the inflected form into the mother's STEM", async () => {
      const { daughters } = await firstTree(await owls(), 'flies hoot');
      assert.match(nodeAt(daughters[0].structure, 'STEM.FIRST').type, /^"?flies"?$/);
    });

    it('gives a reading what the packing restrictor left out of the chart', async () => {
      const { structure } = await firstTree(await owls(), 'mice hoot');
      const relations = ['RELS.LIST.FIRST', 'RELS.LIST.REST.FIRST'].map((at) => nodeAt(structure, at).type);
      assert.deepEqual(relations, ['mouse_rel', 'hoot_rel']);
    });

    it('is refused if it needs token mapping, and the session goes on', async () => {
      const cells = await owls();
      assert.match(
        await cells.error(`%%tdl\n${within('token-mapping-rule', 'lower := sign.')}`),
        /needs token mapping/,
      );
      assert.equal(await cells.count('owls hoot'), '1');
    });
  });

  describe('edited in a cell', () => {
    for (const [what, text, sentence, before, after] of [
      ['a type', 'verb-lex := word & [ HEAD verb, INFLECTED -, SUBJ < [ HEAD nominal ] > ].', 'owls hoots', '0', '1'],
      ['a type, by an addendum', 'verb-lex :+ [ NUM sg ].', 'owls hoot', '1', '0'],
      ['a place in the hierarchy', 'pronoun := predicative.', 'they hoot', '1', '0'],
      [
        'a rule',
        'head-modifier := binary & [ ARGS < [ HEAD interjection ], sign > ].',
        'owls near mice hoot',
        '1',
        '0',
      ],
      ['a spelling rule', 'third := %suffix (* eth) lexical-rule & [ HEAD verb, NUM sg ].', 'owl hooteth', '0', '1'],
      ['an entry', 'hoot := verb-lex & [ STEM < "screech" >, COMPS < > ].', 'owls hoot', '1', '0'],
      ['an entry, by an addendum', 'owl :+ [ NUM sg ].', 'owls hoot', '1', '0'],
      ['a new entry', within('lex-entry', 'hen := noun-lex & [ STEM < "hen" > ].'), 'hens hoot', '0', '1'],
      ['a root', 'root := word.', 'owls', '0', '1'],
    ]) {
      it(`shows a change to ${what} in the next parse, and loses it with the cell`, async () => {
        const cells = await owls();
        assert.equal(await cells.count(sentence), before);
        await cells.define(`%%tdl\n${text}`, { id: 'edit' });
        assert.equal(await cells.count(sentence), after);
        await cells.define('', { deleted: ['edit'] });
        await assertGold(cells);
      });
    }

    it('is refused for a misspelt name in a label, or for a rule as a root', async () => {
      const cells = await owls();
      assert.match(
        await cells.error('%%tdl\n:begin :instance. label := sign & [ HAED verb ]. :end :instance.'),
        /HAED/,
      );
      assert.match((await cells.run('%%tdl\nparsing-roots := exclamation.')).text, /exclamation is a rule/);
    });

    it('stays as it was after a cell with an error', async () => {
      const cells = await owls();
      assert.match(await cells.error('%%tdl\nverb-lex :+ [ NUM sg ].\nnoun-lex := wrod.'), /wrod[^]*word/);
      await assertGold(cells);
    });
  });

  describe('in unifying', () => {
    it('joins two types that have several common subtypes', async () => {
      const types = 'p := *top*. q := *top*. r := p & q. s := p & q. t := p.';
      const cells = await grammar({ types, words: { p: 'p', q: 'q', r: 'r', s: 's', t: 't' }, rules: PAIR });
      await assertCounts(cells, { 'p q': 1, 'p q r': 2, 'p q s': 2, 'p q t': 0, 'r s': 0 });
    });

    it('gives an added join the constraints of its supertypes', async () => {
      const types = 'g := *top* & [ G *top* ]. p := g. q := g. m := g & [ G x ]. r := p & q & m. s := p & q & m.';
      const cells = await grammar({ types, words: { p: 'p', q: 'q', y: '[ G y ]' }, rules: PAIR });
      await assertCounts(cells, { 'p y': 1, 'p q y': 0 });
    });

    it('applies the constraint of a type that only the parse brings about', async () => {
      const types = 'p := *top* & [ G *top* ]. q := *top* & [ H *top* ]. pq := p & q & [ G #1, H #1 ].';
      const cells = await grammar({ types, words: { gx: '[ G x ]', hx: '[ H x ]', hy: '[ H y ]' }, rules: PAIR });
      await assertCounts(cells, { 'gx hx': 1, 'gx hy': 0 });
    });

    it('computes appends by type constraints', async () => {
      const types = `copy := list & [ NEW list, END list ].
        null-copy := copy & null & [ NEW #end, END #end ].
        cons-copy := copy & cons & [ FIRST #first, END #end, NEW < #first . #rest >, REST [ NEW #rest, END #end ] ].`;
      const rules = `append := phrase & [ F < x . #new >, ARGS < [ STEM < "l" >, F [ NEW #new, END #end ] ], [ STEM < "r" >, F #end ] > ].
        test := phrase & [ F x, ARGS < [ F < x, x, y, "z" > ], [ STEM < "end" > ] > ].`;
      const words = { l_1: '< x, y >', l_2: '< y, x >', l_3: '< x >', r_1: '< "z" >', r_2: '< y, "z" >', end: 'x' };
      await assertCounts(await grammar({ types, words, rules, settings: 'deleted-daughters := ARGS.' }), {
        'l r': 6,
        'l r end': 2,
      });
    });

    it('keeps strings apart, by case too, under the type string', async () => {
      const cells = await grammar({ words: { a: '"Kim"', b: '"kim"', s: 'string', x: 'x' }, rules: PAIR });
      await assertCounts(cells, { 'a a': 1, 'a b': 0, 'a s': 1, 'a x': 0 });
    });

    it('refuses a cycle, even in a daughter that is to be deleted', async () => {
      const cells = await grammar({
        types: 'g := *top* & [ G *top*, H *top* ].',
        settings: 'deleted-daughters := ARGS.',
        words: { same: '[ G #1, H #1 ]', inside: '[ G #1, H.G #1 ]' },
        rules: 'pair := phrase & [ ARGS < [ F #f ], [ F #f ] > ].',
      });
      await assertCounts(cells, { 'same same': 1, 'inside inside': 1, 'same inside': 0 });
    });

    it('takes the names of JavaScript properties like any other', async () => {
      const types = '__proto__ := *top* & [ constructor *top* ].';
      const cells = await grammar({
        types,
        words: { constructor: '[ constructor x ]', toString: '__proto__' },
        rules: PAIR,
      });
      await assertCounts(cells, { 'constructor toString': 1, 'valueOf toString': 0 });
    });
  });

  describe('in counting', () => {
    it('counts equal entries apart, and a bare entry not at all', async () => {
      await assertCounts(await grammar({ words: { a_1: 'x', a_2: 'x' }, rules: PAIR }), { a: 0, 'a a': 4 });
    });

    it('hides deleted daughters from later rules', async () => {
      const rules = `one := phrase & [ F y, ARGS < [ F x ] > ].
        two := phrase & [ F "top", ARGS < phrase & [ F y, ARGS < [ F y ] > ] > ].`;
      await assertCounts(await grammar({ words: { a: 'x' }, rules }), { a: 1 });
      await assertCounts(await grammar({ words: { a: 'x' }, rules, settings: 'deleted-daughters := ARGS.' }), { a: 2 });
    });

    it('applies a spanning-only rule over the whole input alone', async () => {
      const cells = await grammar({ words: { a: 'x' }, rules: PAIR, settings: 'spanning-only-rules := pair.' });
      await assertCounts(cells, { 'a a': 1, 'a a a': 0 });
    });

    it('does not count what only the packing restrictor let through', async () => {
      const settings = 'deleted-daughters := ARGS. parsing-packing-restrictor := F.';
      const cells = await grammar({ settings, words: { a_1: 'x', a_2: 'y', b: 'y' }, rules: PAIR });
      await assertCounts(cells, { 'a a a': 4, 'a a a b': 5 });
    });

    it('counts a huge forest exactly', async () => {
      const cells = await grammar({ settings: 'deleted-daughters := ARGS.', words: { a: 'x' }, rules: PAIR });
      assert.equal(await cells.count(Array(40).fill('a').join(' ')), '680425371729975800390');
    });
  });

  it('labels the nodes of a tree as the grammar says', async () => {
    const cells = await owls();
    await cells.define(`%%tdl
label := sign & [ LABEL-NAME string ].
:begin :instance.
s-label := label & [ HEAD verb, SUBJ < >, LABEL-NAME "S" ].
v-label := label & [ HEAD verb, LABEL-NAME "V" ].
n-label := label & [ HEAD noun, LABEL-NAME "N" ].
:end :instance.`);
    assert.equal(bracketed(await firstTree(cells, 'owls hoot'), 'label'), '(S (N (N)) (V (V)))');
  });
});
