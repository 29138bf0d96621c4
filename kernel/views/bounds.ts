// Keeping an output within `max_output`.

import { beginning, counted } from './characters.js';

/**
 * Draws with ever fewer parts until the drawing is short enough. `draw` shows at most `most` parts, and says what it
 * left out. With no part it may still be too long.
 */
export function fitted(room: number, parts: number, draw: (most: number) => string): string {
  for (let most = Math.max(0, parts), previous = 0; ;) {
    const drawing = draw(most);
    if (drawing.length <= room || most === 0) return drawing;
    // While `most` is above what there is to show, nothing changes, and it may fall faster.
    const shrink = Math.min(0.8, Math.max(0, room) / drawing.length);
    most = Math.floor(most * (drawing.length === previous ? shrink / 2 : shrink));
    previous = drawing.length;
  }
}

/** The last resort for text: its beginning, and a note. */
export function clipped(text: string, room: number): string {
  if (text.length <= room) return text;
  const start = beginning(text, room - 70);
  return `${start}\n… ${counted(text.length - start.length, 'character')} left out to keep within max_output.`;
}

/** A note on the rows, steps or the like that an output has no room for. */
export function leftOut(count: number, noun: string): string {
  return `… ${counted(count, `more ${noun}`)} left out to keep within max_output.`;
}
