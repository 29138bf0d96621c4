import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import * as vega from 'vega';
import { compile } from 'vega-lite';
import { GrammarError, Interrupted } from '../../../dist/machine/errors.js';
import { outline, partsOf } from '../../../dist/kernel/views/avm/outline.js';
import { graphDrawing, hierarchyDrawing } from '../../../dist/kernel/views/drawings/graphs.js';
import { treeLayout } from '../../../dist/kernel/views/drawings/tree.js';
import { exportAnswer } from '../../../dist/kernel/views/export.js';
import { paginated } from '../../../dist/kernel/views/latex/pages.js';
import { render } from '../../../dist/kernel/views/render.js';
import { Cells, owlGrammar } from '../../support/cells.js';
import { awkwardNames, chain, chart, display, named, readings, samples, showing, structure, tree } from './samples.js';

const vegaLite = 'application/vnd.vegalite.v5+json';
const forms = async (answer, options) => (await render(answer, { ...display, ...options }))[0].data;
const sizeOf = (data) =>
  Object.values(data).reduce((sum, form) => sum + (form.length ?? JSON.stringify(form).length), 0);
const marksIn = (html) => [...html.matchAll(/class="tfs-mark"[^>]*>(?:<i>)?(\w*)/g)].map(([, text]) => text);

describe('an outline', () => {
  const graphs = fc.integer({ min: 1, max: 150 }).chain((count) => {
    const target = fc.nat(count - 1);
    const node = fc.tuple(fc.constantFrom('', 'f', 'f g h', 'hd tl', 'hd tl'), target, target, target);
    return fc.array(node, { minLength: count, maxLength: count }).map((nodes) => ({
      ...structure(),
      roots: [0],
      nodes: nodes.map(([features, ...targets], index) => ({
        type: features === 'hd tl' ? 'cons' : `t${index}`,
        list: features === 'hd tl' ? 'cons' : undefined,
        arcs: features ? features.split(' ').map((feature, arc) => ({ feature, target: targets[arc] })) : [],
        general: false,
      })),
    }));
  });

  /** Reads the outline back beside the structure: each node must be spelt out once, and each tag stand for one node. */
  function assertFaithful({ roots, continued }, { nodes }) {
    const tagged = new Map();
    const spelt = new Set();
    const read = (value, node) => {
      if (value.tag) assert.equal(tagged.get(value.tag) ?? node, node);
      if (value.tag) tagged.set(value.tag, node);
      if (value.kind === 'tag') return;
      const spell = (each, type) => assert.ok(!spelt.has(each) && spelt.add(each) && nodes[each].type === type);
      if (value.kind !== 'list') {
        spell(node, value.type ?? value.text);
        assert.equal(partsOf(value).length, nodes[node].arcs.length);
        return partsOf(value).forEach((part, index) => read(part, nodes[node].arcs[index].target));
      }
      for (const item of value.items) {
        spell(node, 'cons');
        read(item, nodes[node].arcs[0].target);
        node = nodes[node].arcs[1].target;
      }
      read(value.tail, node);
    };
    read(roots[0].value, 0);
    for (const rest = [...continued]; rest.length > 0;) {
      const [next] = rest.splice(
        rest.findIndex(({ tag }) => tagged.has(tag)),
        1,
      );
      read(next, tagged.get(next.tag));
    }
    assert.equal(new Set(tagged.values()).size, tagged.size);
    for (const node of tagged.values()) assert.ok(spelt.has(node));
  }

  it('says all that a random cyclic structure does, also with marks, continuations and page breaks', () => {
    const path = fc.array(fc.constantFrom('f', 'g', 'hd', 'tl'), { maxLength: 5 });
    const property = fc.property(graphs, fc.array(path, { maxLength: 2 }), fc.nat(12), (shown, marks, nesting) => {
      const whole = outline({ structure: shown }, display, { marks, nesting: nesting + 1 });
      assertFaithful(whole, shown);
      assertFaithful(paginated(whole), shown);
    });
    fc.assert(property, { seed: 1995, numRuns: 400 });
  });
});

describe('a tree’s layout', () => {
  const words = (literal) => treeLayout(tree(literal)).nodes.filter((node) => !node.tree);

  it('lets no two labels overlap', () => {
    const label = fc.stringMatching(/^[a-zW]{1,20}$/);
    const { node } = fc.letrec((tie) => ({
      node: fc.oneof(
        { maxDepth: 4 },
        fc.tuple(label, label, label),
        fc
          .tuple(label, label, fc.array(tie('node'), { minLength: 1, maxLength: 3 }))
          .map(([a, b, rest]) => [a, b, ...rest]),
      ),
    }));
    const apart = (a, b) =>
      Math.abs(a.x - b.x) >= (a.width + b.width) / 2 || a.y >= b.y + b.height || b.y >= a.y + a.height;
    const property = fc.property(node, (literal) => {
      const { nodes, width } = treeLayout(tree(literal));
      const inside = ({ x, width: own }) => x >= own / 2 && x + own / 2 <= width;
      return nodes.every((a) => inside(a) && nodes.every((b) => a === b || apart(a, b)));
    });
    fc.assert(property, { seed: 1995 });
  });

  it('is mirrored only when every word runs from right to left', () => {
    const firstIsLeft = (...pair) => {
      const [first, second] = words(['s', 'r', ...pair.map((word) => ['w', 'w', word])]);
      return first.x < second.x;
    };
    assert.deepEqual([firstIsLeft('a', 'b'), firstIsLeft('דן', 'b'), firstIsLeft('דן', 'ישן')], [true, true, false]);
  });
});

describe('a layered drawing', () => {
  it('has an arc from a node to itself as a loop on its box', async () => {
    const node = { type: 't' };
    Object.assign(node, { f: node, g: node });
    const { marks } = (await graphDrawing({ structure: structure(node) }, display)).drawing;
    const [box, { points }, arrow, , label] = marks;
    for (const [x, y] of [points[0], points.at(-1), arrow.points[0]])
      assert.ok(y === box.y && x > box.x && x < box.x + box.width);
    assert.ok(label.text === 'F, G' && label.y > 7 && label.y < box.y);
  });

  it('keeps sisters in their declared order', async () => {
    const { marks } = (await hierarchyDrawing(samples.hierarchy.hierarchy)).drawing;
    const left = (name) => marks.find(({ text }) => text === name).x;
    assert.ok(left('g') < left('d') && left('a') < left('b') && left('d1') < left('d2'));
  });

  it('has no line that passes behind a box, and no box on another', async () => {
    const type = fc.tuple(
      fc.stringMatching(/^[a-z]{1,30}$/),
      fc.nat(4),
      fc.array(fc.nat(), { minLength: 1, maxLength: 2 }),
    );
    const property = fc.asyncProperty(fc.array(type, { minLength: 10, maxLength: 30 }), async (all) => {
      const types = all.map(([name, features, above], index) => ({
        name,
        features: Array(features).fill({ name: 'f', value: name }),
        supertypes: index > 0 ? [...new Set(above.map((each) => each % index))] : [],
      }));
      const { marks } = (await hierarchyDrawing({ types, omitted: 0 })).drawing;
      const boxes = marks.filter((mark) => mark.kind === 'box');
      const hidden = (x, y) =>
        boxes.some((b) => x > b.x + 1 && x < b.x + b.width - 1 && y > b.y + 1 && y < b.y + b.height - 1);
      const overlap = (a, b) =>
        a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
      assert.ok(boxes.every((a) => boxes.every((b) => a === b || !overlap(a, b))));
      for (const { points } of marks.filter((mark) => mark.kind === 'line')) {
        points.slice(1).forEach(([x, y], index) => {
          const [fromX, fromY] = points[index];
          for (let t = 0; t < 1; t += 0.02) assert.ok(!hidden(fromX + t * (x - fromX), fromY + t * (y - fromY)));
        });
      }
    });
    await fc.assert(property, { seed: 1995, numRuns: 30 });
  });
});

describe('a bundle', () => {
  it('is the same every time, and small', async () => {
    for (const [name, answer] of Object.entries(samples)) {
      const bundles = await render(answer, display);
      assert.deepEqual(await render(structuredClone(answer), display), bundles);
      assert.ok(sizeOf(bundles[0].data) < 130_000, `${name} has ${sizeOf(bundles[0].data)} characters`);
      assert.doesNotMatch(
        JSON.stringify(bundles).replace(/<script>.*?<\/script>|base64,[^"]*/g, ''),
        /undefined|NaN/,
        name,
      );
    }
  });

  it('is only text for the views that are copied or read by scripts', async () => {
    for (const view of ['term', 'latex', 'json']) {
      assert.deepEqual(Object.keys(await forms({ ...samples.avm, view })), ['text/plain']);
    }
  });

  it('marks a clash in both structures, even under a hidden feature or too deep', async () => {
    const { 'text/html': html } = await forms(samples.clash, { hidden: ['head'], depth: 1, path: ['subj'] });
    assert.deepEqual(marksIn(html), ['sg', 'pl']);
  });

  it('marks the last value that a structure has of a clash’s path', async () => {
    const structures = [{ structure: structure({ type: 't', head: 'bot' }) }];
    const { 'text/html': html } = await forms({ ...samples.clash, structures });
    assert.deepEqual(marksIn(html), ['bot']);
    assert.match(html, /has no agr yet/);
  });

  it('tells the daughters that an active edge has seen from those that it has not', async () => {
    const solutions = [{ structure: structure('np', 'vp', 's'), names: ['seen 1', 'to see 2', 'head'] }];
    const { 'text/html': html } = await forms({ ...samples.rule, solutions });
    assert.equal(html.replace(/<.*?>/g, '').replaceAll('&ensp;', ' '), 'seen: np to see: vp ⇒ s');
  });

  it('keeps within max_output, and says so', async () => {
    const cells = Array.from({ length: 50_000 }, (_, address) => ({ address, tag: 'REF', contents: '1' }));
    const { trace } = samples.trace;
    const answers = [
      ...[showing(chain(100_000)), showing(chain(100_000, true)), { kind: 'heap', root: 1, cells }],
      ...[samples.large, samples.readings, chart(Array(100).fill('word'))],
      { kind: 'trace', trace: { ...trace, steps: Array(2000).fill(trace.steps).flat() } },
      { ...samples.suite, items: Array(2000).fill(samples.suite.items).flat() },
    ];
    for (const answer of answers) {
      const data = await forms(answer, { maxOutput: 60_000 });
      assert.ok(sizeOf(data) <= 60_000, answer.kind);
      assert.match(data[answer.kind === 'chart' ? 'text/plain' : 'text/html'], /keep within max_output/, answer.kind);
    }
  });

  it('still answers when there is next to no room', async () => {
    for (const [name, answer] of Object.entries(samples)) {
      for (const maxOutput of [1, 150])
        assert.match((await forms(answer, { maxOutput }))['text/plain'], /max_output/, name);
    }
  });

  it('draws a structure 100,000 deep, and a tree 5,000 deep, in every format', async () => {
    let deep = tree(['w', 'w', 'word']);
    for (let level = 0; level < 5000; level++) deep = { rule: 'r', label: 'x', from: 0, to: 1, daughters: [deep] };
    const answers = [showing(chain(100_000)), { ...readings(['word'], [], '1'), trees: [deep] }];
    for (const answer of answers) {
      const options = { ...display, maxOutput: answer.kind === 'readings' ? 4_000_000 : 400_000 };
      assert.ok((await forms(answer, options))['text/html'].length > 100_000);
      assert.match(await exportAnswer(answer, options, 'tex'), /end\{document\}/);
      assert.match(await exportAnswer(answer, options, 'svg'), /<\/svg>/);
      assert.equal(JSON.parse(await exportAnswer(answer, display, 'json')).kind, answer.kind);
    }
    assert.match((await forms(showing(chain(100_000), 'graph')))['text/html'], /keep the drawing readable/);
  });

  it('draws the neighbourhood of the focus in a hierarchy of 10,000 types', async () => {
    const types = Array.from({ length: 10_000 }, (_, n) => ({
      name: `t${n}`,
      supertypes: n ? [n >> 2] : [],
      features: [],
    }));
    const data = await forms({ kind: 'hierarchy', view: 'graph', hierarchy: { types, focus: 9999, omitted: 0 } });
    assert.match(data['image/svg+xml'], />t9999</);
    assert.match(data['text/html'], /9,850 more types left out/);
  });

  it('stops when asked, in the middle of a large structure', async () => {
    for (const view of ['avm', 'term', 'latex']) {
      let polls = 0;
      const poll = () => {
        if (++polls > 5) throw new Interrupted();
      };
      await assert.rejects(render(showing(chain(100_000), view), display, poll), Interrupted);
    }
  });

  it('loads dagre only to lay a graph out', () => {
    const script = `
      import { Session } from 'node:inspector';
      const { render } = await import(process.argv[1]);
      const { samples, display } = await import(process.argv[2]);
      const inspector = new Session();
      let loaded = false;
      inspector.connect();
      inspector.on('Debugger.scriptParsed', ({ params }) => (loaded ||= params.url.includes('dagre')));
      inspector.post('Debugger.enable');
      for (const name of ['avm', 'chart', 'hierarchy']) console.log(await render(samples[name], display) && String(loaded));`;
    const modules = ['../../../dist/kernel/views/render.js', './samples.js'].map(
      (file) => new URL(file, import.meta.url).href,
    );
    const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script, ...modules], {
      encoding: 'utf8',
    });
    assert.deepEqual(printed.trim().split(/\s+/), ['false', 'false', 'true']);
  });

  it('copes with answers that are empty', async () => {
    const empties = [
      ...[chart([]), showing(structure()), showing(structure(), 'graph'), { kind: 'findings', findings: [] }],
      { kind: 'suite', name: 'none', items: [] },
      { kind: 'trace', trace: { code: [], heap: [], steps: [], truncated: false } },
    ];
    for (const answer of empties) assert.doesNotMatch(JSON.stringify(await forms(answer)), /NaN|Infinity|undefined/);
  });

  it('lets no name become markup in HTML or SVG', async () => {
    const tags = (form) => form.replace(/<script[^]*?<\/script>|<\/?span>/g, '').match(/<[!/\w]+/g);
    const harmless = await Promise.all(named('name').map((answer) => forms(answer)));
    for (const name of awkwardNames) {
      for (const [index, answer] of named(name).entries()) {
        const data = await forms(answer);
        for (const type of ['text/html', 'image/svg+xml', 'text/markdown'].filter((each) => data[each])) {
          assert.deepEqual(tags(data[type]), tags(harmless[index][type]), `${name} in ${answer.kind}`);
        }
      }
    }
  });
});

describe('a Vega-Lite chart', () => {
  /** The texts that Vega draws. A warning from the compiler fails the test. */
  async function textsOf(specification) {
    const logger = { ...vega.logger(), warn: assert.fail };
    const view = new vega.View(vega.parse(compile(JSON.parse(JSON.stringify(specification)), { logger }).spec), {
      renderer: 'none',
    });
    return [...(await view.toSVG()).matchAll(/>([^<]+)<\/t(?:ext|span)>/g)].map(([, text]) => text);
  }

  it('has an entry for each span, which tells active edges from complete ones', async () => {
    const { [vegaLite]: specification, 'text/html': html } = await forms(chart(['a', 'b', 'c']));
    assert.equal(html, undefined);
    const entries = specification.data.values.map(({ from, to, holds, counts }) => `${from}-${to} ${holds} ${counts}`);
    assert.deepEqual(entries.slice(0, 3), ['0-1 complete edges ●1', '0-2 complete edges ●1 ○1', '0-3 a reading ●1 ○1']);
    assert.equal(specification.data.values[1].active, '#3 clause: np • vp ⇒ s');
  });

  it('labels its axes with the words as text, for short and long sentences', async () => {
    for (const length of [3, 40]) {
      const texts = await textsOf((await forms(chart(Array(length).fill("'+x+'"))))[vegaLite]);
      assert.ok(texts.filter((text) => text.includes("'+x+'")).length >= 2 * length);
      assert.doesNotMatch(texts.join(), /undefin/);
    }
  });

  it('sums a suite up in an output of its own', async () => {
    const [table, summary] = await render(samples.suite, display);
    assert.match(table.data['text/html'], /<table/);
    const texts = await textsOf(summary.data[vegaLite]);
    assert.deepEqual(texts.slice(0, 6), ['passed', 'coverage', 'overgeneration', '3 of 5', '2 of 3', '1 of 2']);
  });
});

describe('the engine’s own answers', () => {
  it('are drawn in every view, and exported', async () => {
    const cells = new Cells();
    await cells.define(owlGrammar);
    const expected = {
      'unify(n, num:sg)': /NUM.*<i>sg</,
      'unify(num:sg, num:pl)': /tfs-mark[^]*sg[^]*tfs-mark[^]*pl/,
      'unify(n, num:sg) as trace': /put_node/,
      'show n(sg) as heap': /STR/,
      'rule clause': /⇒/,
      'rule clause as graph': />NUM</,
      'parse "sheep slept"': /2 readings[^]*tfs-node/,
      'parse "sheep slept" as chart': /a reading/,
      'why "owl hoot"': /tfs-mark[^]*tfs-mark/,
      'why "sheep slept"': /reading 2/,
      'type n': /comes from/,
      hierarchy: />NUM: num</,
    };
    for (const [query, pattern] of Object.entries(expected)) {
      const { answer, display } = (await cells.define(`?- ${query}.`)).results.find(({ kind }) => kind === 'answer');
      const [{ data }] = await render(answer, display);
      assert.match(data['image/svg+xml'] ?? data['text/html'], pattern, query);
      assert.doesNotMatch(await exportAnswer(answer, display, 'tex'), /undefined|NaN/, query);
    }
  });
});

describe('exporting', () => {
  it('opens only the marked path of a large structure', async () => {
    const answer = { ...samples.clash, structures: samples.large.solutions };
    const source = await exportAnswer(answer, display, 'tex');
    assert.match(source, /num & \\type\{\\underline\{sg\}\}/);
    assert.match(source, /dtrs & \\type\{headed \\dots\}/);
  });

  it('names the formats that fit an answer with no picture', async () => {
    const fits = (error) => error instanceof GrammarError && /\.tex or \.json/.test(error.diagnostics[0].fix);
    await assert.rejects(exportAnswer(samples.heap, display, 'svg'), fits);
  });

  it('gives a place in JSON as its line and column, without its source’s text', async () => {
    const place = { source: { name: 'g.pl', text: 'a.\nb.', path: '/home/g.pl' }, offset: 4 };
    const { findings } = JSON.parse(
      await exportAnswer({ kind: 'findings', findings: [{ message: 'm', place }] }, display, 'json'),
    );
    assert.deepEqual(findings, [{ message: 'm', place: { source: 'g.pl', line: 2, column: 2 } }]);
  });
});
