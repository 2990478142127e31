import { useMemo, useState } from 'react';
import { differenceCut, normalizedCut } from '../../../shared/analysis/pattern-runs/compare.ts';
import { measured } from '../../../shared/base/text.ts';
import { rimAngleDeg } from '../../../shared/dish/system/kinds.ts';
import { levelAtDb, PLANE_NAMES, PLANES, type Cut } from '../../../shared/pattern/cut.ts';
import type { RunUpdate } from '../../../shared/records/api.ts';
import { runLabel } from '../../../shared/records/describe.ts';
import { isPattern, type Run } from '../../../shared/records/run.ts';
import type { Mark, Series } from '../../../shared/report/chart.ts';
import { cutPoints } from '../../../shared/report/pattern-charts.ts';
import { Legend } from '../../charts/chart.tsx';
import { LineChart } from '../../charts/LineChart.tsx';
import { SimulatedContext } from '../../charts/SaveChart.tsx';
import { ZoomButtons, type Span } from '../../charts/ZoomButtons.tsx';
import { Problem } from '../../components/blocks.tsx';
import { CheckList, NumberField } from '../../components/fields.tsx';
import { Table } from '../../components/Table.tsx';
import { useCatalog } from '../../state/catalog.ts';
import { useDraft } from '../../state/draft.ts';
import { useRuns } from '../../state/run.ts';
import { useSolved } from '../../workers/use-solved.ts';

const COLORS = ['trace1', 'trace2', 'trace3', 'trace4', 'muted'] as const;
const STYLES = ['solid', 'dashed', 'dotted'] as const;
const WHOLE: Span = [-180, 180];

const inDb = (levelDb: number | null): string => (levelDb === null ? '–' : measured(levelDb, null, ' dB', 2));

/** Any runs and models over this run, each from its own peak and axis. */
export function CompareRunsTab({ data, all }: { data: RunUpdate; all: Run[] }) {
  const { feeds } = useCatalog();
  const [{ runIds, modelKeys, cursorDeg }, change] = useDraft({
    runIds: [] as number[],
    modelKeys: [] as string[],
    cursorDeg: 0 as number | null,
  });
  const [span, setSpan] = useState<Span | null>(null);
  const { runs: others, error } = useRuns(runIds);
  const models = feeds
    .filter(({ geometry }) => geometry.kind !== 'named')
    .flatMap((feed) =>
      PLANES.map((plane) => ({
        key: `${feed.id} ${plane}`,
        label: `Model: ${feed.name}, ${PLANE_NAMES[plane]}`,
        feed,
        plane,
      })),
    );
  const solved = useSolved(
    models.filter(({ key }) => modelKeys.includes(key)),
    (service, chosen) =>
      Promise.all(
        chosen.map(async ({ label, feed, plane }) => ({
          label,
          cut: (await service.pattern(feed.geometry, feed.frequencyMhz, 'linear')).cuts[plane],
        })),
      ),
  );
  const measuredTraces = useMemo(
    () => [data, ...(others ?? [])].map((one) => ({ label: runLabel(one.run), cut: normalizedCut(one) })),
    [data, others],
  );
  const traces = [...measuredTraces, ...(solved.value ?? [])];
  const reference = traces[0]!.cut;
  const seriesOf = (cutOf: (cut: Cut) => Cut): Series[] =>
    traces.map(({ label, cut }, index) => ({
      label,
      points: cutPoints(cutOf(cut)),
      color: COLORS[index % COLORS.length]!,
      style: STYLES[index % STYLES.length]!,
    }));
  const series = seriesOf((cut) => cut);
  const { dish } = data.run.setup;
  const marks: Mark[] = [
    ...(dish ? [{ kind: 'band', from: -rimAngleDeg(dish), to: rimAngleDeg(dish) } as const] : []),
    ...(Number.isFinite(cursorDeg) ? [{ kind: 'vertical', at: cursorDeg!, label: '' } as const] : []),
  ];
  const [min, max] = span ?? WHOLE;
  const shared = {
    marks,
    x: { title: "Angle from the beam's axis (°)", min, max, step: span ? undefined : 30 },
    onZoom: setSpan,
    onPoint: (x: number) => change({ cursorDeg: Math.round(10 * x) / 10 }),
  };
  const rows = traces.map(({ label, cut }) => {
    const [ownDb, referenceDb] = [cut, reference].map((one) => levelAtDb(one, cursorDeg ?? NaN)) as [
      number | null,
      number | null,
    ];
    return [label, inDb(ownDb), inDb(ownDb === null || referenceDb === null ? null : ownDb - referenceDb)];
  });
  return (
    <SimulatedContext value={[data, ...(others ?? [])].some(({ run }) => run.simulated)}>
      <div className="halves">
        <CheckList
          label="Runs"
          choices={all.filter((run) => isPattern(run) && run.id !== data.run.id).map((run) => [run.id, runLabel(run)])}
          value={runIds}
          onChange={(ids) => change({ runIds: ids })}
        />
        <CheckList
          label="Models, for a linear source"
          choices={models.map(({ key, label }) => [key, label])}
          value={modelKeys}
          onChange={(keys) => change({ modelKeys: keys })}
        />
      </div>
      <Problem text={error ?? solved.error} />
      <LineChart
        description="Patterns compared"
        series={series}
        y={{ title: 'Level from the peak (dB)', min: span ? undefined : -40, max: span ? undefined : 2 }}
        {...shared}
      />
      {traces.length > 1 && (
        <LineChart
          description="Difference from this run"
          shape="low"
          series={seriesOf((cut) => differenceCut(cut, reference)).slice(1)}
          y={{ title: 'Less this run (dB)' }}
          {...shared}
        />
      )}
      <Legend series={series} />
      <ZoomButtons span={span} whole={WHOLE} onChange={setSpan} />
      <div className="grid">
        <NumberField label="Cursor" unit="°" value={cursorDeg} onChange={(typed) => change({ cursorDeg: typed })} />
      </div>
      <Table label="Levels at the cursor" rows={[['At the cursor', 'Level', 'Less this run'], ...rows]} wrap />
    </SimulatedContext>
  );
}
