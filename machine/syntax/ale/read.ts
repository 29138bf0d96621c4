// Reads an ALE or TRALE grammar, or a cell, with all the files that it includes.

import { GrammarError, type Diagnostic, type Source } from '../../errors.js';
import { LimitError } from '../../limits.js';
import { signatureFacts } from '../../prolog/facts.js';
import { argsOf, callable, headOf, indicator } from '../../prolog/terms.js';
import type { Definition, GrammarText, Query, ReadContext } from '../form.js';
import type { Term } from '../term.js';
import { ClauseReader, type ReadClause } from './clauses.js';
import { compute } from './computed.js';
import { checkConstraints, isDeclaration, toDefinitions, type Span } from './declarations.js';
import { isDirective, pathOf, toDirectives } from './directives.js';
import { brief, errorAt, placeOf } from './names.js';
import { Operators, standardOperators } from './operators.js';
import { calledNames, checkClause, checkSkippable, unusedClause } from './program.js';
import { SignatureReader, startsSignature } from './signature.js';

export async function readAle(source: Source, context: ReadContext): Promise<GrammarText> {
  const reading = new Reading(source, context);
  reading.read(source);
  return reading.finish();
}

/** What the text holds, in order. A `computed` clause stands for the definitions that Prolog will make of it. */
type Item = Definition | { kind: 'query'; query: Omit<Query, 'after'> } | { kind: 'computed'; clause: Term };

class Reading {
  private readonly operators: Operators;
  private items: Item[] = [];
  private readonly warnings: Diagnostic[] = [];
  /** Every clause, whatever it became. */
  private readonly terms: Term[] = [];
  private readonly skipped: { name: string; term: Term }[] = [];
  private readonly unknownDirectives: Term[] = [];
  private readonly loaded = new Set<string>();
  /** The files being read, outermost first. */
  private readonly open: Source[] = [];

  constructor(
    private readonly top: Source,
    private readonly context: ReadContext,
  ) {
    this.operators = new Operators(context.earlier);
  }

  read(source: Source, operators = this.operators): void {
    const { budget } = this.context;
    const reader = new ClauseReader(source, operators, budget);
    const { tokenizer } = reader;
    this.loaded.add(source.path ?? source.name);
    this.open.push(source);
    for (;;) {
      tokenizer.skipLayout();
      if (startsSignature(source.text, tokenizer.offset)) {
        const signature = new SignatureReader(source, tokenizer.offset, budget);
        const { definitions, end } = signature.read();
        for (const definition of definitions) this.items.push(definition);
        for (const warning of signature.warnings) this.warnings.push(warning);
        tokenizer.offset = end;
        continue;
      }
      const clause = reader.next();
      if (!clause) break;
      this.clause(clause);
    }
    this.open.pop();
  }

  private clause({ term, place, end, isQuery, view }: ReadClause): void {
    const span = { place, end };
    const goal = isQuery && isDirective(term) ? term : argsOf(term, ':-', 1)?.[0];
    if (goal) this.directive(goal, span);
    else if (!isQuery) this.definition(term, span);
    else if (place.source === this.top) this.items.push({ kind: 'query', query: { term, view, place, end } });
    else this.skipped.push({ name: `?- ${callable(term)?.name ?? brief(term)}`, term });
  }

  private definition(term: Term, span: Span): void {
    this.terms.push(term);
    const key = indicator(term);
    if (key === 'signature/1') return this.signature(callable(term)?.args[0] ?? term);
    if (key === 'semantics/1') return void this.skipped.push({ name: 'semantics', term });
    if (key === ':-/2' && isDeclaration(headOf(term))) return void this.items.push({ kind: 'computed', clause: term });
    const definitions = toDefinitions(term, span, this.context.budget);
    if (!definitions) checkClause(term);
    for (const definition of definitions ?? [{ kind: 'prolog', clause: term, ...span }]) this.items.push(definition);
  }

  private directive(goal: Term, span: Span): void {
    for (const directive of toDirectives(goal)) {
      switch (directive.kind) {
        case 'operator':
          this.operators.declare(directive.priority, directive.type, directive.name);
          this.items.push({ ...directive, ...span });
          break;
        case 'settings':
          this.items.push({ ...directive, ...span });
          break;
        case 'include':
          this.consult(directive.path, directive.term);
          break;
        case 'clause':
          this.definition(directive.term, span);
          break;
        case 'environment':
          this.skipped.push({ name: directive.name, term: goal });
          break;
        case 'goal':
          this.unknownDirectives.push(directive.term);
      }
    }
  }

  private find(paths: readonly string[]): Source | undefined {
    for (const path of paths) {
      const file = this.context.files.read(path, this.open.at(-1));
      if (file) return file;
    }
    return undefined;
  }

  private signature(term: Term): void {
    const path = pathOf(term);
    const file = path === undefined ? undefined : this.find([path, `${path}.pl`]);
    if (!file) {
      const fix = 'Name it relative to the file that asks for it.';
      throw errorAt(term, `there is no signature file ${path ?? brief(term)}`, fix);
    }
    this.include(file, term);
  }

  private consult(path: string, term: Term): void {
    const file = this.find(path.endsWith('.pl') ? [path] : [`${path}.pl`, path]);
    if (!file) {
      const fix = 'If the grammar needs it, name it relative to the file that loads it.';
      this.warnings.push({ message: `there is no file ${path}; going on without it`, place: placeOf(term), fix });
    } else if (isAleItself(file)) this.skipped.push({ name: `loading ALE (${path})`, term });
    else this.include(file, term);
  }

  /** A file counts once, as Prolog replaces what it had from a file that is consulted again. */
  private include(file: Source, term: Term): void {
    const identity = file.path ?? file.name;
    const place = placeOf(term);
    const bound = this.context.budget.limits.max_nesting;
    if (this.open.some((source) => (source.path ?? source.name) === identity)) {
      const message = `${file.name} loads itself, directly or through other files; it is read once`;
      this.warnings.push({ message, place, fix: 'Remove this directive.' });
    } else if (this.open.length > bound)
      throw new LimitError('max_nesting', bound, 'files load others too deeply', place);
    else if (!this.loaded.has(identity)) this.read(file);
  }

  async finish(): Promise<GrammarText> {
    if (this.items.some((item) => item.kind === 'computed')) await this.computeDeclarations();
    this.reviewProlog();
    checkConstraints(this.definitions());
    if (this.skipped.length > 0) {
      const names = [...new Set(this.skipped.map(({ name }) => name))].join(', ');
      const message = `skipped what only steers ALE's or TRALE's own environment: ${names}`;
      this.warnings.push({ message });
    }
    const definitions: Definition[] = [];
    const queries: Query[] = [];
    for (const item of this.items) {
      if (item.kind === 'query') queries.push({ ...item.query, after: definitions.length });
      else if (item.kind !== 'computed') definitions.push(item);
    }
    return { format: 'ale', definitions, warnings: this.warnings, queries };
  }

  private definitions(): Definition[] {
    return this.items.filter((item) => item.kind !== 'query' && item.kind !== 'computed');
  }

  private async computeDeclarations(): Promise<void> {
    const { earlier, budget } = this.context;
    const prolog = await this.context.loadProlog();
    const known = [...earlier, ...this.definitions()];
    const own = prologClauses(known);
    const called = calledNames([...own, ...this.terms]);
    const declared = this.terms.filter((term) => isDeclaration(term) && called.has(callable(term)?.name ?? ''));
    const clauses = [...own, ...declared, ...signatureFacts(known, called, own)];
    const { items } = this;
    this.items = [];
    for (const item of items) {
      if (item.kind !== 'computed') this.items.push(item);
      else this.readComputed(compute(item.clause, clauses, prolog, budget), item.clause);
    }
  }

  private readComputed(text: Source, clause: Term): void {
    const place = placeOf(clause);
    if (text.text === '') this.warnings.push({ message: 'this clause has no solution, so it declares nothing', place });
    try {
      this.read(text, standardOperators);
    } catch (error) {
      if (!(error instanceof GrammarError) || error instanceof LimitError) throw error;
      const related = [{ message: 'it was computed by this clause', place }];
      throw new GrammarError(error.diagnostics.map((diagnostic) => ({ ...diagnostic, related })));
    }
  }

  private reviewProlog(): void {
    const clauses = prologClauses(this.definitions());
    for (const term of this.unknownDirectives) {
      checkSkippable(term, clauses);
      const fix = 'Goals are not run while a grammar loads. A query starts with ?-.';
      this.warnings.push({ message: `skipped the directive ${brief(term)}`, place: placeOf(term), fix });
    }
    if (clauses.length === 0) return;
    const queries = this.items.flatMap((item) => (item.kind === 'query' ? [item.query.term] : []));
    const called = calledNames([...this.terms, ...queries]);
    for (const clause of clauses) {
      const warning = unusedClause(clause, called, placeOf(clause).source.path === undefined);
      if (!warning) continue;
      this.warnings.push(warning);
      called.add(callable(headOf(clause))?.name ?? '');
    }
  }
}

function prologClauses(definitions: readonly Definition[]): Term[] {
  return definitions.flatMap((definition) => (definition.kind === 'prolog' ? [definition.clause] : []));
}

/** A grammar's main file often starts by loading ALE. */
function isAleItself({ text }: Source): boolean {
  return /^compile_gram\(/m.test(text) && /^:- ?op\(\d+, ?xfx, ?\+\+\+>\)/m.test(text);
}
