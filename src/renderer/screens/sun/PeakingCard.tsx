import { measured } from '../../../shared/base/text.ts';
import { isStar, type SkySource } from '../../../shared/sky/position/position.ts';
import { usualBeamwidthDeg } from '../../../shared/sky/usual-dish.ts';
import { Card, Problem, Warnings } from '../../components/blocks.tsx';
import { useAction } from '../../state/action.ts';
import { useBench } from '../../state/bench.ts';
import { useCatalog } from '../../state/catalog.ts';
import { JogPad, PointButton } from './JogPad.tsx';
import { NoiseMeter } from './NoiseMeter.tsx';
import { PointingView } from './PointingView.tsx';
import type { TaskDraft } from './task-draft.ts';

/** Where neither a dish nor a beamwidth is given, the picture and the steps are for this one. */
const SOME_BEAM_DEG = 3;

function Angles() {
  const text = useBench(({ connection }) => {
    const { azimuthDeg, elevationDeg } = connection?.rotator.position ?? {};
    if (azimuthDeg === undefined) return connection?.rotator.limits ? '' : 'The dish is turned by hand.';
    const up = typeof elevationDeg === 'number' ? `, elevation ${measured(elevationDeg, null, '°')}` : '';
    return `Azimuth ${measured(azimuthDeg, null, '°')}${up}`;
  });
  return <p className="muted angles">{text}</p>;
}

/** What is used together while peaking a dish: the noise meter, the pointing view and the jog buttons. */
export function PeakingCard({ draft, guidedDbm }: { draft: TaskDraft; guidedDbm: number | null }) {
  const dish = useCatalog().dishes.find(({ id }) => id === draft.dishId);
  const isHeld = useBench(({ run }) => run !== null && !run.prompt?.mayJog);
  const canMove = useBench((state) => Boolean(state.connection?.rotator.limits));
  const isByEye = useBench((state) => Boolean(state.connection?.meter.manual));
  const warning = useBench((state) => state.connection?.meter.warning);
  const problem = useBench(
    ({ connection, run }) => connection?.rotator.problem ?? (run ? null : connection?.meter.problem),
  );
  const action = useAction();
  const known = draft.beamwidthDeg ?? (dish && usualBeamwidthDeg(dish.diameterM, draft.frequencyMhz));
  const beamwidthDeg = known && known > 0 && known < 90 ? known : SOME_BEAM_DEG;
  const correction = { acrossDeg: draft.correction.acrossDeg || 0, upDeg: draft.correction.upDeg || 0 };
  const star = isStar(draft.task) ? [draft.task] : [];
  const sources: SkySource[] = ['sun', 'moon', ...star];
  const aiming = (
    <>
      {canMove && (
        <div className="aiming">
          <PointingView sources={sources} beamwidthDeg={beamwidthDeg} correction={correction} />
          <JogPad beamwidthDeg={beamwidthDeg} action={action} disabled={isHeld} />
        </div>
      )}
      <Angles />
      {canMove && !isHeld && (
        <div className="buttons even">
          {(['sun', star[0] ?? 'moon'] as const).map((source) => (
            <PointButton key={source} source={source} correction={correction} action={action} />
          ))}
        </div>
      )}
      <Warnings list={warning ? [warning] : []} />
      <Problem text={problem ?? action.error} />
    </>
  );
  if (!isByEye)
    return (
      <Card>
        <NoiseMeter guidedDbm={guidedDbm}>{aiming}</NoiseMeter>
      </Card>
    );
  return (
    <Card>
      <p className="muted">
        You read the meter, and type each level in dB. An S-meter's decibels are seldom true, so take the attenuator
        check first.
      </p>
      {aiming}
    </Card>
  );
}
