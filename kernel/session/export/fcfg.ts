// A grammar's definitions as one NLTK file: a production a line, as only some of a line's alternatives may be left.

import type { Definition } from '../../../machine/syntax/form.js';

export function writeFcfg(definitions: readonly Definition[]): string {
  const starts = definitions.filter(({ kind }) => kind === 'start');
  return [...starts, ...definitions.filter(({ kind }) => kind !== 'start')].map((each) => `${write(each)}\n`).join('');
}

function write(definition: Definition): string {
  const { place, end } = definition;
  const line = place.source.text.slice(place.offset, end).replace(/\\\s*\n/g, (joint) => ' '.repeat(joint.length));
  if (definition.kind === 'start' && !definition.implied) return line.trim();
  if (definition.kind === 'start') return `% start ${partsOf(line)[0].text}`;
  if (definition.kind !== 'rule') {
    const word = definition.kind === 'entry' ? definition.word : undefined;
    const terminal = word === undefined ? '' : word.includes("'") ? ` "${word}"` : ` '${word}'`;
    return `${partsOf(line)[0].text} ->${terminal}`;
  }
  const [first] = definition.body;
  const { offset } = first.kind === 'word' ? first.place : first.kind === 'goal' ? place : first.description.place;
  const parts = partsOf(line);
  return `${parts[0].text} -> ${parts.findLast(({ start }) => place.offset + start <= offset)!.text}`;
}

/** The left side, and each alternative. An arrow or a bar between brackets or quotes parts nothing. */
function partsOf(line: string): { text: string; start: number }[] {
  const parts = [];
  let [depth, start] = [0, 0];
  for (const { 0: mark, index } of line.matchAll(/(?<![\p{L}\p{N}])(?:"[^"]*"|'[^']*')|->|[→⟶⇒|[\]]|$/gu)) {
    if (mark === '[') depth++;
    else if (mark === ']') depth--;
    else if (mark === '' || (depth === 0 && !/^["']/.test(mark))) {
      parts.push({ text: line.slice(start, index).trim(), start });
      start = index + mark.length;
    }
  }
  return parts;
}
