import path from 'node:path';
import { parseArgs } from 'node:util';
import { register, unregister, userDataFolder } from './kernelspec.js';
import { outputOf, requirePython, SetupError } from './python.js';

const usage = `Usage: tfslab install [--user | --sys-prefix | --prefix DIR] [--uninstall]

Registers the Jupyter kernel tfslab, with its highlighting for JupyterLab.

  --user        for the current user (the default)
  --sys-prefix  in the active Python environment, such as a venv or a conda environment
  --prefix DIR  in DIR/share/jupyter
  --uninstall   remove it from that place instead`;

const options = {
  user: { type: 'boolean' },
  'sys-prefix': { type: 'boolean' },
  prefix: { type: 'string' },
  uninstall: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

type Flags = ReturnType<typeof parseArgs<{ options: typeof options }>>['values'];

/** `tfslab install`. Returns the exit status. */
export async function install(args: string[]): Promise<number> {
  let flags: Flags;
  try {
    flags = readFlags(args);
  } catch (error) {
    console.error(`tfslab install: ${(error as Error).message}\n\n${usage}`);
    return 2;
  }
  return reportingFailure('install', () => {
    console.log(flags.help ? usage : apply(flags));
    return 0;
  });
}

function readFlags(args: string[]): Flags {
  const flags = parseArgs({ args, options }).values;
  if (flags.prefix === '') throw new Error('--prefix needs a folder');
  const places = [flags.user, flags['sys-prefix'], flags.prefix].filter(Boolean);
  if (places.length > 1) throw new Error('give only one of --user, --sys-prefix and --prefix');
  return flags;
}

/** Returns a sentence on what was done. */
function apply(flags: Flags): string {
  const prefix = flags['sys-prefix'] ? pythonPrefix() : flags.prefix;
  const folder = prefix ? path.resolve(prefix, 'share', 'jupyter') : userDataFolder();
  if (flags.uninstall) {
    return unregister(folder) ? `Removed the kernel tfslab from ${folder}` : `There is no kernel tfslab in ${folder}`;
  }
  register(folder);
  return `Registered the kernel tfslab in ${folder}`;
}

function pythonPrefix(): string {
  const prefix = outputOf([requirePython(), '-c', 'import sys; print(sys.prefix)']);
  if (!prefix) throw new SetupError('Python did not say where its environment is.\nName it with --prefix DIR.');
  return prefix;
}

/** Runs a command that sets things up. What the computer refuses becomes a message and the exit status 1. */
export async function reportingFailure(command: string, work: () => number | Promise<number>): Promise<number> {
  try {
    return await work();
  } catch (error) {
    const { message, path: file, syscall } = error as NodeJS.ErrnoException;
    if (!(error instanceof SetupError) && !syscall) throw error;
    console.error(`tfslab ${command}: ${message}`);
    if (file) console.error('Choose a folder that you may write to.');
    return 1;
  }
}
