import { seededRandom, type Random } from '../../shared/numerics/random.ts';

/** What the virtual range puts in. */
const TRUTH = {
  axialRatioDb: 2,
  tiltDeg: 35,
  /** The source's own cross-polar wave, and its phase against the co-polar one. */
  leakDb: -38,
  leakPhaseDeg: 60,
  /** The source's beam is not on the axis that it turns about, so its level rises and falls once a turn. */
  wobbleDb: 0.2,
  driftDbPerMinute: -0.4,
  noiseDb: 0.04,
};
const PEAK_DBM = -25;
const UPRIGHT_DEG = 180;
const RADIANS = Math.PI / 180;

/** A nearly linear source that turns in front of a nearly circular feed. It works with the fields, which the analysis does not. */
export class TurnedSource {
  readonly #truth: typeof TRUTH;
  readonly #random: Random;

  constructor(seed: number, truth: Partial<typeof TRUTH> = {}) {
    this.#truth = { ...TRUTH, ...truth };
    this.#random = seededRandom(seed);
  }

  powerDbm(azimuthDeg: number, timeS: number): number {
    const { axialRatioDb, tiltDeg, leakDb, leakPhaseDeg, wobbleDb, driftDbPerMinute, noiseDb } = this.#truth;
    const turn = (azimuthDeg - UPRIGHT_DEG - tiltDeg) * RADIANS;
    const cos = Math.cos(turn);
    const sin = Math.sin(turn);
    const leak = 10 ** (leakDb / 20);
    const leakRe = leak * Math.cos(leakPhaseDeg * RADIANS);
    const leakIm = leak * Math.sin(leakPhaseDeg * RADIANS);
    // The feed takes the field along its major axis as it is, and that along its minor axis weakened and 90° ahead.
    const minor = 10 ** (-axialRatioDb / 20);
    const re = cos - sin * leakRe - minor * cos * leakIm;
    const im = -sin * leakIm + minor * (sin + cos * leakRe);
    const gainDb = wobbleDb * Math.cos(turn - 1) + (driftDbPerMinute * timeS) / 60 + noiseDb * this.#random.normal();
    return PEAK_DBM + 10 * Math.log10(re * re + im * im) + gainDb;
  }
}
