import { didYouMean, GrammarError, type Diagnostic, type Place, type Source } from '../../errors.js';
import type { Definition, Description, Instance, Name, ReadContext } from '../form.js';
import { afterMagic } from '../lines.js';
import { readAffix, readLetterSet } from './affixes.js';
import { readSetting, type Configuration } from './configuration.js';
import { Includes } from './includes.js';
import { Char } from './scanner.js';
import { Shapes } from './shapes.js';
import { TermReader } from './terms.js';

const STATUSES = ['lex-entry', 'rule', 'lex-rule', 'instance'];
/** Statuses whose instances change the readings, with the stage that each needs. */
const UNSUPPORTED = new Map([
  ['token-mapping-rule', 'token mapping'],
  ['generic-lex-entry', 'generic entries, a part of token mapping'],
  ['lexical-filtering-rule', 'lexical filtering, a part of token mapping'],
]);
/** Searches of the earlier definitions that cost about as much as making a table of them. */
const SCANS = 10;

interface Environment {
  readonly kind: 'type' | 'instance';
  /** `type`, or the status of the instances. */
  readonly status: string;
  readonly place: Place;
}

/** Reads definitions, environments and includes, and gathers what they define. */
export class StatementReader {
  readonly definitions: Definition[] = [];
  readonly warnings: Diagnostic[] = [];
  readonly includes: Includes;
  private readonly environments: Environment[] = [];
  private readonly shapes = new Shapes();
  private statuses: Map<string, Instance['status']> | undefined;
  private lookUps = 0;

  constructor(private readonly context: ReadContext) {
    this.includes = new Includes(context);
  }

  /** With a `configuration`, what stands outside every environment is a setting, and is put there. */
  read(source: Source, asker: Place, configuration?: Configuration): void {
    this.includes.within(source, asker, () => {
      const reader = new TermReader(source, afterMagic(source), this.warnings);
      reader.maxNesting = this.context.budget.limits.max_nesting;
      const outer = this.environments.length;
      for (let code = reader.peek(), count = 1; code !== Char.End; code = reader.peek(), count++) {
        if (count % 256 === 0) this.context.budget.poll();
        const settings = this.environments.length === 0 ? configuration : undefined;
        if (code === Char.Colon) this.directive(reader, outer, settings);
        else if (code === Char.Dot) reader.warn('this full stop ends nothing', 'Remove it.', reader.offset++);
        else if (code === Char.Percent) this.definitions.push(readLetterSet(reader));
        else if (!settings) this.definition(reader);
        else if (reader.match(/include(?=\s*")/y)) this.include(reader, settings);
        else readSetting(reader, settings);
      }
      const open = this.environments.at(outer);
      if (open) reader.fail('this environment is never ended', `Add ":end :${open.kind}."`, open.place.offset);
    });
  }

  /** Reads a file as if it stood between `:begin :instance.` and its `:end`. */
  readInstances(source: Source, place: Place): void {
    this.environments.push({ kind: 'instance', status: 'instance', place });
    this.read(source, place);
    this.environments.pop();
  }

  private directive(reader: TermReader, outer: number, configuration?: Configuration): void {
    const place = reader.place();
    const keyword = readKeyword(reader, ['begin', 'end', 'include']);
    if (keyword === 'include') return this.include(reader, configuration);
    const kind = readKeyword(reader, ['type', 'instance']);
    if (keyword === 'begin') {
      const status = kind === 'instance' && reader.sees(':') ? this.status(reader) : kind;
      this.environments.push({ kind, status, place });
    } else {
      const open = this.environments.length > outer ? this.environments.pop() : undefined;
      if (!open) reader.fail('this :end has no :begin', 'Remove it, or add the :begin above.', place.offset);
      if (open.kind !== kind) {
        reader.fail(`:end :${kind} closes a :begin :${open.kind}`, `Write ":end :${open.kind}."`, place.offset);
      }
    }
    if (!reader.take('.')) reader.expected('a full stop', `End the :${keyword} line with ".".`);
  }

  private status(reader: TermReader): string {
    readKeyword(reader, ['status']);
    reader.peek();
    const place = reader.place();
    const status = reader.name('a status');
    if (!STATUSES.includes(status) && !UNSUPPORTED.has(status)) {
      const message = `instances of status ${status} take no part in parsing, and are left out`;
      this.warnings.push({ message, place, fix: didYouMean(status, STATUSES) });
    }
    return status;
  }

  private include(reader: TermReader, configuration?: Configuration): void {
    const code = reader.peek();
    if (code !== Char.Quote && code !== Char.CurlyQuote) reader.expected('a file name in double quotes');
    const place = reader.place();
    const path = reader.string();
    if (!reader.take('.')) reader.expected('a full stop', 'End the :include line with ".".');
    this.read(this.includes.require(path, place, '.tdl'), place, configuration);
  }

  private definition(reader: TermReader): void {
    const place = reader.place();
    if (reader.sees('?-')) reader.fail('a query cannot stand in TDL text', 'Put it in a cell without %%tdl.');
    const name = reader.name('a definition');
    const addendum = reader.take(':+');
    if (!addendum && !reader.take(':=') && !reader.take(':<')) {
      reader.expected(`":=" after ${name}`, 'A definition reads: name := supertype & [ FEATURE value ].');
    }
    const plain = !addendum && this.environments.at(-1)?.status === 'lex-entry';
    const entry = plain ? this.shapes.entry(reader, name, place) : undefined;
    if (entry) {
      this.definitions.push(entry);
      this.statuses?.set(name, entry.status);
      return;
    }
    const affix = reader.peek() === Char.Percent ? readAffix(reader) : undefined;
    const parts = reader.body();
    const { doc, offset: end } = reader;
    const status = this.environments.at(-1)?.status ?? this.earlierStatus(name) ?? (affix ? 'lex-rule' : 'type');
    if (affix && status !== 'lex-rule') {
      const fix = 'Put it between ":begin :instance :status lex-rule." and ":end :instance."';
      reader.fail(`${name} has a spelling pattern, but is not a lexical rule`, fix, place.offset);
    }
    if (status === 'type') {
      const supertypes: Name[] = parts.filter((part) => part.kind === 'type');
      const constraint = conjoin(
        parts.filter((part) => part.kind !== 'type'),
        place,
      );
      this.definitions.push({ kind: 'tdl-type', name, addendum, supertypes, constraint, doc, place, end });
    } else if (isStatus(status)) {
      const description = conjoin(parts, place);
      this.definitions.push({ kind: 'instance', name, addendum, status, description, affix, doc, place, end });
      this.statuses?.set(name, status);
    } else if (UNSUPPORTED.has(status)) {
      throw new GrammarError({
        message: `this grammar needs ${UNSUPPORTED.get(status)}, which tfslab does not have: ${name} is a ${status}`,
        place,
        related: [{ message: 'the status is given here', place: this.environments.at(-1)!.place }],
        fix: "Remove that environment to parse without it. The readings may then differ from ACE's.",
      });
    }
  }

  private earlierStatus(name: string): Instance['status'] | undefined {
    // A short cell should not pay for a table of a whole lexicon.
    if (++this.lookUps <= SCANS) {
      const isIt = (other: Definition): other is Instance => other.kind === 'instance' && other.name === name;
      return (this.definitions.findLast(isIt) ?? this.context.earlier.findLast(isIt))?.status;
    }
    if (!this.statuses) {
      this.statuses = new Map();
      for (const definition of [...this.context.earlier, ...this.definitions]) {
        if (definition.kind === 'instance') this.statuses.set(definition.name, definition.status);
      }
    }
    return this.statuses.get(name);
  }
}

function isStatus(status: string): status is Instance['status'] {
  return STATUSES.includes(status);
}

function conjoin(parts: Description[], place: Place): Description {
  return { kind: 'and', parts, place };
}

function readKeyword<Keyword extends string>(reader: TermReader, keywords: readonly Keyword[]): Keyword {
  reader.peek();
  const start = reader.offset;
  const word = reader.match(/:([\w-]*)/y)?.[1].toLowerCase() ?? '';
  const keyword = keywords.find((known) => known === word);
  const choices = keywords.map((known) => `:${known}`);
  return keyword ?? reader.fail(`expected ${choices.join(' or ')}`, didYouMean(`:${word}`, choices), start);
}
