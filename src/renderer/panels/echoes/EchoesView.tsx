import { useMemo } from 'react';
import type { EchoStudy } from '../../../shared/analysis/echoes/study.ts';
import { analyzeCut } from '../../../shared/analysis/pattern-runs/analyze.ts';
import { analyzeRun, type AnalyzedRun } from '../../../shared/analysis/pattern-runs/analyze-run.ts';
import { placedEchoes } from '../../../shared/analysis/pattern-runs/gate-facts.ts';
import { bandEndsMhz, echoStudyOf, hasBands } from '../../../shared/analysis/pattern-runs/run-bands.ts';
import { phrase } from '../../../shared/base/notice.ts';
import { measured } from '../../../shared/base/text.ts';
import { maximum, minimum } from '../../../shared/numerics/statistics.ts';
import { gateSchema, type Analysis, type Gate } from '../../../shared/records/analysis.ts';
import type { RunData } from '../../../shared/records/run.ts';
import { cleanedChart, echoMap, positionsChart } from '../../../shared/report/echo-charts.ts';
import { echoText, pathText } from '../../../shared/report/text/echo-rows.ts';
import { Legend } from '../../charts/chart.tsx';
import { HeatChart } from '../../charts/HeatChart.tsx';
import { LineChart } from '../../charts/LineChart.tsx';
import { Answer, Facts, Tile, Warnings, Words } from '../../components/blocks.tsx';
import { GateFields, tidyGate } from './GateFields.tsx';

function widthText({ figures }: AnalyzedRun): string {
  const width = figures.estimates.width10dbDeg;
  return measured(width?.value ?? null, width?.halfWidth95 ?? null, '°');
}

/** The sweeps from each position of the source, and the cut that they make together. */
function PositionsView({ data }: { data: RunData }) {
  const { analyzed, widthsDeg } = useMemo(() => {
    const whole = analyzeRun(data);
    const alone = whole.positions.map((points) => analyzeCut(points, { ...whole.settings, repeats: [] }));
    return { analyzed: whole, widthsDeg: alone.flatMap(({ width10dbDeg }) => width10dbDeg ?? []) };
  }, [data]);
  const count = analyzed.positions.length;
  if (count === 0) return <p className="empty">The sweeps are combined once two positions have been swept in full.</p>;
  const chart = positionsChart(analyzed);
  const extreme = (pick: typeof minimum): string => measured(widthsDeg.length > 0 ? pick(widthsDeg) : null, null, '°');
  return (
    <div className="stack">
      <Answer
        sentence={`The pattern is the mean of ${count} sweeps. Where they differ, echoes are at work, and the intervals allow for that.`}
      >
        <Tile name="−10 dB width, combined" value={widthText(analyzed)} />
        <Tile name="Narrowest sweep" value={extreme(minimum)} />
        <Tile name="Widest sweep" value={extreme(maximum)} />
      </Answer>
      <LineChart {...chart} />
      <Legend series={chart.series} />
    </div>
  );
}

export const hasEchoView = (data: RunData): boolean => hasBands(data) || (data.run.setup.sweep?.positionCount ?? 1) > 1;

interface Props {
  /** With `analysis` in it. */
  data: RunData;
  analysis: Analysis;
  change(part: Partial<Analysis>): void;
}

const withGate = (data: RunData, gate: Analysis['gate']): AnalyzedRun =>
  analyzeRun({ ...data, run: { ...data.run, analysis: { ...data.run.analysis!, gate } } });

/** A drag over the direct path is the new gate. One on either side of it takes that side's edge along. */
function dragged(gate: Gate, [lowM, highM]: [number, number]): Gate {
  if (lowM < 0 && highM > 0) return { fromM: lowM, toM: highM };
  const key = highM > 0 ? 'toM' : 'fromM';
  return { ...gate, [key]: Math.abs(lowM - gate[key]) > Math.abs(highM - gate[key]) ? lowM : highM };
}

function GatedView({ data, analysis, change, study }: Props & { study: EchoStudy }) {
  const plain = useMemo(() => withGate(data, null), [data]);
  const gated = useMemo(() => withGate(data, analysis.gate ?? 'auto'), [data, analysis.gate]);
  const { gate } = gated.gating!;
  const [strongest, ...others] = placedEchoes(study, gated.settings.rangeM);
  const doubts = study.warnings(gate, gated.measured.rippleRmsDb);
  const compared = cleanedChart(gated, 'Gated', { label: 'With echoes', cuts: [plain.points] });
  const drag = (spanM: [number, number]): void => {
    const next = gateSchema.safeParse(tidyGate(dragged(gate, spanM))).data;
    if (next) change({ gate: next });
  };
  const found = strongest
    ? phrase`The strongest echo is ${echoText(strongest)}.`
    : 'No echo was found that would bend the pattern.';
  return (
    <div className="stack">
      <Answer
        sentence={
          analysis.gate
            ? found
            : phrase`${found} The gate is off, so the other views show the pattern as it was measured.`
        }
        tone={doubts.length > 0 ? 'warning' : undefined}
      >
        <Tile name="−10 dB width, gated" value={widthText(gated)} />
        <Tile name="With echoes" value={widthText(plain)} />
        <Tile name="Strongest echo" value={strongest ? measured(strongest.levelDb, null, ' dB', 0) : 'none found'}>
          {strongest?.distanceM === null && !gated.settings.rangeM ? 'its distance needs the range length' : undefined}
        </Tile>
        <Tile name="The band resolves" value={pathText(study.resolutionM)} />
      </Answer>
      <Warnings list={doubts} />
      <div className="halves">
        <div className="stack">
          <HeatChart {...echoMap(study, analysis.gate && gate)} onZoom={drag} />{' '}
          <GateFields
            analysis={analysis}
            automatic={study.automatic}
            bandMhz={bandEndsMhz(data)}
            ownMhz={data.run.setup.frequencyMhz}
            change={change}
          />
          <p className="muted">
            Drag an edge of the gate on the picture, or drag across the direct path for a new gate.
          </p>
        </div>
        <div>
          <LineChart {...compared} />
          <Legend series={compared.series} />
        </div>
      </div>
      <Facts numeric rows={others.map((echo, i) => [`Echo ${i + 2}`, echoText(echo)])} />
    </div>
  );
}

/** The echoes in a run for which `hasEchoView` holds, and what is done about them. */
export function EchoesView(props: Props) {
  if (!hasBands(props.data)) return <PositionsView data={props.data} />;
  const study = echoStudyOf(props.data);
  return 'code' in study ? (
    <p className="empty">
      <Words>{study}</Words>
    </p>
  ) : (
    <GatedView {...props} study={study} />
  );
}
