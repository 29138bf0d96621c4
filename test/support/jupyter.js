// Jupyter folders of a test's own, so that the user's kernels and settings are neither used nor touched.

import { execFile } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { register } from '../../dist/kernel/cli/kernelspec.js';

export class PrivateJupyter {
  /** The name has a space, as users' folders do. */
  folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'tfslab test ')));
  data = path.join(this.folder, 'data');
  env = {
    ...process.env,
    JUPYTER_DATA_DIR: this.data,
    JUPYTER_CONFIG_DIR: path.join(this.folder, 'config'),
    JUPYTER_RUNTIME_DIR: path.join(this.folder, 'runtime'),
    IPYTHONDIR: path.join(this.folder, 'ipython'),
    JUPYTER_PATH: '',
    JUPYTER_PREFER_ENV_PATH: '0',
  };

  /** With this checkout's kernel and extension. */
  static withKernel() {
    const jupyter = new PrivateJupyter();
    register(jupyter.data);
    return jupyter;
  }

  /** Runs a program to its end in these folders. Resolves to `{ status, stdout, stderr }`, whatever the status. */
  run(program, args, { input = '', env = {}, ...options } = {}) {
    return new Promise((resolve) => {
      const all = { cwd: this.folder, env: { ...this.env, ...env }, maxBuffer: 2 ** 28, ...options };
      const child = execFile(program, args, all, (error, stdout, stderr) =>
        resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
      );
      child.stdin?.on('error', () => {}).end(input);
    });
  }

  /** Like `run`, but resolves to the standard output, and rejects unless the status is 0. */
  async succeed(program, args, options) {
    const { status, stdout, stderr } = await this.run(program, args, options);
    if (status !== 0) throw new Error(`${program} ${args.join(' ')} ended with ${status}:\n${stdout}${stderr}`);
    return stdout;
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** A notebook for the tfslab kernel, with a code cell for each text. */
export function notebookOf(texts) {
  return {
    nbformat: 4,
    nbformat_minor: 5,
    metadata: { kernelspec: { name: 'tfslab', display_name: 'tfslab', language: 'tfslab' } },
    cells: texts.map((source, index) => ({
      id: `cell-${index}`,
      cell_type: 'code',
      metadata: {},
      execution_count: null,
      outputs: [],
      source,
    })),
  };
}
