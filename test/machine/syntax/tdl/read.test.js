import assert from 'node:assert/strict';
import { Interrupted } from '../../../../dist/machine/errors.js';
import { readTdl } from '../../../../dist/machine/syntax/tdl/read.js';
import { cell, contextOf, errorOf, located, outline } from '../../../support/texts.js';

const read = (text, options) => readTdl(cell(text), contextOf({}, options));
const first = (text, options) => read(text, options).definitions[0];
const valueOf = (text) => outline(first(`t := *top* & [ F ${text} ].`).constraint).slice('F:'.length);
const within = (status, text) => `:begin :instance :status ${status}.\n${text}\n:end :instance.`;
const readFiles = (texts, options) => {
  const context = contextOf(texts, options);
  return readTdl(context.files.read(Object.keys(texts)[0]), context);
};
const names = ({ definitions }) => definitions.map(({ name }) => name);

describe('reading TDL', () => {
  describe('values', () => {
    for (const [what, text, expected] of [
      ['a conjunction', 'a & b & #x', '(a b #x)'],
      ['a path', '[ G.H . I a, J b ]', '(G:H:I:a J:b)'],
      ['an empty matrix', '[ ]', '()'],
      ['names in any case', '[ agr Third-SG & #Tag ]', 'AGR:(third-sg #tag)'],
      ['names with signs and marks', '+nv & *x* & 3sg & - & ʔá', '(+nv *x* 3sg - ʔá)'],
      ['a string, which keeps its case', '"Kim; #| Lee"', '"Kim; #| Lee"'],
      ['a string, which keeps its backslashes', String.raw`"a\"b\\"`, String.raw`"a\"b\\"`],
      ['an empty string', '""', '""'],
      ['a quoted symbol', "'Foo", '"foo"'],
      ['a regular expression', String.raw`^[a-z]\$+$`, String.raw`"^[a-z]\$+$"`],
      ['the empty list', '< >', '<>'],
      ['a closed list', '<a, [ G b ] & c>', '<a, (G:b c)>'],
      ['an open list', '< a, ... >', '<a | *list*>'],
      ['an open list without its last comma', '< a ... >', '<a | *list*>'],
      ['any list', '< ... >', '*list*'],
      ['a dotted list', '< a, b . #rest >', '<a, b | #rest>'],
      ['a difference list', '<! a, b !>', '(*diff-list* LIST:<a, b | #!1> LAST:#!1)'],
      [
        'empty difference lists',
        '< <! !>, <!!> >',
        '<(*diff-list* LIST:#!1 LAST:#!1), (*diff-list* LIST:#!2 LAST:#!2)>',
      ],
      ['comments', '; one\n a #| two ]. |# & b', '(a b)'],
    ]) {
      it(`reads ${what}`, () => assert.equal(valueOf(text), expected));
    }
  });

  describe('definitions', () => {
    it('parts a type into its supertypes and its constraint', () => {
      const { kind, supertypes, constraint } = first('c := a & [ F x ] & b & [ G y ].');
      assert.deepEqual([kind, supertypes.map(({ name }) => name)], ['tdl-type', ['a', 'b']]);
      assert.equal(outline(constraint), '(F:x G:y)');
    });

    it('tells an addendum from := and :<', () => {
      const { definitions } = read('a := b. a :< c. a :+ [ F x ].');
      assert.deepEqual(
        definitions.map(({ addendum }) => addendum),
        [false, false, true],
      );
    });

    it('warns of a second definition, but not of an addendum or of an instance named as a type is', () => {
      const { warnings } = read(`a := b.\na :+ c.\na := d.\n${within('rule', 'a := a.')}`);
      assert.deepEqual(
        warnings.flatMap(({ place, related }) =>
          [place, related[0].place].map((each) => located({ place: each, message: '' })),
        ),
        ['cell:3:1: ', 'cell:1:1: '],
      );
    });

    it('passes over a last comma and a stray full stop, as ACE does, with warnings', () => {
      const { definitions, warnings } = read(within('lex-entry', 'a := b & [ F x, ].\n.'));
      assert.equal(outline(definitions[0].description), '(b F:x)');
      assert.deepEqual(warnings.map(located), [
        'cell:2:15: no feature follows this comma | Remove it.',
        'cell:3:1: this full stop ends nothing | Remove it.',
      ]);
    });

    it('gathers docstrings from before a conjunct and before the full stop', () => {
      assert.equal(first('a := """one "1"; x""" b & """two""" [ F c ] """three""".').doc, 'one "1"; x\n\ntwo\n\nthree');
      assert.equal(first('a :+ """only this""".').doc, 'only this');
    });

    it('knows the text of each definition', () => {
      const text = '%%tdl\n; note\na := b &\n  [ F c ].  d := e.';
      assert.deepEqual(
        read(text).definitions.map(({ place, end }) => text.slice(place.offset, end)),
        ['a := b &\n  [ F c ].', 'd := e.'],
      );
    });

    it('gives an instance the status of the innermost environment', () => {
      const text = `:begin :instance. root := s. ${within('lex-entry', 'owl := n. :begin :type. t := s. :end :type.')}
        label := s. :end :instance. ${within('rule', 'r := s.')}`;
      assert.deepEqual(
        read(text).definitions.map(({ kind, status }) => status ?? kind),
        ['instance', 'lex-entry', 'tdl-type', 'instance', 'rule'],
      );
    });

    it('takes a bare redefinition of an instance for an instance of the same status', () => {
      const earlier = read(within('lex-entry', 'owl := n.')).definitions;
      assert.equal(first('owl := v.', { earlier }).status, 'lex-entry');
      assert.equal(read('owl := v. '.repeat(50), { earlier }).definitions[49].status, 'lex-entry');
      assert.equal(first('hen := v.', { earlier }).kind, 'tdl-type');
    });

    it('leaves out instances that take no part in parsing, with a warning', () => {
      const { definitions, warnings } = read(within('lex-entyr', 'owl := n.'));
      assert.deepEqual(definitions, []);
      assert.match(located(warnings[0]), /^cell:1:26: .* \| Did you mean lex-entry\?$/);
    });

    for (const status of ['token-mapping-rule', 'generic-lex-entry', 'lexical-filtering-rule']) {
      it(`says that a ${status} needs token mapping`, () => {
        assert.match(
          errorOf(() => read(within(status, 'x := y.'))),
          /^cell:2:1: this grammar needs .*token mapping/,
        );
      });
    }

    it('takes the names of JavaScript properties like any other', () => {
      const { name, constraint } = first('__proto__ := constructor & [ toString valueOf ].');
      assert.deepEqual([name, outline(constraint)], ['__proto__', 'TOSTRING:valueof']);
    });

    it('keeps apart names that hash alike', () => {
      assert.equal(valueOf('an & c0 & an'), '(an c0 an)');
    });
  });

  describe('spelling patterns', () => {
    it('reads pairs, with letter sets that are declared later', () => {
      const [rule, set] = read('pl := %suffix (* s) (!cy !cies) (?x \\)\\!) r.\n%(letter-set (!c bc\\)b))').definitions;
      assert.equal(rule.status, 'lex-rule');
      assert.deepEqual(rule.affix, {
        side: 'suffix',
        pairs: [
          { stem: [], form: ['s'] },
          { stem: ['!c', 'y'], form: ['!c', 'i', 'e', 's'] },
          { stem: ['?', 'x'], form: [')', '!'] },
        ],
      });
      assert.deepEqual([set.name, set.letters], ['!c', ['b', 'c', ')']]);
    });

    it("sees an earlier cell's wild cards", () => {
      const earlier = read('%(wild-card (?v aeiou))').definitions;
      assert.deepEqual(first('un := %prefix (?v n?v) r.', { earlier }).affix.pairs[0].form, ['n', '?v']);
    });
  });

  describe('errors', () => {
    for (const [text, expected] of [
      ['n := sign [NUM sg].', /^cell:1:11: an "&" is missing before "\["/],
      ['n := a b.', /^cell:1:8: an "&" is missing before b/],
      ['n := a & [ F x\n G y ].', /^cell:2:2: a comma is missing before G/],
      ['n := a & [ F x\n G.H y ].', /^cell:2:2: a comma is missing before G/],
      ['n := a & [ F x y ].', /^cell:1:16: an "&" is missing before y/],
      ['n := a\nm := b.', /^cell:2:1: a full stop is missing before the definition of m/],
      ['n := a', /^cell:1:7: .*the end of the text \| End the definition/],
      ['n := a &\n [ F x.\nm := b.', /^cell:2:7: .* \| Close the "\[" that opens on line 2/],
      ['n := a & [ F ].', /^cell:1:14: expected a type/],
      ['n := a & .', /^cell:1:10: .* \| Remove the "&"/],
      ['n := a & [ F x | y ].', /^cell:1:16: .*no disjunction/],
      ['n := a & [ F /x ].', /^cell:1:14: .*Default values/],
      ['n := a & [ F <! x > ].', /^cell:1:19: expected "," or "!>"/],
      ['n = a.', /^cell:1:3: expected ":=" after n/],
      ['n := "a.', /^cell:1:6: this string is never closed/],
      ['n := a """b.', /^cell:1:8: this docstring is never closed/],
      ['\n#| n := a.', /^cell:2:1: this comment is never closed/],
      ['% a comment', /^cell:1:1: .*A comment starts with ";"/],
      ['?- parse "a".', /^cell:1:1: a query cannot stand in TDL text/],
      [':begin :type.\nn := a.', /^cell:1:1: this environment is never ended/],
      [':begin :type. :end :instance.', /^cell:1:15: :end :instance closes a :begin :type/],
      [':end :type.', /^cell:1:1: this :end has no :begin/],
      [':inculde "a".', /^cell:1:1: .* \| Did you mean :include\?/],
      ['r := %suffix (!c !cs) x.', /^cell:1:1: the letter set !c is not declared/],
      ['r := %suffix (s) x.', /^cell:1:14: expected a pair of spellings/],
      [within('rule', 'r := %suffix (* s) x.'), /^cell:2:1: r has a spelling pattern, but is not a lexical rule/],
    ]) {
      it(`places and explains the fault in ${JSON.stringify(text)}`, () => {
        assert.match(
          errorOf(() => read(text)),
          expected,
        );
      });
    }
  });

  describe('pasted text', () => {
    it('understands curly quotes, ligatures, ellipses, odd blanks and decomposed accents', () => {
      assert.equal(
        valueOf('\u200e[\u00a0ﬁn “cafe\u0301”,\u2003G < e\u0301\u200b, … > ]'),
        '(FIN:"café" G:<é | *list*>)',
      );
    });

    it('reads a pasted string as it would be typed', () => {
      assert.equal(valueOf('"ﬁn\u200e"'), '"fin"');
    });

    it('takes ⊤ for *top*', () => {
      assert.equal(first('a := ⊤.').supertypes[0].name, '*top*');
    });

    for (const [text, code] of [
      ['a := b & [ F ⟨ c ⟩ ].', '27E8'],
      ['a ≔ b.', '2254'],
      ['a := b ∧ c.', '2227'],
      ['a := b & [ F ”c” ].', '201D'],
      ['a := b\u0001.', '0001'],
    ]) {
      it(`names the character U+${code}`, () => {
        assert.match(
          errorOf(() => read(text)),
          new RegExp(`^cell:1:\\d+: .*U\\+${code}`),
        );
      });
    }
  });

  describe('includes', () => {
    it("follows paths from the including file's folder, and carries the environment in", () => {
      const { definitions } = readFiles({
        'top.tdl': within('rule', ':include "more/rules".'),
        'more/rules.tdl': 'a := x. :include "../last.tdl".',
        'last.tdl': 'b := x.',
      });
      assert.deepEqual(
        definitions.map(({ name, status, place }) => `${name} ${status} ${place.source.name}`),
        ['a rule more/rules.tdl', 'b rule last.tdl'],
      );
    });

    it('suggests a file of nearly the same name', () => {
      assert.equal(
        errorOf(() => readFiles({ 'top.tdl': ':include "lexcon".', 'lexicon.tdl': '' })),
        'top.tdl:1:10: cannot find the file lexcon.tdl | Did you mean lexicon.tdl?',
      );
    });

    it('names the files of a cycle', () => {
      assert.match(
        errorOf(() => readFiles({ 'a.tdl': ':include "b".', 'b.tdl': '\n:include "./a".' })),
        /^b.tdl:2:10: files include one another: a.tdl includes b.tdl includes a.tdl/,
      );
    });

    it('allows a file to be included twice', () => {
      assert.deepEqual(names(readFiles({ 'a.tdl': ':include "b". :include "b".', 'b.tdl': 'x := y.' })), ['x', 'x']);
    });

    it('stops includes that double at every level', () => {
      const texts = Array.from({ length: 60 }, (_, n) => [`${n}.tdl`, `:include "${n + 1}". `.repeat(2)]);
      assert.match(
        errorOf(() => readFiles({ ...Object.fromEntries(texts), '60.tdl': '' })),
        /included too many times \(max_file_size/,
      );
    });

    it("does not let a file end its includer's environment", () => {
      assert.match(
        errorOf(() => readFiles({ 'a.tdl': ':begin :type. :include "b".', 'b.tdl': ':end :type.' })),
        /^b.tdl:1:1: this :end has no :begin/,
      );
    });
  });

  describe('size', () => {
    const size = 100_000;

    it('reads a list and a difference list of 100,000 elements', () => {
      const items = Array(size).fill('x').join(', ');
      const { parts } = first(`t := a & [ F < ${items} >, G <! ${items} !> ].`).constraint;
      assert.equal(parts[0].value.items.length, size);
      assert.equal(parts[1].value.parts[1].value.items.length, size);
    });

    for (const [what, opening] of [
      ['matrices', '[ F '],
      ['lists', '< '],
      ['difference lists', '<! '],
      ['dotted lists', '< a . '],
    ]) {
      it(`refuses ${what} nested 100,000 deep`, () => {
        assert.match(
          errorOf(() => valueOf(opening.repeat(size))),
          /^cell:1:\d+: .*\(max_nesting is 400\)/,
        );
      });
    }

    it('refuses a path of 100,000 features, and reads a deep one when the limit is raised', () => {
      const deep = (length) => `t := a & [ ${'F.'.repeat(length)}F x ].`;
      assert.match(
        errorOf(() => read(deep(size))),
        /max_nesting/,
      );
      assert.equal(first(deep(500), { limits: { max_nesting: 600 } }).name, 't');
    });

    it('can be stopped in the middle of a file', () => {
      let polls = 0;
      assert.throws(() => read('a := b.\n'.repeat(2000), { stopped: () => ++polls > 2 }), Interrupted);
    });
  });
});

describe('TDL entries that differ only in their strings', () => {
  const BODIES = [
    'n & [ STEM < "owl" >, KEY.PRED "_owl. n_rel" ].',
    'n & [ STEM < "cafe\u0301" >, KEY.PRED "a;b" ].',
    'n & [ STEM < "hen" >, KEY . PRED "x" ].',
    'n & [ STEM < "a\\"b" >, KEY.PRED "" ].',
    'n & [ STEM < "a" . #x >, ; "not" a. string\n KEY.PRED #x ].',
    'n """a "doc" """ & #| "no" |# [ STEM <! "a", ^"b"$ !> ].',
    'n.other := v.',
  ];
  const all = (status) => read(within(status, BODIES.map((body) => `w := ${body}`).join('\n'))).definitions;

  it('are read as any other instance is, with their own places', () => {
    const outlines = (status, shift) =>
      all(status).map(({ description, end }) => [
        outline(description),
        description.parts.at(-1).place.offset - shift,
        end - shift,
      ]);
    assert.deepEqual(outlines('lex-entry', 'lex-entry'.length), outlines('rule', 'rule'.length));
  });

  it('share a model, whose numbers stand for their strings', () => {
    const [owl, café] = all('lex-entry');
    assert.equal(owl.model, café.model);
    assert.equal(outline(owl.model), '(n STEM:<"0"> KEY:PRED:"1")');
    assert.deepEqual([owl.stringAt(1), café.stringAt(0)], ['_owl. n_rel', 'café']);
  });

  it('have their errors placed at load', () => {
    assert.match(
      errorOf(() => read(within('lex-entry', 'a := n & [ STEM < "a" > ].\nb := n [ STEM < "b" > ].'))),
      /^cell:3:8: an "&" is missing/,
    );
  });
});
