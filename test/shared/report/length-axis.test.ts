import { expect, test } from 'vitest';
import { mm } from '../../../src/shared/base/notice.ts';
import { withLengthAxisIn } from '../../../src/shared/report/chart.ts';

const chartOf = (title, unit) => ({
  x: { title, unit, min: -254 },
  series: [{ label: '', points: [{ x: 50.8, y: 3, reach: 1 }] }],
  marks: [
    { kind: 'vertical', at: 25.4, label: mm(25.4) },
    { kind: 'horizontal', at: 5, label: '' },
    { kind: 'band', from: 0, to: 127 },
  ],
  columns: [0.3048],
});
const near = (value, digits) => expect.closeTo(value, digits);

test('a length axis goes into inches with its points, marks and labels, and the levels stay', () => {
  expect(withLengthAxisIn(chartOf('Position', 'mm'), 'inch').chart).toMatchObject({
    x: { title: 'Position (in)', min: near(-10), max: undefined },
    series: [{ points: [{ x: near(2), y: 3, reach: 1 }] }],
    marks: [{ at: near(1), label: '1.000 in' }, { at: 5 }, { from: 0, to: near(5) }],
  });
});

test("meters become feet, a heat map's columns too", () => {
  const { chart, factor } = withLengthAxisIn(chartOf('Path', 'm'), 'inch');
  expect([chart.x.title, chart.columns, 1 / factor]).toEqual(['Path (ft)', [near(1)], near(0.3048, 6)]);
});

test('a metric length gets its unit, and any other axis is left alone', () => {
  expect(withLengthAxisIn(chartOf('Position', 'mm'), 'metric')).toMatchObject({
    chart: { x: { title: 'Position (mm)', min: -254 } },
    factor: 1,
  });
  expect(withLengthAxisIn(chartOf('Time (min)'), 'inch')).toEqual({ chart: chartOf('Time (min)'), factor: 1 });
});
