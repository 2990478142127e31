import { XE1XA_SIDELOBE_DB, type Scan } from '../../../shared/analysis/scan/analyze.ts';
import { measured } from '../../../shared/base/text.ts';
import { dbToPower, powerToDb } from '../../../shared/numerics/units.ts';
import { mirrorCut } from '../../../shared/pattern/arrange.ts';
import type { Cut } from '../../../shared/pattern/cut.ts';
import { TRACES, type Point, type Series } from '../../../shared/report/chart.ts';
import { scanRows } from '../../../shared/report/text/sun-rows.ts';
import { Legend } from '../../charts/chart.tsx';
import { LineChart } from '../../charts/LineChart.tsx';
import { Facts, Warnings } from '../../components/blocks.tsx';

const NAMES: Record<Scan['kind'], string> = {
  drift: 'Drift',
  azimuth: 'Azimuth',
  elevation: 'Elevation',
  sweep: 'Sweep',
};
const FLOOR_DB = -40;
const LINE_LABEL = `XE1XA's −${-XE1XA_SIDELOBE_DB} dB`;

const inDb = (series: Series): Series => ({
  ...series,
  points: series.points.map(({ x, y }) => ({ x, y: y > 0 ? powerToDb(y) : NaN })),
});

/** Scans on XE1XA's normalized linear plot and in dB, over the predicted beam. */
export function ScanView({
  scans,
  beam,
}: {
  scans: readonly Scan[];
  beam?: { cut: Cut; width3dbDeg: number | null } | null;
}) {
  const series = scans.flatMap((scan, index): Series[] => {
    const points = scan.curve.map(({ angleDeg, level }): Point => ({ x: angleDeg, y: level }));
    const color = TRACES[index % TRACES.length]!;
    return points.length > 0 ? [{ label: `${index + 1}. ${NAMES[scan.kind]}`, points, color, style: 'measured' }] : [];
  });
  const reachDeg = Math.max(...series.flatMap(({ points }) => [-points[0]!.x, points.at(-1)!.x]));
  const drawn = series.length > 0;
  if (beam && drawn) {
    const points = mirrorCut(beam.cut).map(({ angleDeg, levelDb }) => ({ x: angleDeg, y: dbToPower(levelDb) }));
    series.push({
      label: 'Predicted beam, for a point source',
      points: points.sort((a, b) => a.x - b.x),
      color: 'trace2',
      style: 'dashed',
    });
  }
  const x = { title: 'Sky angle from the peak (°)', min: -reachDeg, max: reachDeg };
  const predicted = beam ? [['Predicted width', measured(beam.width3dbDeg, null, '°', 2)] as const] : [];
  return (
    <>
      {drawn && (
        <div>
          <div className="halves">
            <LineChart
              description="The scan on a normalized linear scale"
              series={series}
              x={x}
              y={{ title: '(P − cold) / (peak − cold)', min: -0.05, max: 1.05 }}
              marks={[{ kind: 'horizontal', at: dbToPower(XE1XA_SIDELOBE_DB), label: LINE_LABEL }]}
            />
            <LineChart
              description="The scan in dB"
              series={series.map(inDb)}
              x={x}
              y={{ title: 'Level from the peak (dB)', min: FLOOR_DB, max: 2 }}
              marks={[{ kind: 'horizontal', at: XE1XA_SIDELOBE_DB, label: LINE_LABEL }]}
            />
          </div>
          <Legend series={series} />
        </div>
      )}
      <div className="halves">
        {scans.map((scan, index) => (
          <div className="stack" key={index}>
            <h3>
              {index + 1}. {NAMES[scan.kind]}
            </h3>
            <Facts numeric rows={[...scanRows(scan), ...predicted]} />
            <Warnings list={scan.warnings} />
          </div>
        ))}
      </div>
    </>
  );
}
