import { XE1XA_SIDELOBE_DB, type Scan } from '../analysis/scan/analyze.ts';
import type { FocusResult } from '../analysis/sun/focus.ts';
import type { Linearity } from '../analysis/sun/linearity.ts';
import { measured } from '../base/text.ts';
import { dbToPower, powerToDb } from '../numerics/units.ts';
import { mirrorCut } from '../pattern/arrange.ts';
import type { Cut } from '../pattern/cut.ts';
import type { PowerSample } from '../records/run.ts';
import type { LineChart, Series } from './chart.ts';

/** On XE1XA's normalized linear plot, and in dB. `beam` is the predicted one, from its axis outward. */
export function scanCharts({ curve, kind }: Scan, beam: Cut = []): LineChart[] {
  if (curve.length === 0) return [];
  const predicted = mirrorCut(beam).toSorted((a, b) => a.angleDeg - b.angleDeg);
  const chart = (y: LineChart['y'], scaled: (share: number) => number): LineChart => ({
    description: `The ${kind} scan: ${y.title}`,
    series: [
      {
        label: 'Measured',
        points: curve.map(({ angleDeg, level }) => ({ x: angleDeg, y: scaled(level) })),
        color: 'trace1',
        style: 'measured',
      },
      {
        label: 'Predicted, for a point source',
        points: predicted.map(({ angleDeg, levelDb }) => ({ x: angleDeg, y: scaled(dbToPower(levelDb)) })),
        color: 'trace2',
        style: 'dashed',
      },
    ],
    x: { title: 'Angle on the sky (°)', min: curve[0]!.angleDeg, max: curve.at(-1)!.angleDeg },
    y,
    marks: [{ kind: 'horizontal', at: scaled(dbToPower(XE1XA_SIDELOBE_DB)), label: `−${-XE1XA_SIDELOBE_DB} dB` }],
  });
  return [
    chart({ title: '(P − cold) / (peak − cold)', min: -0.05, max: 1.05 }, (share) => share),
    chart({ title: 'Level from the peak (dB)', min: -40, max: 2 }, powerToDb),
  ];
}

export const focusChart = ({ points, curve, bestOffsetMm: best }: FocusResult): LineChart => ({
  description: "Sy against the feed's position",
  series: [
    {
      label: 'Readings, less drift, with 95% bars',
      points: points.map((point) => ({ x: point.apertureOffsetMm, y: point.yDb, reach: 1.96 * point.sigmaDb })),
      color: 'trace1',
      style: 'points',
    },
    {
      label: "The model's curve, fitted",
      points: curve.map((point) => ({ x: point.apertureOffsetMm, y: point.yDb })),
      color: 'trace2',
      style: 'dashed',
    },
  ],
  x: { title: 'Aperture from the focus, toward the dish (mm)' },
  y: { title: 'Sy (dB)' },
  marks: best ? [{ kind: 'vertical', at: best.value, label: measured(best.value, null, ' mm') }] : [],
});

const lowChart = (description: string, xTitle: string, yTitle: string, series: Omit<Series, 'color' | 'label'>) =>
  ({
    description,
    series: [{ ...series, label: '', color: 'trace1' }],
    x: { title: xTitle },
    y: { title: yTitle },
    shape: 'low',
  }) satisfies LineChart;

export const linearityChart = ({ steps }: Linearity): LineChart =>
  lowChart("The receiver's error at each attenuation", 'Attenuation (dB)', 'Error (dB)', {
    points: steps.map(({ attenuationDb, errorDb }) => ({ x: attenuationDb, y: errorDb })),
    style: 'measured',
  });

export const powerChart = (power: readonly PowerSample[]): LineChart =>
  lowChart('Every reading of the run', 'Time from the start (s)', 'Power (dBm)', {
    points: power.map(({ timeS, powerDbm }) => ({ x: timeS, y: powerDbm })),
    style: 'solid',
  });
