// `npm test`: sets everything up, and runs mocha with its arguments.

import { spawnSync } from 'node:child_process';
import { root } from './setup.js';
import './tools.js';

const mocha = ['node_modules/mocha/bin/mocha.js', ...process.argv.slice(2)];
process.exitCode = spawnSync(process.execPath, mocha, { cwd: root, stdio: 'inherit' }).status ?? 1;
