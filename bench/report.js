const figure = (number) => number.toLocaleString('en', { maximumSignificantDigits: 3 });

export const seconds = (time) => {
  if (time < 0.001) return `${figure(time * 1e6)} µs`;
  return time < 1 ? `${figure(time * 1000)} ms` : `${figure(time)} s`;
};
export const megabytes = (bytes) => `${figure(bytes / 2 ** 20)} MB`;

/** Prints each figure as it comes, and all the ratios again at the end. */
export class Report {
  #verdicts = [];
  #failures = [];
  #row = '';

  begin(row, title) {
    this.#row = row;
    console.log(`\n${row}: ${title}`);
  }

  note(text) {
    console.log(`  ${text}`);
  }

  /** One system's run. */
  usage({ name, load, parse, peak, loadPeak }) {
    const memory = `peak memory ${megabytes(peak)}${loadPeak ? ` (${megabytes(loadPeak)} in loading)` : ''}`;
    this.note(`${name.padEnd(16)}load ${seconds(load).padEnd(10)}parse ${seconds(parse).padEnd(10)}${memory}`);
  }

  /** `must` and `aim` are upper bounds on `ratio`, or lower bounds if `atLeast`. A `partial` run is not judged. */
  ratio(what, ratio, { must, aim, atLeast = false, partial = false }) {
    const meets = (bound) => (atLeast ? ratio >= bound : ratio <= bound);
    const verdict = (kind, bound) => {
      const outcome = meets(bound) ? 'met' : 'MISSED';
      return `${kind} ${atLeast ? '≥' : '≤'} ${figure(bound)}: ${partial ? 'not judged' : outcome}`.padEnd(26);
    };
    const verdicts = verdict('must', must) + (aim === undefined ? '' : verdict('aim', aim));
    const line = `${what.padEnd(44)}${figure(ratio).padStart(8)}   ${verdicts}`.trimEnd();
    this.note(line);
    this.#verdicts.push({ line: this.#row.padEnd(9) + line, missed: !partial && !meets(must) });
  }

  fail(message) {
    this.note(`FAILED: ${message}`);
    this.#failures.push(this.#row);
  }

  /** Returns whether all went well. */
  end(absent) {
    if (this.#verdicts.length > 0) console.log(`\n${this.#verdicts.map(({ line }) => line).join('\n')}`);
    if (absent.size > 0) console.log(`\nNot given, so not measured:\n  ${[...absent].join('\n  ')}`);
    if (this.#failures.length > 0) console.log(`\nFailed: ${this.#failures.join(', ')}`);
    return this.#failures.length === 0 && !this.#verdicts.some(({ missed }) => missed);
  }
}
