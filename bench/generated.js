// A TDL grammar that can be made larger in one respect at a time, and sentences for it.

const range = (length, item) => Array.from({ length }, (_, index) => item(index));

const CORE = `
string := *top*. list := *top*. null := list. cons := list & [ FIRST *top*, REST list ].
num := *top*. sg := num. pl := num.
cat := *top*. n := cat. v := cat. conj := cat. s := cat.
sort0 := *top*.
sign := *top* & [ STEM list, ARGS list, CAT cat, NUM num, SORT sort0, LOAD list ].
:begin :instance :status rule.
clause := sign & [ CAT s, SORT #s, LOAD #l,
  ARGS < [ CAT n, NUM #n, SORT #s, LOAD #l ], [ CAT v, NUM #n, SORT #s, LOAD #l ] > ].
coordination := sign & [ CAT s, ARGS < [ CAT s ], [ CAT conj ], [ CAT s ] > ].
:end :instance.
:begin :instance.
root := sign & [ CAT s ].
:end :instance.`;

/** A tree of sorts. One in ten has a feature, and one pair in ten has two common subtypes, so needs a join added. */
function sorts(count) {
  return range(count - 1, (index) => {
    const number = index + 1;
    const parent = index >> 2;
    const second = parent % 10 === 5 && index % 4 < 2 ? ` & sort${parent + 1}` : '';
    return `sort${number} := sort${parent}${second}${number % 10 === 0 ? ` & [ F${number} num ]` : ''}.`;
  });
}

/** `words` nouns, each of a sort. The noun "heavy" and the verb "weighs" have lists of `length` elements to unify. */
export function generatedGrammar({ types = 100, words = 100, length = 1 }) {
  const entry = (word, features) => `${word} := sign & [ STEM < "${word}" >, ${features} ].`;
  const load = (element) => `LOAD < ${range(length, () => element).join(', ')} >`;
  return [
    CORE,
    ...sorts(types),
    ':begin :instance :status lex-entry.',
    ...range(words, (index) => entry(`noun${index}`, `CAT n, NUM sg, SORT sort${(index * 7919) % types}`)),
    entry('sleeps', 'CAT v, NUM sg'),
    entry('sleep', 'CAT v, NUM pl'),
    entry('and', 'CAT conj'),
    entry('heavy', `CAT n, ${load('[ NUM sg ]')}`),
    entry('weighs', `CAT v, ${load('[ CAT n ]')}`),
    ':end :instance.',
  ].join('\n');
}

/** Different sentences of four clauses, which have five bracketings. A few disagree, or have a word never seen before. */
export function generatedItems(count, words = 100) {
  return range(count, (index) => {
    const nouns = [index, Math.floor(index / words), index * 31, index * 7 + 3].map((n) => `noun${n % words}`);
    const last = [`unknown${index}`, 'sleep'][index % 20] ?? 'sleeps';
    return { sentence: `${nouns.join(' sleeps and ')} ${last}`, count: last === 'sleeps' ? '5' : '0' };
  });
}
