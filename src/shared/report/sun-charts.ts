import { XE1XA_SIDELOBE_DB, type Scan } from '../analysis/scan/analyze.ts';
import type { FocusPlace, FocusResult } from '../analysis/sun/focus.ts';
import type { Linearity } from '../analysis/sun/linearity.ts';
import { estimate } from '../numerics/estimate.ts';
import { maximum } from '../numerics/statistics.ts';
import { dbToPower, powerToDb } from '../numerics/units.ts';
import { mirrorCut } from '../pattern/arrange.ts';
import type { Cut } from '../pattern/cut.ts';
import { TRACES, type LineChartSpec, type Series } from './chart.ts';

const SCAN_NAMES: Record<Scan['kind'], string> = {
  drift: 'Drift',
  azimuth: 'Azimuth',
  elevation: 'Elevation',
  'on-off': 'On and off the Sun',
  sweep: 'Sweep',
};

export const scanName = ({ kind }: Scan, index: number): string => `${index + 1}. ${SCAN_NAMES[kind]}`;

/** On XE1XA's normalized linear plot, and in dB. `beam` is the predicted one, from its axis outward. */
export function scanCharts(scans: readonly Scan[], beam: Cut = []): LineChartSpec[] {
  const reachDeg = maximum(scans.flatMap(({ curve }) => curve.map(({ angleDeg }) => Math.abs(angleDeg))));
  if (!(reachDeg > 0)) return [];
  const predicted = mirrorCut(beam).toSorted((a, b) => a.angleDeg - b.angleDeg);
  const chart = (description: string, y: LineChartSpec['y'], scaled: (share: number) => number): LineChartSpec => ({
    kind: 'line',
    description,
    series: [
      ...scans.map((scan, index): Series => ({
        label: scanName(scan, index),
        points: scan.curve.map(({ angleDeg, level }) => ({ x: angleDeg, y: scaled(level) })),
        color: TRACES[index % TRACES.length]!,
        style: 'measured',
      })),
      {
        label: 'Predicted beam, for a point source',
        points: predicted.map(({ angleDeg, levelDb }) => ({ x: angleDeg, y: scaled(dbToPower(levelDb)) })),
        color: 'trace2',
        style: 'dashed',
      },
    ],
    x: { title: 'Sky angle from the peak (°)', min: -reachDeg, max: reachDeg },
    y,
    marks: [
      { kind: 'horizontal', at: scaled(dbToPower(XE1XA_SIDELOBE_DB)), label: `XE1XA's −${-XE1XA_SIDELOBE_DB} dB` },
    ],
  });
  return [
    chart(
      'The scan on a normalized linear scale',
      { title: '(P − cold) / (peak − cold)', min: -0.05, max: 1.05 },
      (share) => share,
    ),
    chart('The scan in dB', { title: 'Level from the peak (dB)', min: -40, max: 2 }, (share) =>
      share > 0 ? powerToDb(share) : NaN,
    ),
  ];
}

export function focusChart({ points, curve, bestOffsetMm, tapes }: FocusResult): LineChartSpec {
  const along = ({ tapeMm, apertureOffsetMm }: FocusPlace): number => tapeMm ?? apertureOffsetMm;
  const traced = (key: 'yDb' | 'lowDb' | 'highDb') => curve.map((point) => ({ x: along(point), y: point[key] }));
  const bestMm = tapes[0]?.lengthMm ?? bestOffsetMm?.value;
  const byTape = `Tape from ${tapes[0]?.name ?? 'the dish'} to the mouth`;
  return {
    kind: 'line',
    description: "Sun noise against the feed's position",
    series: [
      {
        label: 'Readings, less drift, with 95% bars',
        points: points.map((point) => ({
          x: along(point),
          y: point.yDb,
          reach: estimate(0, point.sigmaDb).halfWidth95,
        })),
        color: 'trace1',
        style: 'points',
      },
      { label: 'The fitted curve', points: traced('yDb'), color: 'trace2', style: 'dashed' },
      {
        label: 'Its 95% band',
        points: [
          ...traced('lowDb'),
          ...traced('lowDb')
            .slice(-1)
            .map(({ x }) => ({ x, y: NaN })),
          ...traced('highDb'),
        ],
        color: 'muted',
        style: 'dotted',
      },
    ],
    x: { title: points[0]?.tapeMm === null ? 'Mouth from the focus, toward the dish' : byTape, unit: 'mm' },
    y: { title: 'Sun noise (dB)' },
    marks: bestMm === undefined ? [] : [{ kind: 'vertical', at: bestMm, label: 'best' }],
  };
}

export const linearityChart = ({ steps }: Linearity): LineChartSpec => ({
  kind: 'line',
  description: "The receiver's error at each attenuation",
  series: [
    {
      label: '',
      points: steps.map(({ attenuationDb, errorDb }) => ({ x: attenuationDb, y: errorDb })),
      color: 'trace1',
      style: 'measured',
    },
  ],
  x: { title: 'Attenuation (dB)' },
  y: { title: 'Error (dB)' },
  shape: 'low',
});
