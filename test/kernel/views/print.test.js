// What is meant for paper goes through the real tools, and the text is read back from what they make.

import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { exportAnswer } from '../../../dist/kernel/views/export.js';
import { plainText } from '../../../dist/kernel/views/plain.js';
import { PrivateJupyter } from '../../support/jupyter.js';
import { needProgram } from '../../support/needs.js';
import { awkwardNames, chain, display, named, samples, showing, structure } from './samples.js';
import { storedNotebook } from './stored.js';

describe('printing', () => {
  let jupyter;
  before(() => (jupyter = new PrivateJupyter()));
  after(() => jupyter.remove());

  const write = (name, text) => writeFileSync(path.join(jupyter.folder, name), text);

  async function run(program, ...args) {
    const { status, stdout, stderr } = await jupyter.run(program, args);
    assert.equal(status, 0, (stdout + stderr).slice(-1500));
    return stdout;
  }

  /** Without spaces, which depend on the layout. */
  const textOf = async (pdf) => (await run('pdftotext', '-raw', pdf, '-')).replace(/[\s\u202a-\u202e]/g, '');

  async function compiled(engine, source) {
    write('paper.tex', source);
    await run(engine, '-interaction=nonstopmode', '-halt-on-error', 'paper.tex');
    assert.doesNotMatch(readFileSync(path.join(jupyter.folder, 'paper.log'), 'utf8'), /Missing character/);
    return textOf('paper.pdf');
  }

  function assertHas(text, ...parts) {
    for (const part of parts) assert.ok(text.includes(part), `${part} is missing`);
  }

  const latin = Array.from({ length: 0x180 - 0xa1 }, (_, index) => String.fromCharCode(0xa1 + index));
  const scripts = showing(structure([...latin.join('').match(/.{1,30}/g), 'λόγος', 'слово', 'كلمة', '語', '😀']));
  const awkward = named('<img>$x$\\input{x}');

  for (const engine of ['pdflatex', 'xelatex']) {
    it(`as latex compiles with ${engine} in a paper that loads the two packages`, async function () {
      for (const program of [engine, 'pdftotext']) needProgram(this, program);
      const answers = [
        ...['avm', 'large', 'conditions', 'rule', 'readings', 'hebrew', 'hierarchy'].map((name) => samples[name]),
        ...[scripts, showing(chain(60)), showing(chain(200, true))],
        ...awkwardNames.flatMap((name) => named(name).filter((answer) => answer.view && answer.view !== 'graph')),
        ...awkward.filter((answer) => answer.view),
      ];
      const sources = answers.map((answer) => plainText({ ...answer, view: 'latex' }, display));
      const preamble =
        '\\documentclass{article}\\usepackage{iftex}\\ifPDFTeX\\usepackage[T1]{fontenc}\\usepackage{lmodern}\\fi';
      const packages = '\\usepackage{langsci-avm}\\usepackage[linguistics]{forest}';
      const text = await compiled(
        engine,
        `${preamble}${packages}\\begin{document}\n${sources.join('\n\n')}\n\\end{document}`,
      );
      assertHas(text, 'head_phrase', 'np_adjunct', 'd1_and_d2', '<img>$x$\\input{x}', 'a]b[(!)%#&_^~|', '*top*');
      assertHas(text, ...(engine === 'xelatex' ? ['слово', 'ישנה'] : ['U+0441', 'U+05D9']));
    });

    it(`an exported file compiles with ${engine}`, async function () {
      for (const program of [engine, 'pdftotext']) needProgram(this, program);
      const files = await Promise.all(
        [...Object.values(samples), ...awkward].map((a) => exportAnswer(a, display, 'tex')),
      );
      assertHas(
        await compiled(engine, await exportAnswer(samples.contrast, display, 'tex')),
        'verb_obj',
        'head:agr:num',
      );
      // One run for all of them, with every package that any of them asks for.
      const [preambles, bodies] = [0, 1].map((part) =>
        files.map((file) => file.split(/\\(?:begin|end)\{document\}/)[part]),
      );
      const preamble = [...new Set(preambles.join('').split('\n'))].join('\n');
      const text = await compiled(engine, `${preamble}\n\\begin{document}${bodies.join('\n')}\\end{document}`);
      assertHas(text, 'head_phrase', 'farmhouse', 'get_structure', 'agreement.tsv', '<img>$x$\\input{x}');
    });
  }

  it('an exported SVG is well formed, and has the names as text', async function () {
    for (const program of ['rsvg-convert', 'pdftotext']) needProgram(this, program);
    const drawn = named('<i>&\x01').filter(({ kind }) => !['heap', 'code', 'trace', 'suite'].includes(kind));
    for (const answer of drawn) {
      write('figure.svg', await exportAnswer(answer, display, 'svg'));
      await run('rsvg-convert', '--format=pdf', '--output=figure.pdf', 'figure.svg');
      assertHas(await textOf('figure.pdf'), '<i>&<U+0001>');
    }
  });

  describe('a notebook', () => {
    before(async function () {
      needProgram(this, 'jupyter-nbconvert');
      const answers = [...Object.values(samples), ...awkward, showing(chain(60)), showing(chain(200, true))];
      write('views.ipynb', JSON.stringify(await storedNotebook(answers.map((answer) => ['', answer]))));
    });

    it('goes through nbconvert to HTML with its AVMs, trees and charts', async () => {
      const html = await run('jupyter-nbconvert', '--to=html', '--stdout', 'views.ipynb');
      assertHas(html, 'class="tfs-avm"', 'class="tfs-tree"', 'class="tfs-trace"');
      const images = [...html.matchAll(/<img[^>]*svg\+xml;base64,([^"]*)/g)].map(([, data]) => atob(data));
      assertHas(images.join(), 'farmhouse', 'overgeneration', 'd1_and_d2');
      assert.doesNotMatch(html, /pgfpicture|<img>/);
    });

    it('goes through nbconvert to PDF with its AVMs, trees and charts', async function () {
      for (const program of ['xelatex', 'pandoc', 'pdftotext']) needProgram(this, program);
      await run('jupyter-nbconvert', '--to=pdf', '--PDFExporter.latex_count=1', 'views.ipynb');
      const text = await textOf('views.pdf');
      assertHas(text, 'head_phrase', 'VFORM', 'np_adjunct', 'farmhouse', 'd1_and_d2', 'ישנה', '<img>$x$\\input{x}');
      assert.doesNotMatch(text, /SVGandLaTeXforms/);
    });
  });
});
