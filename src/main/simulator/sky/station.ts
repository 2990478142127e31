import type { Dish, Station } from '../../../shared/records/equipment.ts';
import type { Fault } from '../../../shared/records/virtual-fault.ts';
import type { VirtualAntenna } from './antenna.ts';
import { VirtualSky } from './sky.ts';
import { usualSky, type SkyTruth } from './truth.ts';

const RADIANS = Math.PI / 180;
/** No mount is perfect. In beamwidths. */
const USUAL_MISS = { right: 0.03, up: -0.025 };
/** A middling elevation, at which a fault has its stated size. */
const USUAL_ELEVATION_DEG = 45;

export interface VirtualStation extends Pick<Station, 'skyK'>, Pick<Dish, 'otherNoiseK'> {
  antenna: VirtualAntenna;
  noiseFigureDb: number;
  lineLossDb: number;
}

/** The sky as this station sees it, sound or with one fault. `given` overrides any part of the truth. */
export function skyOver(station: VirtualStation, fault: Fault | null, given: Partial<SkyTruth> = {}): VirtualSky {
  const { antenna, skyK } = station;
  const { wavelengthMm } = antenna;
  const size = (kind: Fault['kind']): number => (fault?.kind === kind ? fault.size : 0);
  const turn = (fault?.directionDeg ?? 0) * RADIANS;
  const [right, up] = [Math.sin(turn), Math.cos(turn)];
  const beam = antenna.beam({
    rightMm: right * size('sideways') * wavelengthMm,
    upMm: up * size('sideways') * wavelengthMm,
    towardMm: size('focus') * wavelengthMm,
    leak: size('mesh') / 100,
  });
  const miss = fault?.kind === 'pointing' ? { right: right * fault.size, up: up * fault.size } : USUAL_MISS;
  const lineLoss = 10 ** (station.lineLossDb / 10);
  const amplifierK = 290 * (10 ** ((station.noiseFigureDb + size('lna')) / 10) - 1);
  const truth = {
    ...usualSky(antenna.frequencyMhz),
    receiverTempK: 290 * (lineLoss - 1) + lineLoss * amplifierK + station.otherNoiseK,
    skyK,
    azimuthErrorDeg: (miss.right * beam.widthDeg) / Math.cos(USUAL_ELEVATION_DEG * RADIANS),
    elevationErrorDeg: miss.up * beam.widthDeg,
    ...given,
  };
  const linear = new VirtualSky(truth, beam);
  if (size('compression') === 0) return linear;
  const sunK = linear.kelvinsOf(truth.fluxSfu) * beam.gain(0, 0, truth.sunDiameterDeg);
  const overDb = 10 * Math.log10((10 ** (size('compression') / 10) - 1) / (10 ** 0.1 - 1));
  const compressionDbm = linear.outputDbm(sunK + linear.backgroundK(USUAL_ELEVATION_DEG)) - overDb;
  return new VirtualSky({ ...truth, compressionDbm }, beam);
}
