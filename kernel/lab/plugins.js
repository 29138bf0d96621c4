import { deletedCells } from './deletions.js';
import { commentMark, streamParser } from './tokens.js';

const languages = [
  { name: 'tfslab', mime: 'text/x-tfslab', extensions: ['ale'], format: 'ale' },
  { name: 'TDL', mime: 'text/x-tdl', extensions: ['tdl'], format: 'tdl' },
  { name: 'NLTK grammar', mime: 'text/x-fcfg', extensions: ['fcfg'], format: 'fcfg' },
];

/** `shared` gives one of JupyterLab's own modules by its name. */
export async function plugins(shared) {
  const { LanguageSupport, StreamLanguage } = await shared('@codemirror/language');
  const { EditorState } = await shared('@codemirror/state');
  const { IEditorLanguageRegistry } = await shared('@jupyterlab/codemirror');
  const { NotebookActions } = await shared('@jupyterlab/notebook');

  function support(format) {
    const comments = EditorState.languageData.of((state) => [
      { commentTokens: { line: commentMark(state.sliceDoc(0, 100), format) } },
    ]);
    return new LanguageSupport(StreamLanguage.define(streamParser(format)), comments);
  }

  const highlighting = {
    id: 'tfslab:highlighting',
    description: 'Highlights tfslab cells and grammar files.',
    autoStart: true,
    requires: [IEditorLanguageRegistry],
    activate(_, registry) {
      for (const { format, ...language } of languages) {
        registry.addLanguage({ ...language, load: async () => support(format) });
      }
    },
  };
  const deletions = {
    id: 'tfslab:deletions',
    description: 'Tells the tfslab kernel which cells no longer hold code.',
    autoStart: true,
    activate() {
      NotebookActions.executionScheduled.connect((_, { notebook: { model }, cell }) => {
        if (model.defaultKernelName !== 'tfslab') return;
        model.deletedCells.splice(0, Infinity, ...deletedCells(model, cell.model.id));
      });
    },
  };
  return [highlighting, deletions];
}
