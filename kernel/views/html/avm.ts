// AVMs in HTML. Substructures fold with `details`, which needs no script.

import { isFlat, isTyped, linesOf, type Outline, partsOf, type Value } from '../avm/outline.js';
import { smallAvm } from '../avm/selection.js';
import { startsRightToLeft } from '../characters.js';
import { serif } from '../drawings/svg.js';
import { escapeHtml, note, wash } from './markup.js';

/** A smaller matrix is not worth a fold. */
const leastFolded = 5;
/** About how many values are in sight at first. In a large AVM with marks, only their paths are. */
const inSight = 90;

const bracket = (side: string): string => `<b style="border:1px solid;border-${side}:0;padding:2px"></b>`;

/** The matrices that start folded: those furthest from the roots, and off every marked path. */
function foldedAtFirst(roots: readonly Value[]): Set<Value> {
  const folded = new Set<Value>();
  const size = roots.reduce((sum, root) => sum + root.size, 0);
  let room = roots.some((root) => root.onPath) && size > smallAvm ? 0 : inSight;
  const queue = [...roots];
  for (const value of queue) {
    const parts = partsOf(value);
    const needed = value.onPath || roots.includes(value);
    if (value.kind === 'matrix' && value.size >= leastFolded && !needed && parts.length > room) {
      folded.add(value);
      continue;
    }
    room -= parts.length;
    for (const part of parts) queue.push(part);
  }
  return folded;
}

function typeName(text: string): string {
  return startsRightToLeft(text) ? escapeHtml(text) : `<i>${escapeHtml(text)}</i>`;
}

function marked(html: string): string {
  const style = `display:inline-block;${wash};border:1px solid #e5533d;border-radius:3px;padding:0 3px`;
  return `<span class="tfs-mark" style="${style}">${html}</span>`;
}

class Writer {
  constructor(
    private readonly folded: ReadonlySet<Value>,
    private readonly centred: boolean,
  ) {}

  value(value: Value): string {
    const box = 'border:1px solid;padding:0 3px;margin-right:3px;font-size:70%;vertical-align:1px';
    const html = (value.tag === undefined ? '' : `<span style="${box}">${value.tag}</span>`) + this.shape(value);
    return value.marked && !isTyped(value) ? marked(html) : html;
  }

  private shape(value: Value): string {
    switch (value.kind) {
      case 'tag':
        return '';
      case 'atom':
        return (value.literal ? escapeHtml(value.text) : typeName(value.text)) + (value.elided ? ' …' : '');
      case 'list':
        return this.list(value);
      case 'matrix':
        return this.matrix(value);
    }
  }

  private between(left: string, body: string, right: string): string {
    const style = `display:inline-flex;margin:1px 0${this.centred ? ';vertical-align:middle' : ''}`;
    return `<div style="${style}">${left}${body}${right}</div>`;
  }

  private matrix(value: Extract<Value, { kind: 'matrix' }>): string {
    const rows = value.rows.map(({ feature, value }) => {
      const name = `<small style="display:table-cell">${escapeHtml(feature.toUpperCase())}&ensp;</small>`;
      return `<div style="display:table-row">${name}${this.value(value)}</div>`;
    });
    const type =
      value.type === undefined ? undefined : value.marked ? marked(typeName(value.type)) : typeName(value.type);
    const folded = this.folded.has(value);
    // The small type is for the triangle that an untrusted notebook shows.
    const summary = `<summary class="tfs-fold" style="font-size:9px"><big style="font-size:16px">${type ?? ''}</big></summary>`;
    const body =
      value.size < leastFolded || (type === undefined && !folded)
        ? `<div${this.alignment}>${type ?? ''}${rows.join('')}</div>`
        : `<details${folded ? '' : ' open'}${this.alignment}>${summary}${rows.join('')}</details>`;
    return this.between(bracket('right'), body, bracket('left'));
  }

  /** For what stands between brackets: it gives them its first baseline. */
  private get alignment(): string {
    return this.centred ? '' : ' style="align-self:baseline"';
  }

  private list(value: Extract<Value, { kind: 'list' }>): string {
    const parts = value.items.map((item, index) => this.value(item) + (index < value.items.length - 1 ? ',' : ''));
    if (value.tail) parts.push(`| ${this.value(value.tail)}`);
    if (isFlat(value) && parts.length <= 8) return `⟨${parts.join(' ') || '&thinsp;'}⟩`;
    // Members stand side by side while they are few and small; otherwise the list grows downwards.
    const perLine = isFlat(value) ? 8 : value.size <= 16 && parts.length <= 3 ? 3 : 1;
    const lines = parts.map((part, index) => (index === 0 ? '' : index % perLine === 0 ? '<br>' : ' ') + part);
    const angle = (text: string): string => `<span class="tfs-angle" style="align-self:center">${text}</span>`;
    return this.between(angle('⟨'), `<div${this.alignment}>${lines.join('')}</div>`, angle('⟩'));
  }
}

export function avmHtml(outline: Outline): string {
  const { roots, continued, notes } = outline;
  const tops = [...roots.map((root) => root.value), ...continued];
  // In a large AVM a feature stands level with the top of its value, since the middle could be out of sight.
  const centred = tops.every((top) => top.size <= smallAvm);
  const writer = new Writer(foldedAtFirst(tops), centred);
  const part = (each: string | Value): string => (typeof each === 'string' ? escapeHtml(each) : writer.value(each));
  const lines = linesOf(outline).map((line) => line.map(part).join('&ensp;'));
  const style = `font-family:${serif};font-size:16px;line-height:1.25;white-space:nowrap;margin:3px 0`;
  return `<div class="tfs-avm" style="${style}">${lines.join('<br>')}</div>${notes.map(note).join('')}`;
}
