#!/usr/bin/env node
// The tfslab command. Each subcommand is imported only when it is run, to keep the start quick.

import { didYouMean } from '../../machine/errors.js';
import { packageVersion } from '../package.js';
import { UsageError, usages } from './usage.js';

type Subcommand = (args: string[]) => Promise<number>;

const subcommands = new Map<string, () => Promise<Subcommand>>([
  ['lab', async () => (await import('./lab.js')).lab],
  ['install', async () => (await import('./install.js')).install],
  ['run', async () => (await import('./run.js')).run],
  ['parse', async () => (await import('./parse/parse.js')).parse],
  ['test', async () => (await import('./test.js')).test],
]);

const isHelp = (arg: string): boolean => arg === '--help' || arg === '-h';

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined) throw new UsageError('name a command');
  if (name === 'help' && args.length > 0) return main([args[0], '--help']);
  if (name === 'help' || isHelp(name)) return print(usages.tfslab);
  if (name === '--version' || name === '-v') return print(packageVersion());
  const subcommand = subcommands.get(name);
  if (!subcommand) {
    throw new UsageError(`there is no command ${name}. ${didYouMean(name, subcommands.keys()) ?? ''}`.trimEnd());
  }
  if (Object.hasOwn(usages, name) && args.some(isHelp)) return print(usages[name as keyof typeof usages]);
  return (await subcommand())(args);
}

function print(text: string): number {
  console.log(text);
  return 0;
}

// A reader that has seen enough, such as `head`, is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  const isClosed = error.code === 'EPIPE' || error.code === 'EOF' || error.code === 'ECONNRESET';
  if (!isClosed) console.error(`tfslab: cannot write the results: ${error.message}`);
  process.exit(isClosed ? 0 : 1);
});
process.stderr.on('error', () => {});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  if (error instanceof UsageError) console.error(`tfslab: ${error.message}\n\n${usages[error.command]}`);
  else console.error(`tfslab: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
