import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { decodeLines, diskFiles } from '../../../dist/kernel/session/files.js';
import { budgetWith, errorOf, located } from '../../support/texts.js';

const LINES = ['the owl', '', 'café “Zoë” €'];
const TEXT = LINES.join('\n');
const WINDOWS = Buffer.from('the owl\n\ncaf\xe9 \x93Zo\xeb\x94 \x80', 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');

const SAVED = [
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['CRLF', Buffer.from(LINES.join('\r\n'))],
  ['CR', Buffer.from(LINES.join('\r'))],
  ['UTF-16LE with CRLF', utf16(`\ufeff${LINES.join('\r\n')}`)],
  ['UTF-16BE', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16LE without a mark', utf16(TEXT)],
  ['UTF-16BE without a mark', utf16(TEXT).swap16()],
];

describe('files on disk', () => {
  let folder;
  let warnings;
  const files = (limits) => diskFiles(folder, budgetWith(limits), (warning) => warnings.push(located(warning)));
  const read = (bytes, limits) => {
    writeFileSync(path.join(folder, 'file'), bytes);
    return files(limits).read('file').text;
  };
  beforeEach(() => {
    folder = mkdtempSync(path.join(tmpdir(), 'tfslab files '));
    warnings = [];
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  for (const [what, bytes] of SAVED) {
    it(`reads ${what}`, () => assert.deepEqual([read(bytes), warnings], [TEXT, []]));
  }

  it('reads Windows-1252, and says where it guessed', () => {
    assert.equal(read(WINDOWS), TEXT);
    assert.match(warnings.join('\n'), /^file:3:4: this line is not UTF-8.*$/);
  });

  it('reads a file whose lines are in two encodings', () => {
    assert.equal(read(Buffer.concat([Buffer.from('сова\n'), WINDOWS])), `сова\n${TEXT}`);
  });

  it('reads a line as what most of it is', () => {
    assert.equal(read(Buffer.concat([Buffer.from('сова '), Buffer.from([0x96])])), 'сова –');
    assert.equal(read(Buffer.from('\x93CAF\xc9\x94', 'latin1')), '“CAFÉ”');
  });

  it('reads an empty file', () => assert.equal(read(''), ''));

  for (const [what, bytes, expected] of [
    ['UTF-32', Buffer.from('fffe000061000000', 'hex'), /file is in UTF-32 \| Save it as UTF-8/],
    ['a workbook', Buffer.from('504b03041400060008000000210000000000', 'hex'), /file is a binary file/],
    ['a short text with a zero byte', 'the owl\0\n', /file is a binary file/],
    ['a file over the limit', 'x'.repeat(101), /file is too large \(max_file_size is 100\)/],
  ]) {
    it(`refuses ${what}`, () => {
      assert.match(
        errorOf(() => read(bytes, { max_file_size: 100 })),
        expected,
      );
    });
  }

  it('takes a path from the folder of the file that names it', () => {
    mkdirSync(path.join(folder, 'g', 'ace'), { recursive: true });
    writeFileSync(path.join(folder, 'g', 'ace', 'config.tdl'), '');
    writeFileSync(path.join(folder, 'g', 'top.tdl'), 'top');
    const from = files().read('g/ace/config.tdl');
    const { name, text } = files().read('../top.tdl', from);
    assert.deepEqual([name, text], [path.join('g', 'top.tdl'), 'top']);
    assert.deepEqual(files().list('..', from), ['ace', 'top.tdl']);
  });

  it('gives nothing for what is not there, or is not of the kind asked for', () => {
    read('');
    for (const name of ['absent', '.', 'file/inside', 'a\0b', 'x'.repeat(5000)]) {
      assert.equal(files().read(name), undefined);
    }
    assert.equal(files().list('file'), undefined);
  });
});

describe('the lines of a stream', () => {
  async function linesOf(bytes, size, warn = assert.fail) {
    const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
      bytes.subarray(n * size, (n + 1) * size),
    );
    const lines = [];
    for await (const line of decodeLines(chunks, 'input', warn)) lines.push(line);
    return lines;
  }

  for (const [what, bytes] of SAVED) {
    it(`are the same in ${what}, wherever the chunks end`, async () => {
      for (const size of [1, 2, 3, 7, 1000]) assert.deepEqual(await linesOf(bytes, size), LINES);
    });
  }

  it('may be in Windows-1252, with one warning', async () => {
    const warnings = [];
    const twice = Buffer.concat([WINDOWS, Buffer.from('\n'), WINDOWS, Buffer.from('\n')]);
    assert.deepEqual(await linesOf(twice, 5, ({ message }) => warnings.push(message)), [...LINES, ...LINES]);
    assert.match(warnings.join('\n'), /^line 3 of input is not UTF-8.*$/);
  });

  it('come as soon as each is whole', async () => {
    async function* typed() {
      yield Buffer.from('owl\n');
      assert.fail('the second line was asked for');
    }
    assert.equal((await decodeLines(typed(), 'input', assert.fail).next()).value, 'owl');
  });
});
