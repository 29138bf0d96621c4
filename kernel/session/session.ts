import { Interrupted } from '../../machine/errors.js';
import { BatchSession } from './batch.js';
import { readStatements } from './cells.js';
import { complete } from './editing/complete.js';
import { completeness } from './editing/completeness.js';
import { inspect } from './editing/inspect.js';
import { Draft } from './ledger/draft.js';
import { stepsOf, withdraw, type Entry } from './ledger/ledger.js';
import { asGrammarError, warning } from './messages.js';
import type { Cell, Completions, Listener } from './results.js';

/** Plain data from which a new session can be rebuilt without running any query. */
export type Journal = readonly unknown[];

/** A journal's first record is the numbering, and the rest are the cells that count, oldest first. */
type Records = readonly [Numbering, ...Recorded[]];
type Recorded = Omit<Entry, 'steps'>;

/** Cells are numbered as they first run, so that messages never show an id. */
interface Numbering {
  count: number;
  readonly numbers: [id: string, number: number][];
}

/** The live session: cells in, results out. */
export class Session extends BatchSession {
  private numbers = new Map<string, number>();
  /** One record for the life of an entry, so that whoever keeps the journal can tell what is new. */
  private readonly records = new WeakMap<Entry, Recorded>();

  /** Never rejects on bad input: an error is the last result. */
  run(cell: Cell, listener: Listener): Promise<void> {
    const { id, text, path, deleted = [] } = cell;
    return this.guard(listener, async (emit) => {
      const number = this.numberOf(cell);
      const source = { name: cell.name ?? `cell ${number}`, text, path };
      if (deleted.length > 0) {
        this.ledger = withdraw(this.ledger, deleted);
        await this.catchUp(emit);
      }
      await this.transact({ id, source }, number, (draft) => readStatements(source, draft), emit);
    });
  }

  complete(text: string, cursor: number): Completions {
    return complete(text, cursor, this.state, this.surroundings);
  }

  /** Plain text on the name at the cursor. */
  inspect(text: string, cursor: number): string | undefined {
    return inspect(text, cursor, this.state);
  }

  isComplete(text: string): 'complete' | 'incomplete' | 'invalid' {
    return completeness(text);
  }

  journal(): Journal {
    const cells = this.ledger.flatMap((entry) => {
      const { id, source, number } = entry;
      if (!this.records.has(entry)) this.records.set(entry, { id, source, number });
      return source ? [this.records.get(entry)!] : [];
    });
    return [{ count: this.count, numbers: [...this.numbers] }, ...cells] satisfies Records;
  }

  /** Takes the place of all that the session holds. Loaded files are read again. */
  restore(journal: Journal, listener: Listener): Promise<void> {
    const [numbering, ...cells] = journal as Records;
    return this.guard(listener, async (emit) => {
      this.count = numbering?.count ?? 0;
      this.numbers = new Map(numbering?.numbers);
      const entries: Entry[] = cells.map((cell) => ({ ...cell, steps: [] }));
      // A cell is read with the other cells' operators and instances in mind, and those may have run again since.
      // So what is not a load is read a second time, with all the rest in place.
      for (const final of [false, true]) {
        for (const [index, entry] of entries.entries()) {
          if (entry.steps.some((step) => step.kind === 'define' && step.origin.file !== undefined)) continue;
          try {
            entries[index] = { ...entry, steps: await this.reread(entry, entries.toSpliced(index, 1)) };
          } catch (error) {
            if (error instanceof Interrupted) throw error;
            if (!final || entry.steps.length > 0) continue;
            const [cause] = asGrammarError(error).diagnostics;
            emit(warning({ ...cause, message: `${entry.source!.name} could not be restored: ${cause.message}` }));
          }
        }
      }
      this.ledger = entries.filter(({ steps }) => steps.length > 0);
      await this.catchUp(emit);
    });
  }

  private async reread({ source, number }: Entry, others: readonly Entry[]): Promise<Entry['steps']> {
    const draft = new Draft(this.surroundings, stepsOf(others), [], this.state, number);
    for (const statement of await readStatements(source!, draft)) {
      // What a `forget` named may be gone by now, which is no reason to lose its cell.
      if (statement.kind === 'forget') draft.own.push(statement);
      else if (statement.kind !== 'ask') await draft.add(statement);
    }
    return draft.own;
  }

  /** Frontends differ on whether they send blank cells, so those take no number. */
  private numberOf({ id, text }: Cell): number {
    if (text.trim() === '') return 0;
    const number = (id === undefined ? undefined : this.numbers.get(id)) ?? ++this.count;
    if (id !== undefined) this.numbers.set(id, number);
    return number;
  }
}
