import { useMemo } from 'react';
import { analyzeRun } from '../../../shared/analysis/pattern-runs/analyze-run.ts';
import { levelAtDb } from '../../../shared/analysis/pattern-runs/analyze.ts';
import { sourcePolarization } from '../../../shared/analysis/pattern-runs/fit-runs.ts';
import { checkRows } from '../../../shared/analysis/pattern-runs/range-checks.ts';
import { rimAngleDeg } from '../../../shared/dish/system/kinds.ts';
import { maximum, minimum } from '../../../shared/numerics/statistics.ts';
import { wrapDeg } from '../../../shared/numerics/units.ts';
import { arrangeCut } from '../../../shared/pattern/arrange.ts';
import type { Cut, Plane } from '../../../shared/pattern/cut.ts';
import { runWarnings } from '../../../shared/records/run-warnings.ts';
import type { RunData } from '../../../shared/records/run.ts';
import type { Series } from '../../../shared/report/chart.ts';
import { cutPoints } from '../../../shared/report/pattern-charts.ts';
import { modelSeries, ruleSeries } from '../../charts/model-series.ts';
import { PatternCharts, type WidthMark } from '../../charts/PatternCharts.tsx';
import { Facts } from '../../components/blocks.tsx';
import { usePredictions } from '../../workers/use-predictions.ts';
import { FigureTiles } from './FigureTiles.tsx';
import { RunWarnings } from './RunWarnings.tsx';

function spanOf({ run }: RunData, shown: Cut, shiftDeg: number): [number, number] {
  const plan = run.setup.sweep;
  const endsDeg = [
    ...(plan ? [plan.fromDeg - shiftDeg, plan.toDeg - shiftDeg] : []),
    ...shown.map((point) => point.angleDeg),
  ];
  const [lowDeg, highDeg] = [minimum(endsDeg), maximum(endsDeg)];
  return lowDeg < -180 || highDeg > 180 || lowDeg >= highDeg ? [-180, 180] : [lowDeg, highDeg];
}

/** A run's pattern over the predicted one, with its figures. `centered` turns it so that its axis lies at 0°. */
export function Overlay({ data, centered = false }: { data: RunData; centered?: boolean }) {
  const { feed, dish, plane } = data.run.setup;
  const { points, unmasked, figures, checks } = useMemo(() => analyzeRun(data), [data]);
  const { polarization, frequencyMhz } = data.run.setup;
  const crossPolar = polarization === 'cross';
  const seenAs = sourcePolarization(data.run.setup) === 'circular' ? (feed?.polarization ?? 'linear') : 'linear';
  const models = usePredictions(crossPolar ? undefined : feed?.geometry, frequencyMhz ?? feed?.frequencyMhz, seenAs);
  const planes: Plane[] = plane ? [plane] : ['e', 'h'];
  const predicted = plane ? models.fullWave?.cuts[plane] : undefined;
  const running = data.run.status === 'running';

  const shiftDeg = centered ? (figures.centerAngleDeg ?? 0) : 0;
  // Until the sweep has passed its peak, the highest point so far is hung on the predicted curve.
  const belowPeakDb =
    running && figures.width3dbDeg === null && predicted ? levelAtDb(predicted, figures.peakAngleDeg ?? 0) : 0;
  const referenceDb = (figures.peakLevelDb ?? 0) - (belowPeakDb ?? 0);
  const place = (angleDeg: number): number => wrapDeg(angleDeg - shiftDeg);
  const shown = arrangeCut(unmasked)
    .points.map((point) => ({ angleDeg: place(point.angleDeg), levelDb: point.levelDb - referenceDb }))
    .sort((a, b) => a.angleDeg - b.angleDeg);
  const widthMark = (levelDb: number, edgesDeg: [number, number] | null): WidthMark[] =>
    edgesDeg ? [{ levelDb, edgesDeg: [place(edgesDeg[0]), place(edgesDeg[0]) + edgesDeg[1] - edgesDeg[0]] }] : [];

  const series: Series[] = [
    {
      label: data.run.simulated ? 'Measured (simulated)' : data.run.setup.calculated ? 'Calculated' : 'Measured',
      points: cutPoints(shown),
      color: 'trace1',
      style: 'measured',
    },
    {
      label: 'Sidelobes',
      points: figures.sidelobes.map((lobe) => ({ x: place(lobe.angleDeg), y: lobe.levelDb })),
      color: 'text',
      style: 'marker',
    },
    ...modelSeries(models.fullWave, planes),
    ...ruleSeries(models.rule, plane ?? 'diagonal'),
  ];
  const rimDeg = dish && rimAngleDeg(dish);
  const deepestDb = minimum(shown.map((point) => point.levelDb));
  const warnings = [
    ...(running ? runWarnings(data) : figures.warnings),
    ...models.warnings,
    ...(crossPolar
      ? ['This cut is cross-polar, so no co-polar prediction is drawn. Its levels are from its own peak.']
      : []),
  ];
  return (
    <>
      <PatternCharts
        series={series}
        rimDeg={rimDeg}
        widths={[...widthMark(-3, figures.edges3dbDeg), ...widthMark(-10, figures.edges10dbDeg)]}
        spanDeg={spanOf(data, shown, shiftDeg)}
        floorDb={Math.max(-60, Math.min(-30, 10 * Math.floor(deepestDb / 10)))}
      />
      <FigureTiles
        figures={figures}
        points={points}
        predicted={predicted}
        rimDeg={rimDeg}
        inMotion={(data.run.setup.sweep?.mode ?? 'stepped') !== 'stepped' && checks.shiftDeg === null}
      />
      <Facts numeric rows={checkRows(checks)} />
      <RunWarnings list={warnings} />
    </>
  );
}
