// What every view must know about users' text: how wide it is, which way it runs, and what cannot be printed.

const wide = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\p{Emoji_Presentation}]/u;
const unspaced = /[\p{Mn}\p{Me}\p{Cf}]/u;

/** How many columns of a terminal the text takes. */
export function columns(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text) {
    if (!unspaced.test(character)) width += wide.test(character) ? 2 : 1;
  }
  return width;
}

export function padded(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - columns(text)));
}

const rightToLeftLetter = '[\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc]';
const rightToLeftWord = `${rightToLeftLetter}(?:[-'"\\u200c\\u200d]?${rightToLeftLetter})*`;

/** Right-to-left words with the spaces between them. Each run is isolated, so that it reorders nothing around it. */
export const rightToLeftRuns = new RegExp(`${rightToLeftWord}(?: ${rightToLeftWord})*`, 'g');

export function startsRightToLeft(text: string): boolean {
  return new RegExp(rightToLeftLetter).test(/\p{L}/u.exec(text)?.[0] ?? '');
}

/** Spells out the characters that would steer a terminal, reorder a line or break XML. Tabs and newlines stay. */
export function printable(text: string): string {
  return text.replace(/(?![\t\n])[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu, (character) => {
    return `<U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}>`;
  });
}

/** The text's first `most` code units, without half of a surrogate pair. */
export function beginning(text: string, most: number): string {
  return text.slice(0, Math.max(0, most)).replace(/[\ud800-\udbff]$/, '');
}

export function shortened(text: string, most: number): string {
  return text.length <= most ? text : `${beginning(text, most - 1)}…`;
}

/** With commas between the thousands. */
export function grouped(count: number | string): string {
  return String(count).replace(/\B(?=(\d{3})+\+?$)/g, ',');
}

/** `1 reading`, `2 readings`. */
export function counted(count: number | string, noun: string): string {
  return `${grouped(count)} ${noun}${String(count) === '1' ? '' : 's'}`;
}
