import { rounded } from '../../base/text.ts';
import { combine, propagate, type Estimate } from '../../numerics/estimate.ts';
import { dot, fitLinear } from '../../numerics/least-squares.ts';
import { clamp, maximum, mean, median } from '../../numerics/statistics.ts';
import { DB_PER_RELATIVE, toDegrees, toRadians, wavelengthMm } from '../../numerics/units.ts';
import type { Cut } from '../../pattern/cut.ts';
import { isMirrored, steadyUnwrapDeg, wildFlags } from '../cut/clean.ts';
import { evenCurve } from '../cut/even-curve.ts';
import { seenFrom } from '../cut/near-source.ts';
import type { PlanePhaseCenter } from './types.ts';

const MIN_POINTS = 6;
const MIN_REACH_DEG = 5;
const MAX_RESIDUAL_DEG = 30;
const WILD_DEG = 10;
/** This far down, the phase may truly jump. */
export const NULL_DB = 25;
const MAX_ANGLES = 32;

export interface PhaseSetting {
  axisDeg: number;
  spanDeg: number;
  frequencyMhz: number;
  rangeM?: number | null;
  /** The phases are for e^{−jωt}. */
  reversed?: boolean;
  /** Where points were left out of the cut, so that it no longer shows. */
  mirrored?: boolean;
  /** As in `CutSource`. */
  smoothErrorDb?: number;
}

/** `pathMm` is the phase as a length: d·cos θ + s·sin θ and a constant, for a point source. */
interface Sample {
  angleDeg: number;
  pathMm: number;
  levelDb: number;
}

export interface PhaseSphere {
  samples: Sample[];
  aheadMm: number;
  mirrored: boolean;
  residuals: PlanePhaseCenter['residuals'];
  residualRmsDeg: number;
  reachDeg: number;
}

const cos = (angleDeg: number): number => Math.cos(toRadians(angleDeg));
const sin = (angleDeg: number): number => Math.sin(toRadians(angleDeg));

/** What a distant source would have given: the path to a near one is not linear in the feed's offset. */
function fromAfar(sample: Sample, rangeMm: number, aheadMm: number, sidewaysMm: number): Sample {
  // The beam's axis was found where the feed, and not the turntable, faces the source.
  const turnedDeg = sample.angleDeg + toDegrees(sidewaysMm / rangeMm);
  const { angleDeg, distanceMm } = seenFrom(turnedDeg, rangeMm, aheadMm, sidewaysMm);
  const pathMm = sample.pathMm + distanceMm - rangeMm + aheadMm * cos(angleDeg) + sidewaysMm * sin(angleDeg);
  return { ...sample, angleDeg, pathMm };
}

/** Plain least squares of phase = c + k·d·cos θ + k·s·sin θ within the span, for a cut of ascending angles. */
export function fitSphere(cut: Cut, setting: PhaseSetting): PhaseSphere | { reason: string } {
  const { spanDeg, rangeM } = setting;
  const mirrored = setting.mirrored ?? isMirrored(cut);
  const axisDeg = mirrored ? 0 : setting.axisDeg;
  const mmPerDeg = wavelengthMm(setting.frequencyMhz) / 360;
  const withinSpan = (angleDeg: number): boolean => Math.abs(angleDeg) <= spanDeg + 1e-6;
  // On a short range, angles beyond the span may come to lie within it.
  const points = cut.filter(
    ({ angleDeg, phaseDeg }) =>
      phaseDeg !== undefined && !(mirrored && angleDeg < 0) && withinSpan((angleDeg - axisDeg) / (rangeM ? 1.3 : 1)),
  );
  const anglesDeg = points.map((point) => point.angleDeg - axisDeg);
  const phasesDeg = steadyUnwrapDeg(points.map((point) => (setting.reversed ? -1 : 1) * point.phaseDeg!));
  const wild = wildFlags(anglesDeg, phasesDeg, WILD_DEG);
  const nullDb = maximum(points.map(({ levelDb }) => levelDb)) - NULL_DB;
  const raw = points
    .map(({ levelDb }, i) => ({ angleDeg: anglesDeg[i]!, pathMm: phasesDeg[i]! * mmPerDeg, levelDb }))
    .filter(({ levelDb }, i) => !wild[i] || levelDb < nullDb);

  let aheadMm = 0;
  let sidewaysMm = 0;
  for (let pass = rangeM ? 12 : 1; ; pass--) {
    const moved = rangeM ? raw.map((sample) => fromAfar(sample, 1000 * rangeM, aheadMm, sidewaysMm)) : raw;
    const samples = moved.filter(({ angleDeg }) => withinSpan(angleDeg));
    const fit = fitLinear(
      samples.map(({ angleDeg }) => [1, cos(angleDeg), ...(mirrored ? [] : [sin(angleDeg)])]),
      samples.map(({ pathMm }) => pathMm),
    );
    const reachDeg = maximum(samples.map(({ angleDeg }) => Math.abs(angleDeg)));
    if (!fit || samples.length < (mirrored ? MIN_POINTS - 2 : MIN_POINTS) || reachDeg < MIN_REACH_DEG) {
      return { reason: `too few points with phase lie within ±${rounded(spanDeg)}°` };
    }
    const changeMm = Math.hypot(fit.parameters[1]! - aheadMm, (fit.parameters[2] ?? 0) - sidewaysMm);
    [, aheadMm = 0, sidewaysMm = 0] = fit.parameters;
    if (rangeM && Math.abs(aheadMm) > 500 * rangeM) return { reason: 'it would lie over half the range from the axis' };
    if (pass > 1 && changeMm > 1e-3) continue;
    const residualRmsDeg = Math.sqrt(fit.sumOfSquares / (samples.length - fit.parameters.length)) / mmPerDeg;
    if (residualRmsDeg > MAX_RESIDUAL_DEG) {
      return { reason: `the phase departs from a sphere by ${rounded(residualRmsDeg, 0)}° rms` };
    }
    const residuals = samples.map(({ angleDeg }, i) => ({
      offAxisDeg: angleDeg,
      phaseDeg: fit.residuals[i]! / mmPerDeg,
    }));
    return { samples, aheadMm, mirrored, residuals, residualRmsDeg, reachDeg };
  }
}

export interface AxisPhaseCenter extends PhaseSphere {
  fromAxisMm: Estimate;
  sidewaysMm: Estimate | null;
}

/** The same fit, outward of the rotation axis, with the range's ripple told apart from the feed's own phase errors. */
export function fitPhaseCenter(cut: Cut, setting: PhaseSetting): AxisPhaseCenter | { reason: string } {
  const sphere = fitSphere(cut, setting);
  if ('reason' in sphere) return sphere;
  const { samples, reachDeg, mirrored } = sphere;
  const folded = samples.toSorted((a, b) => Math.abs(a.angleDeg) - Math.abs(b.angleDeg));
  const count = Math.min(MAX_ANGLES, folded.length);
  const anglesDeg = Array.from({ length: count }, (_, i) => {
    const share = folded.slice(Math.floor((i * folded.length) / count), Math.floor(((i + 1) * folded.length) / count));
    return mean(share.map(({ angleDeg }) => Math.abs(angleDeg)));
  });
  const levelsDb = folded.map(({ levelDb }) => levelDb);
  // A stray wave that moves the level by one neper moves the phase by one radian.
  const perDb = wavelengthMm(setting.frequencyMhz) / (4 * Math.PI * DB_PER_RELATIVE);
  const curve = evenCurve({
    samples: samples.map(({ angleDeg, pathMm }) => ({
      angleDeg,
      value: pathMm,
      ...(!mirrored && { odd: sin(angleDeg) / sin(Math.min(90, reachDeg)) }),
    })),
    reachDeg,
    dropDb: clamp(median(levelsDb.slice(0, 3)) - median(levelsDb.slice(-3)), 0, 20),
    trendAt: (angleDeg) => [1, (1 - cos(angleDeg)) / (1 - cos(reachDeg))],
    anglesDeg,
    perDb,
  });
  if (!curve) return { reason: 'the points with phase lie too close together' };
  const meanCosine = mean(anglesDeg.map(cos));
  const spread = anglesDeg.map((angleDeg) => cos(angleDeg) - meanCosine);
  const perOdd = 1 / sin(Math.min(90, reachDeg));
  const smoothed = curve.weighted(spread.map((value) => value / dot(spread, spread)));
  // With no ripple to take out, the plain value stands, as other programs give it.
  const plain = combine(sphere.aheadMm, [smoothed, { sigma: sphere.aheadMm - smoothed.value }]);
  const found = curve.rippleRms > 0 && !mirrored ? smoothed : plain;
  const bentMm = (perDb * (setting.smoothErrorDb ?? 0)) / (1 - cos(reachDeg));
  return {
    ...sphere,
    fromAxisMm: bentMm > 0 ? combine(found.value, [found, { sigma: bentMm }]) : found,
    sidewaysMm: curve.odd && propagate(curve.odd, curve.odd.value * perOdd, perOdd),
  };
}
