import type { StationAnswer } from '../answers/station.ts';
import type { FocusCurve } from '../antenna/service.ts';
import type { LineChartSpec } from './chart.ts';

/** G/T against the tape's length, with the best length and the range that is as good. */
export function focusCurveChart({ points, tolerance }: FocusCurve, { tapes }: StationAnswer['system']): LineChartSpec {
  const tape = tapes[0]!;
  return {
    kind: 'line',
    description: "G/T against the tape's length",
    shape: 'low',
    x: { title: `Tape from ${tape.name} (mm)` },
    y: { title: 'G/T (dB/K)' },
    series: [
      {
        label: 'G/T',
        color: 'trace1',
        style: 'solid',
        points: points.map(({ tapeMm, gOverTDbK }) => ({ x: tapeMm, y: gOverTDbK })).sort((a, b) => a.x - b.x),
      },
    ],
    marks: [
      { kind: 'band', from: Math.min(...tolerance.tapeMm), to: Math.max(...tolerance.tapeMm) },
      { kind: 'vertical', at: tape.lengthMm, label: '' },
    ],
  };
}
