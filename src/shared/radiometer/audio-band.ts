// Where a receiver's noise lies in the audio. `densityIn` gives the median bin between two frequencies.
export type DensityIn = (fromHz: number, toHz: number) => number;

const SSB_TOP_HZ = 2700;
const WIDER_TOPS_HZ = [4000, 6000, 9000, 14_000, 20_000];
/** A card's own filter begins here, as a share of its rate. */
export const USABLE_SHARE = 0.42;
/** The band grows while the noise is within 3 dB of the SSB band's, but shrinks only once it is 10 dB off. */
const FLAT = 2;
const GONE = 10;

/** The top of the band to measure: an SSB filter's, or higher where the noise goes on as strongly. */
export function passbandTopHz(densityIn: DensityIn, lowHz: number, rateHz: number, untilNowHz: number | null): number {
  const tops = [SSB_TOP_HZ, ...WIDER_TOPS_HZ].filter((hz) => hz >= 1.5 * lowHz && hz <= USABLE_SHARE * rateHz);
  const [narrowestHz = USABLE_SHARE * rateHz, ...wider] = tops;
  const core = densityIn(lowHz, narrowestHz);
  const within = untilNowHz === null ? FLAT : GONE;
  let topHz = narrowestHz;
  for (const nextHz of wider) {
    const edge = densityIn(0.85 * nextHz, nextHz);
    if (nextHz > (untilNowHz ?? Infinity) || edge * within < core || edge > core * within) break;
    topHz = nextHz;
  }
  return topHz;
}

/** The density of flat hiss far above the band, over that within it. It is 0 where there is none to be seen. */
export function floorShare(densityIn: DensityIn, lowHz: number, highHz: number, rateHz: number): number {
  const topHz = Math.min(16_000, USABLE_SHARE * rateHz);
  if (topHz < 3 * highHz) return 0;
  const lower = densityIn(0.5 * topHz, 0.7 * topHz);
  const upper = densityIn(0.8 * topHz, topHz);
  const share = upper / densityIn(lowHz, highHz);
  // What still falls is the receiver's own skirt, and what is as strong as the band is more of its passband.
  return lower < 1.3 * upper && share < 1 / FLAT ? share : 0;
}
