// The files by which Jupyter finds the kernel and JupyterLab finds its extension.

import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { packaged, packageVersion } from '../package.js';

/** The user's Jupyter data folder, by Jupyter's own rules, so that registering needs no Python. */
export function userDataFolder(env = process.env, platform = process.platform, home = homedir()): string {
  const paths = platform === 'win32' ? path.win32 : path.posix;
  if (env.JUPYTER_DATA_DIR) return paths.resolve(env.JUPYTER_DATA_DIR);
  const native = !/^(no?|false|off|0|0\.0)$/i.test(env.JUPYTER_PLATFORM_DIRS ?? 'no');
  if (platform === 'darwin') return paths.join(home, 'Library', native ? 'Application Support/jupyter' : 'Jupyter');
  if (platform !== 'win32') return paths.join(env.XDG_DATA_HOME || paths.join(home, '.local', 'share'), 'jupyter');
  const applicationData = native ? env.LOCALAPPDATA : env.APPDATA;
  return applicationData ? paths.join(applicationData, 'jupyter') : paths.join(home, '.jupyter', 'data');
}

const kernelFolder = (dataFolder: string): string => path.join(dataFolder, 'kernels', 'tfslab');
const extensionFolder = (dataFolder: string): string => path.join(dataFolder, 'labextensions', 'tfslab');

/** Registers the kernel and its extension in a Jupyter data folder, in place of any earlier version. */
export function register(dataFolder: string): void {
  unregister(dataFolder);
  writeKernel(kernelFolder(dataFolder));
  writeExtension(extensionFolder(dataFolder));
}

/** Returns whether there was anything to remove. */
export function unregister(dataFolder: string): boolean {
  const folders = [kernelFolder(dataFolder), extensionFolder(dataFolder)].filter((folder) => existsSync(folder));
  for (const folder of folders) rmSync(folder, { recursive: true });
  return folders.length > 0;
}

function writeKernel(folder: string): void {
  mkdirSync(folder, { recursive: true });
  cpSync(packaged('kernel/cli/logo'), folder, { recursive: true });
  writeJson(path.join(folder, 'kernel.json'), {
    // Absolute paths, since Jupyter's PATH is often not the shell's.
    argv: [process.execPath, packaged('dist/bundle/main.js'), '{connection_file}'],
    display_name: 'tfslab',
    language: 'tfslab',
    interrupt_mode: 'message',
    kernel_protocol_version: '5.5',
    metadata: { debugger: false },
  });
}

function writeExtension(folder: string): void {
  const source = packaged('kernel/lab');
  // Browsers cache an extension's files for good, so their folder is named for their content.
  const hash = createHash('sha256');
  for (const name of readdirSync(source).sort()) hash.update(readFileSync(path.join(source, name)));
  const scripts = `static/${hash.digest('hex').slice(0, 16)}`;
  cpSync(source, path.join(folder, scripts), { recursive: true });
  writeJson(path.join(folder, 'package.json'), {
    name: 'tfslab',
    version: packageVersion(),
    description: 'Highlighting for the tfslab kernel',
    license: 'MIT',
    dependencies: {},
    jupyterlab: { extension: true, _build: { load: `${scripts}/remoteEntry.js`, extension: './extension' } },
  });
  writeJson(path.join(folder, 'install.json'), {
    packageManager: 'npm',
    packageName: 'tfslab',
    uninstallInstructions: 'Run: tfslab install --uninstall',
  });
}

function writeJson(file: string, value: object): void {
  writeFileSync(file, JSON.stringify(value, null, 2) + '\n');
}
