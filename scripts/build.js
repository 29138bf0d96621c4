// `npm run build`: checks and compiles the TypeScript into dist/, inlines the cell functions, and bundles the kernel.

import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { inline } from './inline.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

// By its path, because the tsc on npm's PATH is tslab's fork.
const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);

inline('dist/machine/engine/cell.js', 'dist/machine');

// Unbundled, the kernel spends most of its start on finding and linking 200 small modules.
await build({
  entryPoints: ['dist/kernel/protocol/main.js', 'dist/kernel/protocol/worker.js'],
  // As deep as dist/kernel/, from which package.js finds the package's root.
  outdir: 'dist/bundle',
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});
