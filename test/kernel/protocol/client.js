// A small Jupyter client that shares no code with the kernel.

import { spawn } from 'node:child_process';
import { createHmac, randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Dealer, Request, Subscriber } from 'zeromq';

export const realKernel = fileURLToPath(new URL('../../../dist/bundle/main.js', import.meta.url));
export const faultyKernel = fileURLToPath(new URL('faulty/main.js', import.meta.url));

const channels = ['shell', 'control', 'iopub', 'stdin', 'hb'];

async function freePorts() {
  const servers = channels.map(() => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server, index) => [`${channels[index]}_port`, server.address().port]);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return Object.fromEntries(ports);
}

export class Client {
  /** Every message received, each with its `channel`. */
  messages = [];
  log = '';
  folder = mkdtempSync(path.join(tmpdir(), 'tfslab-'));
  sockets = {};
  #arrivals = new EventEmitter().setMaxListeners(0);

  /** `before`: arguments to Node that come before the kernel's. The other options go in the connection file. */
  static async start({
    command = process.execPath,
    program = realKernel,
    before = [],
    subscribe = true,
    env,
    ...connection
  } = {}) {
    const client = new Client();
    const ip = connection.transport === 'ipc' ? path.join(client.folder, 'socket') : '127.0.0.1';
    const defaults = { transport: 'tcp', ip, key: randomUUID(), signature_scheme: 'hmac-sha256' };
    client.connection = { ...defaults, ...(await freePorts()), ...connection };
    const file = path.join(client.folder, 'connection.json');
    writeFileSync(file, JSON.stringify(client.connection));
    const options = { cwd: client.folder, env: { ...process.env, ...env } };
    client.process = spawn(command, [...before, program, file], options);
    client.process.stderr.on('data', (text) => (client.log += text));
    // Not `exit`: the pipes close only when the kernel itself is gone, even if a wrapper started it.
    client.ended = once(client.process, 'close');
    for (const name of ['shell', 'control']) client.#open(name, new Dealer({ sendTimeout: 0, sendHighWaterMark: 0 }));
    if (subscribe) await client.subscribe();
    return client;
  }

  #connect(channel, socket) {
    const { transport, ip, [`${channel}_port`]: port } = this.connection;
    Object.assign(socket, { linger: 0, reconnectInterval: 10 });
    socket.connect(transport === 'ipc' ? `ipc://${ip}-${port}` : `tcp://${ip}:${port}`);
  }

  async #open(channel, socket, name = channel) {
    this.sockets[name] = socket;
    this.#connect(channel, socket);
    for await (const frames of socket) {
      const [signature, ...parts] = frames.slice(-5).map(String);
      if (signature !== this.sign(parts)) throw new Error('the kernel signed a message wrongly');
      const [header, parent, metadata, content] = parts.map((part) => JSON.parse(part));
      const message = { channel: name, type: header.msg_type, header, parent, metadata, content };
      this.messages.push(message);
      this.#arrivals.emit('message', message);
    }
  }

  /** Resolves to the first message that the new subscriber gets. */
  subscribe(name = 'iopub') {
    const socket = new Subscriber({ receiveHighWaterMark: 0 });
    socket.subscribe();
    this.#open('iopub', socket, name);
    return this.next((message) => message.channel === name);
  }

  async ping(text) {
    const socket = new Request();
    this.#connect('hb', socket);
    await socket.send(text);
    const [echo] = await socket.receive();
    socket.close();
    return String(echo);
  }

  sign(parts) {
    const { key, signature_scheme: scheme } = this.connection;
    return key ? createHmac(scheme.slice('hmac-'.length), key).update(parts.join('')).digest('hex') : '';
  }

  /** The frames of a message with these four parts, signed. */
  framesOf(parts) {
    return ['<IDS|MSG>', this.sign(parts), ...parts];
  }

  compose(type, content = {}, metadata = {}) {
    const id = randomUUID();
    const header = { msg_id: id, msg_type: type, session: 'test', username: 'test', version: '5.5' };
    return { id, frames: this.framesOf([header, {}, metadata, content].map((part) => JSON.stringify(part))) };
  }

  /** Returns the message's id. */
  send(type, content, { channel = 'shell', metadata } = {}) {
    const { id, frames } = this.compose(type, content, metadata);
    this.sockets[channel].send(frames);
    return id;
  }

  /** The first message, past or future, that passes a test. */
  async next(test) {
    const found = this.messages.find(test);
    if (found) return found;
    return new Promise((resolve, reject) => {
      const listener = (message) => {
        if (!test(message)) return;
        this.#arrivals.off('message', listener);
        resolve(message);
      };
      this.#arrivals.on('message', listener);
      this.ended.then(() => setTimeout(() => reject(new Error(`the kernel ended:\n${this.log}`)), 2000).unref());
    });
  }

  async reply(id) {
    return (await this.next(({ type, parent }) => parent.msg_id === id && type.endsWith('_reply'))).content;
  }

  /** All that a request publishes, up to its `idle`. */
  async published(id) {
    const isOurs = ({ channel, parent }) => channel === 'iopub' && parent.msg_id === id;
    await this.next((message) => isOurs(message) && message.content.execution_state === 'idle');
    return this.messages.filter(isOurs);
  }

  request(type, content, options) {
    return this.reply(this.send(type, content, options));
  }

  /** Sends a cell and returns the request's id. */
  submit(code, { metadata, ...content } = {}) {
    return this.send('execute_request', { code, ...content }, { metadata });
  }

  /** A cell's reply, its output messages, and the plain text of its answers. */
  async outcome(id) {
    const reply = await this.reply(id);
    const outputs = (await this.published(id)).filter(({ type }) => type !== 'status' && type !== 'execute_input');
    const answers = outputs.filter(({ type }) => type === 'execute_result');
    return { reply, outputs, answers: answers.map(({ content }) => content.data['text/plain']) };
  }

  execute(code, options) {
    return this.outcome(this.submit(code, options));
  }

  async close() {
    for (const socket of Object.values(this.sockets)) socket.close();
    this.process.kill('SIGKILL');
    await this.ended;
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** In a `describe`: returns a function that starts a kernel, which is ended after the test. */
export function kernelsPerTest() {
  const started = [];
  afterEach(() => Promise.all(started.splice(0).map((client) => client.close())));
  return async (options) => {
    const client = await Client.start(options);
    started.push(client);
    return client;
  };
}

export const grammar = `bot sub [s, np, vp].
kim ---> np.
sleeps ---> vp.
s_rule rule s ===> cat> np, cat> vp.`;

export const countQuery = '?- parse "kim sleeps" as count.';

/** A cell that backtracks through 2 to the 60th choices, within every limit. */
export const endlessSearch = `toss if true.
toss if true.
?- set(max_steps, 1000000000000000).
?- query (${'toss, '.repeat(60)}fail).`;
