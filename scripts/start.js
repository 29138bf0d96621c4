// `npm start`: sets the checkout up and runs `tfslab lab`, with any private environment in .venv.

import path from 'node:path';
import { root } from './setup.js';
import { provideTslab } from './tslab.js';

// Only this JupyterLab sees the folder, so a tslab of the user's own is left alone.
const dataFolder = path.join(root, 'node_modules', '.cache', 'jupyter');
provideTslab(dataFolder, root);
process.env.JUPYTER_PATH = [dataFolder, process.env.JUPYTER_PATH].filter(Boolean).join(path.delimiter);

process.env.TFSLAB_VENV ||= path.join(root, '.venv');
const { lab } = await import('../dist/kernel/cli/lab.js');
process.exitCode = await lab(process.argv.slice(2));
