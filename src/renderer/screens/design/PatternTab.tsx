import { edgeAngleDeg } from '../../../shared/dish/geometry.ts';
import { isRectangular } from '../../../shared/feed/kinds.ts';
import type { FeedPrediction } from '../../../shared/feed/service/service.ts';
import { predictByRule } from '../../../shared/feed/xe1xa/rule.ts';
import { PLANES } from '../../../shared/pattern/cut.ts';
import { fieldCuts, predictionOf } from '../../../shared/pattern/far-field.ts';
import type { Series } from '../../../shared/report/chart.ts';
import { cutPoints } from '../../../shared/report/pattern-charts.ts';
import { meshTable, planesTable, waveTable } from '../../../shared/report/text/figure-tables.ts';
import { modelSeries, ruleSeries } from '../../charts/model-series.ts';
import { PatternCharts } from '../../charts/PatternCharts.tsx';
import { Facts, pairsOf } from '../../components/blocks.tsx';
import { CheckField } from '../../components/fields.tsx';
import { Table } from '../../components/Table.tsx';
import { SideView } from './SideView.tsx';

export function PatternTab({
  model,
  fine,
  onFine,
}: {
  model: FeedPrediction;
  fine: boolean;
  onFine(fine: boolean): void;
}) {
  const { figures, field, meshDifference } = model;
  const { geometry, frequencyMhz, polarization, dish } = figures;
  const series: Series[] = [
    ...modelSeries(predictionOf(field, polarization), PLANES).map((one, index): Series => ({
      ...one,
      style: index === 0 ? 'solid' : 'dashed',
    })),
    {
      label: 'Cross-polar, 45° plane',
      points: cutPoints(fieldCuts(field, polarization, 'diagonal').cross),
      color: 'trace1',
      style: 'dotted',
    },
    ...(isRectangular(geometry) ? ruleSeries(predictByRule(geometry, frequencyMhz), 'diagonal') : []),
  ];
  return (
    <>
      <PatternCharts series={series} rimDeg={edgeAngleDeg(dish.fOverD)} spanDeg={[-180, 180]} floorDb={-40} />
      <Table label="Figures by plane" rows={planesTable(figures)} />
      <div className="halves">
        {isRectangular(geometry) && <SideView horn={geometry} />}
        <div className="stack">
          <Facts numeric rows={pairsOf(waveTable(figures))} />
          <CheckField label="Use the fine mesh, and show how far the default differs" value={fine} onChange={onFine} />
          {meshDifference && <Facts numeric rows={pairsOf(meshTable(meshDifference))} />}
          <p className="muted">
            The model has thin, perfect walls and a perfect wave in the guide. It leaves out the septum, the probes,
            wall thickness and waves that return from the dish. Levels below −25 dB are rough. Positions count from the
            aperture, positive outward.
          </p>
        </div>
      </div>
    </>
  );
}
