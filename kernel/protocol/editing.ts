// The requests that help with typing. Jupyter counts a cursor in code points, and the session in UTF-16 units.

import type { Failure } from './calls.js';
import { errorContent } from './outputs.js';
import type { Supervisor } from './supervisor.js';
import type { Json } from './wire.js';

function toUnits(text: string, codePoints: unknown): number {
  if (typeof codePoints !== 'number') return text.length;
  return [...text].slice(0, Math.max(0, codePoints)).join('').length;
}

function toCodePoints(text: string, units: number): number {
  return [...text.slice(0, units)].length;
}

export function errorReply(failure: Failure): Json {
  return { status: 'error', ...errorContent(failure) };
}

export async function complete(session: Supervisor, text: string, position: unknown): Promise<Json> {
  const outcome = await session.ask({ method: 'complete', text, cursor: toUnits(text, position) });
  if (!('value' in outcome)) return errorReply(outcome);
  const { from, to, matches } = outcome.value;
  const [start, end] = [toCodePoints(text, from), toCodePoints(text, to)];
  return {
    status: 'ok',
    matches: matches.map((match) => match.text),
    cursor_start: start,
    cursor_end: end,
    metadata: { _jupyter_types_experimental: matches.map(({ text, kind }) => ({ start, end, text, type: kind })) },
  };
}

export async function inspect(session: Supervisor, text: string, position: unknown): Promise<Json> {
  const outcome = await session.ask({ method: 'inspect', text, cursor: toUnits(text, position) });
  if (!('value' in outcome)) return errorReply(outcome);
  const found = outcome.value !== undefined;
  return { status: 'ok', found, data: found ? { 'text/plain': outcome.value } : {}, metadata: {} };
}

export async function isComplete(session: Supervisor, text: string): Promise<Json> {
  const outcome = await session.ask({ method: 'isComplete', text });
  const status = 'value' in outcome ? outcome.value : 'unknown';
  return status === 'incomplete' ? { status, indent: '' } : { status };
}
