import { sourcePolarization } from '../../../shared/analysis/pattern-runs/fit-runs.ts';
import { checkRows } from '../../../shared/analysis/pattern-runs/range-checks.ts';
import { notice } from '../../../shared/base/notice.ts';
import { rimAngleDeg } from '../../../shared/dish/system/kinds.ts';
import { maximum, minimum } from '../../../shared/numerics/statistics.ts';
import { levelAtDb, type Plane } from '../../../shared/pattern/cut.ts';
import { runWarnings, type RunData } from '../../../shared/records/run.ts';
import type { ChartPoint } from '../../../shared/report/chart.ts';
import { runView } from '../../../shared/report/pattern-charts.ts';
import { modelSeries, ruleSeries } from '../../charts/model-series.ts';
import { PatternCharts } from '../../charts/PatternCharts.tsx';
import { Facts, Problem } from '../../components/blocks.tsx';
import type { ShownCut } from '../../workers/run-cut.ts';
import { usePredictions } from '../../workers/use-predictions.ts';
import { useSolved } from '../../workers/use-solved.ts';
import { FigureTiles } from './FigureTiles.tsx';
import { RunWarnings } from './RunWarnings.tsx';

function spanOf({ run }: RunData, shown: readonly ChartPoint[], shiftDeg: number): [number, number] {
  const plan = run.setup.sweep;
  const endsDeg = [...(plan ? [plan.fromDeg - shiftDeg, plan.toDeg - shiftDeg] : []), ...shown.map((point) => point.x)];
  const lowDeg = minimum(endsDeg);
  const highDeg = maximum(endsDeg);
  return lowDeg < -180 || highDeg > 180 || lowDeg >= highDeg ? [-180, 180] : [lowDeg, highDeg];
}

interface Props {
  data: RunData;
  /** Turns the pattern so that its axis lies at 0°. */
  centered?: boolean;
}

/** A run's pattern over the predicted one, with its figures. */
export function Overlay({ data, centered }: Props) {
  const { uuid, status, analysis } = data.run;
  const { power, angle, events, bands } = data.samples;
  const state = [uuid, status, analysis, power.at(-1), [power, angle, events, bands].map((list) => list?.length)];
  const { value, error, stale } = useSolved(state, (service) => service.shownCut(data), 'run');
  return (
    <div className="stack" aria-busy={stale && status !== 'running'}>
      <Problem text={error} />
      {value?.uuid === uuid ? (
        <AnalyzedOverlay data={data} centered={centered} analyzed={value} />
      ) : (
        !error && <p className="empty">Reading the pattern…</p>
      )}
    </div>
  );
}

function AnalyzedOverlay({ data, centered, analyzed }: Props & { analyzed: ShownCut }) {
  const { feed, dish, plane } = data.run.setup;
  const { figures, checks, isRunning: running } = analyzed;
  const { polarization, frequencyMhz } = data.run.setup;
  const crossPolar = polarization === 'cross';
  const seenAs = sourcePolarization(data.run.setup) === 'circular' ? (feed?.polarization ?? 'linear') : 'linear';
  const isNamed = feed?.geometry.kind === 'named';
  const models = usePredictions(
    crossPolar || isNamed ? undefined : feed?.geometry,
    frequencyMhz ?? feed?.frequencyMhz,
    seenAs,
  );
  const planes: Plane[] = plane ? [plane] : ['e', 'h'];
  const predicted = plane ? models.fullWave?.cuts[plane] : undefined;

  const axisDeg = figures.centerAngleDeg ?? 0;
  const shiftDeg = centered ? axisDeg : 0;
  // Until the sweep has passed its peak, the highest point so far is hung on the predicted curve.
  const belowPeakDb =
    running && figures.width3dbDeg === null && predicted ? levelAtDb(predicted, figures.peakAngleDeg ?? 0) : 0;
  const label = data.run.simulated ? 'Measured (simulated)' : data.run.setup.calculated ? 'Calculated' : 'Measured';
  const { series, widths } = runView(analyzed, label, axisDeg - shiftDeg, belowPeakDb ?? 0);
  const rimDeg = dish && rimAngleDeg(dish);
  const warnings = [
    ...(running ? runWarnings(data) : figures.warnings),
    ...models.warnings,
    ...(crossPolar
      ? [
          notice(
            'cross-polar-cut',
            'This cut is cross-polar, so no co-polar prediction is drawn. Its levels are from its own peak.',
          ),
        ]
      : []),
  ];
  const notes = [
    figures.estimates.axisDeg && 'Each ± is a 95% interval.',
    isNamed && 'This feed has only a name, so nothing is predicted.',
    predicted && polarization === null && 'The prediction is for a linear source.',
    predicted &&
      feed?.polarization === 'circular' &&
      seenAs === 'linear' &&
      'A linear source sees one of the two waves of this circular feed. The width on Design is for both together.',
  ];
  const tiles = (
    <FigureTiles
      figures={figures}
      setup={data.run.setup}
      isRunning={running}
      predicted={predicted}
      rimDeg={rimDeg}
      inMotion={(data.run.setup.sweep?.mode ?? 'stepped') !== 'stepped' && checks.shiftDeg === null}
    />
  );
  return (
    <>
      {!running && tiles}
      <PatternCharts
        series={[...series, ...modelSeries(models.fullWave, planes), ...ruleSeries(models.rule, plane ?? 'diagonal')]}
        rimDeg={rimDeg}
        widths={widths}
        spanDeg={spanOf(data, series[0]!.points, shiftDeg)}
      />
      {running && tiles}
      <p className="muted">{notes.filter(Boolean).join(' ')}</p>
      <Facts numeric rows={checkRows(checks)} />
      <RunWarnings list={warnings} />
    </>
  );
}
