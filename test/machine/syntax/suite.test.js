import assert from 'node:assert/strict';
import { readSuite } from '../../../dist/machine/syntax/suite.js';
import { budgetWith, errorOf, located } from '../../support/texts.js';

const read = (text, name = 'suite') => readSuite({ name, text }, budgetWith());
const itemsOf = (...given) => read(...given).items.map(({ readings, sentence }) => [readings, sentence]);

describe('reading a suite', () => {
  describe('with counts', () => {
    const ITEMS = [
      [1, 'owls hoot'],
      [0, 'well, owls hoots'],
      [12, 'café "owl" shuts'],
    ];
    const ROWS = '1\towls hoot\n0\twell, owls hoots\n12\tcafé "owl" shuts';
    const CSV = '1,owls hoot\n0,"well, owls hoots"\n12,"café ""owl"" shuts"\n';
    const swap = (text) => text.replace(/^(.*)\t(.*)$/gm, '$2\t$1');

    for (const [what, text] of [
      ['tabs', ROWS],
      ['a header', `readings\tsentence\n${ROWS}\n`],
      ['a first line for a cell', `%%suite\n${ROWS}`],
      ['comments and blank lines', `# birds\n\n% more\n; and more\n${ROWS.replaceAll('\n', '\n \t\n')}\n\n`],
      ['a byte-order mark and CRLF', `\ufeff${ROWS.replaceAll('\n', '\r\n')}`],
      ['CR', ROWS.replaceAll('\n', '\r')],
      ['no-break spaces, marks and decomposed accents', `\u200e${ROWS.replaceAll(' ', '\u00a0 ').normalize('NFD')}`],
      ['spaces for tabs', ROWS.replaceAll('\t', '   ')],
      ['single spaces under a header', `readings sentence\n${ROWS.replaceAll('\t', ' ')}`],
      ['swapped columns', swap(ROWS)],
      ['swapped columns under a header', swap(`Readings\tSentence\n${ROWS}`)],
      ['a title above the header', `Bird sentences, 2nd try\t\nreadings\tsentence\n${ROWS}`],
      ['further columns', `item\tcount\ttext\tnote\n${ROWS.replace(/^.*$/gm, '7\t$&\tfine')}`],
      ['empty columns', ROWS.replace(/^.*$/gm, '\t$&\t\t')],
      ['stars before the ungrammatical', ROWS.replace('well', '*well')],
      ['counts with decimals', ROWS.replaceAll('\t', '.0\t')],
      ['counts with exponents', ROWS.replace('1\t', '1E+00\t').replace('12\t', '1.20E+01\t')],
      ['commas and quotes', CSV],
      ['commas without quotes', ROWS.replaceAll('\t', ',')],
      ['commas and empty rows', `readings,sentence\n,\n${CSV},\n`],
      ['semicolons', ROWS.replaceAll('\t', ';')],
      ['a line that names the separator', `sep=;\n${ROWS.replaceAll('\t', ';')}`],
      ['tabs and quotes', CSV.replace(/^(\d+),/gm, '$1\t')],
      ['every field quoted', CSV.replace('owls hoot\n', '"owls hoot"\n').replace(/^\d+/gm, '"$&"')],
      ['a line break inside a field', CSV.replace('well, ', 'well,\n')],
    ]) {
      it(`takes ${what}`, () => {
        assert.deepEqual(itemsOf(text), ITEMS);
        assert.deepEqual(read(text).warnings, []);
      });
    }

    it('says that it took a line for a title', () => {
      assert.deepEqual(itemsOf(`Birds\n${ROWS}`), ITEMS);
      assert.match(located(read(`Birds\n${ROWS}`).warnings[0]), /^suite:1:1: .*taken for a title/);
    });

    it('keeps the quotes of a quotation between tabs, and says so', () => {
      const text = '1\t"owls hoot"\n1\tthey do so';
      assert.deepEqual(itemsOf(text)[0], [1, '"owls hoot"']);
      assert.match(read(text).warnings[0].message, /quotes round this sentence are kept/);
    });

    it('reads a count with thousands marks', () => {
      assert.deepEqual(itemsOf('1,767,263,190\tx and x'), [[1767263190, 'x and x']]);
    });

    for (const [text, expected] of [
      ['1\ta\n1.234\tb', /^suite:2:1: the count 1.234 may have a decimal mark or a thousands mark/],
      ['1\ta\n-1\tb', /^suite:2:1: "-1" is not a number of readings/],
      ['1\ta\nmany\tb', /^suite:2:1: "many" is not a number of readings/],
      ['1\ta\n1.77E+09\tb', /^suite:2:1: "1.77E\+09" is not a number/],
      ['1\ta\n99999999999999999999\tb', /^suite:2:1: .*too large/],
      ['1\ta\n\tb', /^suite:2:1: this row has no count/],
      ['1\ta\n2\t', /^suite:2:1: this row has no sentence/],
      ['1\ta\n2 b', /^suite:2:1: this line does not have a tab/],
      ['1\ta\n2\tb\tc', /^suite:2:1: this row has more columns/],
      ['1\ta\t2\n2\tb\t1', /^suite:1:1: .*nothing says which is which \| Add a header/],
      ['readings\tsentence\n', /this suite has no sentences/],
    ]) {
      it(`refuses ${JSON.stringify(text)}`, () => {
        assert.match(
          errorOf(() => read(text)),
          expected,
        );
      });
    }
  });

  describe('of plain sentences', () => {
    it('expects no reading after a star, and some reading otherwise', () => {
      assert.deepEqual(itemsOf('owls hoot\n*owls hoots\n∗ well, hoot; owls'), [
        [undefined, 'owls hoot'],
        [0, 'owls hoots'],
        [0, 'well, hoot; owls'],
      ]);
    });

    it("takes a spreadsheet's one column", () => {
      assert.deepEqual(itemsOf('Sentence,\n"*well, ""owls""",\nhoot,', 'suite.csv'), [
        [0, 'well, "owls"'],
        [undefined, 'hoot'],
      ]);
    });

    it('warns when numbers that may be counts are read as words', () => {
      const text = '2 owls hoot\n3 hens cluck';
      assert.deepEqual(itemsOf(text)[0], [undefined, '2 owls hoot']);
      assert.match(read(text).warnings[0].message, /read as a word/);
    });

    it('places each item at its line', () => {
      const { place, end } = read('# birds\nowls hoot\n').items[0];
      assert.deepEqual([place.offset, end], [8, 17]);
    });
  });
});
