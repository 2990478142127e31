import type { Mounted } from '../../antenna/service.ts';
import { GROUND_K, groundShares } from '../../dish/spillover.ts';
import { viewOf } from '../../dish/system/kinds.ts';
import type { FeedPrediction } from '../../feed/service/service.ts';
import { clamp } from '../../numerics/statistics.ts';
import { airLossDb, coldSkyK } from '../../sky/cold-sky.ts';
import { dbToPower } from '../../numerics/units.ts';
import type { RunSetup } from '../../records/run.ts';

/** An antenna as Station and `predict` show it: feed and dish solved together, with the feed at its best place. */
export interface SunModel extends FeedPrediction, Pick<Mounted, 'focusCurve' | 'antennaK'> {
  figures: FeedPrediction['figures'] & Pick<Mounted, 'system'>;
}

/** The model's system temperature on cold sky at one elevation, and the parts of it that a real station may have otherwise. */
export interface ExpectedNoise {
  systemK: number;
  /** From the air, and from the ground. */
  airK: number;
  spilledK: number;
  /** What a dish that leaked everything would add. */
  behindK: number;
}

/** At any elevation, with the feed left where the model has it. Null where the model has no noise. */
export function expectedNoise(
  { feed, figures, antennaK }: SunModel,
  { dish, station }: Pick<RunSetup, 'dish' | 'station'>,
  atDeg: number,
): ExpectedNoise | null {
  const { systemK, meshEfficiency, terms } = figures.system;
  const { frequencyMhz } = figures;
  const skyK = (rayDeg: number): number => station?.skyK ?? coldSkyK(frequencyMhz, rayDeg);
  const partsAt = (elevationDeg: number) => {
    const shares = dish && groundShares(feed, viewOf(dish), elevationDeg);
    if (!shares) return null;
    const ground = antennaK?.({ elevationDeg, brightnessK: (rayDeg) => Number(rayDeg < 0) }) ?? shares.pastRim;
    const fromSkyK =
      antennaK?.({ elevationDeg, brightnessK: (rayDeg) => (rayDeg < 0 ? 0 : skyK(rayDeg)) }) ??
      (1 - ground) * skyK(elevationDeg);
    const behindK = shares.throughDish * (GROUND_K - skyK(elevationDeg));
    const spilledK = ground * GROUND_K + (1 - meshEfficiency) * behindK;
    return { totalK: fromSkyK + spilledK, spilledK, behindK };
  };
  const elevationDeg = clamp(atDeg, 0, 90);
  const own = partsAt(terms.elevationDeg);
  const there = partsAt(elevationDeg);
  if (!own || !there || systemK === null) return null;
  const airK = GROUND_K * (1 - dbToPower(-airLossDb(frequencyMhz, elevationDeg)));
  return { systemK: systemK + there.totalK - own.totalK, airK, spilledK: there.spilledK, behindK: there.behindK };
}
