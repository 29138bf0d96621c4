import type { Diagnostic } from '../../../machine/errors.js';
import type { Grammar } from '../../../machine/grammar/grammar.js';
import { grammarOf, type State } from '../ledger/state.js';
import { warning } from '../messages.js';
import { displayOf, type Preferences } from '../options.js';
import type { Answer, Display, Emit } from '../results.js';
import type { Surroundings } from '../surroundings.js';

/** A query, ready to run. */
export type Ask = (context: Context) => void | Promise<void>;

/** What queries leave behind for later ones. None of it changes the grammar. */
export interface Memory {
  /** For `export`. */
  last?: { readonly answer: Answer; readonly display: Display };
  /** For `more`. */
  next?: { readonly grammar: Grammar; readonly ask: Ask };
  /** Each suite's counts when it last ran, by sentence. */
  readonly suites: Map<string, ReadonlyMap<string, string>>;
}

const displays = new WeakMap<State, Display>();

/** All that a query can see and do. */
export class Context {
  /** The grammar for this query alone, where its signature is inferred and the query has added to it. */
  widened?: Grammar;

  constructor(
    readonly state: State,
    readonly surroundings: Surroundings,
    readonly memory: Memory,
    readonly emit: Emit,
  ) {}

  /** Throws while the signature is broken. */
  get grammar(): Grammar {
    return this.widened ?? grammarOf(this.state);
  }

  get preferences(): Preferences {
    return this.state.preferences;
  }

  get display(): Display {
    const { preferences, sum } = this.state;
    const display = displays.get(this.state) ?? displayOf(preferences, sum.format, sum.definitions);
    displays.set(this.state, display);
    return display;
  }

  /** Gives an answer, which `export` can then write. */
  answer(answer: Answer): void {
    this.flush();
    this.memory.last = { answer, display: this.display };
    this.emit({ kind: 'answer', ...this.memory.last });
  }

  /** Gives text that is not about the grammar, and leaves the last result as it is. */
  say(text: string): void {
    this.emit({ kind: 'answer', answer: { kind: 'text', text }, display: this.display });
  }

  warn(diagnostic: Diagnostic): void {
    this.emit(warning(diagnostic));
  }

  /** Says what `more` will do; with no argument, that there is no more. */
  continueWith(ask?: Ask): void {
    const { widened } = this;
    const resume: Ask = (later) => ask!(Object.assign(later, { widened }));
    this.memory.next = ask && { grammar: grammarOf(this.state), ask: resume };
  }

  /** Passes on what Prolog hooks have printed. */
  flush(): void {
    const text = this.surroundings.host.prolog?.takeOutput();
    if (text) this.emit({ kind: 'printed', text });
  }
}
