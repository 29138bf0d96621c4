// Python, which Jupyter runs on: finding it, and giving it a private virtual environment.

import { spawnSync } from 'node:child_process';
import path from 'node:path';

/** Something on this computer stands in the way of setting up. The message says what to do. */
export class SetupError extends Error {}

/** A program and its first arguments. */
export type Command = readonly [string, ...string[]];

/** What a command prints, or undefined if it is missing or fails. */
export function outputOf([program, ...args]: Command): string | undefined {
  const env = { ...process.env, PYTHONIOENCODING: 'utf-8' };
  const { status, stdout } = spawnSync(program, args, { encoding: 'utf8', env });
  return status === 0 ? stdout.trim() : undefined;
}

/** The Python 3 on PATH, if there is one. */
export function findPython(): string | undefined {
  const names = process.platform === 'win32' ? ['python', 'py'] : ['python3', 'python'];
  return names.find((name) => outputOf([name, '--version'])?.startsWith('Python 3'));
}

export function requirePython(): string {
  const python = findPython();
  if (!python) throw new SetupError('there is no Python 3 on PATH, and Jupyter needs it.\nInstall Python 3 first.');
  return python;
}

/** The Python of a virtual environment. Its other programs lie beside it. */
export function environmentPython(folder: string): string {
  return process.platform === 'win32' ? path.join(folder, 'Scripts', 'python.exe') : path.join(folder, 'bin', 'python');
}

/** Makes a virtual environment, or completes one that was left half made, and installs packages there. */
export function fillEnvironment(folder: string, requirements: readonly string[]): void {
  const succeeds = (program: string, ...args: string[]): boolean =>
    spawnSync(program, args, { stdio: ['ignore', process.stderr, process.stderr] }).status === 0;
  const python = environmentPython(folder);
  const hasPip = outputOf([python, '-m', 'pip', '--version']) !== undefined;
  if (!hasPip && !succeeds(requirePython(), '-m', 'venv', folder)) {
    throw new SetupError(
      `Python could not make a virtual environment in ${folder}.\n` +
        'On Debian and Ubuntu, install the package python3-venv first.',
    );
  }
  if (!succeeds(python, '-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', ...requirements)) {
    throw new SetupError(
      `pip could not install ${requirements.join(', ')}.\nCheck the network connection, and try again.`,
    );
  }
}
