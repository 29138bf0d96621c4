import type { Answer, Display } from '../session/results.js';

export interface Bundle {
  readonly data: Readonly<Record<string, unknown>>;
  readonly metadata: Readonly<Record<string, unknown>>;
}

/** `poll` throws when the user has pressed Stop. */
export declare function render(answer: Answer, display: Display, poll?: () => void): Promise<Bundle>;
