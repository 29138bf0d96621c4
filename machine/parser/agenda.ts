import type { Options } from '../options.js';
import type { Item } from './edges.js';

/**
 * The order in which edges enter the chart. Breadth first takes the shortest spans first; depth first takes the newest
 * edge. Within one span both take the newest, so that a rule that feeds itself is soon found out.
 */
export class Agenda {
  private readonly levels: Item[][] = [];
  private lowest = 0;

  constructor(private readonly order: Options['agenda']) {}

  add(item: Item): void {
    const level = this.order === 'breadth_first' ? item.to - item.from : 0;
    while (this.levels.length <= level) this.levels.push([]);
    this.levels[level].push(item);
    if (level < this.lowest) this.lowest = level;
  }

  next(): Item | undefined {
    while (this.lowest < this.levels.length && this.levels[this.lowest].length === 0) this.lowest++;
    return this.levels.at(this.lowest)?.pop();
  }
}
