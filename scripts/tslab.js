// What notebooks/library.ipynb needs: the kernel tslab, a development dependency, and the library in its reach.

import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/** Registers tslab in a Jupyter data folder. Notebooks anywhere under `folder` can then import this checkout. */
export function provideTslab(dataFolder, folder) {
  const program = path.join(root, 'node_modules', 'tslab', 'bin', 'tslab');
  const argv = [process.execPath, program, 'kernel', '--config-path', '{connection_file}'];
  const spec = path.join(dataFolder, 'kernels', 'tslab', 'kernel.json');
  const link = path.join(folder, 'node_modules', 'tfslab');
  for (const file of [spec, link]) mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(spec, JSON.stringify({ argv, display_name: 'TypeScript', language: 'typescript' }));
  // The checkout may have moved since the link was made.
  rmSync(link, { force: true });
  symlinkSync(root, link, 'junction');
}
