import { groupBy } from '../base/collections.ts';
import { rounded } from '../base/text.ts';
import type { HeatChart } from './chart.ts';
import { heatAxes, heatCells, SHADES } from './heat.ts';
import { markup, type Markup } from './markup.ts';
import { lineSvg } from './svg-line.ts';
import { svgLabel } from './svg-parts.ts';

const SHADE_WIDTH = 4;

export function heatSvg(chart: HeatChart): Markup {
  const { title, min, max } = chart.scale;
  return lineSvg(
    { ...chart, ...heatAxes(chart), kind: 'line' },
    {
      picture: (x, y) =>
        [...groupBy(heatCells(chart), (cell) => cell.color)].map(([color, cells]) => {
          const path = cells.map(
            ({ left, right, bottom, top }) => markup`M${x(left)} ${y(top)}H${x(right)}V${y(bottom)}H${x(left)}z`,
          );
          return markup`<path fill="${color}" stroke="${color}" stroke-width="0.5" d="${path}"/>`;
        }),
      key(width, top) {
        const left = (width - SHADE_WIDTH * SHADES.length) / 2;
        return [
          SHADES.map(
            (color, i) =>
              markup`<rect x="${left + SHADE_WIDTH * i}" y="${top + 3}" width="${SHADE_WIDTH + 0.5}" height="10" fill="${color}"/>`,
          ),
          svgLabel([left - 6, top + 8], rounded(min).replace('-', '−'), 'end'),
          svgLabel([width - left + 6, top + 8], rounded(max).replace('-', '−'), 'start'),
          svgLabel([width / 2, top + 24], title),
        ];
      },
      keyHeight: 36,
    },
  );
}
