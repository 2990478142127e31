import type { SunMap } from '../../../shared/analysis/map/analyze.ts';
import { measured } from '../../../shared/base/text.ts';
import { plusMinus } from '../../../shared/numerics/estimate-text.ts';
import type { RunUpdate } from '../../../shared/records/api.ts';
import { mapChart, warpChart } from '../../../shared/report/map-chart.ts';
import { mapAdvice, mapAnswer, mapFaults, mapRows, ringSide } from '../../../shared/report/text/verdict-rows.ts';
import { HeatChart } from '../../charts/HeatChart.tsx';
import { Answer, Facts, Foldout, Tile, Words } from '../../components/blocks.tsx';
import { useUnits } from '../../state/station.ts';
import { CorrectPointing, type TakeCorrection } from './CorrectPointing.tsx';

interface Props {
  data: RunUpdate;
  map?: SunMap;
  onCorrect?: TakeCorrection;
}

function MapAnswer({ data, map, onCorrect }: Props & { map: SunMap }) {
  const correction = data.run.setup.sun?.correction;
  const { pointing, beam, feed } = map;
  const side = beam && ringSide(beam);
  const degrees = ({ value }: { value: number }): string => measured(value, null, '°', 2);
  return (
    <div className="stack">
      <Answer
        sentence={mapAnswer(map, correction)}
        tone={mapFaults(map, correction).length > 0 ? 'warning' : feed ? 'good' : undefined}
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
      {mapAdvice(map).map((advice, i) => (
        <p key={i} className="cause">
          <strong>
            <Words>{advice}</Words>
          </strong>
        </p>
      ))}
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
export function MapView({ data, map, onCorrect }: Props) {
  const chart = mapChart(data, map);
  const dish = warpChart(map, useUnits());
  return (
    <div className="halves sun-map">
      {map && <MapAnswer data={data} map={map} onCorrect={onCorrect} />}
      <div className="stack">
        {chart && <HeatChart {...chart} />}
        {dish && <HeatChart {...dish} />}
      </div>
    </div>
  );
}
