import type { Place } from '../../errors.js';
import type { Description } from '../form.js';
import { asTyped, INVISIBLE } from '../pasted.js';
import type { Term } from '../term.js';
import { readAtom } from './atoms.js';
import { Cursor } from './cursor.js';
import { readLogic } from './logic.js';
import { collection } from './values.js';

const LETTER = `\\p{L}\\p{M}\\p{N}_${INVISIBLE}`;
const LABEL = `\\??(?:[${LETTER}]|-(?!>))+`;
const FEATURE_NAME = `[^\\s()<>"'=[\\],\\-‘’“”\\u2010-\\u2015\\u2212]+`;

const NAME = new RegExp(LABEL, 'uy');
const PLAIN_NAME = new RegExp(`[${LETTER}/][${LETTER}/^<>-]*`, 'uy');
const TAG = /\(\d+\)/y;
const STRUCTURE = new RegExp(`(?:\\(\\d+\\)\\s*)?(?:${LABEL})?\\[`, 'uy');
const FEATURE = new RegExp(FEATURE_NAME, 'y');
const FEATURES_FOLLOW = new RegExp(
  `\\[\\s*(?:\\]|[+\\-\\u2013\\u2212]${FEATURE_NAME}|${FEATURE_NAME}\\s*(?:=|->))`,
  'y',
);
const VARIABLE = new RegExp(`\\?[${LETTER}]+`, 'uy');
const LOGIC = /<.*?(?<!-)>/y;

/** A category of a `.cfg` grammar: a name and no more. */
export function readPlainCategory(cursor: Cursor): Description {
  const place = cursor.place();
  const name = asTyped(cursor.match(PLAIN_NAME) ?? cursor.expected('a category'));
  if (cursor.sees(/\[(?![\d.]+\])/y)) cursor.fail('a .cfg grammar has no features', 'Rename the file to end in .fcfg.');
  return { kind: 'and', parts: [{ kind: 'type', name, place }], place };
}

/** One category of an `.fcfg` grammar, with the scope of its tags. */
export class CategoryReader {
  private readonly tags = new Set<string>();

  /** `position` is the category's in its production, and keeps its tags apart from the others'. */
  constructor(
    private readonly cursor: Cursor,
    private readonly position: number,
  ) {}

  structure(depth = 0): Description {
    const { cursor } = this;
    cursor.checkDepth(depth);
    cursor.peek();
    const place = cursor.place();
    const tag = cursor.match(TAG);
    if (tag && this.tags.has(tag)) cursor.fail(`the tag ${tag} is set twice`, `Refer to it as F->${tag}.`);
    if (tag) this.tags.add(tag);
    cursor.peek();
    const label = asTyped(cursor.match(NAME) ?? '');
    const hasBracket = cursor.text[cursor.at] === '[';
    if (label === '' && !hasBracket) cursor.expected('a category', this.categoryFix());

    const features = new Map<string, Description>();
    let name = label || '[]';
    if (label.startsWith('?')) {
      name = '?';
      this.add(features, '*type*', { kind: 'variable', name: label, place }, place);
    }
    if (label === '' && !cursor.sees(FEATURES_FOLLOW) && depth > 0) {
      this.members(() => {
        const value = this.reference() ?? this.value(depth + 1);
        this.add(features, `${features.size}`, value, value.place);
      });
      name = `[${features.size}]`;
    } else {
      if (hasBracket) this.members(() => this.feature(features, depth));
      if (cursor.take('/')) {
        const slash = cursor.place(cursor.at - 1);
        this.add(features, '/', this.structure(depth + 1), slash);
      }
    }
    const parts: Description[] = [{ kind: 'type', name, place }, ...features.values()];
    if (tag) parts.push({ kind: 'variable', name: tag + this.position, place });
    return { kind: 'and', parts, place };
  }

  private categoryFix(): string | undefined {
    const next = this.cursor.peek();
    if (next === '#') return 'A comment needs a line of its own.';
    return next === '-' || next === '→' ? 'Give each production a line of its own.' : undefined;
  }

  private add(features: Map<string, Description>, name: string, value: Description, place: Place): void {
    if (features.has(name)) {
      this.cursor.fail(`the feature ${name} is given twice`, 'Keep one of the two.', place.offset - this.cursor.base);
    }
    features.set(name, { kind: 'feature', name, value, place });
  }

  private members(read: () => void): void {
    const { cursor } = this;
    const open = cursor.at++;
    while (!cursor.take(']')) {
      if (cursor.peek() === '' || cursor.sees(/->(?!\s*\()/y)) {
        cursor.fail('this "[" is never closed', 'Add "]". A line that ends in \\ goes on in the next.', open);
      }
      read();
      cursor.peek();
      if (!cursor.take(',') && !cursor.sees(/\]|->(?!\s*\()|$/y)) {
        cursor.expected(
          '"," or "]"',
          'Put a comma between two features, and quotes round a value with spaces or signs.',
        );
      }
    }
  }

  private feature(features: Map<string, Description>, depth: number): void {
    const { cursor } = this;
    const sign = cursor.match(/[+-]/y);
    const place = cursor.place();
    const start = cursor.at;
    const written = asTyped(cursor.match(FEATURE) ?? cursor.expected('a feature'));
    if (written === '/' || (/^\*(.*\*)?$/.test(written) && written !== '*slash*')) {
      cursor.fail(
        `${written} is kept for a hidden feature`,
        'Write the name before "[" and the slash after "]".',
        start,
      );
    }
    const name = written === '*slash*' ? '/' : written;
    let value: Description | undefined = sign ? { kind: 'string', text: sign, place } : this.reference();
    if (!value) {
      const fix = cursor.peek() === '-' ? 'A feature cannot have "-" in its name.' : `Write ${name}=value or +${name}.`;
      if (!cursor.take('=')) cursor.expected(`"=" after ${name}`, fix);
      value = name === '/' ? this.structure(depth + 1) : this.value(depth + 1);
    }
    this.add(features, name, value, place);
  }

  /** `->(1)`. */
  private reference(): Description | undefined {
    const { cursor } = this;
    if (cursor.peek() !== '-' || !cursor.match(/->\s*/y)) return undefined;
    const start = cursor.at;
    const tag = cursor.match(TAG) ?? cursor.expected('a tag such as (1)');
    if (!this.tags.has(tag)) {
      const fix = `Set it first, as in F=${tag}[]. To share between categories, use a variable such as ?x.`;
      cursor.fail(`the tag ${tag} is not set earlier in this category`, fix, start);
    }
    return { kind: 'variable', name: tag + this.position, place: cursor.place(start) };
  }

  private value(depth: number): Description {
    const { cursor } = this;
    cursor.peek();
    if (cursor.sees(STRUCTURE)) return this.structure(depth);
    const place = cursor.place();
    if (cursor.sees(/\(\d+\)\s*[\w'"?<]/y)) cursor.fail('only a structure takes a tag', 'Share an atom through ?x.');
    const term = this.term(depth);
    if (term.kind === 'atom') return { kind: 'string', text: term.name, place };
    if (term.kind === 'variable' && term.name.startsWith('?')) return { kind: 'variable', name: term.name, place };
    return { kind: 'value', term: { ...term, place }, place };
  }

  private term(depth: number): Term {
    const { cursor } = this;
    cursor.checkDepth(depth);
    const next = cursor.peek();
    if (next === '(') return this.collection(')', 'tuple', 'concatenation', depth);
    if (next === '{') return this.collection('}', 'set', 'union', depth);
    if (next === '?')
      return { kind: 'variable', name: asTyped(cursor.match(VARIABLE) ?? cursor.fail('"?" needs a name')) };
    if (next !== '<') return { kind: 'atom', name: readAtom(cursor) };
    const start = cursor.at;
    const text =
      cursor.match(LOGIC)?.slice(1, -1) ?? cursor.fail('this logic term is never closed', 'End it with ">".');
    if (text.endsWith('=')) cursor.fail('the ">" of "=>" ends the logic term', 'Write -> or <->.', cursor.at - 1);
    // An old spelling of application, which NLTK still reads.
    const old = /^app\((\?[a-z]+)\s*,\s*(\?[a-z]+)\)$/.exec(text);
    return readLogic(
      new Cursor(cursor.source, old ? `${old[1]}(${old[2]})` : text, cursor.base + start + 1, cursor.budget),
    );
  }

  private collection(close: string, plain: string, sum: string, depth: number): Term {
    const { cursor } = this;
    cursor.at++;
    const members: Term[] = [];
    let kind = plain;
    if (cursor.take('/') && cursor.peek() !== close) cursor.expected(`"${close}"`);
    while (!cursor.take(close)) {
      if (cursor.sees(STRUCTURE)) cursor.fail(`a ${plain} cannot hold a structure`, 'Use a list: [a, b].');
      members.push(this.term(depth + 1));
      if (cursor.take('+')) kind = sum;
      else if (!cursor.take(',') && cursor.peek() !== close) cursor.expected(`",", "+" or "${close}"`);
    }
    return collection(kind, members);
  }
}
