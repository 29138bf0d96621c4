import type { Budget } from '../limits.js';
import type { Repp } from '../syntax/form.js';

export declare class Tokenizer {
  constructor(repp: Repp, budget: Budget);
  tokens(sentence: string): string[];
}
