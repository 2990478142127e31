import type { Scan } from '../../../shared/analysis/scan/analyze.ts';
import { measured } from '../../../shared/base/text.ts';
import type { Cut } from '../../../shared/pattern/cut.ts';
import { scanCharts, scanName } from '../../../shared/report/sun-charts.ts';
import { scanRows } from '../../../shared/report/text/sun-rows.ts';
import { Legend } from '../../charts/chart.tsx';
import { ChartView } from '../../charts/ChartView.tsx';
import { Facts, Warnings } from '../../components/blocks.tsx';

/** Scans on XE1XA's normalized linear plot and in dB, over the predicted beam. */
export function ScanView({
  scans,
  beam,
}: {
  scans: readonly Scan[];
  beam?: { cut: Cut; width3dbDeg: number | null } | null;
}) {
  const charts = scanCharts(scans, beam?.cut);
  const predicted = beam ? [['Predicted width', measured(beam.width3dbDeg, null, '°', 2)] as const] : [];
  return (
    <>
      {charts[0] && (
        <div>
          <div className="halves">
            {charts.map((chart) => (
              <ChartView key={chart.description} chart={chart} />
            ))}
          </div>
          <Legend series={charts[0].series} />
        </div>
      )}
      <div className="halves">
        {scans.map((scan, index) => (
          <div className="stack" key={index}>
            <h3>{scanName(scan, index)}</h3>
            <Facts numeric rows={[...scanRows(scan), ...predicted]} />
            <Warnings list={scan.warnings} />
          </div>
        ))}
      </div>
    </>
  );
}
