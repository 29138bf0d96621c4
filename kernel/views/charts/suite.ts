// A suite's coverage, overgeneration and ambiguity as bars.

import type { SuiteItem } from '../../session/results.js';
import { beside, colours, type Drawing, framed, label, stacked } from '../drawings/drawing.js';
import { isGrammatical, isParsed } from '../wording.js';
import { specification } from './vegalite.js';

interface Bar {
  readonly name: string;
  /** Its length, from 0 to 1. */
  readonly share: number;
  readonly caption: string;
  readonly colour: string;
}

interface Panel {
  readonly title: string;
  readonly bars: readonly Bar[];
}

const length = 180;

/** The least number of readings in each class of ambiguity. */
const classes = [1, 2, 3, 5, 10, 100];

function panelsOf(items: readonly SuiteItem[]): Panel[] {
  const bar = (name: string, colour: string, all: readonly SuiteItem[], test: (item: SuiteItem) => boolean): Bar => {
    const some = all.filter(test).length;
    return { name, colour, share: some / (all.length || 1), caption: `${some} of ${all.length}` };
  };
  const parsed = items.filter(isParsed);
  const ambiguity = classes.map((least, index) => {
    const next = classes[index + 1] ?? Infinity;
    const name = next === Infinity ? `${least} or more` : next === least + 1 ? `${least}` : `${least}–${next - 1}`;
    const inClass = ({ found }: SuiteItem): boolean => classes.findLast((each) => each <= parseFloat(found)) === least;
    return bar(name, colours.blue, parsed, inClass);
  });
  const rates = [
    bar('passed', colours.green, items, (item) => item.passed),
    bar('coverage', colours.blue, items.filter(isGrammatical), isParsed),
    bar(
      'overgeneration',
      colours.red,
      items.filter((item) => !isGrammatical(item)),
      isParsed,
    ),
  ];
  const used = Math.max(3, ambiguity.findLastIndex((each) => each.share > 0) + 1);
  return [
    { title: 'Sentences', bars: rates },
    { title: 'Readings of those that parse', bars: ambiguity.slice(0, used) },
  ];
}

export function suiteSpecification(items: readonly SuiteItem[]): object {
  const axis = { type: 'quantitative', scale: { domain: [0, 1] }, axis: null };
  const x = { ...axis, field: 'share' };
  const panels = panelsOf(items).map(({ title, bars }) => ({
    title,
    data: { values: bars },
    width: length,
    height: { step: 22 },
    encoding: {
      y: { field: 'name', type: 'nominal', sort: null, title: null },
      tooltip: [
        { field: 'caption', title: 'sentences' },
        { field: 'share', type: 'quantitative', format: '.1%' },
      ],
    },
    layer: [
      { mark: { type: 'bar', color: colours.grey, opacity: 0.2 }, encoding: { x: { ...axis, datum: 1 } } },
      { mark: 'bar', encoding: { x, color: { field: 'colour', type: 'nominal', scale: null } } },
      {
        mark: { type: 'text', align: 'left', x: length + 6, fontSize: 12, color: colours.grey },
        encoding: { text: { field: 'caption' } },
      },
    ],
  }));
  return specification({ hconcat: panels, spacing: 30 });
}

/** The same bars, for wherever Vega-Lite is not drawn. */
export function suiteDrawing(items: readonly SuiteItem[]): Drawing {
  const grey = { colour: colours.grey };
  const panels = panelsOf(items).map(({ title, bars }) => {
    const names = bars.map((bar) => label(bar.name, 14, grey));
    const width = Math.max(...names.map((name) => name.width));
    const rows = bars.map(({ share, colour, caption }, index) => {
      const box = { kind: 'box', x: 0, y: 0, width: length, height: 14 } as const;
      const marks = [
        { ...box, width: length * share, fill: colour },
        { ...box, colour: colours.grey },
      ];
      return beside([{ ...names[index], width }, { width: length, height: 14, marks }, label(caption, 14, grey)], 6);
    });
    return stacked([label(title, 15, grey), ...rows], 2);
  });
  return { ...framed(beside(panels, 30, 'top'), 4), description: 'Coverage, overgeneration and ambiguity' };
}
