import type { Scan } from '../../../shared/analysis/scan/analyze.ts';
import { scanWidth } from '../../../shared/analysis/scan/width.ts';
import type { SunRunAnswer } from '../../../shared/answers/sun-run.ts';
import { about } from '../../../shared/base/notice.ts';
import { estimate } from '../../../shared/numerics/estimate.ts';
import { plusMinus } from '../../../shared/numerics/estimate-text.ts';
import { scanCharts, scanName } from '../../../shared/report/sun-charts.ts';
import { predictedWidthRows, scanRows, widthSentence } from '../../../shared/report/text/sun-rows.ts';
import { Legend } from '../../charts/chart.tsx';
import { ChartView } from '../../charts/ChartView.tsx';
import { Answer, Facts, Foldout, predictedText, Tile, Warnings } from '../../components/blocks.tsx';

/** Of a file with many scans, only the first ones get a tile. */
const MOST_TILES = 3;

function ScanAnswer({ scans, predictedDeg }: { scans: readonly Scan[]; predictedDeg?: number | null }) {
  const widths = scans.flatMap((scan, index) => {
    const found = scanWidth(scan);
    return found ? [{ ...found, name: scans.length > 1 ? scanName(scan, index) : 'Half-power width' }] : [];
  });
  if (widths.length === 0) return <Answer sentence={widthSentence(scans)} />;
  const [lobe] = scans
    .flatMap(({ sidelobes }) => sidelobes.filter(({ upperLimit }) => !upperLimit))
    .toSorted((a, b) => b.levelDb - a.levelDb);
  return (
    <Answer sentence={widthSentence(scans)}>
      {widths.slice(0, MOST_TILES).map(({ name, width, unit, isOfBeam }) => (
        <Tile key={name} name={name} value={plusMinus(width, unit)}>
          {isOfBeam ? predictedText(predictedDeg, '°', 2) : "with the Sun's own size"}
        </Tile>
      ))}
      {lobe && <Tile name="Highest sidelobe" value={plusMinus(estimate(lobe.levelDb, lobe.sigmaDb ?? 0), ' dB', 1)} />}
    </Answer>
  );
}

/** Scans on XE1XA's normalized linear plot and in dB, over the predicted beam. */
export function ScanView({ scans, beam }: { scans: readonly Scan[]; beam?: SunRunAnswer['predictedBeam'] }) {
  const charts = scanCharts(scans, beam?.cut);
  return (
    <>
      <ScanAnswer scans={scans} predictedDeg={beam?.width3dbDeg} />
      <Warnings
        list={scans.flatMap((scan, index) =>
          scan.warnings.map((text) => (scans.length > 1 ? about(scanName(scan, index), text) : text)),
        )}
      />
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
      <Foldout title="All figures">
        <div className="halves">
          {scans.map((scan, index) => (
            <div className="stack" key={index}>
              <h3>{scanName(scan, index)}</h3>
              <Facts numeric rows={[...scanRows(scan), ...predictedWidthRows(beam)]} />
            </div>
          ))}
        </div>
      </Foldout>
    </>
  );
}
