import type { FocusResult } from '../../../shared/analysis/sun/focus.ts';
import { focusAdvice } from '../../../shared/analysis/verdict/finding.ts';
import { phrase } from '../../../shared/base/notice.ts';
import { measured } from '../../../shared/base/text.ts';
import { plusMinus } from '../../../shared/numerics/estimate-text.ts';
import { focusChart } from '../../../shared/report/sun-charts.ts';
import { Legend } from '../../charts/chart.tsx';
import { LineChart } from '../../charts/LineChart.tsx';
import { Answer, predictedText, Tile } from '../../components/blocks.tsx';

export function FocusView({ focus, predictedMm }: { focus: FocusResult; predictedMm: number | null | undefined }) {
  const { bestOffsetMm: best, phaseCenterMm, peakYDb, driftDbPerHour } = focus;
  const chart = focusChart(focus);
  return (
    <>
      <Answer sentence={best ? focusAdvice(best.value) : 'This run cannot tell where the best focus is.'}>
        {best && (
          <>
            <Tile name="Phase center" value={plusMinus(phaseCenterMm, ' mm', 1)}>
              outside the mouth{typeof predictedMm === 'number' && phrase`; ${predictedText(predictedMm, ' mm')}`}
            </Tile>
            <Tile name="Best position" value={plusMinus(best, ' mm', 1)}>
              of the mouth, toward the dish
            </Tile>
            <Tile name="Sun noise there" value={measured(peakYDb, null, ' dB', 2)}>
              {driftDbPerHour !== null && `${measured(driftDbPerHour, null, ' dB', 2)} of drift an hour removed`}
            </Tile>
          </>
        )}
      </Answer>
      {focus.points.length > 0 && (
        <div>
          <LineChart {...chart} />
          <Legend series={chart.series} />
        </div>
      )}
    </>
  );
}
