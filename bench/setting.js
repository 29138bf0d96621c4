// What the benchmark is pointed to.

import { existsSync } from 'node:fs';
import path from 'node:path';
import { goldOf, unpack } from '../test/support/corpora.js';

export const SOURCES = {
  corpora: { variable: 'TFSLAB_CORPORA', what: 'the folder of corpora' },
  ace: { variable: 'TFSLAB_ACE', what: "ACE's program" },
  ale: { variable: 'TFSLAB_ALE', what: "ALE's source, in a form that the swipl on PATH loads" },
  nltk: { variable: 'TFSLAB_NLTK', what: 'a Python that has NLTK' },
  ipykernel: { variable: 'TFSLAB_IPYKERNEL', what: 'a Python that has ipykernel' },
};

export class Setting {
  /** A line on each source that a row wanted and did not get. */
  absent = new Set();

  constructor(flags, scratch) {
    this.flags = flags;
    this.scratch = scratch;
  }

  /** The path of a source, or undefined if none was given. */
  find(name) {
    const { variable, what } = SOURCES[name];
    const given = this.flags[name] ?? process.env[variable];
    if (!given) return void this.absent.add(`${name}: ${what} (--${name} or ${variable})`);
    // npm runs a script in the project's root, wherever the user is.
    const file = path.resolve(process.env.INIT_CWD ?? '.', given);
    if (!existsSync(file)) throw new Error(`cannot find ${given}, which should be ${what}`);
    return file;
  }

  /** A folder of the corpora, such as `matrix/German`. Its archive is unpacked on first use. */
  folder(name) {
    const corpora = this.find('corpora');
    const [set] = name.split('/');
    if (existsSync(path.join(corpora, set))) return path.join(corpora, name);
    if (!existsSync(path.join(this.scratch, set))) unpack(corpora, set, this.scratch);
    return path.join(this.scratch, name);
  }

  /** The first `most` gold items of a folder. `partial` is set if `--sentences` has cut them. */
  gold(folder, most = Infinity) {
    const all = goldOf(path.join(folder, 'gold.tsv')).slice(0, most);
    const items = all.slice(0, Number(this.flags.sentences ?? Infinity));
    return { items, partial: items.length < all.length };
  }
}
