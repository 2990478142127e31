import { seededRandom, type Random } from '../../shared/numerics/random.ts';
import type { Plane } from '../../shared/pattern/cut.ts';
import type { RunSetup } from '../../shared/records/run.ts';

const PHI_DEG: Record<Plane, number> = { h: 0, diagonal: 45, e: 90 };
const THETA_STEP_DEG = 2;
const PEAK_DBM = -22;
const FLOOR_DBM = -60;
const GAIN_NOISE_DB = 0.04;
const FLOOR_NOISE = 0.2;
/** Where the feed looks at the source; no mount is perfect. */
const BORESIGHT_DEG = 180.6;

/** An antenna range with an openEMS pattern on the turntable. It uses none of the app's models or readers. */
export class Range {
  sourceOn = true;
  plane: Plane = 'h';
  polarization: RunSetup['polarization'] = 'co';
  /** φ, θ, co dB, co phase, cross dB, cross phase. */
  readonly #rows: number[][];
  readonly #random: Random;

  constructor(openEmsCsv: string, seed: number) {
    const lines = openEmsCsv.split('\n').filter((line) => /^\d/.test(line));
    this.#rows = lines.map((line) => line.split(',').map(Number));
    this.#random = seededRandom(seed);
  }

  /** The power at the detector, with the feed at this azimuth. */
  powerDbm(azimuthDeg: number): number {
    const thetaDeg = Math.abs(((((azimuthDeg - BORESIGHT_DEG + 180) % 360) + 360) % 360) - 180);
    const cut = this.#rows.filter(([phiDeg]) => phiDeg === PHI_DEG[this.plane]);
    const index = Math.min(cut.length - 2, Math.floor(thetaDeg / THETA_STEP_DEG));
    const share = thetaDeg / THETA_STEP_DEG - index;
    const gain = (column: number): number =>
      10 ** ((cut[index]![column]! * (1 - share) + cut[index + 1]![column]! * share) / 10);
    const circular = this.polarization === 'rhcp' || this.polarization === 'lhcp';
    const received = circular ? (gain(2) + gain(4)) / 2 : gain(this.polarization === 'cross' ? 4 : 2);
    const floorMw = 10 ** (FLOOR_DBM / 10) * Math.exp(FLOOR_NOISE * this.#random.normal());
    return (
      10 * Math.log10(10 ** (PEAK_DBM / 10) * (this.sourceOn ? received : 0) + floorMw) +
      GAIN_NOISE_DB * this.#random.normal()
    );
  }
}
