import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { need } from '../../support/needs.js';
import { countQuery, faultyKernel, grammar, kernelsPerTest } from './client.js';

describe('a session under Stop and faults', () => {
  const start = kernelsPerTest();

  async function startWithGrammar(options) {
    const client = await start({ program: faultyKernel, ...options });
    await client.execute(grammar, { metadata: { cellId: 'grammar' } });
    return client;
  }

  /** Resolves to the request's id once its work is under way. */
  async function begin(client, code, options) {
    const id = client.submit(code, { metadata: { cellId: 'work' }, ...options });
    await client.next(({ parent, content }) => parent.msg_id === id && content.transient);
    return id;
  }

  const stop = (client, channel = 'control') => client.request('interrupt_request', {}, { channel });
  const readings = async (client, options) => (await client.execute(countQuery, options)).answers;

  for (const channel of ['control', 'shell']) {
    it(`stops on ${channel}, and keeps the grammar`, async () => {
      const client = await startWithGrammar();
      const id = await begin(client, '!work');
      assert.deepEqual(await stop(client, channel), { status: 'ok' });
      assert.equal((await client.reply(id)).ename, 'Interrupted');
      assert.deepEqual(await readings(client), ['1']);
    });
  }

  it('takes SIGINT for Stop', async function () {
    need(this, process.platform !== 'win32', 'signals');
    const client = await startWithGrammar();
    const id = await begin(client, '!work');
    client.process.kill('SIGINT');
    assert.equal((await client.reply(id)).ename, 'Interrupted');
    assert.deepEqual(await readings(client), ['1']);
  });

  it('ignores Stop while idle', async () => {
    const client = await startWithGrammar();
    await stop(client);
    assert.deepEqual(await readings(client), ['1']);
  });

  it('stops work that never polls, again and again, and still knows its cells', async () => {
    const client = await startWithGrammar();
    for (const [cellId, count] of [
      ['second', '2'],
      ['third', '3'],
    ]) {
      await client.execute(`${cellId} rule s ===> cat> np, cat> vp.`, { metadata: { cellId } });
      const id = await begin(client, '!hang');
      await stop(client);
      assert.equal((await client.reply(id)).ename, 'Interrupted');
      assert.deepEqual(await readings(client), [count]);
    }
    assert.deepEqual(await readings(client, { metadata: { deletedCells: ['second'] } }), ['2']);
  });

  const deaths = [
    ['exit', 'ended unexpectedly'],
    ['throw', 'met a fault in tfslab (TypeError: a planted fault)'],
    ['exhaust', 'ran out of memory'],
  ];
  for (const [act, how] of deaths) {
    it(`says that it ${how}, and is rebuilt`, async () => {
      const client = await startWithGrammar({ before: ['--max-old-space-size=100'] });
      const { reply, outputs } = await client.execute(`!${act}`);
      assert.deepEqual([reply.ename, reply.evalue, outputs.length], ['SessionLost', `The session ${how}.`, 1]);
      assert.deepEqual(await readings(client), ['1']);
    });
  }

  it('is rebuilt after dying between cells, and says so', async () => {
    const client = await startWithGrammar();
    await client.execute('!exit_later');
    const { outputs } = await client.execute('');
    assert.match(JSON.stringify(outputs), /ended unexpectedly/);
    assert.deepEqual(await readings(client), ['1']);
  });

  it('starts empty, and says so, if rebuilding fails too', async () => {
    const client = await startWithGrammar();
    writeFileSync(path.join(client.folder, 'die-in-restore'), '');
    await client.execute('!exit');
    const { outputs, answers } = await client.execute(`${grammar}\n${countQuery}`);
    assert.match(outputs[0].content.data['text/plain'], /is now empty\. Run the cells again/);
    assert.deepEqual(answers, ['1']);
  });

  it('stops a cell that waits for the rebuilding, and still gets the grammar back', async () => {
    const client = await startWithGrammar();
    const gate = path.join(client.folder, 'wait-in-restore');
    writeFileSync(gate, '');
    await client.execute('!exit');
    const id = client.submit(countQuery);
    await client.next(({ type, parent }) => parent.msg_id === id && type === 'execute_input');
    await stop(client);
    assert.equal((await client.reply(id)).ename, 'Interrupted');
    rmSync(gate);
    assert.deepEqual(await readings(client), ['1']);
  });

  /** Stops `code` with a query, a completion and a query behind it. Returns those three's statuses. */
  async function stopWithQueue(client, code, options, metadata) {
    await begin(client, code, options);
    const ids = [
      client.submit(countQuery, { metadata }),
      client.send('complete_request', { code: 'n', cursor_pos: 1 }),
      client.submit(countQuery),
    ];
    // On shell, Stop cannot overtake them on the way.
    await stop(client, 'shell');
    const outcomes = await Promise.all(ids.map((id) => client.outcome(id)));
    return outcomes.map(({ reply, answers }) => [reply.ename ?? reply.status, ...answers].join(' '));
  }

  it('skips the cells queued behind a failure, but no other request and no later cell', async () => {
    const client = await startWithGrammar();
    assert.deepEqual(await stopWithQueue(client, '!work'), ['Aborted', 'ok', 'Aborted']);
    assert.deepEqual(await readings(client), ['1']);
  });

  it('skips them too when the stopped cell had just finished', async () => {
    assert.deepEqual(await stopWithQueue(await startWithGrammar(), '!finish'), ['Aborted', 'ok', 'Aborted']);
  });

  it('runs them when stop_on_error is off', async () => {
    const client = await startWithGrammar();
    assert.deepEqual(await stopWithQueue(client, '!work', { stop_on_error: false }), ['ok 1', 'ok', 'ok 1']);
  });

  it('acts on a deletion that came with a skipped, a lost or a failed cell', async () => {
    const client = await startWithGrammar();
    const metadata = { deletedCells: ['second'] };
    const carriers = [
      () => stopWithQueue(client, '!work', {}, metadata),
      () => client.execute('!exit', { metadata }),
      () => client.execute('runs ---> vpp.', { metadata }),
    ];
    for (const carry of carriers) {
      await client.execute('second rule s ===> cat> np, cat> vp.', { metadata: { cellId: 'second' } });
      assert.deepEqual(await readings(client), ['2']);
      await carry();
      assert.deepEqual(await readings(client), ['1']);
    }
  });
});
