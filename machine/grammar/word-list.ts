// The lexicon of ALE and NLTK grammars, in which each form is listed. ALE's lexical rules add to it in advance.

import { Coder } from '../compiler/descriptions.js';
import { wordType } from '../compiler/literals.js';
import { varCell } from '../engine/cell.js';
import { Op } from '../engine/instructions.js';
import type { Stored } from '../engine/store.js';
import { LimitError } from '../limits.js';
import { applyMorphs } from '../parser/morphs.js';
import { atom } from '../prolog/terms.js';
import type { Description, EmptyCategory, Entry, Forall, LexicalRule } from '../syntax/form.js';
import { append, type Definitions } from './definitions.js';
import { unsatisfiable } from './failure.js';
import type { Problem } from './host.js';
import type { Lexeme, Lexicon, LookUp } from './lexicon.js';
import { planOf } from './plans.js';
import { distinctProductions } from './productions.js';
import { assemble, compileEach, compileLexicalRule, type Item, type Rule } from './rules.js';
import type { Theory } from './theory.js';

const DEFAULT_DEPTH = 2;

const structuresOf = (lexemes: readonly Lexeme[]): Stored[] => lexemes.map(({ structure }) => structure);

/** A lexeme for each solution. */
export function solveCategory(
  theory: Theory,
  definition: Entry | EmptyCategory,
  title = 'this empty category',
): Lexeme[] {
  const words = definition.kind === 'entry' ? [definition.word] : [];
  const what = definition.kind === 'entry' ? `the entry for ${definition.word}` : title;
  const translator = theory.translator();
  const formulas = [translator.description(definition.description)];
  if (definition.kind === 'entry' && definition.goal) formulas.push(translator.goal(definition.goal));
  const coder = new Coder(theory.signature, formulas);
  const root = coder.put(formulas[0]);
  for (const goal of formulas.slice(1)) coder.get(goal);
  coder.emit(Op.Proceed);
  const job = { what, place: definition.place, procedure: coder.finish(what), roots: [root] };
  return theory.workshop
    .solve(job)
    .map((structure) => ({ name: words.at(0) ?? 'empty', definition, words, structure }));
}

export class WordList implements Lexicon {
  readonly rules: readonly Rule[];
  private readonly foralls: readonly Rule[];
  private readonly lexemes = new Map<string, Lexeme[]>();
  /** The entries that are built when their word is first looked up. */
  private readonly unbuilt = new Map<string, Entry[]>();

  constructor(
    private readonly theory: Theory,
    definitions: Definitions,
    private readonly problems: Problem[],
  ) {
    this.rules = compileEach(
      theory,
      definitions.of('lexical-rule').map((rule) => [rule]),
      ([rule]) => compileLexicalRule(theory, rule),
      problems,
    );
    this.foralls = compileEach(
      theory,
      definitions.of('forall').map((rule) => [rule]),
      ([rule]) => compileForall(theory, rule),
      problems,
    );
    // With no types declared an entry cannot be wrong, so nothing is lost by waiting.
    const isLazy = theory.signature.notation.untyped;
    for (const entry of definitions.of('entry')) {
      if (isLazy) append(this.unbuilt, entry.word, entry);
      else this.add(entry);
    }
    for (const rule of definitions.of('rule')) {
      for (const item of rule.body) if (item.kind === 'word') this.addTerminal(item.word, rule);
    }
  }

  lookUp(tokens: readonly string[]): LookUp {
    const matches = tokens.flatMap((token, from) =>
      this.formsOf(token).map((lexeme) => ({ from, to: from + 1, lexeme })),
    );
    return { matches, known: tokens.map((token) => this.knows(token)) };
  }

  knows(token: string): boolean {
    return this.lexemes.has(token) || this.unbuilt.has(token);
  }

  words(): Iterable<string> {
    return new Set([...this.lexemes.keys(), ...this.unbuilt.keys()]);
  }

  entries(word: string): readonly Lexeme[] {
    return this.formsOf(word).filter(({ definition }) => definition.kind !== 'rule');
  }

  private formsOf(word: string): readonly Lexeme[] {
    const entries = this.unbuilt.get(word);
    if (entries) {
      const built = distinctProductions(entries).flatMap(
        (entry) => this.theory.attemptLate(entry, () => this.build(entry), this.problems) ?? [],
      );
      this.lexemes.set(word, [...built, ...(this.lexemes.get(word) ?? [])]);
      this.unbuilt.delete(word);
    }
    return this.lexemes.get(word) ?? [];
  }

  private add(entry: Entry): void {
    const lexemes = this.theory.attempt(entry, () => this.build(entry), this.problems) ?? [];
    for (const lexeme of lexemes) append(this.lexemes, lexeme.words[0], lexeme);
  }

  private build(entry: Entry): Lexeme[] {
    const { theory } = this;
    theory.budget.poll();
    const parts = [entry, ...[...this.rules, ...this.foralls].map(({ definition }) => definition)];
    const compile = (): Lexeme[] => this.close(entry).flatMap((lexeme) => this.applyForalls(lexeme));
    return theory.compiled(parts, compile, structuresOf);
  }

  /** An NLTK terminal beside other items is an edge of a type of its own. */
  private addTerminal(word: string, definition: Lexeme['definition']): void {
    if (this.lexemes.get(word)?.some((lexeme) => lexeme.definition.kind === 'rule')) return;
    const structure = { cells: Int32Array.of(varCell(wordType(this.theory.signature, word))), roots: [0] };
    append(this.lexemes, word, { name: word, definition, words: [word], structure });
  }

  private close(entry: Entry): Lexeme[] {
    const { theory } = this;
    const most = theory.budget.limits.max_solutions;
    let level = solveCategory(theory, entry);
    let all = level;
    for (let depth = theory.settings.lexicalRuleDepth ?? DEFAULT_DEPTH; depth > 0 && level.length > 0; depth--) {
      level = level.flatMap((input) => this.rules.flatMap((rule) => this.derive(rule, input)));
      all = all.concat(level);
      if (all.length > most)
        throw new LimitError('max_solutions', most, `the lexical rules make too much of ${entry.word}`, entry.place);
    }
    return all;
  }

  private derive(rule: Rule, input: Lexeme): Lexeme[] {
    const { theory } = this;
    const structures = theory.workshop.apply(planOf(theory, rule).procedure, [input.structure], rule.definition.place);
    if (structures.length === 0) return [];
    const { name, definition } = rule;
    const { morphs } = definition as LexicalRule;
    const spellings = applyMorphs(
      morphs,
      input.words[0],
      (goal) => theory.solveProlog(goal),
      () => theory.budget.poll(),
    );
    const derivation = { rule, input, respelt: false };
    return structures.flatMap((structure) =>
      spellings.map((word) => ({ name, definition, words: [word], structure, derivation })),
    );
  }

  private applyForalls(lexeme: Lexeme): Lexeme[] {
    const { theory } = this;
    if (this.foralls.length === 0) return [lexeme];
    const [word] = lexeme.words;
    const { place } = lexeme.definition;
    const description: Description = { kind: 'term', term: atom(word), place };
    const [spelling] = structuresOf(solveCategory(theory, { kind: 'empty', description, place, end: place.offset }));
    let structures = [lexeme.structure];
    for (const rule of this.foralls) {
      const { procedure } = planOf(theory, rule);
      structures = structures.flatMap((structure) => theory.workshop.apply(procedure, [spelling, structure], place));
      if (structures.length > 0) continue;
      const reason = `the principle ${rule.name} rejects it`;
      throw unsatisfiable(`the entry for ${word}`, { kind: 'goal', path: [], reason }, place);
    }
    return structures.map((structure) => ({ ...lexeme, structure }));
  }
}

/** A rule whose daughters are a word's spelling and its category, and whose head is that category. */
function compileForall(theory: Theory, definition: Forall): Rule {
  const { place, word, description } = definition;
  const translator = theory.translator();
  const entry = translator.temporary(place);
  const items: Item[] = [
    { kind: 'cat', formula: translator.description({ kind: 'term', term: word, place }) },
    { kind: 'cat', formula: { kind: 'and', parts: [entry, translator.description(description)], place } },
    { kind: 'goal', formula: translator.goal(definition.goal) },
  ];
  return assemble(theory, definition, items, entry);
}
