import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { need } from '../../support/needs.js';
import { countQuery, faultyKernel, grammar, kernelsPerTest } from './client.js';

describe('the kernel’s channels', () => {
  const start = kernelsPerTest();

  async function assertWorks(client) {
    assert.deepEqual((await client.execute(`${grammar}\n${countQuery}`)).answers, ['1']);
  }

  it('work without a key', async () => assertWorks(await start({ key: '' })));

  it('work with another signature scheme', async () => assertWorks(await start({ signature_scheme: 'hmac-sha512' })));

  it('work over IPC', async function () {
    need(this, process.platform !== 'win32', 'Unix sockets');
    await assertWorks(await start({ transport: 'ipc' }));
  });

  it('say what is wrong with a connection file', async () => {
    const client = await start({ signature_scheme: 'hmac-none', subscribe: false });
    assert.equal((await client.ended)[0], 1);
    assert.match(
      client.log,
      /^tfslab: cannot start from .*connection\.json: the signature scheme hmac-none is unknown\n$/,
    );
  });

  it('welcome every subscriber, and keep for the first what it missed', async () => {
    const client = await start({ subscribe: false });
    const id = client.send('kernel_info_request');
    await client.reply(id);
    for (const name of ['iopub', 'second']) {
      const { type, parent, content } = await client.subscribe(name);
      assert.deepEqual([type, parent, content], ['iopub_welcome', {}, { subscription: '' }]);
    }
    assert.equal((await client.published(id)).length, 2);
  });

  it('drop badly signed, replayed and malformed messages, and carry on', async () => {
    const client = await start();
    const original = client.compose('execute_request', { code: '' });
    await client.sockets.shell.send(original.frames);
    const fresh = () => client.compose('execute_request', { code: '' }).frames;
    const header = fresh()[2];
    const bad = [
      original.frames,
      fresh().with(1, '0'.repeat(64)),
      fresh().with(1, ''),
      fresh().with(5, '{"code":"?- reset."}'),
      fresh().slice(1),
      fresh().slice(0, 4),
      [''],
      [Buffer.from([0xff, 0, 0xfe])],
      client.framesOf([header, '{}', '{}', '{"code":']),
      client.framesOf([header, '{}', '{}', '[]']),
      client.framesOf([header, '{}', '{}', '{"code":7}']),
      client.framesOf(['null', '{}', '{}', '{}']),
      client.framesOf([`{"msg_type":"x_request","a":${'['.repeat(1e5)}${']'.repeat(1e5)}}`, '{}', '{}', '{}']),
    ];
    const answered = [original.id];
    for (const channel of ['shell', 'control']) {
      for (const frames of bad) await client.sockets[channel].send(frames);
      answered.push(client.send('kernel_info_request', {}, { channel }));
      await client.reply(answered.at(-1));
    }
    const replies = client.messages.filter(({ channel }) => channel !== 'iopub');
    assert.deepEqual(
      replies.map(({ parent }) => parent.msg_id),
      answered,
    );
    await assertWorks(client);
  });

  it('bear with fields of the wrong type', async () => {
    const client = await start();
    const metadata = { cellId: 7, deletedCells: 'all' };
    assert.equal((await client.execute(grammar, { metadata })).reply.status, 'ok');
    for (const cursor_pos of [-5, 1e9, 0.5, 'end', null]) {
      assert.equal((await client.request('complete_request', { code: 'n', cursor_pos })).status, 'ok');
    }
    assert.equal((await client.request('history_request', { hist_access_type: 'search', pattern: 7 })).status, 'ok');
  });

  it('answer the heartbeat, kernel_info and shutdown while a cell runs', async () => {
    const client = await start({ program: faultyKernel });
    client.submit('!hang', { metadata: { cellId: 'a' } });
    await client.next(({ type }) => type === 'display_data');
    assert.equal(await client.ping('beat'), 'beat');
    assert.equal((await client.request('kernel_info_request', {}, { channel: 'control' })).status, 'ok');
    const reply = await client.request('shutdown_request', { restart: true }, { channel: 'control' });
    assert.deepEqual(reply, { status: 'ok', restart: true });
    assert.deepEqual(await client.ended, [0, null]);
  });

  it('take a shutdown on shell too', async () => {
    const client = await start();
    assert.deepEqual(await client.request('shutdown_request', { restart: false }), { status: 'ok', restart: false });
    assert.deepEqual(await client.ended, [0, null]);
  });

  it('close when the parent dies, even during endless work', async () => {
    const parent = `require('node:child_process').spawn(process.execPath, process.argv.slice(1), { stdio: 'inherit' })`;
    const client = await start({ program: faultyKernel, before: ['-e', parent] });
    client.submit('!hang', { metadata: { cellId: 'a' } });
    await client.next(({ type }) => type === 'display_data');
    client.process.kill('SIGKILL');
    assert.deepEqual(await client.ended, [null, 'SIGKILL']);
  });

  it('close when Jupyter dies behind a wrapper', async function () {
    need(this, process.platform !== 'win32', 'process ids in JPY_PARENT_PID');
    const jupyter = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
    try {
      const client = await start({ env: { JPY_PARENT_PID: String(jupyter.pid) } });
      await assertWorks(client);
      jupyter.kill();
      assert.deepEqual(await client.ended, [0, null]);
    } finally {
      jupyter.kill();
    }
  });
});
