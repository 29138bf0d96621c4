import assert from 'node:assert/strict';
import { Client, countQuery, faultyKernel, grammar, kernelsPerTest } from './client.js';

const kinds = (messages) => messages.map(({ type, content }) => content.execution_state ?? type);

describe('the kernel', () => {
  let client;
  before(async () => {
    client = await Client.start();
    await client.execute(grammar);
  });
  after(() => client.close());

  it('describes itself on shell and on control, between busy and idle', async () => {
    for (const channel of ['shell', 'control']) {
      const id = client.send('kernel_info_request', {}, { channel });
      const info = await client.reply(id);
      assert.equal(info.protocol_version, '5.5');
      assert.equal(info.language_info.codemirror_mode, 'tfslab');
      assert.deepEqual(info.supported_features, []);
      assert.deepEqual(kinds(await client.published(id)), ['busy', 'idle']);
    }
  });

  it('answers each query of a cell, in order', async () => {
    const id = client.submit(`${countQuery}\n?- show np as term.`);
    const { reply, answers } = await client.outcome(id);
    assert.equal(reply.status, 'ok');
    assert.deepEqual(answers, ['1', 'np']);
    const published = await client.published(id);
    assert.deepEqual(kinds(published), ['busy', 'execute_input', 'execute_result', 'execute_result', 'idle']);
    for (const { content } of published.slice(1, -1)) assert.equal(content.execution_count, reply.execution_count);
  });

  it('gives a failing cell one output, with the place and the fix', async () => {
    const { reply, outputs } = await client.execute('runs ---> vpp.');
    assert.equal(reply.status, 'error');
    assert.equal(reply.ename, 'GrammarError');
    assert.deepEqual(kinds(outputs), ['error']);
    assert.match(outputs[0].content.traceback.join('\n'), /:1:11: .*vpp[^]*\^[^]*Did you mean vp/);
  });

  it('shows nothing of a silent cell, and counts neither it nor an unstored one', async () => {
    const { execution_count: count } = (await client.execute(countQuery)).reply;
    const silent = client.submit(countQuery, { silent: true });
    assert.deepEqual(kinds(await client.published(silent)), ['busy', 'idle']);
    assert.equal((await client.reply(silent)).execution_count, count);
    const unstored = await client.execute(countQuery, { store_history: false });
    assert.deepEqual([unstored.answers, unstored.reply.execution_count], [['1'], count]);
    assert.equal((await client.execute(countQuery)).reply.execution_count, count + 1);
  });

  it('answers 1,000 queued cells in their order', async () => {
    const types = Array.from({ length: 1000 }, (_, index) => ['s', 'np', 'vp'][index % 3]);
    const from = client.messages.length;
    const ids = types.map((type) => client.submit(`?- show ${type} as term.`));
    await client.outcome(ids.at(-1));
    const received = (wanted) => client.messages.slice(from).filter(({ type }) => type === wanted);
    assert.deepEqual(
      received('execute_reply').map(({ parent }) => parent.msg_id),
      ids,
    );
    assert.deepEqual(
      received('execute_result').map(({ content }) => content.data['text/plain']),
      types,
    );
  });

  it('completes with types, counting the cursor in code points', async () => {
    const code = '% 𝒜𝒜\n?- lex slee';
    const end = [...code].length;
    const reply = await client.request('complete_request', { code: `${code} .`, cursor_pos: end });
    assert.deepEqual([reply.matches, reply.cursor_start, reply.cursor_end], [['sleeps'], end - 4, end]);
    assert.deepEqual(reply.metadata._jupyter_types_experimental, [
      { start: end - 4, end, text: 'sleeps', type: 'word' },
    ]);
  });

  it('takes cursor 0 for the start of the cell', async () => {
    const reply = await client.request('complete_request', { code: ' ?- lex slee', cursor_pos: 0 });
    assert.deepEqual([reply.cursor_start, reply.cursor_end], [0, 0]);
  });

  it('inspects the name at the cursor', async () => {
    const code = '% 𝒜𝒜𝒜𝒜𝒜𝒜𝒜𝒜\n?- rule s_rule';
    const reply = await client.request('inspect_request', { code, cursor_pos: [...code].length - 1 });
    assert.match(reply.data['text/plain'], /s_rule/);
    const nothing = await client.request('inspect_request', { code: 'zzz', cursor_pos: 1 });
    assert.deepEqual(nothing, { status: 'ok', found: false, data: {}, metadata: {} });
  });

  it('tells a console whether a cell is complete', async () => {
    assert.deepEqual(await client.request('is_complete_request', { code: 'a ---> np.' }), { status: 'complete' });
    const open = await client.request('is_complete_request', { code: 'a --->' });
    assert.deepEqual(open, { status: 'incomplete', indent: '' });
  });

  it('has no comms, and closes one that is opened', async () => {
    assert.deepEqual(await client.request('comm_info_request'), { status: 'ok', comms: {} });
    const published = await client.published(client.send('comm_open', { comm_id: 'c', target_name: 'widgets' }));
    assert.deepEqual(kinds(published), ['busy', 'comm_close', 'idle']);
    assert.equal(published[1].content.comm_id, 'c');
  });

  it('refuses a request that it does not know', async () => {
    const reply = await client.request('debug_request', {}, { channel: 'control' });
    assert.deepEqual([reply.status, reply.ename], ['error', 'Unsupported']);
  });
});

describe('the kernel’s history', () => {
  const start = kernelsPerTest();

  it('gives its tail, a range and a search', async () => {
    const client = await start();
    const cells = [grammar, countQuery, '?- show np as term.', countQuery];
    for (const cell of cells) await client.execute(cell);
    await client.execute('?- show vp.', { store_history: false });
    const history = async (hist_access_type, rest) =>
      (await client.request('history_request', { hist_access_type, ...rest })).history;
    const lines = async (...request) => (await history(...request)).map(([, line]) => line);
    assert.deepEqual(await history('tail', { n: 1, output: true }), [[1, 4, [countQuery, '1']]]);
    assert.deepEqual(await lines('tail', { n: 0 }), []);
    assert.deepEqual(await lines('tail', { n: 99 }), [1, 2, 3, 4]);
    assert.deepEqual(await lines('range', { session: 0, start: 2, stop: 4 }), [2, 3]);
    assert.deepEqual(await lines('range', { session: -1 }), []);
    assert.deepEqual(await lines('search', { pattern: '*[s, n?*' }), [1]);
    assert.deepEqual(await lines('search', { pattern: '?-*', unique: true }), [3, 4]);
  });
});

describe('a cell’s outputs', () => {
  let client;
  before(async () => (client = await Client.start({ program: faultyKernel })));
  after(() => client.close());

  /** What a notebook holds after these messages. */
  function stored(outputs) {
    const kept = outputs.slice(outputs.findLastIndex(({ type }) => type === 'clear_output') + 1);
    return kept.map(({ type, content }) => ({ type, content }));
  }

  it('show progress while it runs, and keep no trace of it', async () => {
    const metadata = { cellId: 'a' };
    const slow = await client.execute('!notice print progress print warn progress', { metadata });
    const bars = slow.outputs.filter(({ content }) => content.transient);
    assert.deepEqual(kinds(bars.slice(0, 2)), ['display_data', 'update_display_data']);
    assert.equal(bars[1].content.data['text/plain'], 'Working: 2 of 3');
    const quick = await client.execute('!notice print print warn', { metadata });
    assert.deepEqual(kinds(quick.outputs), ['display_data', 'stream', 'display_data']);
    assert.deepEqual(stored(slow.outputs), stored(quick.outputs));
  });

  it('have no progress where the frontend is not a notebook', async () => {
    assert.deepEqual(kinds((await client.execute('!progress notice')).outputs), ['display_data']);
  });

  it('keep the text of a notice as text', async () => {
    const [{ content }] = (await client.execute('!notice')).outputs;
    assert.match(content.data['text/plain'], /noted <img src=x> \$x\$/);
    assert.doesNotMatch(content.data['text/html'], /<img/);
  });

  it('never hold half a surrogate pair', async () => {
    const [{ content }] = (await client.execute('!cut')).outputs;
    assert.equal(content.text, 'half a pair: \ufffd');
  });

  it('end at an answer that cannot be drawn', async () => {
    const { reply, outputs } = await client.execute('!misdraw notice');
    assert.deepEqual([reply.ename, kinds(outputs)], ['InternalError', ['error']]);
  });
});
