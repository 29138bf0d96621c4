// The text of an atom in the grammar form: `+`, `-`, digits, `None`, a bare word, or any other string in quotes.

import { asTyped } from '../pasted.js';
import type { Cursor } from './cursor.js';

const CONSTANTS = new Map([
  ['True', '+'],
  ['False', '-'],
  ['None', 'None'],
]);
const WORD = /^[a-zA-Z_]\w*$/;
const BARE = /[^\s,=+/|'"<>()[\]{}]+/y;
const STRING = /[uU]?[rR]?(?:"""(?:\\.|[^\\])*?"""|'''(?:\\.|[^\\])*?'''|"(?:\\.|[^\\"])*"|'(?:\\.|[^\\'])*')/y;
const CURLY_STRING = /[‘’][^‘’]*’|[“”][^“”]*”/y;
const ESCAPE =
  /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|([0-7]{1,3})|([\\'"abfnrtv]))/g;
const CONTROLS = new Map(Object.entries({ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }));

export function stringAtom(content: string): string {
  return WORD.test(content) && !CONSTANTS.has(content) ? content : `'${content}'`;
}

/** As Python prints the value that an atom stands for. */
export function writeAtom(text: string): string {
  if (text === '+' || text === '-') return text === '+' ? 'True' : 'False';
  return text.startsWith("'") ? text.slice(1, -1) : text;
}

export function readAtom(cursor: Cursor): string {
  const start = cursor.at;
  const curly = cursor.match(CURLY_STRING);
  if (curly) return stringAtom(curly.slice(1, -1).normalize('NFC'));
  if (cursor.sees(/[uU]?[rR]?['"]/y)) {
    return stringAtom(unquote(cursor.match(STRING) ?? cursor.fail('this string is never closed')).normalize('NFC'));
  }
  const bare = asTyped(cursor.match(BARE) ?? '');
  if (bare === '') {
    cursor.expected('a value', cursor.sees(/\+/y) ? 'Write a boolean as +F or as F=True.' : undefined);
  }
  if (/^-?\d+$/.test(bare)) return BigInt(bare).toString();
  if (WORD.test(bare)) return CONSTANTS.get(bare) ?? bare;
  const odd = bare.search(/[^\p{L}\p{M}\p{N} -~]/u);
  if (odd >= 0) {
    cursor.at = cursor.text.indexOf(bare[odd], start);
    cursor.expected('a value', `If it belongs to the value, use quotes: '${bare}'.`);
  }
  const fix = bare === '-' ? 'Write a boolean as -F or as F=False.' : `Write '${bare}'.`;
  return cursor.fail(`the value ${bare} needs quotes, as it is neither a number nor an ASCII name`, fix, start);
}

/** The content of a Python string literal. */
function unquote(literal: string): string {
  const prefix = literal.search(/['"]/);
  const quotes = literal.length - prefix >= 6 && /^(?:"""|''')/.test(literal.slice(prefix)) ? 3 : 1;
  const content = literal.slice(prefix + quotes, -quotes);
  if (/r/i.test(literal.slice(0, prefix))) return content;
  return content.replace(ESCAPE, (_, ...[two, four, eight, octal, letter]: (string | undefined)[]) => {
    if (letter) return CONTROLS.get(letter) ?? letter;
    return String.fromCodePoint(octal ? parseInt(octal, 8) : parseInt(two ?? four ?? eight ?? '', 16));
  });
}
