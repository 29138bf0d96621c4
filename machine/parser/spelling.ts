import { append } from '../grammar/definitions.js';
import { LimitError, type Budget } from '../limits.js';
import type { Affix, Settings } from '../syntax/form.js';
import { asTyped } from '../syntax/pasted.js';

export interface SpellingRules {
  readonly rules: readonly { readonly name: string; readonly affix: Affix }[];
  readonly letterSets: ReadonlyMap<string, readonly string[]>;
  readonly irregularForms: Settings['irregularForms'];
  /** Chains are shorter than this. */
  readonly maxSpellingRules: number;
}

/** A stem, and the spelling rules that make a token of it, innermost first, each with the form that it gives. */
export interface Analysis {
  readonly stem: string;
  readonly steps: readonly { readonly rule: string; readonly form: string }[];
}

/** How words are compared: in NFC, and whatever their case. */
export function foldCase(word: string): string {
  if (!/[^ -~]/.test(word)) return word.toLowerCase();
  // ACE lowers each letter by itself, which these two need to be told.
  return asTyped(word).replaceAll('Σ', 'σ').replaceAll('İ', 'i').toLowerCase();
}

/** A letter, or a set of them. A set with a `variable` stands for one letter throughout its pair. */
interface Slot {
  readonly letters: readonly string[];
  readonly variable?: string;
}

interface Pair {
  readonly rule: string;
  readonly suffix: boolean;
  readonly stem: readonly Slot[];
  readonly form: readonly Slot[];
}

/** One rule undone. */
interface Link {
  readonly rule: string;
  readonly stem: string;
}

export class Speller {
  /** The pairs by the outermost letter of their form. */
  private readonly suffixes = new Map<string, Pair[]>();
  private readonly prefixes = new Map<string, Pair[]>();
  private readonly unmarked: Pair[] = [];
  /** Suffixes that start with a combining mark, which NFC may have joined to the stem's last letter. */
  private readonly combining: Pair[] = [];
  private readonly irregular = new Map<string, Link[]>();
  /** `rule stem` for each irregular form, which takes the place of the regular one. */
  private readonly blocked = new Set<string>();
  private readonly longestChain: number;

  constructor(
    { rules, letterSets, irregularForms, maxSpellingRules }: SpellingRules,
    private readonly budget: Budget,
  ) {
    this.longestChain = maxSpellingRules - 1;
    const sets = new Map([...letterSets].map(([name, letters]) => [name, [...new Set(letters.map(foldCase))]]));
    const slot = (name: string): Slot => ({
      letters: sets.get(name) ?? [foldCase(name)],
      variable: sets.has(name) && name.startsWith('!') ? name : undefined,
    });
    for (const { name, affix } of rules) {
      for (const { stem, form } of affix.pairs) {
        this.index({ rule: name, suffix: affix.side === 'suffix', stem: stem.map(slot), form: form.map(slot) });
      }
    }
    for (const { form, rule, stem } of irregularForms) {
      append(this.irregular, foldCase(form), { rule, stem: foldCase(stem) });
      this.blocked.add(`${rule} ${foldCase(stem)}`);
    }
  }

  private index(pair: Pair): void {
    const outermost = pair.form.at(pair.suffix ? -1 : 0);
    if (!outermost) this.unmarked.push(pair);
    for (const letter of outermost?.letters ?? []) append(pair.suffix ? this.suffixes : this.prefixes, letter, pair);
    if (pair.suffix && /^\p{M}/u.test(pair.form.at(0)?.letters[0] ?? '')) {
      const decompose = (slot: Slot): Slot[] =>
        slot.letters.length === 1
          ? Array.from(slot.letters[0].normalize('NFD'), (one) => ({ letters: [one] }))
          : [slot];
      this.combining.push({ ...pair, form: pair.form.flatMap(decompose) });
    }
  }

  /** Every analysis whose folded stem passes `isStem`, and whose chain passes `canFeed` at each link. */
  analyse(
    token: string,
    isStem: (stem: string) => boolean,
    canFeed: (inner: string, outer: string) => boolean = () => true,
  ): Analysis[] {
    const { max_solutions, max_nesting } = this.budget.limits;
    const analyses: Analysis[] = [];
    const links = new Map<string, Link[]>();
    // For a form and the rule outside it: the most rules with which it is known to reach no stem.
    const barren = new Map<string, number>();
    const outer: Analysis['steps'][number][] = [];
    // `idle` are the rules just outside that left the form as it was. As in ACE, none of them is undone again here.
    const search = (form: string, room: number, idle: readonly string[]): void => {
      const outerRule = outer.at(-1)?.rule;
      const state = `${outerRule} ${idle.join()} ${form}`;
      if (room <= (barren.get(state) ?? -1)) return;
      const found = analyses.length;
      if (idle.length > 0) this.budget.poll();
      if (isStem(form)) analyses.push({ stem: form, steps: outer.toReversed() });
      if (Math.max(analyses.length, links.size, barren.size) > max_solutions) {
        throw new LimitError('max_solutions', max_solutions, `the spelling rules undo "${token}" in too many ways`);
      }
      if (outer.length > max_nesting)
        throw new LimitError('max_nesting', max_nesting, `"${token}" has too many affixes`);
      if (room > 0 && !links.has(form)) links.set(form, this.undo(form));
      for (const { rule, stem } of room > 0 ? links.get(form)! : []) {
        if (outerRule !== undefined && !canFeed(rule, outerRule)) continue;
        if (stem === form && idle.includes(rule)) continue;
        outer.push({ rule, form });
        search(stem, room - 1, stem === form ? [...idle, rule] : []);
        outer.pop();
      }
      if (analyses.length === found) barren.set(state, room);
    };
    search(foldCase(token), Math.max(0, this.longestChain), []);
    return analyses;
  }

  /** Each rule that can have made `form`, with each stem that it made it from, once. */
  private undo(form: string): Link[] {
    this.budget.poll();
    const links = new Map<string, Link>();
    for (const link of this.irregular.get(form) ?? []) links.set(`${link.rule} ${link.stem}`, link);
    const tryPairs = (pairs: readonly Pair[] | undefined, letters: readonly string[]): void => {
      for (const pair of pairs ?? []) {
        for (const stem of this.stems(pair, letters)) {
          const key = `${pair.rule} ${stem}`;
          if (stem !== '' && !this.blocked.has(key)) links.set(key, { rule: pair.rule, stem });
        }
      }
    };
    const letters = [...form];
    tryPairs(this.suffixes.get(letters[letters.length - 1]), letters);
    tryPairs(this.prefixes.get(letters[0]), letters);
    tryPairs(this.unmarked, letters);
    if (this.combining.length > 0) tryPairs(this.combining, [...form.normalize('NFD')]);
    return [...links.values()];
  }

  private stems({ suffix, stem, form }: Pair, letters: readonly string[]): string[] {
    const start = suffix ? letters.length - form.length : 0;
    if (form.length > letters.length || !form.every((slot, at) => slot.letters.includes(letters[start + at])))
      return [];
    const bound = new Map<string | undefined, string>();
    for (const [at, { variable }] of form.entries()) {
      if (variable === undefined) continue;
      if ((bound.get(variable) ?? letters[start + at]) !== letters[start + at]) return [];
      bound.set(variable, letters[start + at]);
    }
    const rest = (suffix ? letters.slice(0, start) : letters.slice(form.length)).join('');
    return this.spell(stem, bound).map((end) => (suffix ? rest + end : end + rest).normalize('NFC'));
  }

  /** The stem's side of a pair. A set that the form's side did not fix may be any of its letters. */
  private spell(slots: readonly Slot[], bound: ReadonlyMap<string | undefined, string>): string[] {
    const most = this.budget.limits.max_solutions;
    let spellings: string[][] = [[]];
    for (const [at, { letters, variable }] of slots.entries()) {
      const first = variable === undefined ? at : slots.findIndex((slot) => slot.variable === variable);
      const choices = (earlier: string[]): readonly string[] => {
        const fixed = bound.get(variable) ?? earlier.at(first);
        return fixed === undefined ? letters : [fixed];
      };
      spellings = spellings.flatMap((earlier) => choices(earlier).map((letter) => [...earlier, letter]));
      if (spellings.length > most) throw new LimitError('max_solutions', most, 'a spelling rule gives too many stems');
    }
    return spellings.map((letters) => letters.join(''));
  }
}
