// A grammar's definitions as one ALE file. Each keeps its own text wherever that can stand alone.

import { writeAtom } from '../../../machine/syntax/ale/write.js';
import type { Definition, TypeDeclaration } from '../../../machine/syntax/form.js';
import { nameOf, textOf } from '../ledger/names.js';

export function writeAle(definitions: readonly Definition[]): string {
  const operators = definitions.filter((definition) => definition.kind === 'operator');
  // A replacement stands where the replaced definition did, which may be above an operator that it uses.
  const hoist = new Set(operators.map(({ name, type }) => `${type.length} ${name}`)).size === operators.length;
  const ordered = hoist ? [...operators, ...definitions.filter(({ kind }) => kind !== 'operator')] : definitions;
  const written = new Map<unknown, Set<number>>();
  const texts: string[] = [];
  for (const definition of ordered) {
    const { source, offset } = definition.place;
    // One clause may make several definitions.
    const offsets = written.get(source) ?? new Set();
    if (definition.kind === 'operator') {
      texts.push(`:- op(${definition.priority}, ${definition.type}, (${writeAtom(definition.name)})).`);
    } else if (!offsets.has(offset)) {
      texts.push(write(definition));
      written.set(source, offsets.add(offset));
    }
  }
  return texts
    .map((text) => (text.includes('\n') ? `\n${text}\n\n` : `${text}\n`))
    .join('')
    .replace(/\n{3}/g, '\n\n');
}

function write(definition: Definition): string {
  if (definition.kind === 'type') return writeType(definition);
  const text = textOf(definition);
  const isPattern = definition.kind === 'constraint' && !text.endsWith('.');
  return isPattern ? `${writeAtom(nameOf(definition))} *> ${text}.` : text;
}

/** A line of a TRALE signature, and a declaration whose features were replaced, are written anew. */
export function writeType(type: TypeDeclaration): string {
  const text = textOf(type);
  if (text.endsWith('.') && (type.features.length > 0 || !text.includes('intro'))) return text;
  const write = (name: string): string => (/^\W+$/.test(name) ? `(${writeAtom(name)})` : writeAtom(name));
  const subtypes = type.subtypes?.map(({ name }) => write(name));
  const features = type.features.map(
    ({ name, value }) => `${write(name)}:${value.name === 'a_' ? '(a_ _)' : write(value.name)}`,
  );
  const intro = features.length > 0 || !subtypes ? ` intro [${features.join(', ')}]` : '';
  return `${write(type.name)}${subtypes ? ` sub [${subtypes.join(', ')}]` : ''}${intro}.`;
}
