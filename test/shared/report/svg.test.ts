import { expect, test } from 'vitest';
import { chartSvg } from '../../../src/shared/report/svg.ts';

const series = (points, style = 'solid', label = 'A') => [{ label, points, color: 'trace1', style }];
const axes = { kind: 'line', x: { title: 'x', min: 0, max: 10 }, y: { title: 'y', min: -10, max: 0 } };
const pathOf = (svg) => /stroke="#0067a6" stroke-width="1.5"[^>]* d="([^"]*)"/.exec(svg)[1];

test("points land on the frame's corners, a NaN breaks the line, and an error bar spans its reach", () => {
  const points = [
    { x: 0, y: 0 },
    { x: 5, y: -5, reach: 5 },
    { x: 6, y: NaN },
    { x: 10, y: -10 },
  ];
  const svg = chartSvg({ description: '', series: series(points), ...axes });
  const [left, top, width, height] = /<rect x="(\d+)" y="(\d+)" width="(\d+)" height="(\d+)"/
    .exec(svg)
    .slice(1)
    .map(Number);
  const middle = left + width / 2;
  expect(pathOf(svg)).toBe(`M${left} ${top}L${middle} ${top + height / 2}M${left + width} ${top + height}`);
  expect(svg).toContain(`d="M${middle} ${top + height}L${middle} ${top}" stroke="#0067a6"`);
});

test('a polar chart runs clockwise from the top, with the floor at its center', () => {
  const points = [
    { x: 0, y: 0 },
    { x: 90, y: -20 },
    { x: 200, y: -70 },
  ];
  const svg = chartSvg({ kind: 'polar', description: '', series: series(points), floorDb: -40, rimDeg: 64 });
  expect(pathOf(svg)).toBe('M200 30L285 200L200 200');
});

test('a long trace is thinned, and keeps its spike', () => {
  const points = Array.from({ length: 200_000 }, (_, i) => ({ x: i / 20_000, y: i === 777 ? 0 : -5 - (i % 2) }));
  const path = pathOf(chartSvg({ description: '', series: series(points), ...axes }));
  expect(path.length).toBeLessThan(50_000);
  expect(path).toMatch(/ 10L/);
});

test.each([[[]], [[{ x: 1, y: 1 }]], [[{ x: NaN, y: Infinity }]]])('points %j still give a chart', (points) => {
  const svg = chartSvg({
    kind: 'line',
    description: '',
    series: series(points, 'points'),
    x: { title: 'x' },
    y: { title: 'y' },
  });
  expect(svg).not.toMatch(/NaN|Infinity/);
});

test.each([
  ['a back lobe', (x) => Math.max(-3 * (x / 35) ** 2, -12 - ((180 - Math.abs(x)) / 8) ** 2)],
  ['a narrow beam', (x) => Math.max(-3 * (x / 6) ** 2, -45)],
])("a polar chart's labels keep clear of %s", (_, levelAt) => {
  const points = Array.from({ length: 361 }, (_point, i) => ({ x: i - 180, y: levelAt(i - 180) }));
  const svg = chartSvg({ kind: 'polar', description: '', series: series(points), floorDb: -40, rimDeg: null });
  const ink = [...pathOf(svg).matchAll(/([\d.]+) ([\d.]+)/g)];
  const labels = [...svg.matchAll(/<text x="([\d.]+)" y="([\d.]+)"[^>]*>−\d+ dB/g)];
  expect(labels).toHaveLength(3);
  for (const [, x, y] of labels) {
    expect(ink.filter(([, inkX, inkY]) => Math.abs(inkX - x) < 20 && Math.abs(inkY - y + 4) < 7)).toEqual([]);
  }
});

test('labels stay text', () => {
  const text = '"><b>&\u0007';
  const marks = [{ kind: 'vertical', at: 1, label: text }];
  const svg = chartSvg({ description: text, series: series([{ x: 1, y: -1 }], 'dashed', text), ...axes, marks });
  expect(svg).not.toContain('<b>');
  expect(svg.split('&#34;&#62;&#60;b&#62;&#38; ')).toHaveLength(4);
});
