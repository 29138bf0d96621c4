import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { packaged } from '../package.js';
import { reportingFailure } from './install.js';
import { register, userDataFolder } from './kernelspec.js';
import { type Command, environmentPython, fillEnvironment, findPython, outputOf } from './python.js';

const usage = `Usage: tfslab lab [FOLDER] [JUPYTERLAB OPTION...]

Registers the kernel, copies the tutorials to FOLDER (by default ./tfslab-tutorials) and opens the tour in JupyterLab.
Files that are already in FOLDER are left as they are. Options such as --no-browser and --port=8899 go to JupyterLab.`;

/** `tfslab lab`. Returns the exit status, once JupyterLab has ended. */
export async function lab(args: string[]): Promise<number> {
  if (args.includes('--help') || args.includes('-h')) {
    console.log(usage);
    return 0;
  }
  const named = args.length > 0 && !args[0].startsWith('-');
  const folder = path.resolve(named ? args[0] : 'tfslab-tutorials');
  return reportingFailure('lab', () => {
    register(userDataFolder());
    const jupyter = findJupyter();
    const copied = copyTutorials(folder);
    // JupyterLab shows a notebook's stored drawings only if it is trusted. These came with the program itself.
    if (copied.length > 0) outputOf([...jupyter, 'trust', ...copied]);
    console.error(`Opening the tutorials in ${folder}. Press Ctrl-C here to end JupyterLab.`);
    return serve(jupyter, folder, args.slice(named ? 1 : 0));
  });
}

function hasLab(jupyter: Command): boolean {
  return parseInt(outputOf([...jupyter, 'lab', '--version']) ?? '') >= 4;
}

/** The user's own Jupyter if it has JupyterLab 4 or later, and otherwise a private one. */
function findJupyter(): Command {
  if (hasLab(['jupyter'])) return ['jupyter'];
  const python = findPython();
  if (python && hasLab([python, '-m', 'jupyter'])) return [python, '-m', 'jupyter'];
  const environment = path.resolve(process.env.TFSLAB_VENV || path.join(userDataFolder(), 'tfslab-venv'));
  const jupyter: Command = [environmentPython(environment), '-m', 'jupyter'];
  if (hasLab(jupyter)) {
    console.error(`Using the JupyterLab of the private virtual environment ${environment}`);
  } else {
    console.error(`JupyterLab 4 was not found. Installing it, once, in a private virtual environment: ${environment}`);
    fillEnvironment(environment, ['jupyterlab>=4,<5']);
  }
  return jupyter;
}

/** Copies the files that `folder` lacks, and returns the notebooks among them. */
function copyTutorials(folder: string): string[] {
  const source = packaged('notebooks');
  const notebooks = readdirSync(source).filter((name) => name.endsWith('.ipynb'));
  const missing = notebooks.map((name) => path.join(folder, name)).filter((file) => !existsSync(file));
  cpSync(source, folder, { recursive: true, force: false });
  return missing;
}

async function serve([program, ...first]: Command, folder: string, options: string[]): Promise<number> {
  const args = [...first, 'lab', '--LabApp.default_url=/lab/tree/tour.ipynb', `--ServerApp.root_dir=${folder}`];
  // In a container root is often the only user.
  if (process.getuid?.() === 0 && !options.includes('--allow-root')) args.push('--allow-root');
  const server = spawn(program, [...args, ...options], { stdio: 'inherit' });
  // The terminal sends Ctrl-C to JupyterLab too, which asks before it ends.
  process.on('SIGINT', () => {});
  process.on('SIGTERM', () => server.kill());
  const [status] = (await once(server, 'exit')) as [number | null];
  return status ?? 1;
}
