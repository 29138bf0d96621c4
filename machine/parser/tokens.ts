// From a sentence to the tokens that are looked up. A stage that maps tokens would come between this and the lexicon.

import type { Grammar } from '../grammar/grammar.js';
import { LimitError } from '../limits.js';
import type { Repp } from '../syntax/form.js';
import { asTyped } from '../syntax/pasted.js';
import { Tokenizer } from './repp.js';

/** Text to tokenise, or the words themselves. */
export type Sentence = string | readonly string[];

const tokenizers = new WeakMap<Repp, Tokenizer>();

export function tokenise(grammar: Grammar, sentence: Sentence): string[] {
  const tokens = split(grammar, sentence);
  const most = grammar.theory.budget.limits.max_words;
  if (tokens.length > most) throw new LimitError('max_words', most, `the sentence has ${tokens.length} words`);
  return tokens;
}

function split(grammar: Grammar, sentence: Sentence): string[] {
  const { settings, budget, dialect } = grammar.theory;
  const { repp } = settings;
  if (typeof sentence === 'string' && repp) {
    if (!tokenizers.has(repp)) tokenizers.set(repp, new Tokenizer(repp, budget));
    return tokenizers.get(repp)!.tokens(sentence);
  }
  const words = (typeof sentence === 'string' ? sentence.split(/\s+/) : sentence).map((word) => word.normalize('NFC'));
  return words.flatMap((word) => {
    const isKnown = (form: string): boolean => grammar.lexicon.knows(form);
    if (word === '' || isKnown(word)) return word === '' ? [] : [word];
    const typed = asTyped(word);
    const forms = [typed, typed.replace(/[‘’]/g, "'")];
    if (!dialect.forgivingWords) return typed === '' ? [] : [forms.find(isKnown) ?? word];
    const bare = forms.map((form) => form.replace(/^\p{P}+|\p{P}+$/gu, ''));
    const found = [...forms, ...bare].flatMap((form) => [form, form.toLowerCase()]).find(isKnown);
    return found ?? (bare[0] === '' ? [] : [bare[0]]);
  });
}
