// Answers Jupyter's requests: those on shell one by one in their order, and the urgent ones at once.

import { setImmediate } from 'node:timers/promises';
import type { Cell } from '../session/results.js';
import { failure } from './calls.js';
import type { Channel, Channels } from './channels.js';
import { complete, errorReply, inspect, isComplete } from './editing.js';
import { History } from './history.js';
import { kernelInfo } from './info.js';
import { OutputArea } from './outputs.js';
import type { Supervisor } from './supervisor.js';
import type { Json, Request } from './wire.js';

const needCode = new Set(['execute_request', 'complete_request', 'inspect_request', 'is_complete_request']);

const notRun = failure('Aborted', 'Not run, because an earlier cell failed or was stopped.');

export class Kernel {
  private readonly history = new History();
  /** The shell requests not yet answered. The first is the one in hand. */
  private readonly queue: Request[] = [];
  private readonly aborted = new WeakSet<Request>();
  private interrupted = false;

  constructor(
    private readonly channels: Channels,
    private readonly session: Supervisor,
    private readonly exit: () => void,
  ) {
    channels.publish('status', { execution_state: 'starting' });
  }

  receive(channel: Channel, request: Request): void {
    if (needCode.has(request.type) && typeof request.content.code !== 'string') {
      console.error(`tfslab: dropped a message on ${channel}: it has no code`);
    } else if (channel === 'control' || request.type === 'interrupt_request' || request.type === 'shutdown_request') {
      // Some versions of VS Code send interrupts on shell.
      this.setStatus('busy', request);
      this.finish(channel, request, this.answerAtOnce(request));
      if (request.type === 'shutdown_request') this.exit();
    } else if (this.queue.push(request) === 1) {
      void this.workThroughQueue();
    }
  }

  interrupt(): void {
    this.interrupted = true;
    this.session.stop();
  }

  private async workThroughQueue(): Promise<void> {
    for (; this.queue.length > 0; this.queue.shift()) {
      const [request] = this.queue;
      this.setStatus('busy', request);
      this.finish('shell', request, await this.answerInTurn(request));
    }
  }

  private setStatus(state: 'busy' | 'idle', request: Request): void {
    this.channels.publish('status', { execution_state: state }, request);
  }

  private finish(channel: Channel, request: Request, reply: Json | undefined): void {
    if (reply) this.channels.reply(channel, request, reply);
    this.setStatus('idle', request);
  }

  private answerAtOnce(request: Request): Json | undefined {
    switch (request.type) {
      case 'kernel_info_request':
        return kernelInfo();
      case 'interrupt_request':
        this.interrupt();
        return { status: 'ok' };
      case 'shutdown_request':
        return { status: 'ok', restart: request.content.restart === true };
      case 'comm_info_request':
        return { status: 'ok', comms: {} };
      case 'comm_open':
        this.channels.publish('comm_close', { comm_id: request.content.comm_id, data: {} }, request);
        return undefined;
      default:
        if (!request.type.endsWith('_request')) return undefined;
        return errorReply(failure('Unsupported', `tfslab does not answer ${request.type} on this channel.`));
    }
  }

  private async answerInTurn(request: Request): Promise<Json | undefined> {
    const { code, cursor_pos: cursor } = request.content as { code: string; cursor_pos: unknown };
    switch (request.type) {
      case 'execute_request':
        return this.execute(request, cellOf(request));
      case 'complete_request':
        return complete(this.session, code, cursor);
      case 'inspect_request':
        return inspect(this.session, code, cursor);
      case 'is_complete_request':
        return isComplete(this.session, code);
      case 'history_request':
        return this.history.reply(request.content);
      default:
        return this.answerAtOnce(request);
    }
  }

  private async execute(request: Request, cell: Cell): Promise<Json> {
    if (this.aborted.has(request)) {
      this.session.skip(cell);
      // With a count, the frontend would number the cell as if it had run.
      return { ...errorReply(notRun), execution_count: null };
    }
    const { silent = false, store_history: stored = true, stop_on_error: stopOnError = true } = request.content;
    const entry = stored && !silent ? this.history.add(cell.text) : undefined;
    const { count } = this.history;
    const publish = (type: string, content: Json): void => {
      if (!silent) this.channels.publish(type, content, request);
    };
    publish('execute_input', { code: cell.text, execution_count: count });

    const area = new OutputArea(publish, count, cell.id !== undefined);
    this.interrupted = false;
    await this.session.run(cell, (output) => area.add(output));
    area.settle();
    if (entry) entry.output = area.lastAnswer;

    // Stop also holds back the cells that wait, even if the one in hand got to its end first.
    if ((area.failure || this.interrupted) && stopOnError && !silent) await this.abortQueue();
    if (area.failure) return { ...errorReply(area.failure), execution_count: count };
    return { status: 'ok', execution_count: count, payload: [], user_expressions: {} };
  }

  /** Marks what has arrived by now. It runs before the reply is sent, so no request made after that is lost. */
  private async abortQueue(): Promise<void> {
    for (let known = 0; known < this.queue.length;) {
      known = this.queue.length;
      // Two turns of the event loop hold one whole poll of the sockets.
      await setImmediate();
      await setImmediate();
    }
    for (const request of this.queue) this.aborted.add(request);
  }
}

/** Cell identity is outside the protocol: JupyterLab and VS Code send it, and other frontends do not. */
function cellOf({ content, metadata: { cellId, deletedCells } }: Request): Cell {
  return {
    text: content.code as string,
    id: typeof cellId === 'string' ? cellId : undefined,
    deleted: Array.isArray(deletedCells) ? deletedCells.filter((id) => typeof id === 'string') : [],
  };
}
