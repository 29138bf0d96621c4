// The lexicon of a TDL grammar: undoes a token's affixes, finds the stems' entries, and applies the lexical rules.

import type { Diagnostic } from '../errors.js';
import { append, areSame, type OfKind } from '../grammar/definitions.js';
import type { Problem } from '../grammar/host.js';
import { structureOfInstance } from '../grammar/instances.js';
import type { Lexeme, Lexicon, LookUp, Match } from '../grammar/lexicon.js';
import type { Rule } from '../grammar/rules.js';
import type { StemEntry } from '../grammar/orthography.js';
import type { Stems } from '../grammar/stems.js';
import type { Theory } from '../grammar/theory.js';
import type { Definition, Instance } from '../syntax/form.js';
import { Inflection, type Step } from './inflection.js';
import { type Analysis, foldCase, Speller } from './spelling.js';

const DEFAULT_MOST_RULES = 7;
/** The forms that have been looked up are forgotten when they come to this many cells. */
const MOST_CELLS = 1 << 24;

interface Forms {
  readonly lexemes: readonly Lexeme[];
  readonly incomplete?: Diagnostic | undefined;
}

export class Morphology implements Lexicon {
  private readonly speller: Speller;
  private readonly prefixes: ReadonlySet<string>;
  private readonly analyses = new Map<string, readonly Analysis[]>();
  private readonly forms = new Map<string, Forms>();
  private cells = 0;
  private inflection: Inflection | undefined;

  constructor(
    private readonly theory: Theory,
    readonly stems: Stems,
    private readonly rules: readonly Rule[],
    private readonly letterSets: readonly OfKind<'letter-set'>[],
    private readonly problems: Problem[],
    previous?: Morphology,
  ) {
    const { irregularForms = [], maxSpellingRules = DEFAULT_MOST_RULES } = theory.settings;
    const affixes = rules.flatMap(({ name, definition }) => {
      const { affix } = definition as Instance;
      return affix ? [{ name, affix }] : [];
    });
    this.prefixes = new Set(affixes.filter(({ affix }) => affix.side === 'prefix').map(({ name }) => name));
    const sets = new Map(letterSets.map(({ name, letters }) => [name, letters]));
    const definitionsOf = (some: readonly Rule[]): Definition[] => some.map(({ definition }) => definition);
    const speltAlike =
      previous?.theory.settings.irregularForms === theory.settings.irregularForms &&
      previous?.theory.settings.maxSpellingRules === theory.settings.maxSpellingRules &&
      previous?.theory.budget === theory.budget &&
      areSame(previous.letterSets, letterSets) &&
      areSame(definitionsOf(previous.rules), definitionsOf(rules));
    if (previous?.theory === theory && areSame(previous.rules, rules)) this.inflection = previous.inflection;
    this.speller = speltAlike
      ? previous.speller
      : new Speller({ rules: affixes, letterSets: sets, irregularForms, maxSpellingRules }, theory.budget);
  }

  lookUp(tokens: readonly string[]): LookUp {
    if (this.cells > MOST_CELLS || this.inflection?.isOutdated()) this.forget();
    const words = tokens.map(foldCase);
    const matches: Match[] = [];
    const known = words.map(() => false);
    let incomplete: Diagnostic | undefined;
    words.forEach((_, last) => {
      const found = this.chainsEndingAt(words, last);
      for (const length of new Set([...found.keys()].map(({ stems }) => stems.length))) {
        const from = last + 1 - length;
        const forms = this.formsOf(words.slice(from, last + 1), found);
        for (const lexeme of forms.lexemes) matches.push({ from, to: last + 1, lexeme });
        known.fill(true, from, last + 1);
        incomplete ??= forms.incomplete;
      }
    });
    return { matches, known, incomplete };
  }

  knows(token: string): boolean {
    return this.analyse(foldCase(token)).length > 0;
  }

  words(): Iterable<string> {
    return new Set(this.stems.all().flatMap(({ stems }) => stems));
  }

  entries(name: string): readonly Lexeme[] {
    const word = foldCase(name);
    const all = this.stems.all();
    const listed = all.filter(({ parts, stems }) => parts[0].name === word || stems.join(' ') === word);
    if (listed.length > 0) return listed.flatMap((entry) => this.build(entry) ?? []);
    const tokens = word.split(' ');
    return this.lookUp(tokens).matches.flatMap(({ from, to, lexeme }) => (to - from === tokens.length ? [lexeme] : []));
  }

  /** Each entry that may end at this word, with the chains of spelling rules that would give it its form. */
  chainsEndingAt(words: readonly string[], last: number): Map<StemEntry, Step[][]> {
    const found = new Map<StemEntry, Step[][]>();
    for (const { stem, steps } of this.analyse(words[last])) {
      for (const entry of this.stems.endingIn(stem)) {
        const { stems } = entry;
        const first = last + 1 - stems.length;
        if (stems.length === 1)
          append(
            found,
            entry,
            steps.map(({ rule, form }) => ({ rule, words: [form] })),
          );
        if (stems.length === 1 || first < 0 || steps.some(({ rule }) => this.prefixes.has(rule))) continue;
        if (!stems.slice(1, -1).every((middle, i) => middle === words[first + i + 1])) continue;
        for (const front of this.analyse(words[first])) {
          if (front.stem !== stems[0] || !front.steps.every(({ rule }) => this.prefixes.has(rule))) continue;
          for (const chain of interleave(stems, front.steps, steps)) append(found, entry, chain);
        }
      }
    }
    return found;
  }

  build({ parts, stems }: StemEntry): Lexeme | undefined {
    const { theory } = this;
    const [definition] = parts;
    const structure = theory.attemptLate(definition, () => structureOfInstance(theory, parts), this.problems);
    return structure && { name: definition.name, definition, words: stems, structure };
  }

  private forget(): void {
    this.forms.clear();
    this.analyses.clear();
    this.cells = 0;
    if (this.inflection?.isOutdated()) this.inflection = undefined;
  }

  private analyse(word: string): readonly Analysis[] {
    let analyses = this.analyses.get(word);
    if (analyses === undefined) {
      analyses = this.speller.analyse(word, (stem) => this.stems.has(stem));
      this.analyses.set(word, analyses);
      this.cells += 100;
    }
    return analyses;
  }

  private formsOf(words: readonly string[], found: ReadonlyMap<StemEntry, Step[][]>): Forms {
    const key = words.join('\0');
    const known = this.forms.get(key);
    if (known) return known;
    const inflection = (this.inflection ??= new Inflection(this.theory, this.rules));
    const { length } = this.problems;
    const lexemes: Lexeme[] = [];
    let incomplete: Diagnostic | undefined;
    for (const [entry, chains] of found) {
      const lexeme = entry.stems.length === words.length ? this.build(entry) : undefined;
      if (lexeme) incomplete = inflection.close(lexeme, chains, lexemes) ?? incomplete;
    }
    // What has drawn a warning, or met a limit that may yet be raised, is worked out again next time.
    if (incomplete === undefined && this.problems.length === length) this.forms.set(key, { lexemes });
    for (const { structure } of lexemes) this.cells += structure.cells.length;
    return { lexemes, incomplete };
  }
}

/** Every order in which a multi-word entry can take the prefixes of its first word and the suffixes of its last. */
function interleave(words: readonly string[], prefixes: Analysis['steps'], suffixes: Analysis['steps']): Step[][] {
  if (prefixes.length + suffixes.length === 0) return [[]];
  const startWith = (
    [step]: Analysis['steps'],
    at: number,
    ...rest: [Analysis['steps'], Analysis['steps']]
  ): Step[][] => {
    if (step === undefined) return [];
    const next = words.with(at, step.form);
    return interleave(next, ...rest).map((chain) => [{ rule: step.rule, words: next }, ...chain]);
  };
  return [
    ...startWith(prefixes, 0, prefixes.slice(1), suffixes),
    ...startWith(suffixes, -1, prefixes, suffixes.slice(1)),
  ];
}
