// Grammars compiled without a session, so that a test can choose their options and see all their problems.

import { Grammar } from '../../dist/machine/grammar/grammar.js';
import { defaultOptions } from '../../dist/machine/options.js';
import { readCell, readGrammar } from '../../dist/machine/syntax/read.js';
import { budgetWith, cell, contextOf } from './texts.js';

export const EXECUTORS = ['fast', 'stepper'];

export const hostWith = (options = {}, limits = {}, stopped = undefined) => ({
  options: { ...defaultOptions, ...options },
  budget: budgetWith(limits, stopped),
});

/** `text` is a cell, or else the texts of some files by name, the main one first. */
export function read(text) {
  return typeof text === 'string'
    ? readCell(cell(text), contextOf())
    : readGrammar(Object.keys(text)[0], contextOf(text));
}

export async function compile(text, host = hostWith()) {
  const { format, definitions } = await read(text);
  return Grammar.compile(format, definitions, host);
}

/** The descriptions that these texts spell, in ALE's notation or in TDL's. */
export async function descriptionsOf(texts, format = 'ale') {
  const entries = texts.map((text, i) => (format === 'ale' ? `w ---> ${text}.` : `w${i} := *top* & ${text}.`));
  const lines = format === 'ale' ? entries : ['%%tdl', ':begin :instance.', ...entries, ':end :instance.'];
  const { definitions } = await read(lines.join('\n'));
  return definitions.flatMap(({ description }) => description ?? []);
}

const SWITCHES = Object.keys(defaultOptions).filter((name) => defaultOptions[name] === true);
const OTHERS = [{ agenda: 'depth_first' }, { executor: 'stepper' }, ...SWITCHES.map((name) => ({ [name]: false }))];

/** The defaults; each option changed alone; and all of them changed at once. */
export const SETTINGS = [{}, ...OTHERS, Object.assign({}, ...OTHERS)];

export function setOptions({ theory: { host } }, setting) {
  Object.assign(host.options, defaultOptions, { add_joins: host.options.add_joins }, setting);
}
