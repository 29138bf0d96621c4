import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { countQuery, endlessSearch, grammar, kernelsPerTest } from './client.js';

describe('Stop during real work', () => {
  const start = kernelsPerTest();

  /** Stops a cell once it has published a message of the type `sign`. The grammar must be as it was. */
  async function assertStops(client, code, sign) {
    const id = client.submit(code, { metadata: { cellId: 'work' } });
    await client.next(({ type, parent }) => parent.msg_id === id && type === sign);
    await client.request('interrupt_request', {}, { channel: 'control' });
    assert.equal((await client.reply(id)).ename, 'Interrupted');
    assert.deepEqual((await client.execute(countQuery)).answers, ['1']);
  }

  let client;
  beforeEach(async () => {
    client = await start();
    await client.execute(grammar);
  });

  it('ends a search', () => assertStops(client, endlessSearch, 'display_data'));

  it('ends a Prolog hook', () => {
    const cell = '?- set(max_steps, 1000000000000000).\n?- query prolog((repeat, fail)).';
    return assertStops(client, cell, 'display_data');
  });

  it('ends a load, which then defines nothing', async () => {
    const entries = Array.from({ length: 3_000_000 }, (_, index) => `w${index} ---> np.\n`);
    writeFileSync(path.join(client.folder, 'large.ale'), `second rule s ===> cat> np, cat> vp.\n${entries.join('')}`);
    await assertStops(client, '?- load "large.ale".', 'display_data');
  });

  it('ends a drawing', async () => {
    const words = Array(150).fill('kim').join(' ');
    await client.execute('pair rule np ===> cat> np, cat> np.');
    await assertStops(client, `${countQuery}\n${`?- parse "${words}" as chart.\n`.repeat(20)}`, 'execute_result');
  });
});
