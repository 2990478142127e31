import type { RunEvent } from '../records/run.ts';
import type { LineChartSpec } from './chart.ts';

/** So few, as when they are typed, are each marked. */
const FEW_LEVELS = 60;

/** The unit of time that suits a run's length. */
export const timeUnit = (endS: number): [seconds: number, name: string] =>
  endS > 7200 ? [3600, 'h'] : endS > 300 ? [60, 'min'] : [1, 's'];

/** A run's raw level against time, with its gaps. */
export function levelChart(
  levels: readonly { timeS: number; powerDbm: number }[],
  events: readonly RunEvent[],
  endS: number,
  [fromS, toS]: readonly [number, number] = [0, endS],
): LineChartSpec {
  const [unitS, unit] = timeUnit(endS);
  const points = levels.map(({ timeS, powerDbm }) => ({ x: timeS / unitS, y: powerDbm }));
  return {
    kind: 'line',
    description: "The run's raw level against time",
    shape: 'low',
    series: [{ label: '', points, color: 'trace1', style: points.length < FEW_LEVELS ? 'measured' : 'solid' }],
    marks: events
      .filter(({ kind }) => kind === 'gap')
      .map(({ timeS }) => ({ kind: 'vertical', at: timeS / unitS, label: 'gap' })),
    x: { title: `Time in the run (${unit})`, min: fromS / unitS, max: toS / unitS },
    y: { title: 'Meter level (dB)' },
  };
}
