import type { SunMap } from '../../../shared/analysis/map/analyze.ts';
import { isClearLoss, moveAdvice } from '../../../shared/analysis/verdict/finding.ts';
import { measured } from '../../../shared/base/text.ts';
import { plusMinus } from '../../../shared/numerics/estimate-text.ts';
import type { RunUpdate } from '../../../shared/records/api.ts';
import { mapChart } from '../../../shared/report/map-chart.ts';
import { mapAnswer, mapRows, ringSide } from '../../../shared/report/text/verdict-rows.ts';
import { HeatChart } from '../../charts/HeatChart.tsx';
import { Answer, Facts, Problem, Tile, Warnings, Words } from '../../components/blocks.tsx';
import { Foldout } from '../../components/Foldout.tsx';
import { api, byId, ID } from '../../state/api.ts';
import { useReply } from '../../state/queries.ts';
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

interface Props {
  data: RunUpdate;
  onCorrect?: TakeCorrection;
}

function Picture({ data, map, onCorrect }: Props & { map?: SunMap }) {
  const chart = mapChart(data, map);
  return (
    <div className="halves sun-map">
      {map && <MapAnswer map={map} onCorrect={onCorrect} />}
      {chart && <HeatChart {...chart} />}
    </div>
  );
}

/** The service makes the fit, which is too long for one frame of the screen. */
function Fitted(props: Props) {
  const { value: map, error } = useReply(api.sun.maps[ID], byId(props.data.run.id));
  return (
    <>
      <Problem text={error} />
      <Warnings list={map?.warnings ?? []} />
      <Picture {...props} map={map ?? undefined} />
    </>
  );
}

/** The picture as far as it is recorded, beside its result once there is one. */
export function MapView(props: Props) {
  return props.data.run.status === 'running' ? <Picture {...props} /> : <Fitted key={props.data.run.id} {...props} />;
}
