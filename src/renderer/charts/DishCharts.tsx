import type { DishCurves } from '../../shared/dish/system/figures.ts';
import { mirrorCut } from '../../shared/pattern/arrange.ts';
import type { Axis, ChartPoint } from '../../shared/report/chart.ts';
import { cutPoints } from '../../shared/report/pattern-charts.ts';
import { fixed, percent } from '../../shared/report/text/cells.ts';
import { dishTable, isWholeAntenna, type MaybeMounted } from '../../shared/report/text/figure-tables.ts';
import { Answer, Facts, pairsOf } from '../components/blocks.tsx';
import { LineChart } from './LineChart.tsx';

function Curve({
  title,
  points,
  x,
  y,
  markAt,
}: {
  title: string;
  points: { x: number; y: number | null }[];
  x: Axis;
  y: Axis;
  markAt?: number | null;
}) {
  const known = points.filter((point): point is ChartPoint => point.y !== null);
  if (known.length === 0) return null;
  const marks = typeof markAt === 'number' ? [{ kind: 'vertical', at: markAt, label: '' } as const] : [];
  return (
    <div>
      <h3>{title}</h3>
      <LineChart
        description={title}
        shape="low"
        series={[{ label: title, points: known, color: 'trace1', style: 'solid' }]}
        x={x}
        y={y}
        marks={marks}
      />
    </div>
  );
}

function verdictOf({ dish, system }: MaybeMounted): string {
  const { apertureEfficiency } = dish;
  const width3dbDeg = system.width3dbDeg ?? dish.width3dbDeg;
  const sidelobeDb = system.firstSidelobeDb ?? dish.blockedFirstSidelobeDb;
  const facts = [
    apertureEfficiency !== null && `an aperture efficiency of ${percent(apertureEfficiency)}`,
    width3dbDeg !== null && `a beam ${fixed(width3dbDeg, 2, '°')} wide`,
    sidelobeDb !== null && `a first sidelobe at ${fixed(sidelobeDb, 0, ' dB')}`,
  ].filter((fact) => fact !== false);
  if (facts.length === 0) return 'Too little is known of this feed to say what it does on the dish.';
  return `The dish has ${new Intl.ListFormat('en').format(facts)}.`;
}

/** What a feed does on a dish, whether its pattern was predicted or measured. */
export function DishCharts({ figures, curves }: { figures: MaybeMounted; curves: DishCurves }) {
  const { dish, system } = figures;
  const apart = isWholeAntenna(system) ? ', by the quick model' : '';
  // The whole antenna's ground noise holds the main beam's, which near the horizon would dwarf the rest.
  const aboveGround = curves.noiseByElevation.filter((row) => row.elevationDeg >= (system.width3dbDeg ?? 0));
  const elevation = { title: 'Elevation (°)', min: 0, max: 90, step: 15 };
  return (
    <div className="stack">
      <Answer sentence={verdictOf(figures)} />
      <details>
        <summary>The whole budget</summary>
        <Facts numeric rows={pairsOf(dishTable(figures))} />
      </details>
      <div className="halves">
        <Curve
          title="Efficiency against f/D"
          points={curves.efficiencyByFOverD.map((row) => ({
            x: row.fOverD,
            y: row.apertureEfficiency && 100 * row.apertureEfficiency,
          }))}
          x={{ title: 'f/D', min: 0.25, max: 1 }}
          y={{ title: 'Efficiency (%)' }}
          markAt={dish.fOverD}
        />
        <Curve
          title={`Loss against the feed's position${apart}`}
          points={curves.lossByFocus.map((row) => ({ x: row.focusMm, y: row.lossDb }))}
          x={{ title: "The dish's focus, outward of the aperture (mm)" }}
          y={{ title: 'Loss (dB)' }}
          markAt={dish.bestFocusMm}
        />
        <Curve
          title={`The dish's beam, with the feed's shadow${apart}`}
          points={cutPoints(mirrorCut(curves.beam?.cut ?? [])).sort((a, b) => a.x - b.x)}
          x={{ title: 'Angle (°)' }}
          y={{ title: 'Level (dB)', min: -50, max: 0 }}
        />
        <Curve
          title="Spillover against elevation"
          points={aboveGround.map((row) => ({ x: row.elevationDeg, y: row.spilloverK }))}
          x={elevation}
          y={{ title: 'Spillover (K)' }}
          markAt={system.terms.elevationDeg}
        />
        <Curve
          title="G/T against elevation"
          points={curves.noiseByElevation.map((row) => ({ x: row.elevationDeg, y: row.gOverTDbK }))}
          x={elevation}
          y={{ title: 'G/T (dB/K)' }}
          markAt={system.terms.elevationDeg}
        />
      </div>
    </div>
  );
}
