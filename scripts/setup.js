// Makes a checkout ready to run: installs the npm dependencies if any is missing, and builds.

import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const readJson = (...names) => JSON.parse(readFileSync(path.join(root, ...names), 'utf8'));

function hasDependencies() {
  const { packages } = readJson('package-lock.json');
  const { dependencies, devDependencies } = packages[''];
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    if (!existsSync(path.join(root, folder, 'package.json'))) return false;
    return readJson(folder, 'package.json').version === packages[folder].version;
  });
}

function exitOnFailure({ status }) {
  if (status !== 0) process.exit(status ?? 1);
}

const options = { cwd: root, stdio: ['ignore', process.stderr, process.stderr] };
// `npm ci` ends by running this script, as `prepare`, and that run must not install again.
if (!hasDependencies() && !process.env.TFSLAB_INSTALLING) {
  console.error('Installing the npm dependencies.');
  // The flags of an outer npm command reach this one through the environment, unless they are overridden.
  const command = 'npm ci --include=dev --global=false --dry-run=false --no-audit --no-fund';
  // Through a shell, because on Windows npm is a batch file.
  exitOnFailure(spawnSync(command, { ...options, shell: true, env: { ...process.env, TFSLAB_INSTALLING: '1' } }));
}
exitOnFailure(spawnSync(process.execPath, ['scripts/build.js'], options));
