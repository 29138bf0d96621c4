import { didYouMean, GrammarError, type Place, type Source } from '../../errors.js';
import { LimitError } from '../../limits.js';
import type { ReadContext } from '../form.js';

/** What opening a file costs beyond its length, so that tiny files which include one another twice reach the limit. */
const OPENING_COST = 4096;

/** The files that one grammar names, and which of them are being read. */
export class Includes {
  private readonly open: Source[] = [];
  private readonly seen = new Set<string>();
  private size = 0;

  constructor(private readonly context: ReadContext) {}

  /** The file named at `place`, with `extension` added if it lacks it. */
  find(path: string, place: Place, extension = ''): Source | undefined {
    const { files } = this.context;
    return (
      (path.endsWith(extension) ? undefined : files.read(path + extension, place.source)) ??
      files.read(path, place.source)
    );
  }

  require(path: string, place: Place, extension = ''): Source {
    const source = this.find(path, place, extension);
    if (source) return source;
    const name = path.slice(path.lastIndexOf('/') + 1);
    const beside = this.context.files.list(path.slice(0, path.length - name.length) || '.', place.source) ?? [];
    const ending = name.includes('.') ? '' : extension;
    throw new GrammarError({
      message: `cannot find the file ${path}${ending}`,
      place,
      fix: didYouMean(name + ending, beside) ?? 'A path is taken from the folder of the file that names it.',
    });
  }

  hasRead(source: Source): boolean {
    return this.seen.has(source.path ?? source.name);
  }

  /** Runs `read` with `source` open. `place` is what asked for it. */
  within<Result>(source: Source, place: Place, read: () => Result): Result {
    const { budget } = this.context;
    const { max_nesting, max_file_size } = budget.limits;
    budget.poll();
    const first = this.open.findIndex((other) => (other.path ?? other.name) === (source.path ?? source.name));
    if (first >= 0) {
      const cycle = [...this.open.slice(first), source].map(({ name }) => name).join(' includes ');
      throw new GrammarError({ message: `files include one another: ${cycle}`, place, fix: 'Remove this include.' });
    }
    if (this.open.length > max_nesting) throw new LimitError('max_nesting', max_nesting, 'includes go too deep', place);
    if (this.hasRead(source)) this.size += source.text.length + OPENING_COST;
    if (this.size > max_file_size) {
      throw new LimitError('max_file_size', max_file_size, 'the same files are included too many times', place);
    }
    this.seen.add(source.path ?? source.name);
    this.open.push(source);
    const result = read();
    this.open.pop();
    return result;
  }
}
