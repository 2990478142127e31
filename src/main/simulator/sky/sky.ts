import { memoized } from '../../../shared/base/memo.ts';
import { seededRandom, type Random } from '../../../shared/numerics/random.ts';
import { highest, type Beam } from './antenna.ts';
import { bodyPath, cosineBetween, directionOf, type BodyName, type BodyPlace } from './bodies.ts';
import { foliageK, mainBeamK, ringsK, shareBelow, skylineDeg, transmission } from './landscape.ts';
import { RISES_DEG } from './optics.ts';
import { onCurve, type SkyTruth } from './truth.ts';

/** What the operator does by hand. */
interface HandSettings {
  /** The aperture from the dish's focus on paper, positive toward the dish. Left out, the feed is in its usual place. */
  apertureOffsetMm?: number;
  /** The same place, as the length from the dish's vertex. */
  tapeMm?: number;
  /** Of a step attenuator ahead of the stage that compresses. */
  attenuationDb?: number;
  /** The beam is filled by a wood, or the feed's mouth is covered. */
  facing?: 'trees' | 'absorber';
}

interface SkyView extends HandSettings {
  /** UTC, in seconds since 1970. */
  timeS: number;
  /** As the rotator reads them. */
  azimuthDeg: number;
  elevationDeg: number;
}

const BOLTZMANN = 1.380649e-23;
const ABSORBER_EMISSIVITY = 0.99;
/** The level that a detector with a wrong slope shows rightly. */
const PIVOT_DBM = -70;
/** How far a search for the feed's best place looks from its usual one, and in what steps, in wavelengths. */
const SEARCH = { reach: 1.25, step: 0.0625 };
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
  readonly #ringsK: number[];
  #firstS: number | undefined;
  #lastS: number | undefined;
  #wanderDb = 0;

  constructor(truth: SkyTruth, beam: Beam) {
    this.truth = truth;
    this.beam = beam;
    this.pathOf = pathsAt(`${truth.latitudeDeg} ${truth.longitudeDeg}`);
    this.#ringsK = ringsK(truth, RISES_DEG);
    this.#random = seededRandom(truth.seed);
  }

  /** The true G/T on the beam's axis at this elevation. */
  gOverTDbK(elevationDeg: number, apertureOffsetMm?: number): number {
    const systemK = this.backgroundK(elevationDeg, { apertureOffsetMm });
    return 10 * Math.log10(this.beam.gain(0, 0, 0, apertureOffsetMm) / systemK);
  }

  /** The place of the feed's mouth with the highest G/T. */
  bestOffsetMm(elevationDeg: number): number {
    const stepMm = (SEARCH.step * 299_792.458) / this.truth.frequencyMhz;
    const half = SEARCH.reach / SEARCH.step;
    const placesMm = Array.from({ length: 2 * half + 1 }, (_, i) => this.beam.offsetMm + (i - half) * stepMm);
    const figureAt = (offsetMm: number): number => this.gOverTDbK(elevationDeg, offsetMm);
    const figures = placesMm.map(figureAt);
    const nearMm = placesMm[figures.indexOf(Math.max(...figures))]!;
    return highest(figureAt, nearMm - stepMm, nearMm + stepMm, 6);
  }

  /** The system temperature away from all sources. As the gain is, it is referred to the antenna, ahead of any mismatch. */
  backgroundK(elevationDeg: number, view: HandSettings & { azimuthDeg?: number } = {}): number {
    const { truth, beam } = this;
    if (view.facing === 'absorber') return truth.receiverTempK + ABSORBER_EMISSIVITY * truth.airTempK;
    const offsetMm = this.#offsetMm(view);
    const mainK =
      view.facing === 'trees' ? foliageK(truth) : mainBeamK(truth, beam.widthDeg, elevationDeg, view.azimuthDeg);
    const antennaK = beam
      .strays(elevationDeg, offsetMm)
      .reduce((totalK, share, bin) => totalK + share * (this.#ringsK[bin]! - mainK), mainK);
    const { returned, leakK } = beam.mismatch(offsetMm);
    return antennaK + (truth.receiverTempK + leakK) / (1 - returned);
  }

  /** The noise temperature at the receiver's input, without scatter. */
  temperatureK(view: SkyView): number {
    if (view.facing === 'absorber') return this.backgroundK(0, view);
    return this.#atAntennaK(view) * (1 - this.beam.mismatch(this.#offsetMm(view)).returned);
  }

  #offsetMm({ tapeMm, apertureOffsetMm }: HandSettings): number | undefined {
    return tapeMm === undefined ? apertureOffsetMm : this.beam.focalLengthMm - tapeMm;
  }

  #atAntennaK(view: SkyView): number {
    const { timeS, azimuthDeg, elevationDeg } = view;
    const { truth, beam } = this;
    const beamAzimuthDeg = azimuthDeg + truth.azimuthErrorDeg;
    const beamElevationDeg = elevationDeg + truth.elevationErrorDeg;
    const axis = directionOf(beamAzimuthDeg, beamElevationDeg);
    const sides = [directionOf(beamAzimuthDeg + 90, 0), directionOf(beamAzimuthDeg, beamElevationDeg + 90)];
    const leastCosine = Math.cos(Math.min(89, SEEN_WITHIN * beam.widthDeg + 1) * RADIANS);
    const gainToward = ({ direction }: BodyPlace, diameterDeg: number): number => {
      if (direction[2] <= 0 || cosineBetween(axis, direction) < leastCosine) return 0;
      const [rightDeg, upDeg] = sides.map((side) => Math.asin(cosineBetween(side, direction)) / RADIANS);
      const riseDeg = Math.asin(direction[2]) / RADIANS;
      const edgeDeg = skylineDeg(truth, Math.atan2(direction[1], direction[0]) / RADIANS);
      const passed = transmission(truth, riseDeg) * (1 - shareBelow(riseDeg - edgeDeg, diameterDeg));
      return passed * beam.gain(rightDeg!, upDeg!, diameterDeg, this.#offsetMm(view));
    };
    const fluxSfu = truth.fluxSfu * ratio(truth.fluxDriftDbPerHour * this.#hours(timeS));
    let totalK = this.backgroundK(Math.min(beamElevationDeg, 180 - beamElevationDeg), {
      ...view,
      azimuthDeg: beamAzimuthDeg + (beamElevationDeg > 90 ? 180 : 0),
    });
    if (view.facing === 'trees') return totalK;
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
    const { bandwidthHz, interference } = this.truth;
    this.#firstS ??= view.timeS;
    let inputK = steadyK * Math.exp(this.#random.normal() / Math.sqrt(bandwidthHz * integrationS));
    if (interference && this.#random.uniform() < interference.share) {
      inputK += interference.tempK * (0.5 + this.#random.uniform());
    }
    return this.shownDbm(inputK, this.#gainChangeDb(view.timeS) - (view.attenuationDb ?? 0));
  }

  /** What the meter shows for a steady input, through the stage that compresses and the detector. */
  shownDbm(inputK: number, gainChangeDb = 0): number {
    const { compressionDbm, detectorSlope } = this.truth;
    const linearMw = ratio(this.outputDbm(inputK) + gainChangeDb);
    const squeeze = compressionDbm === null ? 0 : ((ratio(1) - 1) * linearMw) / ratio(compressionDbm);
    return PIVOT_DBM + detectorSlope * (10 * Math.log10(linearMw / (1 + squeeze)) - PIVOT_DBM);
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
}
