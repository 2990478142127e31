import { InputError } from '../../base/errors.ts';
import { rimAngleDeg } from '../../dish/system/kinds.ts';
import { clamp } from '../../numerics/statistics.ts';
import { minimum } from '../../numerics/statistics.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import type { Dimension, Preset } from '../kind/kind.ts';
import { isRectangular, kindOf, PRESETS, type FeedGeometry } from '../kinds.ts';
import { checkInstallation, type Installation } from '../model/figures.ts';
import { WIRE } from '../wire/kind.ts';
import { AT_LIMIT, cuttableMm, SHORTEST_FLARE, type Family, type SearchLimits } from './search-space.ts';

export interface RankingLimits extends SearchLimits {
  /** What the mouth may send back down the guide. */
  maxReflectionDb: number;
}

/** The square search covers the first two, and the helix's its cup. A standard gain horn is no dish feed, and an LNB is bought. */
const UNRANKED = ['xe1xa', 'square-guide', 'helix-cup', 'standard-gain', 'lnb'];
/** A round guide is kept clear of its cutoff, and below that of TM01. In wavelengths. */
const ROUND_GUIDE = [0.65, 0.765];
/** A feed that is slow to solve is searched only this far about its usual sizes. */
const NEAR_USUAL = [0.5, 1.6];

function axesOf(
  usual: FeedGeometry,
  frequencyMhz: number,
  limits: SearchLimits,
  isCostly: boolean,
  forgiving: boolean,
): Dimension[] {
  const lambdaMm = wavelengthMm(frequencyMhz);
  const boundsOf = ({ key, value }: Dimension): number[] => {
    if (key === 'guideMm') return ROUND_GUIDE.map((across) => across * lambdaMm);
    if (key === 'ringDepthMm') return [0, limits.maxRingDepthMm];
    if (forgiving && key === 'flareLengthMm') {
      return [Math.max(SHORTEST_FLARE * lambdaMm, NEAR_USUAL[0]! * value), Math.max(lambdaMm, NEAR_USUAL[1]! * value)];
    }
    return isCostly && usual.kind !== 'wire' ? NEAR_USUAL.map((share) => share * value) : [-Infinity, Infinity];
  };
  return (
    kindOf(usual)
      .dimensions(usual, frequencyMhz)
      // A rectangular guide is bought in a standard size.
      .filter(({ key, fixed, tunes }) => !fixed && !tunes && !(isRectangular(usual) && key.startsWith('guide')))
      .map((axis) => {
        const [low, high] = boundsOf(axis);
        return { ...axis, range: [Math.max(axis.range[0], low!), Math.min(axis.range[1], high!)] };
      })
  );
}

function familyOf(
  { id, name }: Preset<FeedGeometry>,
  usual: FeedGeometry,
  frequencyMhz: number,
  limits: RankingLimits,
  forgiving: boolean,
): Family {
  const kind = kindOf(usual);
  const lambdaMm = wavelengthMm(frequencyMhz);
  const isCostly = isRectangular(usual) || id === 'corrugated' || usual.kind === 'wire';
  const axes = axesOf(usual, frequencyMhz, limits, isCostly, forgiving);
  const guideLengthMm = kind.guide(usual)?.lengthMm ?? 0;
  const backMm = (geometry: FeedGeometry): number =>
    minimum([kind.outline(geometry)[0]![0]!.zMm, ...(kind.wires?.(geometry) ?? []).map(({ toMm }) => toMm[2])]);
  const roomMm = (geometry: FeedGeometry) => ({
    width: limits.maxWidthMm - (kind.size(geometry)?.widthMm ?? 0),
    length: limits.maxFlareLengthMm + guideLengthMm + backMm(geometry) + 1e-9,
  });
  return {
    kind: id,
    name,
    cost: isCostly ? 'high' : 'low',
    guess: axes.map(({ value, range: [low, high] }) => clamp((value - low) / (high - low) || 0, 0, 1)),
    geometry(at) {
      const values = axes.map(({ unit, range: [low, high] }, i) =>
        unit === 'mm' ? cuttableMm(at[i]!, low, high, lambdaMm) : low + at[i]! * (high - low),
      );
      try {
        const geometry = axes.reduce((built, { key }, i) => kind.withDimension(built, key, values[i]!), usual);
        return Object.values(roomMm(geometry)).every((spareMm) => spareMm >= 0) ? geometry : null;
      } catch (error) {
        if (error instanceof InputError) return null;
        throw error;
      }
    },
    // A feed point is matched afterward.
    excessDb: ({ reflectionDb }) =>
      reflectionDb === null || usual.kind === 'wire' ? -Infinity : reflectionDb - limits.maxReflectionDb,
    atLimits(geometry) {
      const values = new Map(kind.dimensions(geometry, frequencyMhz).map(({ key, value }) => [key, value]));
      const atEnds = axes.filter(({ key, unit, range }) => {
        const nearMm = unit === 'mm' ? (AT_LIMIT * lambdaMm) / 4 : 0.5;
        return (
          key !== 'guideMm' &&
          range.some((end) => (end > 0 || usual.kind !== 'wire') && Math.abs(values.get(key)! - end) <= nearMm)
        );
      });
      const filled = Object.entries(roomMm(geometry)).filter(([, spareMm]) => spareMm < AT_LIMIT * lambdaMm);
      return [
        ...filled.map(([limit]) => limit),
        ...atEnds.map(({ label, unit }) => `${unit === '' ? 'number of ' : ''}${label.toLowerCase()}`),
      ];
    },
  };
}

/** A family for each horn's preset that suits the polarization. `wallMm` is the thickness of the round feeds' walls. */
export function presetFamilies(
  installation: Installation,
  limits: RankingLimits,
  wallMm = 0,
  forgiving = false,
): Family[] {
  const { frequencyMhz, dish } = installation;
  return PRESETS.filter(({ id }) => !UNRANKED.includes(id)).flatMap((preset) => {
    const thin = preset.make(frequencyMhz, rimAngleDeg(dish));
    const usual = thin.kind === 'round' && wallMm > 0 ? kindOf(thin).withDimension(thin, 'wallMm', wallMm) : thin;
    if (usual.kind === 'wire') return [];
    try {
      checkInstallation(usual, installation);
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
    return [familyOf(preset, usual, frequencyMhz, limits, forgiving)];
  });
}

/** The same for the wire and patch feeds. */
export function wireFamilies(
  { frequencyMhz, dish, polarization }: Installation,
  limits: RankingLimits,
  forgiving = false,
): Family[] {
  return WIRE.presets.flatMap((preset) => {
    const usual = preset.make(frequencyMhz, rimAngleDeg(dish));
    const isWanted = !UNRANKED.includes(preset.id) && WIRE.ownPolarization(usual, frequencyMhz) === polarization;
    return isWanted ? [familyOf(preset, usual, frequencyMhz, limits, forgiving)] : [];
  });
}
