import { parseArgs } from 'node:util';
import { didYouMean, GrammarError } from '../../machine/errors.js';
import { choose, isOption, takesFeatures, type Choice } from '../session/options.js';
import { UsageError } from './usage.js';

type Command = UsageError['command'];
type Known = Record<string, { readonly type: 'boolean' | 'string'; readonly short?: string }>;

export interface Flags {
  /** A flag that takes no value has the value ''. */
  readonly given: ReadonlyMap<string, string>;
  /** What `--set` chose. */
  readonly choice: Choice;
  readonly operands: readonly string[];
}

/** Reads `--set`, and a command's `own` flags. */
export function readFlags(command: Command, args: string[], own: Known = {}): Flags {
  const options: Known = { ...own, set: { type: 'string' } };
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const given = new Map<string, string>();
  const choice: Choice = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(options, name)) {
      const near = didYouMean(
        rawName,
        Object.keys(options).map((flag) => `--${flag}`),
      );
      throw new UsageError(`${command} has no option ${rawName}${near ? `. ${near}` : ''}`, command);
    }
    if ((value === undefined) === (options[name].type === 'string')) {
      throw new UsageError(`${rawName} ${value === undefined ? 'needs a' : 'takes no'} value`, command);
    }
    if (name === 'set') Object.assign(choice, readSetting(command, value!));
    else given.set(name, value ?? '');
  }
  return { given, choice, operands: positionals };
}

function readSetting(command: Command, setting: string): Choice {
  const [, name, value] = /^([^=]+)=(.*)$/.exec(setting) ?? [];
  if (!name) throw new UsageError(`--set needs OPTION=VALUE, not ${setting}`, command);
  const isList = isOption(name) && takesFeatures(name);
  try {
    return choose(name, isList ? (value.match(/[^\s,:[\]]+/g) ?? []) : [value]);
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    const [{ message, fix }] = error.diagnostics;
    throw new UsageError(fix ? `${message}. ${fix}` : message, command);
  }
}
