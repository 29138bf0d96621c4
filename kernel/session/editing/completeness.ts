import { languageOf } from '../cells.js';
import { tokensOf } from './tokens.js';

/** Whether a console should run the text when Enter is pressed. A `%%` cell ends with an empty line. */
export function completeness(text: string): 'complete' | 'incomplete' | 'invalid' {
  if (languageOf(text) !== 'ale')
    return /\n[^\S\n]*$/.test(text) && text.trim().includes('\n') ? 'complete' : 'incomplete';
  const tokens = tokensOf(text);
  const closers: string[] = [];
  for (const { kind, text: mark, open, end } of tokens) {
    if (open) return kind === 'comment' || end === text.length ? 'incomplete' : 'invalid';
    if (kind === 'stop' && closers.length > 0) return 'invalid';
    if (kind !== 'mark') continue;
    if ('([{'.includes(mark)) closers.push(')]}'['([{'.indexOf(mark)]);
    else if (')]}'.includes(mark) && closers.pop() !== mark) return 'invalid';
  }
  const last = tokens.findLast(({ kind }) => kind !== 'comment');
  return !last || last.kind === 'stop' ? 'complete' : 'incomplete';
}
