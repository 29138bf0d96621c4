// A trace in HTML: a table, which a script turns into a stepper where the notebook is trusted.

import type { Trace } from '../../../machine/queries/snapshots.js';
import { leftOut } from '../bounds.js';
import { counted, printable, rightToLeftRuns } from '../characters.js';
import { cellsText, traceTable } from '../wording.js';
import { monospace, note, wash } from './markup.js';
import { addSteppers } from './stepper.js';
import { tableHtml } from './table.js';

const sheet = [
  '.tfs-controls{display:flex;gap:8px;align-items:center}.tfs-controls input{width:220px}',
  '.tfs-controls button{font:inherit;color:inherit;background:#8882;border:1px solid #8888;border-radius:4px;padding:2px 12px;cursor:pointer}',
  '.tfs-note{margin:8px 0;min-height:2.8em;line-height:1.4}',
  '.tfs-panels{display:flex;flex-wrap:wrap;gap:8px 16px;margin-bottom:8px}.tfs-panels>div{min-width:120px}.tfs-code::first-letter{text-transform:uppercase}',
  '.tfs-panels>.tfs-code{min-width:300px}.tfs-panels>.tfs-heap{min-width:190px}',
  `.tfs-rows{position:relative;height:var(--tfs-height);overflow:auto;border-top:1px solid #8888;${monospace};font-size:13px;line-height:19px}`,
  '.tfs-rows>div{display:table;width:100%}.tfs-rows>div>div{display:table-row}',
  '.tfs-rows span{display:table-cell;padding:0 5px;white-space:pre}.tfs-rows span:last-child{width:100%}',
  `.tfs-current{background:#4c86c655;font-weight:bold}.tfs-changed{background:#f0b42950;font-weight:bold}.tfs-failed{${wash}}`,
].join('');

const script = `(${addSteppers.toString().replace(/\n\s*/g, '\n')})()`;

/** JSON that cannot end its element, whose strings are ready to be shown. */
function embedded(trace: Trace): string {
  const shown = (_: string, value: unknown): unknown =>
    typeof value === 'string' ? printable(value).replace(rightToLeftRuns, '$&\u200e') : value;
  return JSON.stringify(trace, shown).replaceAll('<', '\\u003c');
}

export function traceHtml(whole: Trace, most: number): string {
  const trace = { ...whole, steps: whole.steps.slice(0, most) };
  const { heap, steps } = trace;
  const rest = whole.steps.length > most ? note(leftOut(whole.steps.length - most, 'step')) : '';
  if (steps.length === 0) return rest || note('No instruction ran.');
  const before = heap.length > 0 ? note(`The heap at first: ${cellsText(heap)}`) : '';
  const failed = steps.map((step) => step.failed === true);
  const table = tableHtml(traceTable(trace), most, failed);
  const summary = `<summary style="cursor:pointer">${counted(steps.length, 'step')} as a table</summary>`;
  return (
    `<div class="tfs-trace"><details open>${summary}${before}${table}</details>${rest}<style>${sheet}</style>` +
    `<script type="application/json">${embedded(trace)}</script><script>${script}</script></div>`
  );
}
