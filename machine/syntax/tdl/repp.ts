// REPP files. The first character of a line says what it is.

import { GrammarError, type Place, type Source } from '../../errors.js';
import { LimitError, type Budget } from '../../limits.js';
import type { Repp, ReppStep } from '../form.js';
import { linesOf } from '../lines.js';
import { nameCharacter } from '../pasted.js';
import type { Includes } from './includes.js';
import { readPattern } from './pattern.js';

type Item = ReppStep | { readonly kind: 'call'; readonly name: string; readonly place: Place };

/** A file with what it includes. Its numbered groups are its own. */
interface Module {
  readonly groups: Map<string, Item[]>;
  /** The module's own items, then those of each group that is open. */
  readonly open: { readonly items: Item[]; readonly place: Place }[];
}

function fail(message: string, place: Place, fix?: string): never {
  throw new GrammarError({ message, place, fix });
}

/** `modules` are the active ones, by name. As in ACE, a call to any other does nothing. */
export function readRepp(source: Source, modules: Map<string, Source>, includes: Includes, budget: Budget): Repp {
  const start = { source, offset: 0 };
  const reader = new ReppReader(modules, includes, budget);
  const steps = reader.module(source, start, 0);
  return { steps, split: reader.split ?? { pattern: '[ \\t]+', place: start } };
}

class ReppReader {
  split: Repp['split'] | undefined;
  private size = 0;

  constructor(
    private readonly modules: Map<string, Source>,
    private readonly includes: Includes,
    private readonly budget: Budget,
  ) {}

  module(source: Source, asker: Place, depth: number): ReppStep[] {
    return this.includes.within(source, asker, () => {
      const module: Module = { groups: new Map(), open: [{ items: [], place: asker }] };
      this.lines(source, module, depth === 0);
      if (module.open.length > 1) fail('this group is never closed', module.open[1].place, 'End it with a line "#".');
      return this.resolve(module.open[0].items, module, [], depth);
    });
  }

  private lines(source: Source, module: Module, isTop: boolean): void {
    for (const { text, offset } of linesOf(source)) {
      const place = { source, offset };
      const inner = { source, offset: offset + 1 };
      const argument = text.slice(1).trim();
      const { items } = module.open[module.open.length - 1];
      if (/^\s*(;|$)|^@/.test(text)) continue;
      if (text[0] === '!') items.push(this.rewrite(text.slice(1), inner));
      else if (text[0] === '>') items.push({ kind: 'call', name: argument, place });
      else if (text[0] === '#') bracket(module, argument, place);
      else if (text[0] === ':') {
        const pattern = text.slice(1).normalize('NFC');
        readPattern(pattern, inner, this.budget);
        if (isTop) this.split = { pattern, place: inner };
      } else if (text[0] === '<') {
        const included = this.includes.require(argument, place);
        this.includes.within(included, place, () => this.lines(included, module, isTop));
      } else if (text[0] === '=') {
        fail('this grammar needs REPP masks, which tfslab does not have', place, 'Remove the line to do without it.');
      } else {
        fail(`a REPP line cannot start with ${nameCharacter(text, 0)}`, place, 'Start it with one of ! : < > # @ ;');
      }
    }
  }

  private rewrite(line: string, place: Place): ReppStep {
    const parts = /^([^\t]+)\t+(.*)$/s.exec(line.normalize('NFC'));
    if (!parts)
      fail('expected a pattern, a tab and a replacement', place, 'Spaces do not separate the two: use a tab.');
    const [, pattern, replacement] = parts;
    const { groups } = readPattern(pattern, place, this.budget);
    for (const [reference, number] of replacement.matchAll(/\\(?:(\d)|.)/g)) {
      if (Number(number) > groups) fail(`the replacement uses ${reference}, but the pattern has no such group`, place);
    }
    return { kind: 'rewrite', pattern, replacement, place };
  }

  private resolve(items: readonly Item[], module: Module, calling: readonly string[], depth: number): ReppStep[] {
    const { max_nesting, max_solutions } = this.budget.limits;
    return items.flatMap((item): ReppStep[] => {
      const { place } = item;
      if (++this.size > max_solutions) throw new LimitError('max_solutions', max_solutions, 'too many rules', place);
      if (item.kind !== 'call') return [item];
      if (depth > max_nesting) throw new LimitError('max_nesting', max_nesting, 'groups go too deep', place);
      if (!/^\d+$/.test(item.name)) {
        const source = this.modules.get(item.name);
        return source ? this.module(source, place, depth + 1) : [];
      }
      const group = module.groups.get(item.name);
      if (!group) fail(`there is no group ${item.name}`, place, `Put its rules between lines "#${item.name}" and "#".`);
      if (calling.includes(item.name)) fail(`group ${item.name} calls itself`, place, 'A group repeats by itself.');
      return [{ kind: 'group', steps: this.resolve(group, module, [...calling, item.name], depth + 1), place }];
    });
  }
}

/** `#1` opens a group, and `#` closes it. */
function bracket(module: Module, name: string, place: Place): void {
  if (name === '') {
    if (module.open.length === 1) fail('this "#" closes no group', place, 'Remove it.');
    module.open.pop();
    return;
  }
  if (!/^\d+$/.test(name)) fail('a group is named by a number', place, 'A comment starts with ";".');
  if (module.groups.has(name)) fail(`group ${name} is defined twice`, place, 'Give this one another number.');
  const items: Item[] = [];
  module.groups.set(name, items);
  module.open.push({ items, place });
}
