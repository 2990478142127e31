import { memoized } from '../../../shared/base/memo.ts';
import { seededRandom, type Random } from '../../../shared/numerics/random.ts';
import type { Beam } from './antenna.ts';
import { bodyPath, cosineBetween, directionOf, type BodyName, type BodyPlace } from './bodies.ts';
import { onCurve, type SkyTruth } from './truth.ts';

export interface SkyView {
  /** UTC, in seconds since 1970. */
  timeS: number;
  /** As the rotator reads them. */
  azimuthDeg: number;
  elevationDeg: number;
  /** The aperture from the dish's focus, positive toward the dish. Left out, the feed is in its usual place. */
  apertureOffsetMm?: number;
  /** Of a step attenuator ahead of the stage that compresses. */
  attenuationDb?: number;
}

const BOLTZMANN = 1.380649e-23;
const AIR_K = 275;
const MOON_RADIUS_KM = 1737.4;
const RADIANS = Math.PI / 180;
const PLANE_SIGMA_DEG = 6;
/** Farther from the axis than this many beamwidths, a source adds nothing. */
const SEEN_WITHIN = 12;
const ratio = (levelDb: number): number => 10 ** (levelDb / 10);

/** Janskys against MHz in 2016, and the share that is left after each year. */
// oxfmt-ignore
const STARS = [
  { name: 'cas-a', diameterDeg: 0.08, kept: 0.9935, jy: [[200, 7780], [432, 4280], [1296, 1875], [2304, 1200], [4000, 755], [24_000, 190]] },
  { name: 'cyg-a', diameterDeg: 0.03, kept: 1, jy: [[144, 10_900], [432, 4840], [1296, 1715], [2304, 908], [5760, 300], [10_368, 143], [24_000, 52]] },
  { name: 'tau-a', diameterDeg: 0.1, kept: 1, jy: [[144, 1380], [432, 1065], [1296, 845], [2304, 730], [4000, 615], [24_000, 370]] },
] as const;

/** Every sky at one site shares its paths, since the ephemeris is slow. */
const pathsAt = memoized((site: string) => {
  const [latitudeDeg, longitudeDeg] = site.split(' ').map(Number);
  return memoized((name: BodyName) => bodyPath(name, latitudeDeg!, longitudeDeg!));
});

/** A dish and receiver under Sun, Moon and stars. It works forward from temperatures, and imports nothing of the analysis. */
export class VirtualSky {
  readonly truth: Readonly<SkyTruth>;
  readonly beam: Beam;
  readonly pathOf: (name: BodyName) => (timeS: number) => BodyPlace;
  readonly #random: Random;
  #firstS: number | undefined;
  #lastS: number | undefined;
  #wanderDb = 0;

  constructor(truth: SkyTruth, beam: Beam) {
    this.truth = truth;
    this.beam = beam;
    this.pathOf = pathsAt(`${truth.latitudeDeg} ${truth.longitudeDeg}`);
    this.#random = seededRandom(truth.seed);
  }

  /** The true G/T on the beam's axis at this elevation. */
  gOverTDbK(elevationDeg: number): number {
    return 10 * Math.log10(this.beam.gain(0, 0, 0) / this.backgroundK(elevationDeg));
  }

  /** The system temperature away from all sources: cold sky above the horizon, and ground below it. */
  backgroundK(elevationDeg: number): number {
    const { receiverTempK, groundTempK, backgroundK, skyK } = this.truth;
    const passed = this.#transmission(elevationDeg);
    const coldK = skyK ?? backgroundK * passed + AIR_K * (1 - passed);
    const spilled = this.beam.groundShare(Math.max(0, elevationDeg));
    const onGround = spilled + (1 - spilled) / (1 + Math.exp((4 * elevationDeg) / this.beam.widthDeg));
    return receiverTempK + coldK + onGround * (groundTempK - coldK);
  }

  /** The noise temperature at the receiver's input, without scatter. */
  temperatureK({ timeS, azimuthDeg, elevationDeg, apertureOffsetMm }: SkyView): number {
    const { truth, beam } = this;
    const [beamAzimuthDeg, beamElevationDeg] = [
      azimuthDeg + truth.azimuthErrorDeg,
      elevationDeg + truth.elevationErrorDeg,
    ];
    const axis = directionOf(beamAzimuthDeg, beamElevationDeg);
    const sides = [directionOf(beamAzimuthDeg + 90, 0), directionOf(beamAzimuthDeg, beamElevationDeg + 90)];
    const leastCosine = Math.cos(Math.min(89, SEEN_WITHIN * beam.widthDeg + 1) * RADIANS);
    const gainToward = ({ direction }: BodyPlace, diameterDeg: number): number => {
      if (direction[2] <= 0 || cosineBetween(axis, direction) < leastCosine) return 0;
      const [rightDeg, upDeg] = sides.map((side) => Math.asin(cosineBetween(side, direction)) / RADIANS);
      const air = this.#transmission(Math.asin(direction[2]) / RADIANS);
      return air * beam.gain(rightDeg!, upDeg!, diameterDeg, apertureOffsetMm);
    };
    const fluxSfu = truth.fluxSfu * ratio(truth.fluxDriftDbPerHour * this.#hours(timeS));
    let totalK = this.backgroundK(Math.min(beamElevationDeg, 180 - beamElevationDeg));
    totalK += this.kelvinsOf(fluxSfu) * gainToward(this.pathOf('sun')(timeS), truth.sunDiameterDeg);
    const moon = this.pathOf('moon')(timeS);
    const moonRadius = MOON_RADIUS_KM / moon.distanceKm;
    totalK += ((truth.moonTempK * moonRadius ** 2) / 4) * gainToward(moon, (2 * moonRadius) / RADIANS);
    for (const { name, diameterDeg, kept, jy } of truth.starScale > 0 ? STARS : []) {
      const starSfu = 1e-4 * truth.starScale * onCurve(jy, truth.frequencyMhz) * kept ** (timeS / 31_557_600 - 46);
      totalK += this.kelvinsOf(starSfu) * gainToward(this.pathOf(name)(timeS), diameterDeg);
    }
    if (truth.planeK === 0 || beamElevationDeg < 0) return totalK;
    const latitudeDeg = Math.asin(cosineBetween(axis, this.pathOf('galactic pole')(timeS).direction)) / RADIANS;
    return totalK + truth.planeK * Math.exp(-((latitudeDeg / PLANE_SIGMA_DEG) ** 2) / 2);
  }

  /** What a source of this flux gives an antenna with a gain of one, in one polarization. */
  kelvinsOf(fluxSfu: number): number {
    return (fluxSfu * 1e-22 * (299.792458 / this.truth.frequencyMhz) ** 2) / (4 * Math.PI) / (2 * BOLTZMANN);
  }

  /** What a linear receiver puts out for this input. */
  outputDbm(inputK: number): number {
    return 10 * Math.log10(1000 * BOLTZMANN * inputK * this.truth.bandwidthHz) + this.truth.receiverGainDb;
  }

  /** One sample of a meter that averages for `integrationS`. The same calls on the same seed give the same samples. */
  powerDbm(view: SkyView, integrationS = 0.5): number {
    this.#firstS ??= view.timeS;
    return this.measuredDbm(this.temperatureK(view), view, integrationS);
  }

  /** The same, for a known input. */
  measuredDbm(steadyK: number, view: Pick<SkyView, 'timeS' | 'attenuationDb'>, integrationS: number): number {
    const { bandwidthHz, interference, compressionDbm } = this.truth;
    this.#firstS ??= view.timeS;
    let inputK = steadyK * Math.exp(this.#random.normal() / Math.sqrt(bandwidthHz * integrationS));
    if (interference && this.#random.uniform() < interference.share) {
      inputK += interference.tempK * (0.5 + this.#random.uniform());
    }
    const linearMw = ratio(this.outputDbm(inputK) + this.#gainChangeDb(view.timeS) - (view.attenuationDb ?? 0));
    const squeeze = compressionDbm === null ? 0 : ((ratio(1) - 1) * linearMw) / ratio(compressionDbm);
    return 10 * Math.log10(linearMw / (1 + squeeze));
  }

  #hours(timeS: number): number {
    return (timeS - (this.#firstS ?? timeS)) / 3600;
  }

  #gainChangeDb(timeS: number): number {
    const { gainDriftDbPerHour, gainStep, gainWanderDb, gainWanderS } = this.truth;
    const memory = this.#lastS === undefined ? 0 : Math.exp(-Math.abs(timeS - this.#lastS) / gainWanderS);
    this.#wanderDb = memory * this.#wanderDb + Math.sqrt(1 - memory ** 2) * gainWanderDb * this.#random.normal();
    this.#lastS = timeS;
    const stepDb = gainStep && timeS >= gainStep.timeS ? gainStep.stepDb : 0;
    return gainDriftDbPerHour * this.#hours(timeS) + this.#wanderDb + stepDb;
  }

  /** Through flat layers of air, which is fair above 3°. */
  #transmission(elevationDeg: number): number {
    return ratio(-this.truth.zenithLossDb / Math.sin(Math.max(3, elevationDeg) * RADIANS));
  }
}
