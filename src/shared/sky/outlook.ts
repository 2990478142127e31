import type { MountedSystem } from '../antenna/mounted.ts';
import { checkRange } from '../base/checks.ts';
import { distinct, notice, type Notice } from '../base/notice.ts';
import { GROUND_K } from '../dish/spillover.ts';
import type { FeedOnDish } from '../dish/system/figures.ts';
import { dbToPower, powerToDb } from '../numerics/units.ts';
import { HIGHEST_SKY_MHZ } from './cold-sky.ts';
import { echoSnrDb, moonDiameterDeg } from './echo.ts';
import { extremeMoons, MEAN_MOON, moonAt, moonFluxSfu, type MoonState } from './flux/moon.ts';
import { typedFlux } from './flux/typed.ts';
import { predictSy } from './g-over-t.ts';
import { usualShortfalls, type Shortfall } from './shortfall.ts';

/** What is asked of a station. The Sun needs a flux or an index, and the echo a power. */
export interface OutlookRequest {
  /** At the working frequency. */
  fluxSfu?: number | null;
  /** At 10.7 cm. */
  indexSfu?: number | null;
  /** At the feed. */
  powerW?: number | null;
  /** In seconds since 1970, for the Moon's distance and phase. Without it, the realistic range covers every day. */
  timeS?: number | null;
}

/** Each noise is over cold sky. */
export interface Readings {
  sunNoiseDb: number | null;
  moonNoiseDb: number | null;
  groundNoiseDb: number | null;
  echoSnrDb: number | null;
}

export interface Outlook extends Readings {
  /** The flux at the working frequency that the Sun noise is for. */
  fluxSfu: number | null;
  /** The Moon's distance from the station at the time that was asked for, if one was. */
  moonDistanceKm: number | null;
  /** What a carefully built station usually reads. */
  realistic: Record<keyof Readings, [low: number, high: number] | null>;
  warnings: Notice[];
}

const UNKNOWN = { sunNoiseDb: null, moonNoiseDb: null, groundNoiseDb: null, echoSnrDb: null };

function sunFlux({ fluxSfu, indexSfu }: OutlookRequest, frequencyMhz: number) {
  const givenSfu = fluxSfu ?? indexSfu ?? null;
  if (givenSfu === null) return null;
  return typedFlux({ fluxSfu: givenSfu, at: givenSfu === fluxSfu ? 'working' : '10.7cm', frequencyMhz, timeS: 0 });
}

type WithSeptum = FeedOnDish & { septum?: { polarizationEfficiency: number } };
/** Where feed and dish were solved together, the system has its own beam, and a loss to the returned wave. */
type Solved = WithSeptum & { system: Partial<Pick<MountedSystem, 'width3dbDeg' | 'mismatchLossDb' | 'leakK'>> };

/** Sun, Moon and stars are unpolarized, so what a real septum puts into the wrong sense is lost only to signals. */
const wrongSenseDb = ({ septum }: WithSeptum): number => -powerToDb(septum?.polarizationEfficiency ?? 1);

/** The system's figures as a reading of noise shows them. */
export function forUnpolarized(figures: WithSeptum): FeedOnDish['system'] {
  const { system } = figures;
  const restored = (levelDb: number | null): number | null =>
    levelDb === null ? null : levelDb + wrongSenseDb(figures);
  return { ...system, gainDbi: restored(system.gainDbi), gOverTDbK: restored(system.gOverTDbK) };
}

/** What a feed on its dish should read: with only the losses that were stated, and with those of a usual real dish. */
export function outlook(figures: Solved, frequencyMhz: number, request: OutlookRequest): Outlook {
  const { dish, system } = figures;
  const { powerW = null, timeS = null } = request;
  if (powerW !== null) checkRange('The transmit power', powerW, 0.001, 1e6, ' W');
  const flux = sunFlux(request, frequencyMhz);
  const fluxSfu = flux?.fluxSfu?.value ?? null;
  const warnings: Notice[] = [...(flux?.warnings ?? [])];
  const { elevationDeg } = system.terms;
  const beamwidthDeg = system.width3dbDeg ?? dish.width3dbDeg;
  const { gainDbi: idealDbi, systemK } = system;
  const mismatchLossDb = system.mismatchLossDb ?? 0;
  const receiverK = (system.receiverK + (system.leakK ?? 0)) * dbToPower(mismatchLossDb);
  const isKnown = idealDbi !== null && systemK !== null && beamwidthDeg !== null;
  if (!isKnown || elevationDeg <= 0) {
    if (flux || powerW !== null) {
      warnings.push(
        isKnown
          ? notice('at-horizon', 'Noise and echoes are not predicted at the horizon. Give an elevation above 0°.')
          : notice(
              'no-outlook',
              'Noise and echoes cannot be predicted without the gain, the beamwidth and the system temperature.',
            ),
      );
    }
    return { ...UNKNOWN, fluxSfu, moonDistanceKm: null, realistic: UNKNOWN, warnings: distinct(warnings) };
  }
  if (frequencyMhz > HIGHEST_SKY_MHZ) {
    warnings.push(
      notice(
        'no-air-loss',
        "Above 47 GHz the air has no typical loss, so these figures are too high. Give the sky's temperature.",
      ),
    );
  }

  const readings = ({ lossDb, addedK }: Shortfall, { distanceKm, warmth }: MoonState): Readings => {
    const gainDbi = idealDbi - lossDb;
    const systemTempK = systemK + addedK;
    const station = { frequencyMhz, elevationDeg, beamwidthDeg, gainDbi, systemTempK, distanceKm };
    const forNoise = { ...station, gainDbi: gainDbi + wrongSenseDb(figures) };
    const sun = fluxSfu === null ? null : predictSy({ ...forNoise, fluxSfu });
    sun?.warnings.forEach((text) => warnings.push(text));
    const sourceDiameterDeg = moonDiameterDeg(distanceKm);
    const moon = { fluxSfu: moonFluxSfu(frequencyMhz, sourceDiameterDeg, warmth), sourceDiameterDeg };
    const moonNoiseDb = predictSy({ ...forNoise, ...moon }).yDb;
    return {
      sunNoiseDb: sun?.yDb ?? null,
      moonNoiseDb,
      groundNoiseDb: powerToDb((GROUND_K + receiverK) / systemTempK),
      echoSnrDb: powerW === null ? null : echoSnrDb({ ...station, powerW, moonNoiseDb }) - mismatchLossDb,
    };
  };
  const dated = timeS === null ? null : moonAt(timeS, frequencyMhz, elevationDeg);
  const [far, near] = extremeMoons(elevationDeg);
  // A warm Moon is louder, but drowns the echo.
  const moons = dated ? [dated] : [far, near, { ...far, warmth: near.warmth }, { ...near, warmth: far.warmth }];
  const cases = usualShortfalls(figures).flatMap((shortfall) => moons.map((moon) => readings(shortfall, moon)));
  const range = (key: keyof Readings): [number, number] | null => {
    const levelsDb = cases.flatMap((each) => each[key] ?? []);
    return levelsDb.length > 0 ? [Math.min(...levelsDb), Math.max(...levelsDb)] : null;
  };
  const realistic = {
    sunNoiseDb: range('sunNoiseDb'),
    moonNoiseDb: range('moonNoiseDb'),
    groundNoiseDb: range('groundNoiseDb'),
    echoSnrDb: range('echoSnrDb'),
  };
  return {
    ...readings({ lossDb: 0, addedK: 0 }, dated ?? MEAN_MOON),
    fluxSfu,
    moonDistanceKm: dated?.distanceKm ?? null,
    realistic,
    warnings: distinct(warnings),
  };
}
