// A cell is a transaction: all its changes are made and compiled before any of its queries runs.

import { GrammarError } from '../../../machine/errors.js';
import type { Ask } from '../queries/context.js';
import type { Result } from '../results.js';
import type { Change, Draft } from './draft.js';
import { definitionsOf } from './ledger.js';
import { errorsIn, formatDoubts, mergers, newsOf } from './news.js';
import { settle, type State } from './state.js';

export type Statement = Change | { readonly kind: 'ask'; readonly ask: Ask };

/** What is left to do once the changes stand: a message to give, or a query with the state that it sees. */
export type Sequel = Result | { readonly kind: 'ask'; readonly ask: Ask; readonly state: State };

export class Transaction {
  private state: State;
  private readonly sequels: Sequel[] = [];
  private answerable: Sequel[] = [];
  private waiting: Ask[] = [];

  constructor(private readonly draft: Draft) {
    this.state = draft.before;
  }

  /** Throws if the cell's changes cannot stand. */
  async carryOut(statements: readonly Statement[]): Promise<{ state: State; sequels: Sequel[] }> {
    const { draft } = this;
    const lastChange = statements.findLastIndex(({ kind }) => kind !== 'ask');
    for (const [index, statement] of statements.entries()) {
      if (statement.kind === 'ask') {
        this.waiting.push(statement.ask);
        // A query sees what is above it, unless that needs definitions from further down.
        if (index < lastChange && !(await this.compile())) this.release();
      } else {
        if (statement.kind === 'reset' && index > 0) await this.conclude();
        await draft.add(statement);
      }
    }
    await this.conclude();
    return { state: this.state, sequels: this.sequels };
  }

  private release(): void {
    for (const ask of this.waiting) this.answerable.push({ kind: 'ask', ask, state: this.state });
    this.waiting = [];
  }

  private async conclude(): Promise<void> {
    const { draft } = this;
    const error = await this.compile();
    if (error && !(await this.isInherited(error))) {
      draft.warn([...formatDoubts(draft.before, this.state), ...mergers(draft.before, this.state)]);
      throw error;
    }
    this.release();
    const sequels = [...draft.messages.splice(0), ...newsOf(draft.before, this.state, draft.own), ...this.answerable];
    for (const sequel of sequels) this.sequels.push(sequel);
    this.answerable = [];
  }

  private async compile(): Promise<GrammarError | undefined> {
    const { baseline, host } = this.draft.surroundings;
    this.state = await settle(this.draft.steps, this.state, baseline, host);
    const errors = errorsIn(this.state, this.draft.own);
    return this.state.broken ?? (errors.length > 0 ? new GrammarError(errors) : undefined);
  }

  /**
   * Whether the signature is broken elsewhere, and would be without this cell too. The cell then stands, or a
   * signature that takes several cells to mend could never be mended.
   */
  private async isInherited(error: GrammarError): Promise<boolean> {
    const { own, others, before, surroundings } = this.draft;
    if (error !== this.state.broken) return false;
    const sources = new Set(definitionsOf(own).map(({ place }) => place.source));
    if (error.diagnostics.some(({ place }) => place && sources.has(place.source))) return false;
    if (before.broken) return true;
    const { broken } = await settle(others, before, surroundings.baseline, surroundings.host);
    const known = new Set(broken?.diagnostics.map(({ message }) => message));
    return error.diagnostics.every(({ message }) => known.has(message));
  }
}
