import { checkFrequency } from '../base/checks.ts';
import { notice, type Phrase } from '../base/notice.ts';
import { rounded } from '../base/text.ts';
import { DAY_S, utcDay } from '../base/time.ts';
import { estimate } from '../numerics/estimate.ts';
import { sum } from '../numerics/statistics.ts';
import { toRadians, wavelengthMm } from '../numerics/units.ts';
import { coldSkyK } from './cold-sky.ts';
import { predictSy } from './g-over-t.ts';
import { STAR_COLD_BEAMWIDTHS, STARS, type Star } from './position/position.ts';
import { BOLTZMANN_J_PER_K, SFU_W_PER_M2_HZ } from './flux/corrections.ts';
import type { ResolvedFlux } from './flux/records.ts';

/**
 * Perley and Butler's scale of about 2016: log₁₀ S(Jy) = Σ aₙ·(log₁₀ f(GHz))ⁿ. `galaxyK` is an allowance for the uneven
 * galaxy around the star, as a wide beam sees it at 1.4 GHz.
 */
const SPECTRA: Record<Star, { terms: number[]; rangeMhz: number[]; fadingPerYear: number; galaxyK: number }> = {
  'cas-a': { terms: [3.3584, -0.7518, -0.035, -0.071], rangeMhz: [200, 4000], fadingPerYear: 0.0065, galaxyK: 0.2 },
  'cyg-a': { terms: [3.3498, -1.0022, -0.225, 0.023, 0.043], rangeMhz: [50, 12_000], fadingPerYear: 0, galaxyK: 0.5 },
  'tau-a': { terms: [2.9516, -0.217, -0.047, -0.067], rangeMhz: [50, 4000], fadingPerYear: 0, galaxyK: 0.1 },
};
const EPOCH_S = Date.UTC(2016, 0) / 1000;
const SCALE_SHARE = 0.04;
/** How well the rate of fading is known, a year. */
const FADING_SIGMA = 0.001;
const JY_PER_SFU = 1e4;
/** The share of a dish's power that is in its main lobe. */
const BEAM_EFFICIENCY = 0.75;
/** Half the second derivative of a usual feed's spillover, by elevation in radians. */
const SPILLOVER_BEND_K = 8;
const CONFUSED_SHARE = 0.1;

/** The beam and where it points. */
interface Sight {
  beamwidthDeg: number | null;
  elevationDeg: number | null;
}

/**
 * How far the mean of the two cold points may differ from the sky behind the star, as the flux of a point source: the
 * galaxy is uneven, and the noise of air and ground is not straight in elevation.
 */
function confusionSfu(star: Star, frequencyMhz: number, { beamwidthDeg, elevationDeg }: Sight): number {
  if (beamwidthDeg === null) return 0;
  const apartDeg = STAR_COLD_BEAMWIDTHS * beamwidthDeg;
  const skyK = (byDeg: number): number => coldSkyK(frequencyMhz, Math.max(2, (elevationDeg ?? 45) + byDeg));
  const kelvins = Math.hypot(
    SPECTRA[star].galaxyK * (frequencyMhz / 1400) ** -2.6 * Math.min(1, beamwidthDeg / 3),
    (skyK(apartDeg) + skyK(-apartDeg)) / 2 - skyK(0),
    SPILLOVER_BEND_K * toRadians(apartDeg) ** 2,
  );
  const solidAngle = (1.133 * toRadians(beamwidthDeg) ** 2) / BEAM_EFFICIENCY;
  return (2 * BOLTZMANN_J_PER_K * kelvins * solidAngle) / (wavelengthMm(frequencyMhz) / 1000) ** 2 / SFU_W_PER_M2_HZ;
}

export function starFlux(star: Star, frequencyMhz: number, timeS: number, sight: Sight): ResolvedFlux {
  checkFrequency(frequencyMhz);
  const { terms, rangeMhz, fadingPerYear } = SPECTRA[star];
  const { name, diameterDeg: sourceDiameterDeg } = STARS[star];
  const base = { method: 'star' as const, day: utcDay(timeS), frequencyMhz, sourceDiameterDeg, observations: [] };
  if (frequencyMhz < rangeMhz[0]! || frequencyMhz > rangeMhz[1]!)
    return {
      ...base,
      fluxSfu: null,
      warnings: [notice('star-flux-unknown', `The flux of ${name} is known only from ${rangeMhz.join(' to ')} MHz.`)],
    };
  const years = (timeS - EPOCH_S) / (365.25 * DAY_S);
  const logJy = sum(terms.map((term, power) => term * Math.log10(frequencyMhz / 1000) ** power));
  const fluxSfu = (10 ** logJy * (1 - fadingPerYear) ** years) / JY_PER_SFU;
  const confused = confusionSfu(star, frequencyMhz, sight) / fluxSfu;
  const warning = notice(
    'uneven-sky',
    `So wide a beam sees much of the uneven sky around ${name}, which widens the interval.`,
  );
  return {
    ...base,
    fluxSfu: estimate(fluxSfu, fluxSfu * Math.hypot(SCALE_SHARE, FADING_SIGMA * years, confused)),
    warnings: confused > CONFUSED_SHARE ? [warning] : [],
  };
}

/** All three stars lie near the galactic plane. This is roughly how much warmer the sky is there, to within half. */
export const galaxyBehindK = (frequencyMhz: number): number => 2 * (frequencyMhz / 1296) ** -2.6;

/** Under this, a receiver's wandering gain hides the star. From the second, G/T is good to a few tenths of a dB. */
const RISE_DB = { least: 0.04, good: 0.2 };
/** Of the flux, the uncertainty beyond which a star does no better than the Sun. */
const USEFUL_SHARE = { good: 0.08, most: 0.25 };

export interface StarOutlook {
  fluxJy: number | null;
  yDb: number | null;
  dish: 'large enough' | 'marginal' | 'too small' | null;
  text: Phrase;
}

/** What a station should see of a star at 45°, and whether that is worth measuring. */
export function starOutlook(
  star: Star,
  timeS: number,
  station: { frequencyMhz: number; gainDbi: number; systemTempK: number; beamwidthDeg: number },
): StarOutlook {
  const sight = { ...station, elevationDeg: 45 };
  const { fluxSfu, sourceDiameterDeg, warnings } = starFlux(star, station.frequencyMhz, timeS, sight);
  if (!fluxSfu) return { fluxJy: null, yDb: null, dish: null, text: warnings[0]! };
  const { yDb } = predictSy({
    ...sight,
    systemTempK: station.systemTempK + galaxyBehindK(station.frequencyMhz),
    sourceDiameterDeg,
    fluxSfu: fluxSfu.value,
  });
  const share = fluxSfu.sigma / fluxSfu.value;
  const [dish, advice] =
    yDb < RISE_DB.least || share > USEFUL_SHARE.most
      ? (['too small', 'The dish is too small for it. Use the Sun or the Moon.'] as const)
      : yDb < RISE_DB.good || share > USEFUL_SHARE.good
        ? (['marginal', 'The dish is only just large enough: take many cycles, and expect a rough G/T.'] as const)
        : (['large enough', 'The dish is large enough.'] as const);
  const text = `${STARS[star].name} should give about ${rounded(yDb, yDb < 0.1 ? 3 : 2)} dB. ${advice}`;
  return { fluxJy: JY_PER_SFU * fluxSfu.value, yDb, dish, text };
}
