// Characters that come with text pasted from a PDF or a word processor.

/** Direction marks, zero-width spaces and soft hyphens, as the inside of a character class. Joiners are spelling. */
export const INVISIBLE = '\\u00ad\\u061c\\u200b\\u200e\\u200f\\u202a-\\u202e\\u2060\\u2066-\\u2069\\ufeff';

const ARTEFACTS = new RegExp(`[${INVISIBLE}\\ufb00-\\ufb06]`, 'g');

/** The text as it would be typed: in NFC, with ligatures spelt out and no invisible marks. */
export function asTyped(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  const spell = (character: string): string => (/\p{L}/u.test(character) ? character.normalize('NFKC') : '');
  return text.replace(ARTEFACTS, spell).normalize('NFC');
}

const KINDS: readonly (readonly [RegExp, string])[] = [
  [/[‘’‚“”„]/, 'a curly quote'],
  [/[\u2010-\u2015\u2212]/, 'a typographic dash'],
  [/[⟨⟩〈〉‹›]/, 'an angle bracket'],
  [/[\u2190-\u21ff\u27f5-\u27ff]/, 'an arrow'],
  [/[\ufb00-\ufb06]/, 'a ligature'],
  [/[\u00a0\u2007\u202f]/, 'a no-break space'],
  [new RegExp(`[${INVISIBLE}]`), 'an invisible mark'],
  [/\p{Cc}/u, 'a control character'],
  [/\p{Sm}/u, 'a mathematical symbol'],
];

/** The character at `offset`, for a message: with its kind and code point unless it is plain ASCII. */
export function nameCharacter(text: string, offset: number): string {
  const code = text.codePointAt(offset);
  if (code === undefined) return 'the end of the text';
  const character = String.fromCodePoint(code);
  if (character === '\n') return 'the end of the line';
  if (code >= 0x20 && code < 0x7f) return `"${character}"`;
  const number = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  const kind = KINDS.find(([pattern]) => pattern.test(character))?.[1] ?? 'the character';
  return /[\p{C}\p{Z}]/u.test(character) ? `${kind} (${number})` : `${kind} ${character} (${number})`;
}

/** Where `text` has a character that looks like, or hides among, those that one types; -1 if it has none. */
export function findArtefact(text: string): number {
  return text.search(new RegExp(`[${INVISIBLE}\\ufb00-\\ufb06\\u00a0\\u2007\\u202f]`));
}
