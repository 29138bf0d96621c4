// `node install.js` is `tfslab install`. In a checkout it first installs the dependencies and builds.

import { existsSync } from 'node:fs';

if (existsSync(new URL('scripts/setup.js', import.meta.url))) await import('./scripts/setup.js');
const { install } = await import('./dist/kernel/cli/install.js');
process.exitCode = await install(process.argv.slice(2));
