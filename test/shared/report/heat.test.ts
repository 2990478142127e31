import { expect, test } from 'vitest';
import { heatAxes, heatCells, SHADES } from '../../../src/shared/report/heat.ts';
import { chartSvg } from '../../../src/shared/report/svg.ts';

const chart = {
  kind: 'heat',
  description: 'A map',
  series: [],
  x: { title: 'x' },
  y: { title: 'y', max: 30 },
  columns: [0, 2, 4, 6],
  rows: [10, 20],
  levels: [
    [-99, -Infinity, NaN, -40],
    [0, 5, NaN, NaN],
  ],
  scale: { title: 'Level <dB>', min: -40, max: 0 },
};

test('levels beyond the scale take its ends, equal neighbors are joined, and a gap stays empty', () => {
  expect(heatCells(chart)).toEqual([
    { left: -1, right: 3, bottom: 5, top: 15, color: SHADES[0] },
    { left: 5, right: 7, bottom: 5, top: 15, color: SHADES[0] },
    { left: -1, right: 3, bottom: 15, top: 25, color: SHADES.at(-1) },
  ]);
  expect(heatAxes(chart)).toMatchObject({ x: { min: -1, max: 7 }, y: { min: 5, max: 30 } });
});

test('on paper it has its cells and its key', () => {
  const svg = chartSvg(chart);
  expect(svg.match(/<path fill="rgb/g)).toHaveLength(2);
  expect(svg).toContain('Level &#60;dB&#62;');
  expect(svg).not.toContain('NaN');
});
