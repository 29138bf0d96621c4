// For tests of the ALE reader: reading a text, and one-line forms of what it gives.

import { ClauseReader } from '../../dist/machine/syntax/ale/clauses.js';
import { standardOperators } from '../../dist/machine/syntax/ale/operators.js';
import { readAle } from '../../dist/machine/syntax/ale/read.js';
import { writeTerm } from '../../dist/machine/syntax/ale/write.js';
import { loadProlog } from '../../dist/kernel/session/swipl.js';
import { budgetWith, cell, contextOf, errorOf, located } from './texts.js';

/** Reads `text` as a cell. `files` are what it may include; the other options are those of `contextOf`. */
export function read(text, { files, ...options } = {}) {
  const context = contextOf(files, options);
  return readAle(cell(text), { ...context, loadProlog: () => loadProlog(context.budget) });
}

export const errorIn = (text, options) => errorOf(() => read(text, options));
export const warningsIn = async (text, options) => (await read(text, options)).warnings.map(located);

/** The term that `text` spells, without a full stop. */
export const termOf = (text) => new ClauseReader(cell(`${text} .`), standardOperators, budgetWith()).next().term;

/** Renames the variables that the reader, a macro or Prolog has made: `_1`, `_2` and so on. */
export function numbered(text) {
  const numbers = new Map();
  return text.replace(
    /\b_[\w#]*(?:#|__)\d+/g,
    (name) => `_${numbers.get(name) ?? numbers.set(name, numbers.size + 1).size}`,
  );
}

/** A description or a goal, with every conjunction and disjunction in brackets. */
export function shown(part) {
  const all = (parts, between = ',') => parts.map(shown).join(between);
  const names = (path) => path.map(({ name }) => name).join();
  const forms = {
    type: () => part.name,
    variable: () => part.name,
    string: () => `"${part.text}"`,
    feature: () => `${part.name}:${shown(part.value)}`,
    and: () => (part.parts.length > 0 ? `(${all(part.parts)})` : 'true'),
    or: () => (part.parts.length > 0 ? `(${all(part.parts, ';')})` : 'fail'),
    list: () => `[${all(part.items)}${part.tail ? `|${shown(part.tail)}` : ''}]`,
    compound: () => `${part.name}(${all(part.args)})`,
    call: () => `${part.name}(${all(part.args)})`,
    tag: () => `<${part.name}>${part.value ? shown(part.value) : ''}`,
    paths: () => `${names(part.left)}==${names(part.right)}`,
    distinct: () => `distinct(${shown(part.from)})`,
    term: () => `a_(${writeTerm(part.term, true)})`,
    macro: () => `@${part.name}(${part.args.map((arg) => writeTerm(arg)).join()})`,
    where: () => `where(${shown(part.goal)})`,
    cut: () => '!',
    not: () => `not(${shown(part.goal)})`,
    if: () => `if(${all([part.test, part.then, part.otherwise])})`,
    unify: () => `${shown(part.left)}=${shown(part.right)}`,
    identical: () => `${shown(part.left)}=@${shown(part.right)}`,
    when: () => `when(${all([part.condition, part.goal])})`,
    prolog: () => `prolog(${writeTerm(part.term)})`,
  };
  return forms[part.kind]();
}
