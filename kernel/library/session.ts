import { GrammarError } from '../../machine/errors.js';
import type { Tree } from '../../machine/queries/snapshots.js';
import { choose, type Choice } from '../session/options.js';
import type { Listener, Result } from '../session/results.js';
import { Session as LiveSession } from '../session/session.js';
import { jsonText } from '../views/json.js';
import { plainText } from '../views/plain.js';
import { InputError, messageOf, type Message } from './messages.js';

export interface SessionOptions {
  /** The folder that relative paths start from. By default, the current one. */
  readonly directory?: string;
  /** Options and limits, named as in the query `set`. */
  readonly set?: Readonly<Record<string, string | number | boolean | readonly string[]>>;
  /** Hears notices and warnings. By default, warnings go to `console.warn` and the rest is dropped. */
  readonly onMessage?: (message: Message) => void;
}

/** The answer to one query. It holds nothing of the session, and stays as it is when the grammar changes. */
export interface Answer {
  /** What the command line prints. */
  readonly text: string;
  /** What a notebook shows. It needs no script, style sheet or network. */
  html(): Promise<string>;
  /** What the view `json` prints, as a value. */
  toJSON(): unknown;
}

/** The answer to a parse. */
export interface Readings extends Answer {
  /** Exact however large; a lower bound unless `complete`. */
  readonly count: bigint;
  /** False if a limit ended the work. */
  readonly complete: boolean;
  readonly unknownWords: readonly string[];
  /** The first readings: as many as the option `readings` says. */
  readonly trees: readonly Tree[];
}

type Answered = Extract<Result, { kind: 'answer' }>;

/** A live grammar, as a notebook has one. Calls run in the order in which they are made. */
export class Session {
  readonly #session: LiveSession;
  readonly #onMessage: (message: Message) => void;
  #queue: Promise<unknown> = Promise.resolve();

  /** Throws an `InputError` if an option is wrong. */
  constructor(options: SessionOptions = {}) {
    this.#session = new LiveSession({ directory: options.directory, choice: choiceOf(options.set ?? {}) });
    this.#onMessage = options.onMessage ?? (({ kind, text }) => void (kind === 'warning' && console.warn(text)));
  }

  /**
   * Runs a cell, and gives an answer for each of its queries. Running a cell with the same `id` again first withdraws
   * what it defined, so an empty text deletes it. Rejects with an `InputError`.
   */
  async run(text: string, options: { readonly id?: string } = {}): Promise<Answer[]> {
    requireText(text, 'a cell');
    const { id } = options;
    return (await this.#call((listener) => this.#session.run({ text, id }, listener))).map(answerOf);
  }

  /** Reads a grammar of any format, as the query `load` does. Rejects with an `InputError`. */
  async load(path: string): Promise<void> {
    requireText(path, 'a path');
    await this.#call((listener) => this.#session.change({ kind: 'load', path }, listener));
  }

  /** The sentence needs no quoting. Having no reading is an answer, not an error. */
  async parse(sentence: string): Promise<Readings> {
    requireText(sentence, 'a sentence');
    const [result] = await this.#call((listener) => this.#session.parse(sentence, 'tree', listener));
    const { count, trees } = result.answer as Extract<Answered['answer'], { kind: 'readings' }>;
    const unknownWords = count.unknown.map(({ word }) => word);
    return { ...answerOf(result), count: BigInt(count.count), complete: !count.incomplete, unknownWords, trees };
  }

  #call(work: (listener: Listener) => Promise<void>): Promise<Answered[]> {
    const turn = this.#queue.then(async () => {
      const results: Result[] = [];
      await work((result) => result.kind !== 'progress' && results.push(result));
      for (const result of results) {
        if (result.kind === 'error') throw new InputError(result.diagnostics.map((each) => messageOf('error', each)));
        if (result.kind === 'printed') this.#onMessage({ kind: 'output', text: result.text });
        else if ('diagnostic' in result) this.#onMessage(messageOf(result.kind, result.diagnostic));
      }
      return results.filter((result) => result.kind === 'answer');
    });
    this.#queue = turn.catch(() => {});
    return turn;
  }
}

function requireText(value: unknown, what: string): void {
  if (typeof value !== 'string') throw new TypeError(`${what} must be a string, not ${typeof value}`);
}

function choiceOf(settings: NonNullable<SessionOptions['set']>): Choice {
  const choice: Choice = {};
  try {
    for (const [name, value] of Object.entries(settings))
      Object.assign(choice, choose(name, [value].flat().map(String)));
  } catch (error) {
    throw error instanceof GrammarError
      ? new InputError(error.diagnostics.map((each) => messageOf('error', each)))
      : error;
  }
  return choice;
}

function answerOf({ answer, display }: Answered): Answer {
  const text = plainText(answer, display);
  return {
    text,
    async html() {
      const [{ data }] = await (await import('../views/render.js')).render(answer, display);
      const escaped = (): string => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
      return (data['text/html'] ?? data['image/svg+xml'] ?? `<pre>${escaped()}</pre>`) as string;
    },
    toJSON: () => JSON.parse(jsonText(answer)) as unknown,
  };
}
