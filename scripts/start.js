// `npm start`: sets the checkout up and runs `tfslab lab`, with any private environment in .venv.

import path from 'node:path';
import { root } from './setup.js';

process.env.TFSLAB_VENV ||= path.join(root, '.venv');
const { lab } = await import('../dist/kernel/cli/lab.js');
process.exitCode = await lab(process.argv.slice(2));
