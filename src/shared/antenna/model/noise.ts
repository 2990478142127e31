import { memoized } from '../../base/memo.ts';
import { gaussLegendre } from '../../numerics/quadrature.ts';
import { toDegrees, toRadians } from '../../numerics/units.ts';
import type { Scene } from './antenna.ts';

const ARC_RULE = gaussLegendre(6);

/** The scene's mean around a cone about the beam. Sky and ground are summed apart, since the horizon is a step. */
function coneK({ elevationDeg, brightnessK }: Scene, offBeamRad: number): number {
  const middle = Math.cos(offBeamRad) * Math.sin(toRadians(elevationDeg));
  const swing = Math.sin(offBeamRad) * Math.cos(toRadians(elevationDeg));
  const overArc = (fromRad: number, toRad: number): number => {
    if (toRad === fromRad) return 0;
    let sum = 0;
    for (const { at, weight } of ARC_RULE) {
      const rise = middle + swing * Math.cos(fromRad + at * (toRad - fromRad));
      sum += weight * brightnessK(toDegrees(Math.asin(Math.max(-1, Math.min(1, rise)))));
    }
    return (sum * (toRad - fromRad)) / Math.PI;
  };
  const horizonRad = Math.abs(middle) < swing ? Math.acos(-middle / swing) : Math.PI * Number(middle > 0);
  return overArc(0, horizonRad) + overArc(horizonRad, Math.PI);
}

const conesOf = memoized(
  (scene: Scene) =>
    memoized((count: number) =>
      Float64Array.from({ length: count }, (_, i) => coneK(scene, (Math.PI * (i + 0.5)) / count)),
    ),
  new WeakMap(),
);

/**
 * The noise of an antenna whose power is given as its mean around the beam, at the middles of even steps from the
 * beam to its opposite. Where the steps are too coarse for the main beam, the power is the gain and `isGain` is set:
 * what the steps miss of the whole then counts as lying along the beam.
 */
export function noiseAroundBeamK(power: ArrayLike<number>, scene: Scene, isGain = false): number {
  const conesK = conesOf(scene)(power.length);
  const step = Math.PI / power.length;
  let total = 0;
  let weightedK = 0;
  for (let i = 0; i < power.length; i++) {
    const share = power[i]! * Math.sin((i + 0.5) * step) * Math.sin(step / 2);
    total += share;
    weightedK += share * conesK[i]!;
  }
  return isGain ? weightedK + (1 - total) * scene.brightnessK(scene.elevationDeg) : weightedK / total;
}
