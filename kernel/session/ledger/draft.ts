// One cell's steps while they are gathered. Nothing here changes the session, so a failure needs no undoing.

import path from 'node:path';
import { didYouMean, GrammarError, type Diagnostic, type Place } from '../../../machine/errors.js';
import { namesOf } from '../../../machine/queries/vocabulary.js';
import type { Definition, GrammarText, Query, ReadContext } from '../../../machine/syntax/form.js';
import { readGrammar } from '../../../machine/syntax/read.js';
import { callOf } from '../arguments.js';
import { commandOf, type Command } from '../commands.js';
import { bounded, listed, notice, plural, warning } from '../messages.js';
import { applyPreferences, foldFeature, type Choice } from '../options.js';
import type { Result } from '../results.js';
import type { Surroundings } from '../surroundings.js';
import { definitionsOf, fileOf, inForce, type Define, type Origin, type Step } from './ledger.js';
import { describe, nameOf, selects, sortOf, type Selector, type Sort } from './names.js';
import { Reusable } from './reuse.js';
import { preferencesAfter, startProlog, sumNear, type State } from './state.js';

export type Change = Step | Command;

/** A text's definitions and queries, in the order in which they were written. */
export function inOrder(text: GrammarText, origin: Origin): (Define | Query)[] {
  const parts: (Define | Query)[] = [];
  let done = 0;
  const defineUpTo = (end: number): void => {
    if (end > done)
      parts.push({ kind: 'define', format: text.format, definitions: text.definitions.slice(done, end), origin });
    done = end;
  };
  for (const query of text.queries ?? []) {
    defineUpTo(query.after);
    parts.push(query);
  }
  defineUpTo(text.definitions.length);
  return parts;
}

export class Draft {
  readonly own: Step[] = [];
  /** What there is to tell so far. */
  readonly messages: Result[] = [];
  /** By the file that is loaded, if any. */
  private readonly reusable = new Map<string | undefined, Reusable>();

  /** `others` are the steps of the other cells, and `old` those of this cell's last run. */
  constructor(
    readonly surroundings: Surroundings,
    readonly others: readonly Step[],
    private readonly old: readonly Step[],
    readonly before: State,
    readonly cell: number,
  ) {}

  get steps(): Step[] {
    return [...this.others, ...this.own];
  }

  /** The context for reading the next text, with the limits set so far in force. */
  reading(): ReadContext {
    const { host, baseline } = this.surroundings;
    const { steps, before } = this;
    applyPreferences(preferencesAfter(steps, baseline), host);
    let earlier: readonly Definition[] | undefined;
    return {
      files: this.surroundings.files((diagnostic) => this.warn([diagnostic])),
      budget: host.budget,
      get earlier(): readonly Definition[] {
        return (earlier ??= sumNear(steps, before).definitions);
      },
      loadProlog: () => startProlog(host),
    };
  }

  warn(warnings: readonly Diagnostic[]): void {
    this.messages.push(...bounded(warnings, 'warnings').map(warning));
  }

  /** `loading` holds the files whose own `load` queries led here. */
  async add(change: Change, loading: readonly string[] = []): Promise<void> {
    if (change.kind === 'load') return this.load(change.path, change.place, loading);
    if (change.kind === 'forget' && 'place' in change) this.announceForgetting(change.selector, change.place);
    if (change.kind === 'set' && 'place' in change) this.doubtFeatures(change.choice, change.place);
    if (change.kind !== 'define') return void this.own.push(change);
    const { file } = change.origin;
    this.own.push({ ...change, definitions: this.reusableFor(file).exchange(change.definitions) });
  }

  /** A file's definitions may also come from another cell's load of it, which this one withdraws. */
  private reusableFor(file: string | undefined): Reusable {
    const loads = file === undefined ? [] : inForce(this.others);
    const steps = [...this.old, ...loads].filter((step) => fileOf(step) === file);
    const reusable = this.reusable.get(file) ?? new Reusable(definitionsOf(steps), this.surroundings.host.budget);
    this.reusable.set(file, reusable);
    return reusable;
  }

  private async load(name: string, place: Place | undefined, loading: readonly string[]): Promise<void> {
    const file = this.surroundings.resolve(name, place);
    if (loading.includes(file)) {
      throw new GrammarError({ message: `${name} loads itself`, place, fix: 'Remove this load.' });
    }
    this.surroundings.progress.begin(`Loading ${path.basename(name)}`);
    // An empty step first, so that an earlier load of this file is withdrawn before the file is read.
    const origin = { file, cell: this.cell };
    this.own.push({ kind: 'define', format: 'ale', definitions: [], origin });
    const text = await readGrammar(name, this.reading(), place);
    this.warn(text.warnings);

    const skipped: Query[] = [];
    for (const part of inOrder(text, origin)) {
      const call = 'term' in part ? callOf(part.term, part.place) : undefined;
      const change = 'term' in part ? call && commandOf(call) : part;
      if (change) await this.add(change, [...loading, file]);
      else if ('term' in part) skipped.push(part);
    }
    if (place) this.messages.push(notice({ message: `loaded ${name}: ${census(text.definitions)}` }));
    if (skipped.length === 0) return;
    const message = `${plural(skipped.length, 'query', 'queries')} skipped: only tfslab run answers a file's queries`;
    this.messages.push(notice({ message, place: skipped[0].place }));
  }

  /** A display option may be set before its features are defined, so only a near miss is worth a warning. */
  private doubtFeatures(choice: Choice, place?: Place): void {
    const { grammar } = this.before;
    if (!grammar || this.own.some(({ kind }) => kind === 'define')) return;
    for (const written of Object.values(choice).flatMap((value) => (typeof value === 'object' ? value : []))) {
      const [name, known] = [foldFeature(written, grammar.format), namesOf(grammar, 'feature')];
      const fix = known.includes(name) ? undefined : didYouMean(name, known);
      if (fix) this.warn([{ message: `the grammar has no feature ${written}`, place, fix }]);
    }
  }

  private announceForgetting(selector: Selector, place?: Place): void {
    const { definitions } = sumNear(this.steps, this.before);
    const forgotten = definitions.filter((definition) => selects(selector, definition));
    if (forgotten.length > 0) {
      this.messages.push(notice({ message: `forgot ${listed([...new Set(forgotten.map(describe))], 'and')}` }));
      return;
    }
    const namesakes = new Set(definitions.filter((each) => selects({ name: selector.name }, each)).map(describe));
    const fix =
      namesakes.size > 0
        ? `The grammar has ${listed([...namesakes], 'and')}.`
        : didYouMean(selector.name, new Set(definitions.map(nameOf)));
    throw new GrammarError({
      message: `there is no such ${selector.sort ?? 'definition'} to forget: ${selector.name}`,
      place,
      fix,
    });
  }
}

/** Such as `12 types, 3 rules and 40 entries`. */
function census(definitions: readonly Definition[]): string {
  const types = new Set<string>();
  const counts = new Map<Sort, number>();
  for (const definition of definitions) {
    const sort = sortOf(definition);
    if (sort === 'type') types.add(nameOf(definition));
    if (definition.kind === 'type') for (const { name } of definition.subtypes ?? []) types.add(name);
    if (!('addendum' in definition && definition.addendum)) counts.set(sort, (counts.get(sort) ?? 0) + 1);
  }
  const parts = [plural(counts.get('rule') ?? 0, 'rule'), plural(counts.get('word') ?? 0, 'entry', 'entries')];
  return listed(types.size > 0 ? [plural(types.size, 'type'), ...parts] : parts, 'and');
}
