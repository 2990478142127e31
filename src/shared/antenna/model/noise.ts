import { memoized } from '../../base/memo.ts';
import { gaussLegendre } from '../../numerics/quadrature.ts';
import { clamp } from '../../numerics/statistics.ts';
import { toDegrees, toRadians } from '../../numerics/units.ts';
import type { Scene } from './antenna.ts';

const ARC_RULE = gaussLegendre(6);

/**
 * The scene's mean along an arc of a cone about the beam, counted from the cone's top. Sky and ground are summed apart,
 * since the horizon is a step.
 */
function arcK({ elevationDeg, brightnessK }: Scene, offBeamRad: number, startRad: number, endRad: number): number {
  const middle = Math.cos(offBeamRad) * Math.sin(toRadians(elevationDeg));
  const swing = Math.sin(offBeamRad) * Math.cos(toRadians(elevationDeg));
  const overArc = (fromRad: number, toRad: number): number => {
    if (toRad === fromRad) return 0;
    let sum = 0;
    for (const { at, weight } of ARC_RULE) {
      const rise = middle + swing * Math.cos(fromRad + at * (toRad - fromRad));
      sum += weight * brightnessK(toDegrees(Math.asin(clamp(rise, -1, 1))));
    }
    return (sum * (toRad - fromRad)) / (endRad - startRad);
  };
  const horizonRad = Math.abs(middle) < swing ? Math.acos(-middle / swing) : Math.PI * Number(middle > 0);
  const splitRad = Math.max(startRad, Math.min(endRad, horizonRad));
  return overArc(startRad, splitRad) + overArc(splitRad, endRad);
}

const arcsOf = memoized(
  (scene: Scene) =>
    memoized((sectors: number) =>
      memoized((cones: number) =>
        Float64Array.from({ length: cones * sectors }, (_, i) => {
          const offBeamRad = (Math.PI * (Math.floor(i / sectors) + 0.5)) / cones;
          const startRad = (Math.PI * (i % sectors)) / sectors;
          return arcK(scene, offBeamRad, startRad, startRad + Math.PI / sectors);
        }),
      ),
    ),
  new WeakMap(),
);

/**
 * The noise of an antenna whose power is given as its mean around the beam, at the middles of even steps from the
 * beam to its opposite. Where the steps are too coarse for the main beam, the power is the gain and `isGain` is set:
 * what the steps miss of the whole then counts as lying along the beam. With several `sectors`, each step has that
 * many means, from the top of its cone to the bottom.
 */
export function noiseAroundBeamK(power: ArrayLike<number>, scene: Scene, isGain = false, sectors = 1): number {
  const cones = power.length / sectors;
  const arcsK = arcsOf(scene)(sectors)(cones);
  const step = Math.PI / cones;
  let total = 0;
  let weightedK = 0;
  for (let i = 0; i < power.length; i++) {
    const share = (power[i]! * Math.sin((Math.floor(i / sectors) + 0.5) * step) * Math.sin(step / 2)) / sectors;
    total += share;
    weightedK += share * arcsK[i]!;
  }
  return isGain ? weightedK + (1 - total) * scene.brightnessK(scene.elevationDeg) : weightedK / total;
}
