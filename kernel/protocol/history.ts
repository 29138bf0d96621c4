import type { Json } from './wire.js';

interface Entry {
  readonly line: number;
  readonly input: string;
  output?: string;
}

/** History lasts as long as the kernel, so there is one session. A request may also call it 0, the current one. */
const session = 1;

/** The cells that were run, for a console's arrow keys. A cell's line is its execution count. */
export class History {
  private readonly entries: Entry[] = [];

  get count(): number {
    return this.entries.length;
  }

  add(input: string): Entry {
    const entry = { line: this.count + 1, input };
    this.entries.push(entry);
    return entry;
  }

  /** Answers a `history_request`. */
  async reply(request: Json): Promise<Json> {
    const entries = await this.select(request);
    const history = entries.map(({ line, input, output }) => [
      session,
      line,
      request.output ? [input, output ?? null] : input,
    ]);
    return { status: 'ok', history };
  }

  private async select(request: Json): Promise<Entry[]> {
    const number = (name: string, otherwise: number): number =>
      typeof request[name] === 'number' ? request[name] : otherwise;
    if (request.hist_access_type === 'range') {
      if (![0, session].includes(number('session', 0))) return [];
      return this.entries.filter(({ line }) => line >= number('start', 1) && line < number('stop', Infinity));
    }
    let found = this.entries;
    if (request.hist_access_type === 'search') {
      if (typeof request.pattern === 'string') found = await matching(found, request.pattern);
      if (request.unique) found = latestOfEach(found);
    }
    return found.slice(Math.max(0, found.length - number('n', Infinity)));
  }
}

/** RE2 never backtracks, so no pattern can hold up the thread that answers Stop. */
async function matching(entries: Entry[], glob: string): Promise<Entry[]> {
  const { RE2JS } = await import('re2js');
  const parts = [...glob].map((character) =>
    character === '*' ? '.*' : character === '?' ? '.' : RE2JS.quote(character),
  );
  const pattern = RE2JS.compile(parts.join(''), RE2JS.DOTALL);
  return entries.filter(({ input }) => pattern.matches(input));
}

function latestOfEach(entries: Entry[]): Entry[] {
  const latest = new Map(entries.map((entry) => [entry.input, entry]));
  return entries.filter((entry) => latest.get(entry.input) === entry);
}
