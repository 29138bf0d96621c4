// A notebook that is open in JupyterLab. Cells are numbered from 0, text cells included.

import { readFileSync } from 'node:fs';
import path from 'node:path';

export class Notebook {
  /** `page` is Playwright's. */
  constructor(page, file) {
    this.page = page;
    this.file = file;
  }

  static async opened(page, file) {
    const notebook = new Notebook(page, file);
    await page.waitForFunction(() => {
      const kernel = window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel;
      return kernel?.connectionStatus === 'connected' && kernel.status === 'idle';
    });
    await page.locator('#jupyterlab-splash').waitFor({ state: 'detached' });
    await page.evaluate(() => window.jupyterapp.shell.collapseLeft());
    return notebook;
  }

  /** A Playwright locator, like the two below. */
  cell(index) {
    return this.page.locator('.jp-Notebook .jp-Cell').nth(index);
  }

  editor(index) {
    return this.cell(index).locator('.cm-content');
  }

  output(index) {
    return this.cell(index).locator('.jp-OutputArea');
  }

  /** The text of each of a cell's outputs, as the page shows it. */
  async outputTexts(index) {
    const texts = await this.output(index).locator('.jp-OutputArea-output').allInnerTexts();
    return texts.map((text) => text.trim());
  }

  /** The number of the first cell whose source has this text. */
  async find(text) {
    const sources = await this.page.evaluate(() =>
      [...window.jupyterapp.shell.currentWidget.model.cells].map((cell) => cell.sharedModel.getSource()),
    );
    const index = sources.findIndex((source) => source.includes(text));
    if (index < 0) throw new Error(`no cell has ${text}`);
    return index;
  }

  /** Runs one of JupyterLab's commands to its end, with the cell `index` selected if one is given. */
  async command(id, index) {
    await this.page.evaluate(
      async ([id, index]) => {
        const { shell, commands } = window.jupyterapp;
        if (index !== undefined) {
          shell.currentWidget.content.deselectAll();
          shell.currentWidget.content.activeCellIndex = index;
        }
        await commands.execute(id);
        // Outputs are drawn a frame after they arrive.
        for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
      },
      [id, index],
    );
  }

  run(index) {
    return this.command('notebook:run-cell', index);
  }

  runAll() {
    return this.command('notebook:run-all-cells');
  }

  delete(index) {
    return this.command('notebook:delete-cell', index);
  }

  /** Replaces a cell's text, and leaves the cursor at its end. */
  async edit(index, text) {
    await this.editor(index).click();
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.keyboard.press('Backspace');
    if (text) await this.page.keyboard.insertText(text);
  }

  /** Presses the Stop button. */
  stop() {
    return this.page.locator('.jp-NotebookPanel-toolbar [data-command="notebook:interrupt-kernel"]').click();
  }

  /** Saves the notebook and returns its JSON. */
  async save() {
    await this.page.evaluate(() => window.jupyterapp.shell.currentWidget.context.save());
    return JSON.parse(readFileSync(this.file, 'utf8'));
  }

  /** Saves `name`.png in the folder that TFSLAB_SCREENSHOTS names, if it is set. `part` is a locator. */
  async screenshot(name, part = this.page) {
    const folder = process.env.TFSLAB_SCREENSHOTS;
    if (folder) await part.screenshot({ path: path.join(folder, `${name}.png`) });
  }
}
