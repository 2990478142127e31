import { shownUnit, type LengthUnits } from '../base/length-units.ts';
import { inWords } from '../base/notice.ts';
import { unitRatio } from '../base/typed-quantity.ts';
import type { LineChart, Mark } from './chart.ts';

type Plot = Pick<LineChart, 'x' | 'series' | 'marks'> & { columns?: readonly number[] };

/** A chart whose x axis is a length, in the user's units, and the factor that its x has been given. */
export function withLengthAxisIn<T extends Plot>(chart: T, units: LengthUnits): { chart: T; factor: number } {
  const { title, unit } = chart.x;
  if (!unit) return { chart, factor: 1 };
  const shown = shownUnit(unit, units);
  const factor = unitRatio(unit, shown)!;
  const scaled = (value: number | undefined): number | undefined => value && value * factor;
  const moved = (mark: Mark): Mark => {
    if ('from' in mark) return { ...mark, from: mark.from * factor, to: mark.to * factor };
    return mark.kind === 'vertical' ? { ...mark, at: mark.at * factor, label: inWords(mark.label, { units }) } : mark;
  };
  const parts: Plot = {
    x: { title: `${title} (${shown})`, min: scaled(chart.x.min), max: scaled(chart.x.max) },
    series: chart.series.map((one) => ({ ...one, points: one.points.map((at) => ({ ...at, x: at.x * factor })) })),
    marks: chart.marks?.map(moved),
    columns: chart.columns?.map((x) => x * factor),
  };
  return { chart: { ...chart, ...parts }, factor };
}
