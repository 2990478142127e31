import { useMemo } from 'react';
import { analyzeRun, type AnalyzedRun } from '../../../shared/analysis/pattern-runs/analyze-run.ts';
import { analyzeCut } from '../../../shared/analysis/pattern-runs/analyze.ts';
import { measured } from '../../../shared/base/text.ts';
import { maximum, minimum } from '../../../shared/numerics/statistics.ts';
import type { RunData } from '../../../shared/records/run.ts';
import { positionsChart } from '../../../shared/report/echo-charts.ts';
import { Legend } from '../../charts/chart.tsx';
import { LineChart } from '../../charts/LineChart.tsx';
import { Answer, Tile } from '../../components/blocks.tsx';

export function widthText({ figures }: AnalyzedRun): string {
  const width = figures.estimates.width10dbDeg;
  return measured(width?.value ?? null, width?.halfWidth95 ?? null, '°');
}

/** The sweeps from each position of the source, and the cut that they make together. */
export function PositionsView({ data }: { data: RunData }) {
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
