// What the Vega-Lite charts have in common. Users' text goes only into data, never into an expression.

import { colours } from '../drawings/drawing.js';

/** Version 5 is the latest that JupyterLab and VS Code draw. */
export const vegaLiteType = 'application/vnd.vegalite.v5+json';

const { grey } = colours;
const text = { labelColor: grey, titleColor: grey, labelFontSize: 12, titleFontSize: 12, titleFontWeight: 'normal' };

export function specification(body: object): object {
  return {
    $schema: 'https://vega.github.io/schema/vega-lite/v5.json',
    background: 'transparent',
    config: {
      view: { stroke: null },
      axis: {
        ...text,
        domain: false,
        ticks: false,
        grid: false,
        labelPadding: 6,
        titlePadding: 10,
        titleFontStyle: 'italic',
      },
      legend: text,
      title: { color: grey, subtitleColor: grey, anchor: 'start', fontSize: 13 },
    },
    ...body,
  };
}
