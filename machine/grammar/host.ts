import type { Diagnostic } from '../errors.js';
import type { Budget } from '../limits.js';
import type { Options } from '../options.js';
import type { Prolog } from '../prolog/prolog.js';
import type { Definition } from '../syntax/form.js';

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
