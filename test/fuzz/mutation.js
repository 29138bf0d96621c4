// Damage to a text that is right.

const ODD = [
  ...'\0\t\r\n\\\'"`%#;:.,|&!?*@$^=<>()[]{}/+-_0',
  ...'\u00a0\u0301\u200e\u2028\ufeff\ud800“”‘’⇒⊥…ﬁİß𝔸',
  ...['__proto__', 'constructor', 'toString', '99999999999999999999', '1e999', '-1', '/*', '#|', '"""', "0'"],
];
const TOKEN = /[\p{L}\p{N}_]+|\s+|[-=>*:<+]+|./gsu;
const WORD = /^[\p{L}\p{N}_]/u;

/** Each changes an array of tokens at `at`. The commonest keep the syntax, so that the compiler is reached. */
const ON_TOKENS = [
  ...Array(8).fill((tokens, at, random) => {
    const word = tokens.findIndex((token, index) => index >= at && WORD.test(token));
    const isCapital = (token) => /^\p{Lu}/u.test(token);
    if (word < 0) return;
    tokens[word] = random.pick(
      tokens.filter((token) => WORD.test(token) && isCapital(token) === isCapital(tokens[word])),
    );
  }),
  (tokens, at, random) => tokens.splice(at, 1 + random.below(4)),
  (tokens, at, random) => tokens.splice(at, random.below(2), random.pick(ODD)),
  (tokens, at, random) => tokens.splice(at, random.below(2), random.pick(tokens)),
  (tokens, at, random) => tokens.splice(at, 0, ...tokens.slice(random.below(tokens.length)).slice(0, random.below(12))),
  (tokens, at, random) => {
    const run = tokens.slice(at, at + 1 + random.below(6)).join('');
    tokens.splice(at, 0, run.slice(0, 40).repeat(random.pick([1, 2, 30, 380, 20_000])));
  },
  (tokens, at) => tokens.splice(at),
];

const ON_LINES = [
  (lines, at) => lines.splice(at, 1),
  (lines, at, random) => lines.splice(at, 0, random.pick(lines)),
  (lines, at, random) => lines.splice(random.below(lines.length), 0, ...lines.splice(at, 1)),
  (lines, at, random) => (lines[at] = ' '.repeat(random.below(8)) + lines[at].trimStart()),
];

export function mutate(text, random) {
  let result = text;
  for (let left = random.pick([1, 1, 1, 2, 3, 6]); left > 0 && result !== '' && result.length < 50_000; left--) {
    const byLine = random.below(4) === 0;
    const parts = byLine ? result.split('\n') : result.match(TOKEN);
    random.pick(byLine ? ON_LINES : ON_TOKENS)(parts, random.below(parts.length), random);
    result = parts.join(byLine ? '\n' : '');
  }
  return result;
}
