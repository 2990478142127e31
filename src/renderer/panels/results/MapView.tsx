import type { SunMap } from '../../../shared/analysis/map/analyze.ts';
import { isClearLoss, moveAdvice } from '../../../shared/analysis/verdict/finding.ts';
import { measured } from '../../../shared/base/text.ts';
import { plusMinus } from '../../../shared/numerics/estimate-text.ts';
import type { RunUpdate } from '../../../shared/records/api.ts';
import { mapChart } from '../../../shared/report/map-chart.ts';
import { mapAnswer, mapRows, ringSide } from '../../../shared/report/text/verdict-rows.ts';
import { HeatChart } from '../../charts/HeatChart.tsx';
import { Answer, Facts, Tile, Words } from '../../components/blocks.tsx';
import { Foldout } from '../../components/Foldout.tsx';
import { CorrectPointing, type TakeCorrection } from './CorrectPointing.tsx';

function MapAnswer({ map, onCorrect }: { map: SunMap; onCorrect?: TakeCorrection }) {
  const { pointing, beam, feed } = map;
  const side = beam && ringSide(beam);
  const degrees = ({ value }: { value: number }): string => measured(value, null, '°', 2);
  return (
    <div className="stack">
      <Answer
        sentence={mapAnswer(map)}
        tone={feed ? (feed.isClear || isClearLoss(feed.focusLossDb) ? 'warning' : 'good') : undefined}
      >
        {pointing && (
          <Tile name="Pointing correction" value={`${degrees(pointing.acrossDeg)}, ${degrees(pointing.upDeg)}`}>
            across, and up
          </Tile>
        )}
        {beam && (
          <>
            <Tile name="Beamwidth" value={`${degrees(beam.widthAcrossDeg)} × ${degrees(beam.widthUpDeg)}`}>
              across, and up
            </Tile>
            <Tile name="First sidelobe" value={plusMinus(beam.ringDb, ' dB', 1)}>
              {side ? `highest at the ${side}` : 'even all around'}
            </Tile>
            <Tile name="Lopsided by" value={plusMinus(beam.lopsidedDb, ' dB', 1)}>
              one side over the other
            </Tile>
          </>
        )}
      </Answer>
      {feed?.isClear && (
        <p className="cause">
          <strong>
            <Words>{moveAdvice(feed)}</Words>
          </strong>
        </p>
      )}
      <CorrectPointing peak={pointing} onCorrect={onCorrect} />
      {pointing && (
        <Foldout title="All figures">
          <Facts numeric rows={mapRows(map)} />
        </Foldout>
      )}
    </div>
  );
}

/** The picture as far as it is recorded, beside its result once there is one. */
export function MapView({ data, map, onCorrect }: { data: RunUpdate; map?: SunMap; onCorrect?: TakeCorrection }) {
  const chart = mapChart(data, map);
  return (
    <div className="halves sun-map">
      {map && <MapAnswer map={map} onCorrect={onCorrect} />}
      {chart && <HeatChart {...chart} />}
    </div>
  );
}
