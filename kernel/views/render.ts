import type { Answer, Display } from '../session/results.js';
import { plainText } from './plain.js';

export interface Bundle {
  readonly data: Readonly<Record<string, unknown>>;
  readonly metadata: Readonly<Record<string, unknown>>;
}

/** `poll` throws when the user has pressed Stop. */
export function render(answer: Answer, display: Display, poll?: () => void): Promise<Bundle> {
  return Promise.resolve({ data: { 'text/plain': plainText(answer, display, poll) }, metadata: {} });
}
