import { closeSync, fstatSync, openSync, readdirSync, readSync } from 'node:fs';
import { homedir } from 'node:os';
import paths from 'node:path';
import { GrammarError, type Diagnostic, type Source } from '../../machine/errors.js';
import { defaultLimits, LimitError, type Budget } from '../../machine/limits.js';
import type { Files } from '../../machine/syntax/form.js';
import { decode, decodeLine, detectEncoding, refuseBinary, SAMPLE_SIZE, type Encoding } from './encodings.js';

const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE']);
const GUESS = 'is not UTF-8, so it is read as Windows-1252 (Latin-1)';
const GUESS_FIX = 'If its letters look wrong, save the file as UTF-8.';

/** The disk, with relative paths taken from `directory`. `warn` hears of a guessed encoding. */
export function diskFiles(directory: string, budget: Budget, warn: (warning: Diagnostic) => void): Files {
  const locate = (path: string, from?: Source): { name: string; path: string } => {
    if (/^~[\\/]/.test(path)) return { name: path, path: paths.join(homedir(), path.slice(2)) };
    if (from?.path === undefined || paths.isAbsolute(path)) return { name: path, path: paths.resolve(directory, path) };
    const name = paths.join(paths.dirname(from.name), path);
    return { name, path: paths.resolve(directory, paths.dirname(from.path), path) };
  };
  return {
    read(wanted, from) {
      const { name, path } = locate(wanted, from);
      const bytes = unlessAbsent(name, () => readBytes(path, name, budget));
      if (!bytes) return undefined;
      const { text, guess } = decode(bytes, name);
      const source = { name, text, path };
      if (guess !== undefined)
        warn({ message: `this line ${GUESS}`, place: { source, offset: guess }, fix: GUESS_FIX });
      return source;
    },
    list(wanted, from) {
      const { name, path } = locate(wanted, from);
      return unlessAbsent(name, () => readdirSync(path).sort());
    },
  };
}

function unlessAbsent<Result>(name: string, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    if (ABSENT.has(code)) return undefined;
    const reason = code === 'EACCES' || code === 'EPERM' ? 'permission is denied' : `the system reports ${code}`;
    throw new GrammarError({ message: `cannot read ${name}: ${reason}` });
  }
}

/** A pipe does not say how long it is, so the limit is also held while reading. */
function readBytes(path: string, name: string, budget: Budget): Buffer | undefined {
  const most = budget.limits.max_file_size;
  const file = openSync(path, 'r');
  try {
    const status = fstatSync(file);
    if (status.isDirectory()) return undefined;
    const chunks: Buffer[] = [];
    for (let total = 0; Math.max(total, status.size) <= most;) {
      budget.poll();
      const chunk = Buffer.allocUnsafe(Math.max(status.size - total, 1 << 16));
      const count = readSync(file, chunk);
      if (count === 0) return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, count));
      total += count;
    }
    throw new LimitError('max_file_size', most, `${name} is too large`);
  } finally {
    closeSync(file);
  }
}

/** The lines of a byte stream, decoded as a file would be, as soon as each is whole. */
export async function* decodeLines(
  bytes: AsyncIterable<Uint8Array>,
  name: string,
  warn: (warning: Diagnostic) => void,
): AsyncIterable<string> {
  let number = 0;
  let warned = false;
  const guessed = (): void => {
    if (!warned) warn({ message: `line ${number} of ${name} ${GUESS}`, fix: GUESS_FIX });
    warned = true;
  };
  const finish = (line: string, encoding: Encoding): string => {
    number++;
    refuseBinary(line, name);
    return encoding === 'bytes' ? decodeLine(line.replace(/^\xef\xbb\xbf/, ''), guessed) : line;
  };

  let rest = '';
  let afterReturn = false;
  let last: Encoding = 'bytes';
  for await (const { text, encoding } of decodeChunks(bytes, name)) {
    if (text === '') continue;
    const lines = (afterReturn && text.startsWith('\n') ? text.slice(1) : text).split(/\r\n?|\n/);
    afterReturn = text.endsWith('\r');
    last = encoding;
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    for (const line of lines) yield finish(line, encoding);
    const most = defaultLimits.max_file_size;
    if (rest.length > most) throw new LimitError('max_file_size', most, `line ${number + 1} of ${name} is too long`);
  }
  if (rest !== '') yield finish(rest, last);
}

/** Text from UTF-16, or else a code unit for each byte. The first line tells which, so that no answer has to wait. */
async function* decodeChunks(
  bytes: AsyncIterable<Uint8Array>,
  name: string,
): AsyncIterable<{ text: string; encoding: Encoding }> {
  let held = Buffer.alloc(0);
  let encoding: Encoding | undefined;
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  const release = (): { text: string; encoding: Encoding } => {
    encoding ??= detectEncoding(held, name);
    if (encoding !== 'bytes') decoder ??= new TextDecoder(encoding);
    const text = decoder ? decoder.decode(held, { stream: true }) : held.toString('latin1');
    held = Buffer.alloc(0);
    return { text, encoding };
  };
  for await (const chunk of bytes) {
    held = Buffer.concat([held, chunk]);
    if (encoding || held.length >= SAMPLE_SIZE || held.includes('\n', 1) || held.includes('\r', 1)) yield release();
  }
  yield release();
}
