import { useEffect, useState } from 'react';
import { measured } from '../../../shared/base/text.ts';
import { isoTime } from '../../../shared/base/time.ts';
import { fittingTurnDeg } from '../../../shared/numerics/turns.ts';
import { siteOfStation } from '../../../shared/records/equipment.ts';
import { offsetPointing, type SkyOffset } from '../../../shared/sky/position/directions.ts';
import { LOW_ELEVATION_DEG, usableHours } from '../../../shared/sky/position/planning.ts';
import { sourcePointing } from '../../../shared/sky/position/position.ts';
import { locatorOfSite, type Site } from '../../../shared/sky/position/site.ts';
import { Facts, Problem } from '../../components/blocks.tsx';
import { useAction } from '../../state/action.ts';
import { post } from '../../state/api.ts';
import { benchNow, useBench } from '../../state/bench.ts';
import { useCatalog } from '../../state/catalog.ts';

const TICK_MS = 1000;
const hourOf = (timeS: number): string => isoTime(timeS).slice(11, 16);

/** Where and when the station is: under the virtual sky if that is connected. */
function useSky(): { site: Site | null; timeS: number } {
  const { station } = useCatalog();
  const read = (): { site?: Site; timeS: number } => benchNow().connection?.sky ?? { timeS: Date.now() / 1000 };
  const [sky, setSky] = useState(read);
  useEffect(() => {
    const timer = setInterval(() => setSky(read()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  return { site: sky.site ?? siteOfStation(station), timeS: sky.timeS };
}

export function SkyFacts({ correction }: { correction: SkyOffset }) {
  const { site, timeS } = useSky();
  const canPoint = useBench(({ connection, run }) => !run && Boolean(connection?.rotator.limits));
  const action = useAction();
  if (!site) {
    return (
      <p>
        Save the station&rsquo;s position or locator in <a href="#setup">Setup</a>, to see where the Sun is.
      </p>
    );
  }
  const where = (source: 'sun' | 'moon'): string => {
    const { azimuthDeg, elevationDeg } = sourcePointing(source, site, timeS);
    return elevationDeg > 0
      ? `az ${measured(azimuthDeg, null, '°')}, el ${measured(elevationDeg, null, '°')}`
      : 'below the horizon';
  };
  const { fromS, toS } = usableHours(site, timeS);
  const pointAtSun = async (): Promise<void> => {
    const { azimuthDeg, elevationDeg } = offsetPointing(sourcePointing('sun', site, timeS), correction);
    const { limits, position } = benchNow().connection!.rotator;
    if (elevationDeg <= 0) throw new Error('The Sun is below the horizon.');
    await post('/bench/jog', {
      toDeg: azimuthDeg + (fittingTurnDeg([azimuthDeg], limits!, position?.azimuthDeg) ?? 0),
      elevationDeg,
    });
  };
  return (
    <>
      <Facts
        rows={[
          [locatorOfSite(site), `${isoTime(timeS).slice(0, 10)} ${hourOf(timeS)} UTC`],
          ['Sun', where('sun')],
          [
            `Above ${LOW_ELEVATION_DEG}°`,
            fromS === null || toS === null ? 'not today' : `${hourOf(fromS)} to ${hourOf(toS)} UTC`,
          ],
          ['Moon', where('moon')],
        ]}
      />
      {canPoint && <button onClick={() => action.run(pointAtSun)}>Point at the Sun</button>}
      <Problem text={action.error} />
    </>
  );
}
