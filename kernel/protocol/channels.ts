// The kernel's five sockets. They stay on the main thread: ending a worker that holds one aborts the process.

import { getHashes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as ZeroMQ from 'zeromq';
import { type Json, type Request, Wire } from './wire.js';

// `import` would first scan the library's source for its exports, which slows the start.
const { Router, XPublisher } = createRequire(import.meta.url)('zeromq') as typeof ZeroMQ;

const names = ['iopub', 'shell', 'control', 'stdin', 'hb'] as const;

export type Channel = 'shell' | 'control';

type Connection = Record<`${(typeof names)[number]}_port`, number> & {
  readonly transport?: string;
  readonly ip?: string;
  readonly key?: string;
  readonly signature_scheme?: string;
};

/** Without the first two, a burst of messages is partly refused or silently lost. */
const lossless = { sendTimeout: 0, sendHighWaterMark: 0, linger: 1000 };

/** Bounds the messages kept for a first subscriber, who may never come. */
const mostHeld = 10_000;

export class Channels {
  private readonly sockets = {
    iopub: new XPublisher({ ...lossless, verbosity: 'allSubs' }),
    shell: new Router({ ...lossless, handover: true }),
    control: new Router({ ...lossless, handover: true }),
    stdin: new Router(lossless),
    hb: new Router(lossless),
  };
  /** What was published before anyone subscribed. A client that misses its first `idle` waits for ever. */
  private held: Buffer[][] | undefined = [];

  private constructor(private readonly wire: Wire) {}

  static async open(connectionFile: string): Promise<Channels> {
    const connection = JSON.parse(readFileSync(connectionFile, 'utf8')) as Connection;
    const { transport = 'tcp', ip = '127.0.0.1', key = '', signature_scheme: scheme = 'hmac-sha256' } = connection;
    const algorithm = scheme.replace(/^hmac-/, '');
    if (key && !getHashes().includes(algorithm)) throw new Error(`the signature scheme ${scheme} is unknown`);
    const channels = new Channels(new Wire(key, algorithm));
    for (const name of names) {
      const port = connection[`${name}_port`];
      if (!Number.isInteger(port)) throw new Error(`it has no ${name}_port`);
      const socket = channels.sockets[name];
      socket.ipv6 = transport === 'tcp' && ip.includes(':');
      await socket.bind(transport === 'ipc' ? `ipc://${ip}-${port}` : `${transport}://${ip}:${port}`);
    }
    return channels;
  }

  /** Passes on each valid request as it arrives, until `close`. */
  async listen(receive: (channel: Channel, request: Request) => void): Promise<void> {
    await Promise.all([this.read('shell', receive), this.read('control', receive), this.welcome(), this.echo()]);
  }

  reply(channel: Channel, request: Request, content: Json): void {
    const type = request.type.replace(/_request$/, '_reply');
    send(this.sockets[channel], this.wire.encode(request.identities, type, content, request));
  }

  publish(type: string, content: Json, parent?: Request): void {
    const frames = this.wire.encode([Buffer.from(type)], type, content, parent);
    if (!this.held) send(this.sockets.iopub, frames);
    else if (this.held.push(frames) > mostHeld) this.held.shift();
  }

  close(): void {
    for (const name of names) this.sockets[name].close();
  }

  private async read(channel: Channel, receive: (channel: Channel, request: Request) => void): Promise<void> {
    for await (const frames of this.sockets[channel]) {
      let request: Request;
      try {
        request = this.wire.decode(frames);
      } catch (error) {
        console.error(`tfslab: dropped a message on ${channel}: ${(error as Error).message}`);
        continue;
      }
      receive(channel, request);
    }
  }

  private async welcome(): Promise<void> {
    const { iopub } = this.sockets;
    for await (const [event] of iopub) {
      // The first byte tells a subscription from its end; the topic follows.
      if (event[0] !== 1) continue;
      const topic = event.subarray(1);
      send(iopub, this.wire.encode([topic], 'iopub_welcome', { subscription: topic.toString() }));
      for (const frames of this.held ?? []) send(iopub, frames);
      this.held = undefined;
    }
  }

  private async echo(): Promise<void> {
    for await (const frames of this.sockets.hb) send(this.sockets.hb, frames);
  }
}

/** With no send timeout a message is queued at once, so the order of calls is the order on the wire. */
function send(socket: ZeroMQ.Router | ZeroMQ.XPublisher, frames: Buffer[]): void {
  if (socket.closed) return;
  socket.send(frames).catch((error: Error) => console.error(`tfslab: could not send a message: ${error.message}`));
}
