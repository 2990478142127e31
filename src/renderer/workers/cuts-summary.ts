import { analyzeRun } from '../../shared/analysis/pattern-runs/analyze-run.ts';
import type { Notice } from '../../shared/base/notice.ts';
import type { Imported } from '../../shared/formats/imports.ts';
import { plusMinus } from '../../shared/numerics/estimate-text.ts';
import { PLANE_NAMES } from '../../shared/pattern/cut.ts';
import { runWarnings } from '../../shared/records/run-warnings.ts';
import { isPattern } from '../../shared/records/run.ts';
import type { Series } from '../../shared/report/chart.ts';

const TRACES = [
  ['trace1', 'solid'],
  ['trace2', 'dashed'],
  ['trace3', 'dotted'],
  ['trace4', 'solid'],
] as const;
const SHOWN_CUTS = 12;
const DRAWN_POINTS = 2000;

export interface CutsSummary {
  count: number;
  series: Series[];
  /** A heading, and the first cuts. */
  rows: (string | number)[][];
  warnings: Notice[];
}

const HEADING = ['Cut', 'Plane', 'Frequency', 'Readings', 'Phase', '−3 dB width', '−10 dB width'];

export function summarizeCuts(imported: readonly Imported[]): CutsSummary {
  const all = imported.flatMap(({ runs, pattern }) =>
    runs.map((data, i) => ({ data, name: (imported.length === 1 && pattern?.cuts[i]!.name) || data.run.title })),
  );
  const cuts = all
    .slice(0, SHOWN_CUTS)
    .map((cut) => ({ ...cut, ...(isPattern(cut.data.run) ? analyzeRun(cut.data) : undefined) }));
  const drawn = cuts.filter(({ measured }) => measured?.used.length).slice(0, TRACES.length);
  const series = drawn.map(({ name, measured, figures }, i): Series => {
    const arranged = measured!.used;
    const kept = arranged.filter((_, k) => k % Math.ceil(arranged.length / DRAWN_POINTS) === 0);
    const [color, style] = TRACES[i]!;
    return {
      label: name,
      color,
      style,
      points: kept.map((p) => ({ x: p.angleDeg, y: p.levelDb - figures!.peakLevelDb! })),
    };
  });
  const rows = cuts.map(({ name, data: { run, samples }, figures }) => [
    name,
    run.setup.plane ? PLANE_NAMES[run.setup.plane] : '–',
    run.setup.frequencyMhz ? `${run.setup.frequencyMhz} MHz` : '–',
    samples.power.length,
    samples.power.some(({ phaseDeg }) => phaseDeg !== null) ? 'yes' : 'no',
    figures ? plusMinus(figures.estimates.width3dbDeg, '°', 1) : '–',
    figures ? plusMinus(figures.estimates.width10dbDeg, '°', 1) : '–',
  ]);
  return {
    count: all.length,
    series,
    rows: [HEADING, ...rows],
    warnings: all.flatMap(({ data }) => runWarnings(data)),
  };
}
