import type { FocusResult } from '../../../shared/analysis/sun/focus.ts';
import { fromMouth, sideOfMouth } from '../../../shared/analysis/sun/tape.ts';
import { TOLERATED_LOSS_DB } from '../../../shared/antenna/focusing.ts';
import { phrase } from '../../../shared/base/notice.ts';
import { measured } from '../../../shared/base/text.ts';
import { plusMinus } from '../../../shared/numerics/estimate-text.ts';
import { focusChart } from '../../../shared/report/sun-charts.ts';
import { goodTapeText, presentLossText, tapeText } from '../../../shared/report/text/focus-rows.ts';
import { Legend } from '../../charts/chart.tsx';
import { LineChart } from '../../charts/LineChart.tsx';
import { Answer, Tile } from '../../components/blocks.tsx';

export function FocusView({ focus, predictedMm }: { focus: FocusResult; predictedMm: number | null | undefined }) {
  const { bestOffsetMm: best, phaseCenterMm: center, goodTapeMm, presentLossDb } = focus;
  const chart = focusChart(focus);
  const predicted = typeof predictedMm === 'number' ? phrase`; predicted ${fromMouth(predictedMm)}` : '';
  return (
    <>
      <Answer sentence={focus.advice}>
        {best && center && (
          <>
            {focus.tapes.map(({ name, lengthMm }, i) => (
              <Tile key={name} name={`From ${name}`} value={tapeText(lengthMm, best)}>
                {i === 0 && goodTapeMm && phrase`within ${TOLERATED_LOSS_DB} dB from ${goodTapeText(goodTapeMm)}`}
              </Tile>
            ))}
            {presentLossDb && (
              <Tile name="Gained there" value={presentLossText(presentLossDb)}>
                over the place as found
              </Tile>
            )}
            <Tile name="Sun noise there" value={measured(focus.peakYDb, null, ' dB', 2)}>
              {`the standing wave ripples it by ${plusMinus(focus.rippleDb, ' dB')}`}
            </Tile>
            <Tile name="Phase center" value={plusMinus({ ...center, value: Math.abs(center.value) }, ' mm', 1)}>
              {phrase`${sideOfMouth(center.value)} the mouth${predicted}`}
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
