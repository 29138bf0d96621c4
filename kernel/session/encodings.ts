// Bytes to text. Files and streams share this, so that they read alike.

import { isUtf8 } from 'node:buffer';
import { GrammarError } from '../../machine/errors.js';

export type Encoding = 'utf-16le' | 'utf-16be' | 'bytes';

/** How many bytes tell the encoding. */
export const SAMPLE_SIZE = 1024;

// Windows-1252 from 0x80 to 0x9f. Some releases of Node's TextDecoder take that encoding for Latin-1.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const SEQUENCE_OR_BYTE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

export function detectEncoding(bytes: Buffer, name: string): Encoding {
  const mark = bytes.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') {
    throw new GrammarError({ message: `${name} is in UTF-32`, fix: 'Save it as UTF-8.' });
  }
  if (mark.startsWith('fffe')) return 'utf-16le';
  if (mark.startsWith('feff')) return 'utf-16be';
  // In any script, UTF-16 has spaces and line ends, and their zero bytes all fall on one side.
  const zeros = [0, 0];
  bytes.subarray(0, SAMPLE_SIZE).forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (even + odd === 1 && bytes.length > 3) return 'bytes';
  if ((even + odd) * 40 < Math.min(bytes.length, SAMPLE_SIZE)) return 'bytes';
  if (odd > 2 * even) return 'utf-16le';
  return even > 2 * odd ? 'utf-16be' : 'bytes';
}

/** A line of bytes, each held in one code unit: as UTF-8 if it is that, and otherwise as Windows-1252. */
export function decodeLine(line: string, guessed: (text: string) => void): string {
  if (!/[\x80-\xff]/.test(line)) return line;
  const bytes = Buffer.from(line, 'latin1');
  if (isUtf8(bytes)) return bytes.toString('utf8');
  // A few stray bytes do not make a line Windows-1252, nor a sequence that is UTF-8 by chance make it UTF-8.
  const pieces = line.match(SEQUENCE_OR_BYTE)!;
  const mostlyUtf8 = pieces.filter((piece) => piece.length > 1).length * 2 > pieces.length;
  const text = line.replace(mostlyUtf8 ? SEQUENCE_OR_BYTE : /[\x80-\x9f]/g, (piece) =>
    piece.length > 1
      ? Buffer.from(piece, 'latin1').toString('utf8')
      : (WINDOWS_1252[piece.charCodeAt(0) - 0x80] ?? piece),
  );
  guessed(text);
  return text;
}

export function refuseBinary(text: string, name: string): void {
  if (!text.includes('\0')) return;
  const fix = 'Use the text that it was made from, or save it as plain text or CSV.';
  throw new GrammarError({ message: `${name} is a binary file, not text`, fix });
}

/** A whole file, with `\n` for every line end. `guess` is where the first character that is not UTF-8 stands. */
export function decode(bytes: Buffer, name: string): { text: string; guess?: number } {
  const encoding = detectEncoding(bytes, name);
  const tidy = (text: string): string => {
    refuseBinary(text, name);
    const unmarked = text.startsWith('\ufeff') ? text.slice(1) : text;
    return unmarked.includes('\r') ? unmarked.replace(/\r\n?/g, '\n') : unmarked;
  };
  if (encoding !== 'bytes') return { text: tidy(new TextDecoder(encoding).decode(bytes)) };
  if (isUtf8(bytes)) return { text: tidy(bytes.toString('utf8')) };

  // Old grammars mix the two encodings, as their files were edited on several machines.
  let guess: number | undefined;
  let offset = 0;
  const lines = tidy(bytes.toString('latin1').replace(/^\xef\xbb\xbf/, '')).split('\n');
  const decoded = lines.map((line) => {
    const text = decodeLine(line, (guessed) => (guess ??= offset + guessed.search(/[^\0-\x7f]/)));
    offset += text.length + 1;
    return text;
  });
  return { text: decoded.join('\n'), guess };
}
