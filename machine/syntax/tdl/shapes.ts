// Most entries of a large lexicon differ from an earlier one only in their strings. The syntax of such an entry is
// known to be right, so its description is not read until somebody asks for it.

import { GrammarError, type Place } from '../../errors.js';
import type { Description, Instance } from '../form.js';
import { asTyped } from '../pasted.js';
import { TermReader } from './terms.js';

/** Text up to a full stop before a blank, in which every double quote opens or closes a string. */
const PLAIN_BODY = /(?:[^\\;'|^“".]{0,400}(?:"[^"\\]{1,400}"|\.(?=\S))){0,100}[^\\;'|^“".]{0,400}\.(?!\S)/y;
const STRING = /"[^"]*"/g;

class LikeEntry implements Instance {
  readonly kind = 'instance';
  readonly status = 'lex-entry';
  readonly addendum = false;
  #description: Description | undefined;
  readonly #body: number;

  constructor(
    readonly name: string,
    readonly model: Description,
    readonly place: Place,
    body: number,
    readonly end: number,
  ) {
    this.#body = body;
  }

  stringAt(index: number): string {
    const { text } = this.place.source;
    let open = text.indexOf('"', this.#body);
    for (let quotes = 2 * index; quotes > 0; quotes--) open = text.indexOf('"', open + 1);
    return asTyped(text.slice(open + 1, text.indexOf('"', open + 1)));
  }

  get description(): Description {
    const { place } = this;
    return (this.#description ??= { kind: 'and', parts: new TermReader(place.source, this.#body).body(), place });
  }
}

export class Shapes {
  /** By the text of a body with its strings left empty. Null if that text is not one whole body. */
  private readonly models = new Map<string, Description | null>();

  /** Takes the entry whose body starts at the reader's offset, if that body is plain. */
  entry(reader: TermReader, name: string, place: Place): Instance | undefined {
    const start = reader.offset;
    const body = reader.match(PLAIN_BODY)?.[0];
    if (body === undefined) return undefined;
    const shape = body.replace(STRING, '""');
    let model = this.models.get(shape);
    if (model === undefined) this.models.set(shape, (model = readModel(shape, reader.maxNesting)));
    if (model) return new LikeEntry(name, model, place, start, reader.offset);
    reader.offset = start;
    return undefined;
  }
}

function readModel(shape: string, maxNesting: number): Description | null {
  let count = 0;
  const text = shape.replace(STRING, () => `"${count++}"`);
  const reader = new TermReader({ name: 'a model entry', text }, 0);
  reader.maxNesting = maxNesting;
  try {
    const parts = reader.body();
    const isSound = reader.offset === text.length && reader.warnings.length === 0;
    return isSound ? { kind: 'and', parts, place: reader.place(0) } : null;
  } catch (error) {
    // The entry itself is then read, and the error has its place there.
    if (error instanceof GrammarError) return null;
    throw error;
  }
}
