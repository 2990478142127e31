import type { FocusResult } from '../../../shared/analysis/sun/focus.ts';
import { plusMinus } from '../../../shared/numerics/estimate-text.ts';
import { focusChart } from '../../../shared/report/sun-charts.ts';
import { focusRows } from '../../../shared/report/text/sun-rows.ts';
import { Legend } from '../../charts/chart.tsx';
import { LineChart } from '../../charts/LineChart.tsx';
import { Facts, predictedText, Tile } from '../../components/blocks.tsx';

export function FocusView({ focus, predictedMm }: { focus: FocusResult; predictedMm: number | null | undefined }) {
  const { bestOffsetMm: best, phaseCenterMm } = focus;
  const chart = focusChart(focus);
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
            <LineChart {...chart} />
            <Legend series={chart.series} />
          </div>
          {best && <Facts numeric rows={focusRows(focus)} />}
        </div>
      )}
    </>
  );
}
