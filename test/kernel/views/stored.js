import { render } from '../../../dist/kernel/views/render.js';
import { notebookOf } from '../../support/jupyter.js';
import { display } from './samples.js';

/** A notebook as it is saved after a run, with a cell for each `[text, answer]`. */
export async function storedNotebook(entries) {
  const notebook = notebookOf(entries.map(([text]) => `% ${text}`));
  for (const [index, [, answer]] of entries.entries()) {
    const [first, ...rest] = await render(answer, display);
    const count = { execution_count: index + 1 };
    const outputs = [
      { output_type: 'execute_result', ...count, ...first },
      ...rest.map((bundle) => ({ output_type: 'display_data', ...bundle })),
    ];
    Object.assign(notebook.cells[index], count, { outputs });
  }
  return notebook;
}
