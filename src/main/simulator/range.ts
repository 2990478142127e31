import { complex, plus, polar, scaled, squaredSize, times, type Complex } from '../../shared/numerics/complex.ts';
import { seededRandom, type Random } from '../../shared/numerics/random.ts';
import type { Plane } from '../../shared/pattern/cut.ts';
import type { RunSetup } from '../../shared/records/run.ts';

export const USUAL_RANGE_M = 4;
const PHI_DEG: Record<Plane, number> = { h: 0, diagonal: 45, e: 90 };
const THETA_STEP_DEG = 2;
const PEAK_DBM = -22;
const FLOOR_DBM = -60;
const GAIN_NOISE_DB = 0.04;
const FLOOR_NOISE = 0.2;
/** Where the feed looks at the source; no mount is perfect. */
const BORESIGHT_DEG = 180.6;
const WALL_DB = -20;
const CABLES = { lengthM: 14, lossDbPerMhz: 0.006 };
const ANALYZER_FLOOR_DB = -80;
const RAD = Math.PI / 180;

const delayed = (size: number, pathM: number, frequencyMhz: number): Complex =>
  polar(size, (-2 * Math.PI * pathM * frequencyMhz) / 299.792458);

/** An antenna range with a reference pattern on the turntable. It uses none of the app's models or readers. */
export class Range {
  sourceOn = true;
  plane: Plane = 'h';
  polarization: RunSetup['polarization'] = 'co';
  rangeM = USUAL_RANGE_M;
  /** How far the source has been moved across the range, toward the wall. */
  sourceMovedM = 0;
  /** How much longer the path is by way of a wall that runs along the range; null for no wall. */
  wallExtraM: number | null = null;
  /** That of the pattern. */
  readonly frequencyMhz: number;
  /** φ, θ, co dB, co phase, cross dB, cross phase. */
  readonly #rows: number[][];
  readonly #random: Random;

  constructor(openEmsCsv: string, seed: number) {
    const lines = openEmsCsv.split('\n').filter((line) => /^\d/.test(line));
    this.#rows = lines.map((line) => line.split(',').map(Number));
    this.frequencyMhz = Number(/\bmhz=([\d.]+)/.exec(openEmsCsv)?.[1]);
    this.#random = seededRandom(seed);
  }

  /** The power at the detector, with the feed at this azimuth. */
  powerDbm(azimuthDeg: number): number {
    const received = squaredSize(this.#received(azimuthDeg, this.frequencyMhz));
    const floorMw = 10 ** (FLOOR_DBM / 10) * Math.exp(FLOOR_NOISE * this.#random.normal());
    return 10 * Math.log10(10 ** (PEAK_DBM / 10) * received + floorMw) + GAIN_NOISE_DB * this.#random.normal();
  }

  /** What a network analyzer reads through its cables, with its first port on the feed. */
  twoPort(azimuthDeg: number, frequencyMhz: number): { s11: Complex; s21: Complex } {
    const offMhz = frequencyMhz - this.frequencyMhz;
    const noise = (size: number): Complex => complex(size * this.#random.normal(), size * this.#random.normal());
    const cables = delayed(10 ** ((PEAK_DBM - CABLES.lossDbPerMhz * offMhz) / 20), CABLES.lengthM, frequencyMhz);
    const gain = times(cables, plus(complex(1), noise(10 ** (GAIN_NOISE_DB / 20) - 1)));
    const floor = noise(10 ** (ANALYZER_FLOOR_DB / 20));
    // The probe is a resonator that is nearly matched at its own frequency.
    const detuning = offMhz / 400;
    const s11 = scaled(complex(0.05 + detuning ** 2, 0.95 * detuning), 1 / (1 + detuning ** 2));
    return { s11: plus(s11, floor), s21: plus(times(gain, this.#received(azimuthDeg, frequencyMhz)), floor) };
  }

  /** The direct wave and the wall's, which comes from the source's mirror image. */
  #received(azimuthDeg: number, frequencyMhz: number): Complex {
    if (!this.sourceOn) return complex(0);
    const wave = (acrossM: number, sizeAtOneM: number): Complex => {
      const pathM = Math.hypot(this.rangeM, acrossM);
      const offDeg = azimuthDeg - BORESIGHT_DEG - Math.atan2(acrossM, this.rangeM) / RAD;
      return times(this.#field(offDeg, frequencyMhz), delayed(sizeAtOneM / pathM, pathM, frequencyMhz));
    };
    const direct = wave(this.sourceMovedM, this.rangeM);
    if (this.wallExtraM === null) return direct;
    const byWallM = this.rangeM + this.wallExtraM;
    return plus(
      direct,
      wave(Math.sqrt(byWallM ** 2 - this.rangeM ** 2) - this.sourceMovedM, byWallM * 10 ** (WALL_DB / 20)),
    );
  }

  /** The beam narrows as the frequency rises, and straight back stays straight back. */
  #field(offDeg: number, frequencyMhz: number): Complex {
    const halfRad = Math.acos(Math.cos(offDeg * RAD)) / 2;
    const thetaDeg = (2 * Math.atan((Math.tan(halfRad) * frequencyMhz) / this.frequencyMhz)) / RAD;
    const cut = this.#rows.filter(([phiDeg]) => phiDeg === PHI_DEG[this.plane]);
    const index = Math.min(cut.length - 2, Math.floor(thetaDeg / THETA_STEP_DEG));
    const share = thetaDeg / THETA_STEP_DEG - index;
    const inner = cut[index]!;
    const outer = cut[index + 1]!;
    const gain = (column: number): number => 10 ** ((inner[column]! * (1 - share) + outer[column]! * share) / 10);
    const circular = this.polarization === 'rhcp' || this.polarization === 'lhcp';
    const column = this.polarization === 'cross' ? 4 : 2;
    const turnDeg = ((((outer[column + 1]! - inner[column + 1]!) % 360) + 540) % 360) - 180;
    const size = Math.sqrt(circular ? (gain(2) + gain(4)) / 2 : gain(column));
    return polar(size, (inner[column + 1]! + share * turnDeg) * RAD);
  }
}
