import type { MountedSystem } from '../antenna/mounted.ts';
import { checkRange } from '../base/checks.ts';
import { distinct, notice, type Notice } from '../base/notice.ts';
import { GROUND_K } from '../dish/spillover.ts';
import type { FeedOnDish } from '../dish/system/figures.ts';
import { dbToPower, powerToDb } from '../numerics/units.ts';
import { HIGHEST_SKY_MHZ } from './cold-sky.ts';
import { echoSnrDb, MEAN_MOON_DIAMETER_DEG } from './echo.ts';
import { moonFluxSfu } from './flux/moon.ts';
import { typedFlux } from './flux/typed.ts';
import { predictSy } from './g-over-t.ts';

/** What is asked of a station. The Sun needs a flux or an index, and the echo a power. */
export interface OutlookRequest {
  /** At the working frequency. */
  fluxSfu?: number | null;
  /** At 10.7 cm. */
  indexSfu?: number | null;
  /** At the feed. */
  powerW?: number | null;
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
  /** What a carefully built station usually reads. */
  realistic: Record<keyof Readings, [low: number, high: number] | null>;
  warnings: Notice[];
}

/**
 * Real dishes come out 12 to 15 points below their computed efficiency (W1GHZ). At best the lost power goes to the sky;
 * at worst it is scattered evenly, and half of it meets the ground.
 */
const SHORTFALLS = [
  { points: 0.15, toGround: 0.5 },
  { points: 0.12, toGround: 0 },
] as const;
/** On a dish that is badly lit, so many points would be nearly all. They count as on one of this efficiency. */
const USUAL_EFFICIENCY = 0.6;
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
  const { powerW = null } = request;
  if (powerW !== null) checkRange('The transmit power', powerW, 0.001, 1e6, ' W');
  const flux = sunFlux(request, frequencyMhz);
  const fluxSfu = flux?.fluxSfu?.value ?? null;
  const warnings: Notice[] = [...(flux?.warnings ?? [])];
  const { elevationDeg, otherNoiseK } = system.terms;
  const { apertureEfficiency, blockageEfficiency } = dish;
  const beamwidthDeg = system.width3dbDeg ?? dish.width3dbDeg;
  const { gainDbi: idealDbi, systemK } = system;
  const mismatchLossDb = system.mismatchLossDb ?? 0;
  const receiverK = (system.receiverK + (system.leakK ?? 0)) * dbToPower(mismatchLossDb);
  const isKnown = idealDbi !== null && systemK !== null && beamwidthDeg !== null;
  if (!isKnown || apertureEfficiency === null || blockageEfficiency === null || elevationDeg <= 0) {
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
    return { ...UNKNOWN, fluxSfu, realistic: UNKNOWN, warnings: distinct(warnings) };
  }
  if (frequencyMhz > HIGHEST_SKY_MHZ) {
    warnings.push(
      notice(
        'no-air-loss',
        "Above 47 GHz the air has no typical loss, so these figures are too high. Give the sky's temperature.",
      ),
    );
  }

  const readings = (gainDbi: number, systemTempK: number): Readings => {
    const station = { frequencyMhz, elevationDeg, beamwidthDeg, gainDbi, systemTempK };
    const forNoise = { ...station, gainDbi: gainDbi + wrongSenseDb(figures) };
    const sun = fluxSfu === null ? null : predictSy({ ...forNoise, fluxSfu });
    sun?.warnings.forEach((text) => warnings.push(text));
    const moon = {
      fluxSfu: moonFluxSfu(frequencyMhz, MEAN_MOON_DIAMETER_DEG),
      sourceDiameterDeg: MEAN_MOON_DIAMETER_DEG,
    };
    const moonNoiseDb = predictSy({ ...forNoise, ...moon }).yDb;
    return {
      sunNoiseDb: sun?.yDb ?? null,
      moonNoiseDb,
      groundNoiseDb: powerToDb((GROUND_K + receiverK) / systemTempK),
      echoSnrDb: powerW === null ? null : echoSnrDb({ ...station, powerW, moonNoiseDb }) - mismatchLossDb,
    };
  };
  // Losses that the user has stated are a part of the usual shortfall.
  const stated = 1 - system.surfaceEfficiency * system.meshEfficiency * dbToPower(-system.terms.otherLossDb);
  const efficiency = Math.max(apertureEfficiency * blockageEfficiency, USUAL_EFFICIENCY);
  const [worst, best] = SHORTFALLS.map(({ points, toGround }) => {
    const lost = Math.max(stated, points / efficiency);
    const scatteredK = GROUND_K * toGround * efficiency * (lost - stated);
    return readings(idealDbi + powerToDb((1 - lost) / (1 - stated)), systemK + Math.max(0, scatteredK - otherNoiseK));
  }) as [Readings, Readings];
  const range = (key: keyof Readings): [number, number] | null =>
    worst[key] === null || best[key] === null ? null : [worst[key], best[key]];
  const realistic = {
    sunNoiseDb: range('sunNoiseDb'),
    moonNoiseDb: range('moonNoiseDb'),
    groundNoiseDb: range('groundNoiseDb'),
    echoSnrDb: range('echoSnrDb'),
  };
  return { ...readings(idealDbi, systemK), fluxSfu, realistic, warnings: distinct(warnings) };
}
