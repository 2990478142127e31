import { mean, minimum } from '../../numerics/statistics.ts';
import { powerToDb } from '../../numerics/units.ts';

/** A feed and a dish that are 2% too small or too large act as the right ones do at these ratios of the frequency. */
export const SIZE_RATIOS = [0.98, 1.02];

/** What the dish itself gains at this ratio of the frequency, which is no merit of a feed. */
export const dishGainDb = (ratio: number): number => 2 * powerToDb(ratio);

/** A builder cannot tell feeds apart that differ by less than this. */
export const TIE_DB = 0.1;

const CORNER_DB = 0.03;

/** The least of some scores, with its corners rounded, so that a quadratic can follow it. */
export function softLeast(scoresDb: readonly number[]): number {
  const leastDb = minimum(scoresDb);
  return leastDb - CORNER_DB * Math.log(mean(scoresDb.map((scoreDb) => Math.exp((leastDb - scoreDb) / CORNER_DB))));
}

/** The place of each score in a list that is best first. Those within `TIE_DB` of a place's first share that place. */
export function placesOf(scoresDb: readonly number[]): number[] {
  let leader = 0;
  return scoresDb.map((scoreDb, i) => {
    if (scoresDb[leader]! - scoreDb >= TIE_DB) leader = i;
    return leader + 1;
  });
}
