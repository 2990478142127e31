import type { Scene } from '../../antenna/model/antenna.ts';
import { noiseAroundBeamK } from '../../antenna/model/noise.ts';
import { estimate, type Estimate } from '../../numerics/estimate.ts';
import { dbToPower, toRadians } from '../../numerics/units.ts';
import type { GroundTarget } from '../../records/sun.ts';
import { coldSkyK } from '../../sky/cold-sky.ts';
import type { SunModel } from './expected-noise.ts';

// What an antenna sees in the warm part of a ground reading. That is well below 290 K: a part of its pattern is still
// in the sky, and the ground mirrors the sky, the more so the flatter the beam meets it.

export interface GroundView {
  target: GroundTarget;
  /** Of the beam on the ground, where a rotator reported it. */
  elevationDeg: number | null;
}

type Guess = [usual: number, sigma: number];

const OUTDOOR_K: Guess = [288, 9];
/** Of moist soil. */
const PERMITTIVITY = 12;
/** How much of smooth soil's reflection is left, once roughness and growth have scattered and absorbed the rest. */
const MIRRORING: Record<'ground' | 'grass' | 'soil', Guess> = {
  ground: [0.5, 0.3],
  grass: [0.35, 0.18],
  soil: [0.85, 0.2],
};
/** The share of the beam that passes through a wood or an absorber, or is reflected by it. */
const LET_THROUGH = { trees: [0.06, 0.045], absorber: [0.015, 0.015] } satisfies Record<string, Guess>;
/** The share of the power that goes all around: beyond what the model has, and where there is no model. */
const STRAY = { modeled: [0.04, 0.04], unknown: [0.15, 0.09] } satisfies Record<string, Guess>;
const UNKNOWN_ELEVATION_DEG: Guess = [-20, 8];
/** A beam above this sees sky, ground or whatever stands on the horizon, in any share. */
const LEVEL = { aboveDeg: -1, warmShare: [0.55, 0.25] as Guess };
/** A wood is taken to stand this many beamwidths above the beam, and at least so high. */
const WOOD = { beamwidths: 2, leastDeg: 15 };
const EVEN_PATTERN = Array.from({ length: 30 }, () => 1);

/** Fresnel's reflection of power, as the mean of both polarizations. */
function smoothReflection(grazingDeg: number): number {
  const sine = Math.sin(toRadians(grazingDeg));
  const root = Math.sqrt(PERMITTIVITY - 1 + sine ** 2);
  const level = (sine - root) / (sine + root);
  const upright = (PERMITTIVITY * sine - root) / (PERMITTIVITY * sine + root);
  return (level ** 2 + upright ** 2) / 2;
}

/** A function at the usual values of its arguments, with the uncertainty that they give it. */
function guessed(valueAt: (...values: number[]) => number, ...guesses: Guess[]): Estimate {
  const usual = guesses.map(([value]) => value);
  const value = valueAt(...usual);
  const changes = guesses.map(([middle, sigma], j) => valueAt(...usual.with(j, middle + sigma)) - value);
  return estimate(value, Math.hypot(...changes));
}

function antennaK({ target, elevationDeg }: GroundView, frequencyMhz: number, model: SunModel | null): Estimate {
  const skyK = (rayDeg: number): number => coldSkyK(frequencyMhz, Math.abs(rayDeg));
  if (target === 'absorber')
    return guessed((warmK, through) => warmK - through * (warmK - skyK(45)), OUTDOOR_K, LET_THROUGH.absorber);

  const seenK = (
    beamDeg: number,
    warmK: number,
    stray: number,
    coldShareAt: (grazingDeg: number) => number,
  ): number => {
    const brightnessK = (rayDeg: number): number =>
      rayDeg >= 0 ? skyK(rayDeg) : warmK - coldShareAt(-rayDeg) * (warmK - skyK(rayDeg));
    const scene: Scene = { elevationDeg: beamDeg, brightnessK };
    // What leaks through a mesh goes backward, and so into the sky.
    const leak = 1 - (model?.figures.system.meshEfficiency ?? 1);
    const ownK = model?.antennaK?.(scene) ?? brightnessK(beamDeg);
    const allAroundK = noiseAroundBeamK(EVEN_PATTERN, scene);
    return ownK + stray * (allAroundK - ownK) + leak * ((allAroundK + skyK(45)) / 2 - ownK);
  };
  const stray = model?.antennaK ? STRAY.modeled : STRAY.unknown;
  if (target === 'trees') {
    // A wood that stands above the beam is as black ground with the beam that far below its horizon.
    const belowDeg = Math.max(WOOD.leastDeg, WOOD.beamwidths * (model?.figures.dish.width3dbDeg ?? 0));
    return guessed(
      (warmK, share, through) => seenK(-belowDeg, warmK, share, () => through),
      OUTDOOR_K,
      stray,
      LET_THROUGH.trees,
    );
  }
  if (elevationDeg !== null && elevationDeg > LEVEL.aboveDeg)
    return guessed((warmK, share) => share * warmK, OUTDOOR_K, LEVEL.warmShare);
  return guessed(
    (warmK, share, mirroring, beamDeg) => seenK(beamDeg, warmK, share, (deg) => mirroring * smoothReflection(deg)),
    OUTDOOR_K,
    stray,
    MIRRORING[target],
    elevationDeg === null ? UNKNOWN_ELEVATION_DEG : [elevationDeg, 1],
  );
}

/** The system's temperature on the warm target, less the receiver's. Like the model's, it is referred to ahead of any mismatch. */
export function warmTemperatureK(view: GroundView, frequencyMhz: number, model: SunModel | null): Estimate {
  const seenK = antennaK(view, frequencyMhz, model);
  if (!model) return seenK;
  const { receiverK, leakK, mismatchLossDb } = model.figures.system;
  const mismatch = dbToPower(mismatchLossDb ?? 0);
  // An absorber ends the wave between feed and dish, and with it the mismatch and the transmit port's noise.
  const warmK =
    view.target === 'absorber'
      ? (seenK.value + receiverK) * mismatch
      : seenK.value + (receiverK + (leakK ?? 0)) * mismatch;
  const returnedK = warmK - receiverK - seenK.value;
  return estimate(warmK - receiverK, Math.hypot(seenK.sigma, returnedK / 2));
}
