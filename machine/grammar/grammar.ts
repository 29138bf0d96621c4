// A grammar, compiled: its theory, rules, lexicon and roots.

import { type Diagnostic, didYouMean, GrammarError } from '../errors.js';
import { Morphology } from '../parser/morphology.js';
import type { Definition, Format, Instance, Name } from '../syntax/form.js';
import { append, Definitions, withAddenda } from './definitions.js';
import type { Host, Problem } from './host.js';
import type { Lexeme, Lexicon } from './lexicon.js';
import { distinctProductions } from './productions.js';
import { compileRoots, type Root } from './roots.js';
import { compileEach, compileInstanceRule, compileRule, type Rule } from './rules.js';
import { Stems } from './stems.js';
import { Theory } from './theory.js';
import { solveCategory, WordList } from './word-list.js';

export type { Host, Problem };

export class Grammar {
  readonly problems: readonly Problem[];
  readonly rules: readonly Rule[];
  readonly lexicalRules: readonly Rule[];
  readonly lexicon: Lexicon;
  readonly empties: readonly Lexeme[];
  readonly roots: readonly Root[];

  /** What has been found amiss since the grammar was compiled. */
  private readonly late: Problem[] = [];
  private readonly warnings: Diagnostic[] = [];
  private named: ReadonlyMap<string, readonly Instance[]> | undefined;

  /**
   * Throws if the signature is broken. Any other definition that cannot be used is left out, and listed in `problems`.
   * What `previous` compiled from the very same definition objects is reused; `previous` stays usable.
   */
  static compile(format: Format, definitions: readonly Definition[], host: Host, previous?: Grammar): Grammar {
    const sorted = new Definitions(definitions);
    const theory = Theory.of(format, sorted, host, previous?.theory);
    try {
      return new Grammar(format, sorted, theory, previous?.lexicon);
    } finally {
      theory.seal();
    }
  }

  private constructor(
    readonly format: Format,
    readonly sorted: Definitions,
    readonly theory: Theory,
    lexicon: Lexicon | undefined,
  ) {
    const problems = this.late;
    const orphan = (definition: Instance): void => {
      const { name, place } = definition;
      const known = sorted.of('instance').map((other) => other.name);
      const fix = didYouMean(name, known) ?? 'Use := to define it.';
      problems.push({
        kind: 'error',
        definition,
        diagnostic: { message: `there is no ${name} to add to`, place, fix },
      });
    };
    const [entries, others] = partEntries(sorted.of('instance'));
    const instances = withAddenda(others, orphan);
    const byStatus = new Map<Instance['status'], Instance[][]>();
    for (const parts of instances.values()) append(byStatus, parts[0].status, parts);
    const rulesOf = (status: Instance['status']): Rule[] =>
      compileEach(theory, byStatus.get(status) ?? [], (parts) => compileInstanceRule(theory, parts), problems);
    const written = sorted.of('rule').map((rule) => [rule]);

    this.rules = [...rulesOf('rule'), ...compileEach(theory, written, ([rule]) => compileRule(theory, rule), problems)];
    if (theory.expansion) {
      this.lexicalRules = rulesOf('lex-rule');
      const previous = lexicon instanceof Morphology ? lexicon : undefined;
      const stems = new Stems(theory, entries, problems, orphan, previous?.stems);
      this.lexicon = new Morphology(theory, stems, this.lexicalRules, sorted.of('letter-set'), problems, previous);
    } else {
      const list = new WordList(theory, sorted, problems);
      this.lexicon = list;
      this.lexicalRules = list.rules;
    }
    const empties = theory.dialect.productionsAreEdges ? distinctProductions(sorted.of('empty')) : sorted.of('empty');
    this.empties = empties.flatMap(
      (empty) => theory.attempt(empty, () => solveCategory(theory, empty), problems) ?? [],
    );
    this.roots = compileRoots(theory, sorted, instances, problems);
    // Labels and unused roots are built only when wanted, but a misspelt name in one is told now.
    for (const instance of (byStatus.get('instance') ?? []).flat()) {
      const isTold = problems.some(({ definition }) => definition === instance);
      if (!isTold) theory.attempt(instance, () => theory.translator().description(instance.description), problems);
    }
    this.problems = [...theory.problems, ...problems.splice(0)];
  }

  get definitions(): readonly Definition[] {
    return this.sorted.all;
  }

  /** TDL instances by name, each with its addenda. */
  get instances(): ReadonlyMap<string, readonly Instance[]> {
    return (this.named ??= withAddenda(this.sorted.of('instance'), () => undefined));
  }

  /** A rule's name, with its number if several have that name. */
  titleOf(rule: Rule): string {
    const namesakes = this.rules.filter(({ name }) => name === rule.name);
    return namesakes.length > 1 && namesakes.includes(rule)
      ? `${rule.name} (${namesakes.indexOf(rule) + 1})`
      : rule.name;
  }

  /** The rules and lexical rules with this name or title. Throws if there is none. */
  rulesNamed({ name, place }: Name): Rule[] {
    const all = [...this.rules, ...this.lexicalRules];
    const named = all.filter(
      (rule) => rule.name === name || (name.startsWith(rule.name) && this.titleOf(rule) === name),
    );
    if (named.length > 0) return named;
    const broken = this.problems.find(({ definition }) => 'name' in definition && definition.name === name);
    if (broken && broken.kind !== 'warning') throw new GrammarError(broken.diagnostic);
    const fix = didYouMean(name, new Set(all.map((rule) => rule.name))) ?? 'Run the cell that defines it.';
    throw new GrammarError({ message: `there is no rule ${name}`, place, fix });
  }

  /** What the queries since the last call found amiss, such as an entry that failed when first looked up. */
  takeWarnings(): Diagnostic[] {
    for (const place of this.theory.openLists) {
      const message = 'cats> met a list whose length is not known, so the rule did not apply';
      this.warn({ message, place, fix: 'Close the list in an earlier daughter or goal.' });
    }
    this.theory.openLists.clear();
    return [...this.late.splice(0).map(({ diagnostic }) => diagnostic), ...this.warnings.splice(0)];
  }

  warn(diagnostic: Diagnostic): void {
    this.warnings.push(diagnostic);
  }
}

/** The lexical entries, and the other instances. An addendum goes with what it adds to. */
function partEntries(instances: readonly Instance[]): [Instance[], Instance[]] {
  const isOther = ({ status, addendum }: Instance): boolean => !addendum && status !== 'lex-entry';
  const names = new Set(instances.filter(isOther).map(({ name }) => name));
  const parts: [Instance[], Instance[]] = [[], []];
  for (const instance of instances)
    parts[Number(isOther(instance) || (instance.addendum && names.has(instance.name)))].push(instance);
  return parts;
}
