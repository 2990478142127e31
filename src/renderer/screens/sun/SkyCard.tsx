import { useMemo } from 'react';
import { measured } from '../../../shared/base/text.ts';
import { isoTime } from '../../../shared/base/time.ts';
import { clamp } from '../../../shared/numerics/statistics.ts';
import { firstTurnDeg } from '../../../shared/numerics/units.ts';
import { SOURCES } from '../../../shared/records/sun.ts';
import type { Pointing } from '../../../shared/sky/position/directions.ts';
import { LOW_ELEVATION_DEG, usableHours } from '../../../shared/sky/position/planning.ts';
import { sourcePointing, STAR_IDS, type SkySource } from '../../../shared/sky/position/position.ts';
import { locatorOfSite, type Site } from '../../../shared/sky/position/site.ts';
import { Card } from '../../components/blocks.tsx';
import { useSky } from './use-sky.ts';

const TICK_MS = 1000;
const PATH_STEP_S = 1200;
const COMPASS = ['N', 'E', 'S', 'W'];
const hourOf = (timeS: number): string => isoTime(timeS).slice(11, 16);

/** Azimuth runs across, with the direction of the noon Sun in the middle. */
function Panorama({ site, timeS, beam }: { site: Site; timeS: number; beam: Pointing | null }) {
  const { latitudeDeg, longitudeDeg } = site;
  const xOf = (azimuthDeg: number): number => firstTurnDeg(azimuthDeg + (latitudeDeg < 0 ? 180 : 0));
  const step = Math.floor(timeS / PATH_STEP_S);
  const path = useMemo(
    () =>
      Array.from({ length: 72 }, (_, i) =>
        sourcePointing('sun', { latitudeDeg, longitudeDeg }, (step + i) * PATH_STEP_S),
      ).filter(({ elevationDeg }) => elevationDeg > 0),
    [latitudeDeg, longitudeDeg, step],
  );
  const mark = (source: SkySource, radius: number) => {
    const { azimuthDeg, elevationDeg } = sourcePointing(source, site, timeS);
    const x = xOf(azimuthDeg);
    return (
      elevationDeg > 0 && (
        <g key={source} className={source}>
          <circle cx={x} cy={-elevationDeg} r={radius} />
          <text x={clamp(x, 15, 345)} y={-elevationDeg - radius - 3}>
            {SOURCES[source]}
          </text>
        </g>
      )
    );
  };
  return (
    <svg
      className="sky-view panorama"
      viewBox="0 -106 360 122"
      role="img"
      aria-label="The whole sky, with the Sun, the Moon, the radio stars and the beam"
    >
      <rect className="air" y={-106} width={360} height={106} />
      <path className="rule" d={`M0 ${-LOW_ELEVATION_DEG}h360`} />
      <path
        className="track"
        d={path.map(({ azimuthDeg, elevationDeg }) => `M${xOf(azimuthDeg)} ${-elevationDeg}h0`).join('')}
      />
      {COMPASS.map((name, i) => (
        <text key={name} x={Math.max(5, xOf(90 * i))} y={12}>
          {name}
        </text>
      ))}
      {STAR_IDS.map((star) => mark(star, 1.5))}
      {mark('moon', 3.5)}
      {mark('sun', 4.5)}
      {beam && <circle className="beam" cx={xOf(beam.azimuthDeg)} cy={-beam.elevationDeg} r={6.5} />}
    </svg>
  );
}

export function SkyCard() {
  const { site, timeS, position } = useSky(TICK_MS);
  if (!site) {
    return (
      <Card title="Sky">
        <p>
          Save the station&rsquo;s position or locator in <a href="#station/settings">Settings</a>, to see where the Sun
          is.
        </p>
      </Card>
    );
  }
  const where = (source: 'sun' | 'moon'): string => {
    const { azimuthDeg, elevationDeg } = sourcePointing(source, site, timeS);
    const place = `at azimuth ${measured(azimuthDeg, null, '°')}, elevation ${measured(elevationDeg, null, '°')}`;
    return `The ${SOURCES[source]} is ${elevationDeg > 0 ? place : 'below the horizon'}.`;
  };
  const { fromS, toS } = usableHours(site, timeS);
  const hours =
    fromS === null || toS === null
      ? 'It stays too low to measure today.'
      : `It is high enough from ${hourOf(fromS)} to ${hourOf(toS)} UTC.`;
  const beam = position && position.elevationDeg !== null ? { ...position, elevationDeg: position.elevationDeg } : null;
  const when = `${locatorOfSite(site)}, ${isoTime(timeS).slice(0, 10)} ${hourOf(timeS)} UTC`;
  return (
    <Card title="Sky" aside={<span className="muted">{when}</span>}>
      <div className="halves">
        <Panorama site={site} timeS={timeS} beam={beam} />
        <div>
          <p>
            {where('sun')} {hours}
          </p>
          <p>{where('moon')}</p>
        </div>
      </div>
    </Card>
  );
}
