// The core of a session: its ledger, and the work that needs no cells. Commands that only load and parse start here,
// and so never import the rest.

import type { Place, Source } from '../../machine/errors.js';
import type { Command } from './commands.js';
import { Draft } from './ledger/draft.js';
import { enter, stepsOf, withdraw, type Ledger } from './ledger/ledger.js';
import { newsOf } from './ledger/news.js';
import { emptyState, settle, type State } from './ledger/state.js';
import { Transaction, type Statement } from './ledger/transaction.js';
import { bounded, failure } from './messages.js';
import { applyPreferences } from './options.js';
import { Context, type Ask, type Memory } from './queries/context.js';
import { answerParse, type ReadingView } from './queries/parse.js';
import type { Emit, Listener } from './results.js';
import { Surroundings, type SessionOptions } from './surroundings.js';

/** No method rejects on bad input: an error is the last result. Each must end before the next is called. */
export class BatchSession {
  protected readonly surroundings: Surroundings;
  protected ledger: Ledger = [];
  /** What the ledger amounts to, once `catchUp` has run. */
  protected state: State;
  /** How many cells have been numbered. */
  protected count = 0;
  private memory: Memory = { suites: new Map() };
  /** What the listener returned for the last answer. */
  private showing: unknown;

  constructor(options: SessionOptions = {}) {
    this.surroundings = new Surroundings(options);
    this.state = emptyState(this.surroundings.baseline);
  }

  /** Does what a cell that held only this command would. */
  change(command: Command, listener: Listener): Promise<void> {
    return this.guard(listener, (emit) => this.transact({}, ++this.count, () => Promise.resolve([command]), emit));
  }

  parse(sentence: string, view: ReadingView, listener: Listener, place?: Place): Promise<void> {
    return this.query((context) => answerParse(context, { sentence, view, place }), listener);
  }

  /** Runs the suite in a file, or else the grammar's own test items. */
  async test(file: string | undefined, listener: Listener): Promise<void> {
    const { testAll, testFile } = await import('./queries/suites.js');
    return this.query((context) => (file === undefined ? testAll(context) : testFile(context, file)), listener);
  }

  get hasTestItems(): boolean {
    return this.state.sum.definitions.some(({ kind }) => kind === 'test-item');
  }

  protected async guard(listener: Listener, work: (emit: Emit) => Promise<void>): Promise<void> {
    const emit: Emit = (result) => {
      const showing = listener(result);
      if (result.kind === 'answer') this.showing = showing;
    };
    this.surroundings.progress.listen(emit);
    try {
      await work(emit);
    } catch (error) {
      emit(failure(error));
    } finally {
      this.surroundings.progress.listen();
    }
  }

  /** Compiles what deletions have left. If Stop ends this, the next cell takes it up again. */
  protected async catchUp(emit: Emit): Promise<void> {
    const { baseline, host } = this.surroundings;
    const before = this.state;
    this.state = await settle(stepsOf(this.ledger), before, baseline, host);
    newsOf(before, this.state, []).forEach((result) => emit(result));
  }

  /** Runs a cell in place of its last run. Its changes stand if they all compile, whatever its queries then do. */
  protected async transact(
    cell: { readonly id?: string; readonly source?: Source },
    number: number,
    read: (draft: Draft) => Promise<readonly Statement[]>,
    emit: Emit,
  ): Promise<void> {
    const others = withdraw(this.ledger, [cell.id]);
    const old = cell.id === undefined ? [] : stepsOf(this.ledger.filter(({ id }) => id === cell.id));
    const draft = new Draft(this.surroundings, stepsOf(others), old, this.state, number);
    let outcome;
    try {
      outcome = await new Transaction(draft).carryOut(await read(draft));
    } catch (error) {
      // A warning, such as of a file that is missing, may explain the error.
      for (const message of draft.messages) if (message.kind === 'warning') emit(message);
      throw error;
    }
    this.ledger = enter(others, { ...cell, number, steps: draft.own });
    this.state = outcome.state;
    if (draft.own.some(({ kind }) => kind === 'reset')) this.memory = { suites: new Map() };
    new Context(this.state, this.surroundings, this.memory, emit).flush();
    for (const sequel of outcome.sequels) {
      if (sequel.kind === 'ask') await this.answer(sequel.ask, sequel.state, emit);
      else emit(sequel);
    }
  }

  private query(ask: Ask, listener: Listener): Promise<void> {
    return this.guard(listener, async (emit) => {
      await this.catchUp(emit);
      await this.answer(ask, this.state, emit);
    });
  }

  private async answer(ask: Ask, state: State, emit: Emit): Promise<void> {
    const { host, progress } = this.surroundings;
    const context = new Context(state, this.surroundings, this.memory, emit);
    applyPreferences(state.preferences, host);
    progress.begin('Working');
    host.budget.poll();
    try {
      await ask(context);
    } finally {
      context.flush();
      host.prolog?.release();
      for (const diagnostic of bounded(state.grammar?.takeWarnings() ?? [], 'warnings')) context.warn(diagnostic);
    }
    await this.showing;
  }
}
