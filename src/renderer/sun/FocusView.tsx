import type { Series } from '../../shared/formats/report/chart.ts';
import { focusRows, plusMinus } from '../../shared/sun/describe.ts';
import type { FocusResult } from '../../shared/sun/focus.ts';
import { measured } from '../../shared/text.ts';
import { Legend } from '../charts/chart.tsx';
import { LineChart } from '../charts/LineChart.tsx';
import { Facts, predictedText, Tile } from '../components/blocks.tsx';

export function FocusView({ focus, predictedMm }: { focus: FocusResult; predictedMm: number | null | undefined }) {
  const { bestOffsetMm: best, phaseCenterMm } = focus;
  const series: Series[] = [
    {
      label: 'Readings, less drift, with 95% bars',
      points: focus.points.map((p) => ({ x: p.apertureOffsetMm, y: p.yDb, reach: 1.96 * p.sigmaDb })),
      color: 'trace1',
      style: 'points',
    },
    {
      label: "The model's curve, fitted",
      points: focus.curve.map((p) => ({ x: p.apertureOffsetMm, y: p.yDb })),
      color: 'trace2',
      style: 'dashed',
    },
  ];
  return (
    <>
      {best && (
        <div className="tiles large">
          <Tile name="Phase center" value={plusMinus(phaseCenterMm, ' mm', 1)}>
            outward of the aperture; {predictedText(predictedMm, ' mm')}
          </Tile>
          <Tile name="Set the aperture" value={plusMinus({ ...best, value: Math.abs(best.value) }, ' mm', 1)}>
            from the focus, {best.value > 0 ? 'toward' : 'away from'} the dish
          </Tile>
        </div>
      )}
      {focus.points.length > 0 && (
        <div className="halves">
          <div>
            <LineChart
              description="Sy against the feed's position"
              series={series}
              x={{ title: 'Aperture from the focus, toward the dish (mm)' }}
              y={{ title: 'Sy (dB)' }}
              marks={best ? [{ kind: 'vertical', at: best.value, label: measured(best.value, null, ' mm') }] : []}
            />
            <Legend series={series} />
          </div>
          {best && <Facts numeric rows={focusRows(focus)} />}
        </div>
      )}
    </>
  );
}
