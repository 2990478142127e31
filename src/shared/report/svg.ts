import type { Chart } from './chart.ts';
import { printed, type Markup } from './markup.ts';
import { heatSvg } from './svg-heat.ts';
import { lineSvg } from './svg-line.ts';
import { polarSvg } from './svg-polar.ts';

export function chartMarkup(chart: Chart): Markup {
  switch (chart.kind) {
    case 'line':
      return lineSvg(chart);
    case 'heat':
      return heatSvg(chart);
    case 'polar':
      return polarSvg(chart);
  }
}

/** A chart as a file of its own, with its legend, on white. */
export const chartSvg = (chart: Chart): string => `${printed(chartMarkup(chart))}\n`;
