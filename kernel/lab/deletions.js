// JupyterLab's own list of deleted cells keeps a cell whose deletion was undone, misses one that was emptied or turned
// into text, and is cleared by runs that never reach the kernel. The grammar would then differ from the notebook.

/** For each notebook, the ids of the cells that the kernel may know. */
const known = new WeakMap();

/** The known cells that hold no code now, as the cell `runningId` is about to run. */
export function deletedCells(notebook, runningId) {
  const ids = new Set([...(known.get(notebook) ?? []), ...notebook.deletedCells, runningId]);
  known.set(notebook, ids);
  const holdsCode = (cell) => cell.type === 'code' && cell.sharedModel.getSource().trim() !== '';
  const live = new Set([...notebook.cells].filter(holdsCode).map((cell) => cell.id));
  return [...ids].filter((id) => !live.has(id));
}
