import type { Chart } from './chart.ts';
import type { Markup } from './markup.ts';
import { lineSvg } from './svg-line.ts';
import { polarSvg } from './svg-polar.ts';

export const chartMarkup = (chart: Chart): Markup => ('floorDb' in chart ? polarSvg(chart) : lineSvg(chart));

/** A chart as a file of its own, with its legend, on white. */
export const chartSvg = (chart: Chart): string => `${chartMarkup(chart).text}\n`;
