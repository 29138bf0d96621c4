// Jupyter messages as ZeroMQ frames: identities, a delimiter, a signature, and four JSON objects.

import { createHmac, randomUUID, timingSafeEqual } from 'node:crypto';

export const protocolVersion = '5.5';

export type Json = Readonly<Record<string, unknown>>;

/** A message from a client. Beyond `type`, nothing in it is known to have the right shape. */
export interface Request {
  readonly identities: readonly Buffer[];
  readonly type: string;
  readonly header: Json;
  readonly metadata: Json;
  readonly content: Json;
}

const delimiter = Buffer.from('<IDS|MSG>');

export class Wire {
  private readonly session = randomUUID();
  /** The signatures of all the messages accepted so far. */
  private readonly seen = new Set<string>();

  /** An empty `key` turns signing off. */
  constructor(
    private readonly key: string,
    private readonly algorithm: string,
  ) {}

  encode(identities: readonly Buffer[], type: string, content: Json, parent?: Request): Buffer[] {
    const header = {
      msg_id: randomUUID(),
      session: this.session,
      username: 'tfslab',
      date: new Date().toISOString(),
      msg_type: type,
      version: protocolVersion,
    };
    const parts = [header, parent?.header ?? {}, {}, content].map((part) => Buffer.from(toJson(part)));
    return [...identities, delimiter, Buffer.from(this.sign(parts)), ...parts];
  }

  /** Throws if the message is malformed, badly signed or replayed. */
  decode(frames: readonly Buffer[]): Request {
    const at = frames.findIndex((frame) => frame.equals(delimiter));
    if (at < 0 || frames.length < at + 6) throw new Error('it lacks some frames');
    const parts = frames.slice(at + 2, at + 6);
    if (this.key) this.verify(frames[at + 1], parts);
    const [header, , metadata, content] = parts.map(fromJson);
    if (typeof header.msg_type !== 'string') throw new Error('it has no type');
    return { identities: frames.slice(0, at), type: header.msg_type, header, metadata, content };
  }

  private sign(parts: readonly Buffer[]): string {
    if (!this.key) return '';
    const hmac = createHmac(this.algorithm, this.key);
    for (const part of parts) hmac.update(part);
    return hmac.digest('hex');
  }

  private verify(received: Buffer, parts: readonly Buffer[]): void {
    const signature = this.sign(parts);
    if (received.length !== signature.length || !timingSafeEqual(received, Buffer.from(signature))) {
      throw new Error('its signature is wrong');
    }
    if (this.seen.has(signature)) throw new Error('it was received before');
    this.seen.add(signature);
  }
}

/** Python cannot save a notebook that holds half a surrogate pair, which cutting a text short can leave. */
function toJson(value: Json): string {
  return JSON.stringify(value, (_, item: unknown) =>
    typeof item === 'string' ? item.replace(/\p{Surrogate}/gu, '\ufffd') : item,
  );
}

function fromJson(frame: Buffer): Json {
  const value: unknown = JSON.parse(frame.toString()) ?? {};
  if (typeof value !== 'object' || Array.isArray(value)) throw new Error('a frame is not a JSON object');
  // What cannot be written again, being nested too deep, could not be answered.
  toJson(value as Json);
  return value as Json;
}
