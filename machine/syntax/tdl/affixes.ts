import { GrammarError, type Place } from '../../errors.js';
import type { Affix, Definition } from '../form.js';
import { asTyped } from '../pasted.js';
import type { Scanner } from './scanner.js';

const PAIR = /\(\s*((?:\\.|[^\s\\)])+)\s+((?:\\.|[^\s\\)])+)\s*\)/uy;
const LETTER_SET = /%\s*\(\s*(letter-set|wild-card)\s*\(\s*([!?]\S)\s+((?:\\.|[^\\)\n])*)\)\s*\)/iuy;

/** `%prefix` or `%suffix` with its pairs. */
export function readAffix(scanner: Scanner): Affix {
  const side = scanner.match(/%\s*(prefix|suffix)/iy)?.[1].toLowerCase() as Affix['side'] | undefined;
  if (!side) scanner.fail('expected %prefix or %suffix', 'A comment starts with ";".');
  const pairs: Affix['pairs'][number][] = [];
  do {
    scanner.peek();
    const pair = scanner.match(PAIR);
    if (!pair) scanner.fail('expected a pair of spellings', `Write the stem's and then the word's: %${side} (* s).`);
    pairs.push({ stem: letters(pair[1]), form: letters(pair[2]) });
  } while (scanner.sees('('));
  return { side, pairs };
}

function letters(pattern: string): string[] {
  if (pattern === '*') return [];
  return Array.from(asTyped(pattern).matchAll(/\\(.)|![^\\]|\?[^\\!?]|./gu), (match) => match[1] ?? match[0]);
}

/** `%(letter-set (!c bcd))` or `%(wild-card (?v aeiou))`. */
export function readLetterSet(scanner: Scanner): Definition {
  const place = scanner.place();
  const match = scanner.match(LETTER_SET);
  if (!match) {
    scanner.fail('expected a letter set after "%"', 'Write %(letter-set (!c bcd)). A comment starts with ";".');
  }
  const [, kind, name, members] = match;
  const mark = kind.toLowerCase() === 'letter-set' ? '!' : '?';
  if (name[0] !== mark) scanner.fail(`the name of a ${kind} starts with "${mark}"`, undefined, place.offset);
  const all = Array.from(asTyped(members).matchAll(/\\(.)|\S/gu), (letter) => letter[1] ?? letter[0]);
  return { kind: 'letter-set', name, letters: [...new Set(all)], place, end: scanner.offset };
}

/** Once all the sets are known: `?x` is two letters unless it is declared, and `!x` must be declared. */
export function resolveSets(affix: Affix, declared: ReadonlySet<string>, place: Place): Affix {
  const resolve = (letter: string): string[] => {
    if (declared.has(letter) || !/^[!?]./u.test(letter)) return [letter];
    if (letter[0] === '?') return [...letter];
    throw new GrammarError({
      message: `the letter set ${letter} is not declared`,
      place,
      fix: `Declare it, as in %(letter-set (${letter} abc)), or write \\! for the letter "!".`,
    });
  };
  const pairs = affix.pairs.map(({ stem, form }) => ({ stem: stem.flatMap(resolve), form: form.flatMap(resolve) }));
  return { side: affix.side, pairs };
}
