import assert from 'node:assert/strict';
import * as library from '../dist/index.js';
import { folderWith, owlGrammar } from './support/cells.js';

const { InputError, Session } = library;

describe('the library', () => {
  it('exports two names', () => assert.deepEqual(Object.keys(library), ['InputError', 'Session']));

  it('answers with text, HTML and data', async () => {
    const [avm, count] = await new Session().run(`${owlGrammar} ?- lex owl. ?- parse "owl hoots" as count.`);
    assert.equal(count.text, '1');
    assert.match(await avm.html(), /^<[^]*sg/);
    assert.match(await count.html(), /^<[^]*1/);
    assert.equal(JSON.parse(JSON.stringify(avm)).solutions.length, 1);
  });

  it('loads and parses, with counts beyond what a number holds', async () => {
    const session = new Session({ directory: folderWith({ 'g.cfg': "S -> S S | 'x'" }), set: { readings: 2 } });
    await session.load('g.cfg');
    const { count, complete, trees } = await session.parse('x '.repeat(40));
    assert.deepEqual([count, complete, trees.length], [680425371729975800390n, true, 2]);
  });

  it('runs calls in order, and a cell again by its id', async () => {
    const session = new Session({ onMessage() {} });
    const calls = [
      session.run(owlGrammar),
      session.run('bat ---> n.', { id: 'bat' }),
      session.parse('bat hoots'),
      session.run('', { id: 'bat' }),
      session.parse('bat hoots'),
    ];
    const [, , before, , after] = await Promise.all(calls);
    assert.deepEqual([before.count, after.count, after.unknownWords], [1n, 0n, ['bat']]);
  });

  it('rejects with a located error, and stays usable', async () => {
    const session = new Session();
    await session.run(owlGrammar);
    const error = await session.run('\nbat ---> wrod.').catch((thrown) => thrown);
    assert.ok(error instanceof InputError);
    assert.deepEqual(error.errors[0].place, { source: 'cell 2', line: 2, column: 10 });
    assert.match(error.message, /Did you mean word\?/);
    assert.equal((await session.parse('owl hoots')).count, 1n);
  });

  it('passes notices and warnings on', async () => {
    const kinds = [];
    const session = new Session({ onMessage: ({ kind }) => kinds.push(kind) });
    await session.run(owlGrammar);
    await session.run('start bot. ?- parse "bat".');
    assert.deepEqual(kinds, ['notice', 'warning']);
  });

  it('refuses a wrong option or argument', async () => {
    assert.throws(() => new Session({ set: { max_egdes: 5 } }), /Did you mean max_edges/);
    await assert.rejects(new Session().parse(['owl']), TypeError);
  });
});
