import fs from 'node:fs';
import path from 'node:path';
import { GrammarError, type Place } from '../../../machine/errors.js';

const reasons = new Map([
  ['ENOENT', 'its folder does not exist'],
  ['ENOTDIR', 'its folder does not exist'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EFBIG', 'the file would be too large'],
]);

/** Writes each text beside its file, and renames them only when all are whole, so that none is left half written. */
export function writeWhole(texts: ReadonlyMap<string, string>, place: Place): void {
  const drafts = new Map<string, string>();
  let current = '';
  try {
    for (const [file, text] of texts) {
      current = file;
      const old = fs.statSync(file, { throwIfNoEntry: false });
      if (old && !old.isFile()) throw new Error('it is not an ordinary file');
      if (old) fs.accessSync(file, fs.constants.W_OK);
      // A link is followed, so that it is the file that is replaced.
      const target = old ? fs.realpathSync(file) : file;
      const draft = path.join(path.dirname(target), `.tfslab-${process.pid}-${drafts.size}.tmp`);
      drafts.set(draft, target);
      fs.writeFileSync(draft, text, { mode: old?.mode, flush: true });
    }
    for (const [draft, target] of drafts) fs.renameSync(draft, target);
  } catch (error) {
    for (const draft of drafts.keys()) if (fs.existsSync(draft)) fs.rmSync(draft);
    const { code = '', message } = error as NodeJS.ErrnoException;
    const reason = reasons.get(code) ?? message;
    throw new GrammarError({ message: `cannot write ${path.basename(current)}: ${reason}`, place });
  }
}
