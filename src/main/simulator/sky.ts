import { seededRandom, type Random } from '../../shared/numerics/random.ts';
import { SkyBeam } from './sky-beam.ts';
import { angleBetweenDeg, bodyPath, directionOf, type BodyPlace } from './sky-bodies.ts';
import { DEFAULT_SKY, type SkyTruth } from './sky-truth.ts';

export interface SkyView {
  /** UTC, in seconds since 1970. */
  timeS: number;
  /** As the rotator reads them. */
  azimuthDeg: number;
  elevationDeg: number;
  /** The aperture from the dish's focus, positive toward the dish. Left out, the feed is in focus. */
  apertureOffsetMm?: number;
  /** Of a step attenuator ahead of the stage that compresses. */
  attenuationDb?: number;
}

const BOLTZMANN = 1.380649e-23;
const AIR_K = 275;
const MOON_RADIUS_KM = 1737.4;
const ratio = (levelDb: number): number => 10 ** (levelDb / 10);

/** A dish, receiver, Sun and Moon. It works forward from temperatures, and imports nothing of the analysis. */
export class VirtualSky {
  readonly truth: Readonly<SkyTruth>;
  readonly beam: SkyBeam;
  readonly #random: Random;
  readonly #sun: (timeS: number) => BodyPlace;
  readonly #moon: (timeS: number) => BodyPlace;
  #firstS: number | undefined;
  #lastS: number | undefined;
  #wanderDb = 0;

  constructor(truth: Partial<SkyTruth> = {}) {
    this.truth = { ...DEFAULT_SKY, ...truth };
    this.beam = new SkyBeam(this.truth);
    this.#random = seededRandom(this.truth.seed);
    this.#sun = bodyPath('Sun', this.truth.latitudeDeg, this.truth.longitudeDeg);
    this.#moon = bodyPath('Moon', this.truth.latitudeDeg, this.truth.longitudeDeg);
  }

  /** The true G/T in focus at this elevation. */
  gOverTDbK(elevationDeg: number): number {
    return this.truth.gOverTDbK - 10 * Math.log10(this.backgroundK(elevationDeg) / this.truth.systemTempK);
  }

  /** The system temperature away from Sun and Moon: cold sky above the horizon, and ground below it. */
  backgroundK(elevationDeg: number): number {
    const { systemTempK, receiverTempK, groundTempK } = this.truth;
    const skyK = systemTempK + AIR_K * (this.#transmission(45) - this.#transmission(elevationDeg));
    const onGround = 1 / (1 + Math.exp((4 * elevationDeg) / this.beam.widthDeg));
    return skyK + onGround * (groundTempK + receiverTempK - skyK);
  }

  /** The noise temperature at the receiver's input, without scatter. */
  temperatureK({ timeS, azimuthDeg, elevationDeg, apertureOffsetMm }: SkyView): number {
    const { truth } = this;
    const beamElevationDeg = elevationDeg + truth.elevationErrorDeg;
    const axis = directionOf(azimuthDeg + truth.azimuthErrorDeg, beamElevationDeg);
    const defocusMm = apertureOffsetMm === undefined ? 0 : apertureOffsetMm + truth.phaseCenterMm;
    const received = ({ direction }: BodyPlace, diameterDeg: number): number => {
      if (direction[2] <= 0) return 0;
      const air = this.#transmission((Math.asin(direction[2]) * 180) / Math.PI);
      return air * this.beam.discGain(angleBetweenDeg(axis, direction), diameterDeg, defocusMm);
    };
    const gain = ratio(truth.gOverTDbK) * truth.systemTempK;
    const areaM2 = (gain * (299.792458 / truth.frequencyMhz) ** 2) / (4 * Math.PI);
    const fluxSfu = truth.fluxSfu * ratio(truth.fluxDriftDbPerHour * this.#hours(timeS));
    const sunK = ((fluxSfu * 1e-22 * areaM2) / (2 * BOLTZMANN)) * received(this.#sun(timeS), truth.sunDiameterDeg);
    const moon = this.#moon(timeS);
    const moonRadius = MOON_RADIUS_KM / moon.distanceKm;
    const moonK = ((truth.moonTempK * gain * moonRadius ** 2) / 4) * received(moon, (moonRadius * 360) / Math.PI);
    return this.backgroundK(Math.min(beamElevationDeg, 180 - beamElevationDeg)) + sunK + moonK;
  }

  /** One sample of a meter that averages for `integrationS`. The same calls on the same seed give the same samples. */
  powerDbm(view: SkyView, integrationS = 0.5): number {
    const { bandwidthHz, interference, compressionDbm } = this.truth;
    this.#firstS ??= view.timeS;
    let inputK = this.temperatureK(view) * Math.exp(this.#random.normal() / Math.sqrt(bandwidthHz * integrationS));
    if (interference && this.#random.uniform() < interference.share) {
      inputK += interference.tempK * (0.5 + this.#random.uniform());
    }
    const linearMw =
      1000 * BOLTZMANN * inputK * bandwidthHz * ratio(this.#gainDb(view.timeS) - (view.attenuationDb ?? 0));
    const squeeze = compressionDbm === null ? 0 : ((ratio(1) - 1) * linearMw) / ratio(compressionDbm);
    return 10 * Math.log10(linearMw / (1 + squeeze));
  }

  #hours(timeS: number): number {
    return (timeS - (this.#firstS ?? timeS)) / 3600;
  }

  #gainDb(timeS: number): number {
    const { receiverGainDb, gainDriftDbPerHour, gainStep, gainWanderDb, gainWanderS } = this.truth;
    const memory = this.#lastS === undefined ? 0 : Math.exp(-Math.abs(timeS - this.#lastS) / gainWanderS);
    this.#wanderDb = memory * this.#wanderDb + Math.sqrt(1 - memory ** 2) * gainWanderDb * this.#random.normal();
    this.#lastS = timeS;
    const stepDb = gainStep && timeS >= gainStep.timeS ? gainStep.stepDb : 0;
    return receiverGainDb + gainDriftDbPerHour * this.#hours(timeS) + this.#wanderDb + stepDb;
  }

  /** Through flat layers of air, which is fair above 3°. */
  #transmission(elevationDeg: number): number {
    return ratio(-this.truth.zenithLossDb / Math.sin((Math.max(3, elevationDeg) * Math.PI) / 180));
  }
}
