// NLTK declares nothing, so a misspelt name is no error. These warnings find the likely ones.

import { didYouMean, nearNames, type Diagnostic, type Place } from '../../errors.js';
import type { Definition, Description } from '../form.js';

/** The name of a category: `[]` if it has none, and `?` if it is a variable. */
export function categoryName(category: Description): string {
  const first = category.kind === 'and' ? category.parts.at(0) : undefined;
  return first?.kind === 'type' ? first.name : '[]';
}

function leftSides(definition: Definition): Description[] {
  if (definition.kind === 'rule') return [definition.mother];
  return definition.kind === 'entry' || definition.kind === 'empty' ? [definition.description] : [];
}

function rightSides(definition: Definition): Description[] {
  if (definition.kind === 'start') return [definition.description];
  if (definition.kind !== 'rule') return [];
  return definition.body.flatMap((item) => (item.kind === 'cat' ? [item.description] : []));
}

export function undefinedCategories(definitions: readonly Definition[], earlier: readonly Definition[]): Diagnostic[] {
  const defined = new Set([...earlier, ...definitions].flatMap(leftSides).map(categoryName));
  const missing = new Map<string, Place>();
  for (const category of definitions.flatMap(rightSides)) {
    const name = categoryName(category);
    if (!defined.has(name) && !missing.has(name) && name !== '[]' && name !== '?') missing.set(name, category.place);
  }
  if (missing.size === 0) return [];
  const names = [...missing.keys()];
  const guesses = names
    .slice(0, 20)
    .flatMap((name) => nearNames(name, defined, 1).map((near) => `${near} for ${name}`));
  return [
    {
      message: `no production has ${names.length === 1 ? 'this category' : 'these categories'} on its left: ${names.join(', ')}`,
      place: missing.get(names[0]),
      fix:
        guesses.length > 0
          ? `Did you mean ${guesses.join(', ')}?`
          : 'Add a production, or quote the name if it is a word.',
    },
  ];
}

export function loneFeatures(definitions: readonly Definition[], earlier: readonly Definition[]): Diagnostic[] {
  // A feature's only place; null once it has two. The alternatives of a line share the places of its left side.
  const uses = new Map<string, Place | null>();
  const visit = (description: Description): void => {
    if (description.kind === 'and') description.parts.forEach(visit);
    if (description.kind !== 'feature') return;
    const { name, place } = description;
    if (!/^(\/|\d+|\*type\*)$/.test(name)) uses.set(name, !uses.has(name) || uses.get(name) === place ? place : null);
    visit(description.value);
  };
  for (const definition of [...earlier, ...definitions]) {
    leftSides(definition).forEach(visit);
    rightSides(definition).forEach(visit);
  }
  const source = definitions.at(0)?.place.source;
  return [...uses].flatMap(([name, place], index) => {
    if (!place || place.source !== source) return [];
    const fix = index < 1000 ? didYouMean(name, uses.keys()) : undefined;
    return [{ message: `the feature ${name} is used only once, so it constrains nothing`, place, fix }];
  });
}
