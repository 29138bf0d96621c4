// The one script in any output. It runs in the browser, from its own source text, so it can use nothing outside it.

import type { HeapCell, Trace } from '../../../machine/queries/snapshots.js';

/** Builds a stepper before the table of each trace that has none yet. Users' text goes only into text nodes. */
export function addSteppers(): void {
  function make(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
    const element = Object.assign(document.createElement(tag), { className });
    element.append(...children);
    return element;
  }

  function build(host: HTMLElement, { code, heap, steps }: Trace): void {
    const slider = Object.assign(document.createElement('input'), { type: 'range', max: steps.length, value: 0 });
    slider.ariaLabel = 'Step';
    const [counter, sentence, panels] = ['count', 'note', 'panels'].map((name) => make('div', `tfs-${name}`));
    const button = (text: string, by: number): HTMLElement =>
      Object.assign(make('button', '', text), { onclick: () => show(slider.valueAsNumber + by) });
    const row = (className: string, ...texts: (string | number)[]): HTMLElement =>
      make('div', className, ...texts.map((text) => make('span', '', String(text))));
    const panel = (name: string, title: string, rows: HTMLElement[]): HTMLElement =>
      make('div', `tfs-${name}`, make('b', '', title), make('div', 'tfs-rows', make('div', '', ...rows)));

    function show(wanted: number): void {
      const done = Math.max(0, Math.min(steps.length, wanted));
      const [before, step] = [steps[done - 2], steps[done - 1]] as (Trace['steps'][number] | undefined)[];
      const cells = new Map<number, HeapCell>(heap.map((cell) => [cell.address, cell]));
      for (const { changes, top } of steps.slice(0, done)) {
        for (const cell of changes) cells.set(cell.address, cell);
        for (const address of cells.keys()) if (address >= top) cells.delete(address);
      }
      const changed = (yes: boolean): string => (yes ? 'tfs-changed' : '');
      const block = code[(step ?? steps[0]).block] ?? { title: '', lines: [] };
      const current = step?.failed ? 'tfs-current tfs-failed' : 'tfs-current';
      const lines = block.lines.map(({ label, text }, index) =>
        row(index === step?.line ? current : '', label ? `${label}:` : '', text),
      );
      const cellRows = [...cells.values()]
        .sort((a, b) => a.address - b.address)
        .map(({ address, tag, contents }) =>
          row(changed(!!step?.changes.some((cell) => cell.address === address)), address, tag, contents),
        );
      const registers = (step?.registers ?? []).map(({ name, address }) =>
        row(changed(!before?.registers.some((old) => old.name === name && old.address === address)), name, address),
      );
      if (step) registers.unshift(row(changed(!!before && before.top !== step.top), 'H', step.top));
      if (step?.choicePoints) registers.push(row('', 'choice points', step.choicePoints));
      const stack = (step?.stack ?? []).map(({ action, address }, index) =>
        row(changed(before?.stack[index]?.address !== address), action, address),
      );
      const scrolled = [...panels.querySelectorAll('.tfs-rows')].map((rows) => rows.scrollTop);
      panels.replaceChildren(
        panel('code', block.title, lines),
        panel('heap', 'Heap', cellRows),
        panel('registers', 'Registers', registers),
        panel('stack', 'S, top first', stack.reverse()),
      );
      panels.querySelectorAll('.tfs-rows').forEach((rows, index) => {
        const top = rows.querySelector<HTMLElement>('.tfs-current,.tfs-changed')?.offsetTop;
        const old = scrolled[index] ?? 0;
        const inSight = top === undefined || (top >= old && top < old + rows.clientHeight - 30);
        rows.scrollTop = inSight ? old : top - 60;
      });
      slider.valueAsNumber = done;
      counter.textContent = `Step ${done} of ${steps.length}`;
      sentence.textContent = step ? step.note : 'The machine before its first step.';
    }

    // One height for every step, so that the page does not jump.
    const sizes = steps.flatMap((step) => [
      step.top,
      step.registers.length + 2,
      step.stack.length,
      code[step.block]?.lines.length ?? 0,
    ]);
    host.style.setProperty(
      '--tfs-height',
      `${
        19 *
          Math.min(
            20,
            sizes.reduce((a, b) => Math.max(a, b), heap.length),
          ) +
        4
      }px`,
    );
    slider.oninput = () => show(slider.valueAsNumber);
    const controls = make('div', 'tfs-controls', button('Back', -1), button('Forward', 1), slider, counter);
    host.prepend(make('div', 'tfs-stepper', controls, sentence, panels));
    host.querySelector('details')!.open = false;
    show(1);
  }

  for (const host of document.querySelectorAll<HTMLElement>('.tfs-trace')) {
    const data = host.querySelector('script[type="application/json"]');
    if (data && !host.querySelector('.tfs-stepper')) build(host, JSON.parse(data.textContent) as Trace);
  }
}
