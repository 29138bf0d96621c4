import type { Diagnostic } from '../errors.js';
import type { Budget } from '../limits.js';
import type { Options } from '../options.js';
import type { Prolog } from '../prolog/prolog.js';
import type { Definition, Format } from '../syntax/form.js';

/** What a grammar needs from whoever runs it. The grammar sees later changes to the limits, options and Prolog. */
export interface Host {
  readonly budget: Budget;
  readonly options: Options;
  /** Present once a definition or a query needs it. */
  prolog?: Prolog;
}

/** A definition that is wrong (`error`), that nothing satisfies, or that is merely suspect (`warning`). */
export interface Problem {
  readonly kind: 'error' | 'unsatisfiable' | 'warning';
  readonly definition: Definition;
  readonly diagnostic: Diagnostic;
}

export declare class Grammar {
  /**
   * Throws if the signature is broken. Any other definition that cannot be used is left out, and listed in `problems`.
   * What `previous` compiled from the very same definition objects is reused; `previous` stays usable.
   */
  static compile(format: Format, definitions: readonly Definition[], host: Host, previous?: Grammar): Grammar;
  readonly format: Format;
  readonly definitions: readonly Definition[];
  readonly problems: readonly Problem[];
  /** What the queries since the last call found amiss, such as an entry that failed when first looked up. */
  takeWarnings(): Diagnostic[];
}
