import { GrammarError, type Source } from '../../machine/errors.js';
import type { Cell } from '../session/results.js';

export interface NotebookCell extends Cell {
  /** Jupyter's tag `raises-exception`: an error here does not end the run. */
  readonly mayFail: boolean;
}

interface Notebook {
  readonly metadata?: { readonly kernelspec?: { readonly name?: unknown } };
  readonly cells?: readonly ({
    readonly cell_type?: unknown;
    readonly source?: unknown;
    readonly metadata?: { readonly tags?: unknown };
  } | null)[];
}

export function isNotebook({ name, text }: Source): boolean {
  return /\.ipynb$/i.test(name) || /^\s*\{\s*"(cells|metadata|nbformat)"/.test(text);
}

/** The code cells that nbconvert would run, numbered as it would number them. */
export function cellsOf({ name, text, path }: Source): NotebookCell[] {
  let notebook: Notebook | null;
  try {
    notebook = JSON.parse(text) as Notebook | null;
  } catch (error) {
    const fix = 'If a merge has damaged it, take it from version control again.';
    throw new GrammarError({ message: `${name} is not a notebook: ${(error as Error).message}`, fix });
  }
  if (!notebook?.cells || !(notebook.cells instanceof Array)) {
    throw new GrammarError({
      message: `${name} has no list of cells`,
      fix: 'Open it in JupyterLab and save it again.',
    });
  }
  const kernel = notebook.metadata?.kernelspec?.name;
  if (typeof kernel === 'string' && !/tfslab/i.test(kernel)) {
    const fix = `Run it with jupyter execute, or change its kernel to tfslab.`;
    throw new GrammarError({ message: `${name} is a notebook for the kernel ${kernel}`, fix });
  }
  const cells: NotebookCell[] = [];
  for (const cell of notebook.cells) {
    const code = [cell?.source].flat().join('');
    const tags = [cell?.metadata?.tags].flat();
    if (cell?.cell_type !== 'code' || code.trim() === '' || tags.includes('skip-execution')) continue;
    const mayFail = tags.includes('raises-exception');
    cells.push({ name: `${name}[${cells.length + 1}]`, text: code, path, mayFail });
  }
  return cells;
}
