// TeX cannot break an AVM across pages, so a large one is cut into parts that each fit, joined by further tags.

import { type Outline, partsOf, type Value } from '../avm/outline.js';

const mostLines = 48;
const mostCharacters = 110;

interface Measured {
  readonly value: Value;
  readonly lines: number;
  readonly characters: number;
}

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);
const greatest = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b), 1);

function highestTag(value: Value): number {
  return greatest([1, (value.tag ?? 0) + 1, ...partsOf(value).map((part) => highestTag(part) + 1)]) - 1;
}

function assembled(value: Value, parts: readonly Measured[]): Measured {
  const [lines, characters] = [parts.map((part) => part.lines), parts.map((part) => part.characters)];
  const tag = value.tag === undefined ? 0 : 3;
  if (value.kind === 'matrix') {
    const rows = value.rows.map(({ feature }, index) => ({ feature, value: parts[index].value }));
    const width = greatest(rows.map((row) => row.feature.length)) + 1 + greatest(characters);
    const widest = Math.max(width, value.type?.length ?? 0);
    return { value: { ...value, rows }, lines: sum(lines) + 1, characters: tag + 3 + widest };
  }
  if (value.kind === 'list') {
    const items = parts.map((part) => part.value);
    const tail = value.tail && items.pop();
    const width = sum(characters) + 2 * parts.length;
    return { value: { ...value, items, tail }, lines: greatest(lines), characters: tag + 3 + width };
  }
  return { value, lines: 1, characters: tag + (value.kind === 'atom' ? value.text.length : 0) };
}

export function paginated(outline: Outline): Outline {
  const { roots, inequations, delays } = outline;
  const tops = [...roots.map((root) => root.value), ...outline.continued];
  const all = [...tops, ...inequations.flat(), ...delays.flatMap((delay) => delay.values)];
  let tags = all.reduce((most, value) => Math.max(most, highestTag(value)), 0);
  const moved: Value[] = [];

  function moveOut({ value }: Measured): Measured {
    const tag = value.tag ?? ++tags;
    moved.push({ ...value, tag });
    return assembled({ kind: 'tag', tag, marked: false, onPath: false, size: 1 }, []);
  }

  /** A long list goes on in a tagged tail. */
  function list(value: Extract<Value, { kind: 'list' }>, parts: readonly Measured[]): Measured {
    const runs: Measured[][] = [[]];
    let room = mostCharacters * 0.7;
    parts.forEach((part, index) => {
      room -= part.characters + 2;
      if (room < 0 && index > 0 && index < value.items.length) {
        runs.push([]);
        room = mostCharacters * 0.7 - part.characters;
      }
      runs.at(-1)!.push(part);
    });
    const links = runs.map((_, index) => (index === 0 ? value.tag : ++tags));
    const pieces = runs.map((run, index) => {
      const piece = { ...value, tag: links[index], marked: value.marked && index === 0 };
      if (index === runs.length - 1) return assembled(piece, run);
      const tail: Value = { kind: 'tag', tag: links[index + 1], marked: false, onPath: false, size: 1 };
      return assembled({ ...piece, tail }, [...run, assembled(tail, [])]);
    });
    for (const piece of pieces.slice(1)) moved.push(piece.value);
    return pieces[0];
  }

  function fit(value: Value): Measured {
    const parts = partsOf(value).map(fit);
    if (value.kind === 'list') return list(value, parts);
    for (;;) {
      const whole = assembled(value, parts);
      const excess = whole.lines > mostLines ? 'lines' : whole.characters > mostCharacters ? 'characters' : undefined;
      const movable = parts.filter((part) => partsOf(part.value).length > 0);
      if (!excess || movable.length === 0) return whole;
      const largest = movable.reduce((a, b) => (b[excess] > a[excess] ? b : a));
      parts[parts.indexOf(largest)] = moveOut(largest);
    }
  }

  const fitted = tops.map((top) => fit(top).value);
  return {
    ...outline,
    roots: roots.map((root, index) => ({ ...root, value: fitted[index] })),
    continued: [...fitted.slice(roots.length), ...moved].sort((a, b) => a.tag! - b.tag!),
  };
}

/** Whether it is sure to fit in a page's width and height as it is. */
export function isSmall(values: readonly Value[]): boolean {
  const measure = (value: Value): Measured => assembled(value, partsOf(value).map(measure));
  const sizes = values.map(measure);
  return sum(sizes.map((size) => size.characters + 3)) <= 60 && sizes.every((size) => size.lines <= 30);
}
