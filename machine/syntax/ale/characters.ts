// What the reader makes of characters beyond ASCII, many of which come from text that was pasted from a PDF.

/** Characters that stand for a token. */
export const pastedTokens: ReadonlyMap<string, string> = new Map([
  ['⇒', '=>'],
  ['⟹', '=>'],
  ['⊥', 'bot'],
  ['⟂', 'bot'],
  ['⟨', '['],
  ['⟩', ']'],
  ['\u2329', '['],
  ['\u232a', ']'],
  ['\u3008', '['],
  ['\u3009', ']'],
]);

/** Characters that typesetting puts in place of the ASCII ones in an operator. */
export const pastedSymbols: ReadonlyMap<string, string> = new Map([
  ['\u2212', '-'],
  ['\u2010', '-'],
  ['\u2011', '-'],
  ['\u2217', '*'],
  ['\u223c', '~'],
]);

/** Each opening quote, with the ASCII quote that it stands for and those that close it. */
export const quotes: ReadonlyMap<string, { readonly plain: string; readonly closers: string }> = new Map([
  ...[...`'"\``].map((quote) => [quote, { plain: quote, closers: quote }] as const),
  ...[...'‘’‚'].map((quote) => [quote, { plain: "'", closers: "’‘'" }] as const),
  ...[...'“”„'].map((quote) => [quote, { plain: '"', closers: '”“"' }] as const),
]);

/** A sign such as ∀ or § is an atom, which a grammar may make an operator. Look-alikes of ASCII marks are not. */
export function isSign(character: string): boolean {
  if (/\p{No}/u.test(character)) return true;
  return /[\p{S}\p{Po}]/u.test(character) && character !== '\ufffd' && !/^[!-~]+$/.test(character.normalize('NFKC'));
}

const arrows = 'Write ---> in an entry, ===> in an ALE rule, or => in the paper’s rules.';
const dashes = 'Type plain hyphens, as in --->.';
const advice: ReadonlyMap<string, readonly [string, string]> = new Map([
  ['→', ['arrow', arrows]],
  ['⟶', ['arrow', arrows]],
  ['–', ['en dash', dashes]],
  ['—', ['em dash', dashes]],
  ['⊤', ['top sign', 'The most general type is bot.']],
  ['≠', ['not-equal sign', 'Write =\\= for an inequation.']],
  ['∧', ['conjunction sign', 'Write a comma for a conjunction.']],
  ['∨', ['disjunction sign', 'Write a semicolon for a disjunction.']],
  ['…', ['ellipsis', 'Write the items out, or end the list with |_.']],
  ['\u037e', ['Greek question mark', 'Type a plain semicolon.']],
  ['\ufffd', ['replacement character', 'The text was damaged by a wrong encoding: type the letter again.']],
]);

/** The message and the fix for a character that has no meaning where it stands. */
export function strayCharacter(character: string): { message: string; fix: string } {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  const plain = character.normalize('NFKC');
  const general = /^[!-~]+$/.test(plain) ? `Type a plain ${plain}.` : 'Remove it, or put the name in single quotes.';
  const [name, fix] = advice.get(character) ?? ['character', general];
  const shown = /\p{C}/u.test(character) ? code : `${character} (${code})`;
  return { message: `unexpected ${name} ${shown}`, fix };
}
