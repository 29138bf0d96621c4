// The one line that sums up an explanation.

import type { NearMiss } from '../snapshots.js';

type Spans = readonly { readonly from: number; readonly to: number }[];

export class Summaries {
  constructor(private readonly words: readonly string[]) {}

  ofRule({ rule, spans, daughter, clash }: NearMiss, refusal?: NearMiss): string {
    const besides = refusal ? `; and ${refusal.rule} would then reject the sentence: ${refusal.clash.reason}` : '';
    if (spans.length === 1) return `${rule} does not apply to ${this.quote(spans)}: ${clash.reason}${besides}`;
    const where = daughter > 0 ? `in daughter ${daughter}, ` : '';
    return `${rule} does not join ${this.quote(spans)}: ${where}${clash.reason}${besides}`;
  }

  ofRoot({ rule, spans, clash }: NearMiss): string {
    return `${rule} rejects the ${spans[0].label} that spans the sentence: ${clash.reason}`;
  }

  ofFragments(fragments: Spans): string {
    const { length } = this.words;
    if (length === 0) return 'the sentence is empty';
    if (fragments.length > 1) return `no rule joins ${this.quote(fragments)}`;
    return `no rule makes a reading of ${this.quote([{ from: 0, to: length }])}`;
  }

  ofSuccess(rule: string, spans: Spans): string {
    return `${rule} does apply to ${this.quote(spans)}`;
  }

  private quote(spans: Spans): string {
    const quoted = spans.map(({ from, to }) =>
      from < to ? `"${this.words.slice(from, to).join(' ')}"` : 'an empty category',
    );
    return quoted.length > 2 ? `${quoted.slice(0, -1).join(', ')} and ${quoted.at(-1)}` : quoted.join(' and ');
  }
}
