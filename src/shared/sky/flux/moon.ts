import { checkFrequency } from '../../base/checks.ts';
import { notice } from '../../base/notice.ts';
import { utcDay } from '../../base/time.ts';
import { estimate } from '../../numerics/estimate.ts';
import { toRadians, wavelengthMm } from '../../numerics/units.ts';
import { sourcePosition } from '../position/position.ts';
import type { Site } from '../position/site.ts';
import { BOLTZMANN_J_PER_K, SFU_W_PER_M2_HZ } from './corrections.ts';
import type { ResolvedFlux } from './records.ts';

export const BACKGROUND_K = 2.7;

/** The Moon as a uniform disc at its mean brightness, less the background that it hides: S = 2kTΩ/λ². */
export function moonFluxSfu(frequencyMhz: number, diameterDeg: number): number {
  const contrastK = 207.7 + 24_430 / frequencyMhz - BACKGROUND_K;
  const solidAngle = Math.PI * toRadians(diameterDeg / 2) ** 2;
  return (2 * BOLTZMANN_J_PER_K * contrastK * solidAngle) / (wavelengthMm(frequencyMhz) / 1000) ** 2 / SFU_W_PER_M2_HZ;
}

export function moonFlux(site: Site, frequencyMhz: number, timeS: number): ResolvedFlux {
  checkFrequency(frequencyMhz);
  const frequencyGhz = frequencyMhz / 1000;
  const { diameterDeg } = sourcePosition('moon', site, timeS);
  const fluxSfu = moonFluxSfu(frequencyMhz, diameterDeg);
  // Shorter waves come from shallower soil, which follows the lunar day.
  const phaseShare = Math.min(0.2, 0.005 * frequencyGhz);
  return {
    method: 'moon',
    day: utcDay(timeS),
    frequencyMhz,
    fluxSfu: estimate(fluxSfu, Math.hypot(0.05, phaseShare) * fluxSfu),
    sourceDiameterDeg: diameterDeg,
    observations: [],
    warnings:
      frequencyGhz > 8
        ? [notice('moon-phase', "The Moon's brightness varies with its phase here; the monthly mean is used.")]
        : [],
  };
}
