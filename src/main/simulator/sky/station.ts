import type { Dish, Station } from '../../../shared/records/equipment.ts';
import {
  eachFault,
  type VirtualFault,
  type VirtualFaultKind,
  type OneFault,
} from '../../../shared/records/virtual-fault.ts';
import type { Flaws, VirtualAntenna } from './antenna.ts';
import { isWarpShape } from './optics.ts';
import { VirtualSky } from './sky.ts';
import { usualSky, type SkyTruth } from './truth.ts';

const RADIANS = Math.PI / 180;
/** No mount is perfect. In beamwidths. */
const USUAL_MISS = { right: 0.03, up: -0.025 };
/** A middling elevation, at which a fault has its stated size. */
const USUAL_ELEVATION_DEG = 45;

interface VirtualStation extends Pick<Station, 'skyK'>, Pick<Dish, 'otherNoiseK'> {
  antenna: VirtualAntenna;
  noiseFigureDb: number;
  lineLossDb: number;
  /** Where the builder set the feed's mouth: from the focus on paper, toward the dish. Left out, it is at its best place. */
  offsetMm?: number;
  /** What the station has even when it is called sound. */
  blemishes?: OneFault[];
}

const sizeOf = (faults: OneFault[], kind: VirtualFaultKind): number =>
  faults.reduce((total, fault) => total + (fault.kind === kind ? fault.size : 0), 0);

function vectorOf(faults: OneFault[], kind: VirtualFaultKind): { right: number; up: number } {
  const vector = { right: 0, up: 0 };
  for (const { size, directionDeg = 0 } of faults.filter((fault) => fault.kind === kind)) {
    vector.right += size * Math.sin(directionDeg * RADIANS);
    vector.up += size * Math.cos(directionDeg * RADIANS);
  }
  return vector;
}

function flawsOf(faults: OneFault[], wavelengthMm: number): Flaws {
  const sideways = vectorOf(faults, 'sideways');
  return {
    rightMm: sideways.right * wavelengthMm,
    upMm: sideways.up * wavelengthMm,
    leak: sizeOf(faults, 'mesh') / 100,
    strutShare: sizeOf(faults, 'struts') / 100,
    roughWavelengths: sizeOf(faults, 'surface'),
    warps: faults.flatMap(({ kind, size, directionDeg }) =>
      isWarpShape(kind) ? { shape: kind, peakWavelengths: size, directionDeg } : [],
    ),
  };
}

function receiverK({ lineLossDb, noiseFigureDb, otherNoiseK }: VirtualStation, worseDb: number): number {
  const lineLoss = 10 ** (lineLossDb / 10);
  return 290 * (lineLoss - 1) + lineLoss * 290 * (10 ** ((noiseFigureDb + worseDb) / 10) - 1) + otherNoiseK;
}

function bestOffsetMm(station: VirtualStation): number {
  const { antenna, skyK } = station;
  if (!antenna.hasStandingWave) return -antenna.phaseCenterMm;
  const truth = { ...usualSky(antenna.frequencyMhz), receiverTempK: receiverK(station, 0), skyK };
  return new VirtualSky(truth, antenna.beam()).bestOffsetMm(USUAL_ELEVATION_DEG);
}

/** The sky as this station sees it, sound or with faults. `given` overrides any part of the truth. */
export function skyOver(
  station: VirtualStation,
  fault: VirtualFault | OneFault[] | null,
  given: Partial<SkyTruth> = {},
): VirtualSky {
  const { antenna, skyK, blemishes = [] } = station;
  const faults = [...(Array.isArray(fault) ? fault : eachFault(fault)), ...blemishes];
  const size = (kind: VirtualFaultKind): number => sizeOf(faults, kind);
  const offsetMm = (station.offsetMm ?? bestOffsetMm(station)) + size('focus') * antenna.wavelengthMm;
  const beam = antenna.beam({ ...flawsOf(faults, antenna.wavelengthMm), offsetMm });
  const miss = faults.some(({ kind }) => kind === 'pointing') ? vectorOf(faults, 'pointing') : USUAL_MISS;
  const truth = {
    ...usualSky(antenna.frequencyMhz),
    receiverTempK: receiverK(station, size('lna')),
    skyK,
    azimuthErrorDeg: (miss.right * beam.widthDeg) / Math.cos(USUAL_ELEVATION_DEG * RADIANS),
    elevationErrorDeg: miss.up * beam.widthDeg,
    detectorSlope: 1 - size('slope') / 100,
    ...given,
  };
  truth.horizonDeg = Math.max(truth.horizonDeg, size('trees'));
  const linear = new VirtualSky(truth, beam);
  if (size('compression') === 0) return linear;
  const sunK = linear.kelvinsOf(truth.fluxSfu) * beam.gain(0, 0, truth.sunDiameterDeg);
  const overDb = 10 * Math.log10((10 ** (size('compression') / 10) - 1) / (10 ** 0.1 - 1));
  const compressionDbm = linear.outputDbm(sunK + linear.backgroundK(USUAL_ELEVATION_DEG)) - overDb;
  return new VirtualSky({ ...truth, compressionDbm }, beam);
}
