import { combine, type Contribution } from '../../numerics/estimate.ts';
import { standardDeviation } from '../../numerics/statistics.ts';
import type { LobeFigures } from './types.ts';

/** A lobe is near a parabola in dB, so at −10 dB its width changes by a twentieth for each decibel. */
const WIDTH_SHARE_PER_DB = 1 / 20;

/** The repeats' echoes are spread in phase on purpose, so their mean is better than a random sample's. Set by trials. */
const SPREAD_SHARE = 0.6;

/** Adds to the intervals what a cut's own points cannot show: see `repeats` and `smoothErrorDb` of `CutSource`. */
export function withAllowances(figures: LobeFigures, repeats: LobeFigures[], smoothErrorDb = 0): LobeFigures {
  const widened = (name: keyof LobeFigures, perDb = 0): LobeFigures[typeof name] => {
    const own = figures[name];
    const values = repeats.flatMap((repeat) => repeat[name]?.value ?? []);
    const parts: Contribution[] = smoothErrorDb > 0 ? [{ sigma: perDb * smoothErrorDb }] : [];
    if (values.length > 1)
      parts.push({
        sigma: (SPREAD_SHARE * standardDeviation(values)) / Math.sqrt(values.length),
        degreesOfFreedom: values.length - 1,
      });
    return own && parts.length > 0 ? combine(own.value, [own, ...parts]) : own;
  };
  const perDb = (name: keyof LobeFigures): number => WIDTH_SHARE_PER_DB * (figures[name]?.value ?? 0);
  return {
    axisDeg: widened('axisDeg', perDb('width10dbDeg') / 4),
    // The peak's level depends on where the source stood.
    peakDb: figures.peakDb,
    width3dbDeg: widened('width3dbDeg', perDb('width3dbDeg')),
    width10dbDeg: widened('width10dbDeg', perDb('width10dbDeg')),
    rimLevelDb: widened('rimLevelDb', 1),
  };
}
