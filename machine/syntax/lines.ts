import type { Source } from '../errors.js';

export interface Line {
  readonly text: string;
  readonly offset: number;
}

/** The lines of a source, without their endings or a byte-order mark. */
export function linesOf(source: Source): Line[] {
  return Array.from(source.text.matchAll(/(^\ufeff)?([^\r\n]*)(?:\r\n?|\n|$)/g), (match) => ({
    text: match[2],
    offset: match.index + (match[1] ? 1 : 0),
  }));
}

/** Where a cell's text starts, after a first line such as `%%tdl`. */
export function afterMagic(source: Source): number {
  return /^\s*%%(?:tdl|fcfg|suite)\b/i.exec(source.text)?.[0].length ?? 0;
}
