import { offeredStepsDeg } from '../../../shared/numerics/turns.ts';
import { siteOfStation } from '../../../shared/records/equipment.ts';
import type { SkyOffset } from '../../../shared/sky/position/directions.ts';
import { pointingFromSource } from '../../../shared/sky/position/planning.ts';
import { sourceName, sourcePointing, type SkySource } from '../../../shared/sky/position/position.ts';
import type { Action } from '../../state/action.ts';
import { api } from '../../state/api.ts';
import { benchNow, useBench } from '../../state/bench.ts';
import { useCatalog } from '../../state/catalog.ts';
import { useDraft } from '../../state/draft.ts';

const STEPS_DEG = [0.02, 0.05, 0.1, 0.2, 0.5, 1, 5, 20];
const ARROWS = [
  { name: 'Up', sign: '↑', key: 'upDeg', way: 1 },
  { name: 'Left', sign: '←', key: 'byDeg', way: -1 },
  { name: 'Right', sign: '→', key: 'byDeg', way: 1 },
  { name: 'Down', sign: '↓', key: 'upDeg', way: -1 },
];

/** Right is toward greater azimuth. */
export function JogPad({
  beamwidthDeg,
  action,
  disabled,
}: {
  beamwidthDeg: number;
  action: Action;
  disabled: boolean;
}) {
  const [{ stepDeg: wantedDeg }, change] = useDraft(
    { stepDeg: STEPS_DEG.findLast((step) => step <= Math.max(0.1, beamwidthDeg / 8))! },
    'dish jog',
  );
  const resolutionDeg = useBench((state) => state.connection?.rotator.resolutionDeg);
  const stepsDeg = offeredStepsDeg(STEPS_DEG, resolutionDeg);
  const stepDeg = stepsDeg.find((step) => step >= wantedDeg) ?? stepsDeg.at(-1)!;
  return (
    <div className="jog-pad" role="group" aria-label="Move the dish">
      {ARROWS.map(({ name, sign, key, way }) => (
        <button
          key={name}
          aria-label={name}
          style={{ gridArea: name }}
          disabled={disabled}
          onClick={() =>
            action.run(() =>
              api.bench.jog.$post({ json: key === 'upDeg' ? { upDeg: way * stepDeg } : { byDeg: way * stepDeg } }),
            )
          }
        >
          {sign}
        </button>
      ))}
      <select aria-label="Step" value={stepDeg} onChange={({ target }) => change({ stepDeg: Number(target.value) })}>
        {stepsDeg.map((step) => (
          <option key={step} value={step}>
            {step}°
          </option>
        ))}
      </select>
    </div>
  );
}

export function PointButton({
  source,
  correction,
  action,
}: {
  source: SkySource;
  correction: SkyOffset;
  action: Action;
}) {
  const { station } = useCatalog();
  const point = async (): Promise<void> => {
    const { sky } = benchNow().connection!;
    const { site, timeS } = sky ?? { site: siteOfStation(station), timeS: Date.now() / 1000 };
    if (!site) throw new Error("Save the station's position or locator first.");
    if (sourcePointing(source, site, timeS).elevationDeg <= 0)
      throw new Error(`${sourceName(source, 'The')} is below the horizon.`);
    await api.bench.jog.$post({ json: { pointAt: pointingFromSource(source, site, timeS, correction) } });
  };
  return <button onClick={() => action.run(point)}>Point at {sourceName(source)}</button>;
}
