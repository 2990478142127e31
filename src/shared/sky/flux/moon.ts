import { GeoMoon, KM_PER_AU, MoonPhase } from 'astronomy-engine';
import { checkFrequency } from '../../base/checks.ts';
import { notice } from '../../base/notice.ts';
import { dateOf, utcDay } from '../../base/time.ts';
import { estimate } from '../../numerics/estimate.ts';
import { toRadians, wavelengthMm } from '../../numerics/units.ts';
import { sourcePosition } from '../position/position.ts';
import type { Site } from '../position/site.ts';
import { BOLTZMANN_J_PER_K, SFU_W_PER_M2_HZ } from './corrections.ts';
import type { ResolvedFlux } from './records.ts';

export const BACKGROUND_K = 2.7;
const EARTH_RADIUS_KM = 6371;
const PERIGEE_KM = 356_400;
const APOGEE_KM = 406_700;

/** The first harmonic of the disc's brightness over a month, as a share of its mean. Shorter waves come from shallower soil. */
const phaseSwing = (frequencyMhz: number): number => Math.min(0.25, 0.004212 * (frequencyMhz / 1000) ** 1.224);

/** The Moon as it is seen. `warmth` runs from −1, some days after new Moon, to 1, as long after full Moon. */
export interface MoonState {
  distanceKm: number;
  warmth: number;
}

export const MEAN_MOON: MoonState = { distanceKm: 384_400, warmth: 0 };

/** The faintest and the brightest that the Moon gets at this elevation: at its farthest and coldest, and the reverse. */
export const extremeMoons = (elevationDeg: number): [MoonState, MoonState] => [
  { distanceKm: fromGroundKm(APOGEE_KM, elevationDeg), warmth: -1 },
  { distanceKm: fromGroundKm(PERIGEE_KM, elevationDeg), warmth: 1 },
];

/** The distance from a station that sees the Moon at this elevation. */
function fromGroundKm(fromCenterKm: number, elevationDeg: number): number {
  const elevation = toRadians(elevationDeg);
  return (
    Math.sqrt(fromCenterKm ** 2 - (EARTH_RADIUS_KM * Math.cos(elevation)) ** 2) - EARTH_RADIUS_KM * Math.sin(elevation)
  );
}

export function moonAt(timeS: number, frequencyMhz: number, elevationDeg: number): MoonState {
  const date = dateOf(timeS);
  // The soil takes days to warm.
  const lagDeg = 43.83 / (1 + (0.0109 * frequencyMhz) / 1000);
  return {
    distanceKm: fromGroundKm(GeoMoon(date).Length() * KM_PER_AU, elevationDeg),
    warmth: -Math.cos(toRadians(MoonPhase(date) - lagDeg)),
  };
}

/** The Moon as a uniform disc, less the background that it hides: S = 2kTΩ/λ². */
export function moonFluxSfu(frequencyMhz: number, diameterDeg: number, warmth = 0): number {
  const contrastK = (207.7 + 24_430 / frequencyMhz) * (1 + warmth * phaseSwing(frequencyMhz)) - BACKGROUND_K;
  const solidAngle = Math.PI * toRadians(diameterDeg / 2) ** 2;
  return (2 * BOLTZMANN_J_PER_K * contrastK * solidAngle) / (wavelengthMm(frequencyMhz) / 1000) ** 2 / SFU_W_PER_M2_HZ;
}

export function moonFlux(site: Site, frequencyMhz: number, timeS: number): ResolvedFlux {
  checkFrequency(frequencyMhz);
  const { diameterDeg, elevationDeg } = sourcePosition('moon', site, timeS);
  const fluxSfu = moonFluxSfu(frequencyMhz, diameterDeg, moonAt(timeS, frequencyMhz, elevationDeg).warmth);
  return {
    method: 'moon',
    day: utcDay(timeS),
    frequencyMhz,
    // The swing is known to about half its size.
    fluxSfu: estimate(fluxSfu, Math.hypot(0.05, phaseSwing(frequencyMhz) / 2) * fluxSfu),
    sourceDiameterDeg: diameterDeg,
    observations: [],
    warnings:
      frequencyMhz > 8000
        ? [notice('moon-phase', "The Moon's brightness varies with its phase here, which is allowed for only roughly.")]
        : [],
  };
}
