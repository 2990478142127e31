import { differences } from '../../base/collections.ts';
import {
  argumentRad,
  complex,
  over,
  plus,
  polar,
  scaled,
  squaredSize,
  times,
  type Complex,
} from '../../numerics/complex.ts';
import { dot, fitLinear } from '../../numerics/least-squares.ts';
import type { Matrix } from '../../numerics/matrix/matrix.ts';
import { clamp, maximum, mean, median } from '../../numerics/statistics.ts';
import { toDegrees, toRadians, unwrapDeg } from '../../numerics/units.ts';
import { fromTrace } from '../../records/band.ts';
import { binsOf, delay, profiles, steps, tracesOf, turnM, valueAt, vertex } from './traces.ts';

/** S21 over one band at each angle. */
export interface BandCut {
  frequenciesMhz: readonly number[];
  /** In ascending angle. */
  sweeps: readonly { angleDeg: number; s21: readonly number[] }[];
}

/** The band at each angle, with the direct path at no delay, and cables and probe taken out. */
export interface Aligned {
  /** From the frequency that is read. */
  offsetsMhz: number[];
  anglesDeg: number[];
  /** The row of the strongest sweep, which all are divided by. */
  reference: number;
  ratios: Matrix;
  /** At each frequency, the reference over its smooth trend. Times this, the ratios show the range as it is. */
  ripple: Complex[];
  /** At each frequency, the ratios' noise power beside the least. */
  noise: number[];
  /** The reference's trend at the frequency that is read. */
  gain: Complex;
  /** At each angle, how much longer the direct path is than the reference's. */
  directM: number[];
}

/** A feed is another antenna far from its frequency, so no more of a band is used than this share of the frequency. */
const WIDEST_SHARE = 0.6;
const FEWEST_IN_WINDOW = 16;
const MOST_FREQUENCIES = 500;
/** The direct path is followed while its power is over this share of the reference's. */
const FOLLOWED_SHARE = 0.1;
/** What is expected of the feed's distance from the rotation axis, and of a delay's error in resolution cells. */
const USUAL_ARM_M = 0.5;
const DELAY_ERROR_CELLS = 0.05;

const meanOf = (values: Complex[]): Complex => scaled(values.reduce(plus), 1 / values.length);

function windowOf(frequenciesMhz: readonly number[], frequencyMhz: number): number[] {
  const widthMhz = WIDEST_SHARE * frequencyMhz;
  const lowMhz = Math.max(frequenciesMhz[0]!, Math.min(frequencyMhz - widthMhz / 2, frequenciesMhz.at(-1)! - widthMhz));
  const inside = frequenciesMhz.flatMap((mhz, i) => (mhz >= lowMhz && mhz <= lowMhz + widthMhz ? [i] : []));
  return inside.length >= FEWEST_IN_WINDOW ? inside : [...frequenciesMhz.keys()];
}

/** The trace as delay, slope and dispersion alone would make it: a parabola through its logarithm. */
function trendOf(trace: Complex[], offsetsMhz: number[]): (offsetMhz: number) => Complex {
  const stepsMhz = differences(offsetsMhz);
  const stepMhz = median(stepsMhz);
  const turns = stepsMhz.flatMap((mhz, i) =>
    Math.abs(mhz / stepMhz - 1) < 0.2 ? [times(trace[i + 1]!, complex(trace[i]!.re, -trace[i]!.im))] : [],
  );
  const radPerMhz = argumentRad(turns.reduce(plus, complex(0))) / stepMhz;
  const restDeg = unwrapDeg(trace.map((value, i) => toDegrees(argumentRad(value) - radPerMhz * offsetsMhz[i]!)));
  const spanMhz = offsetsMhz.at(-1)! - offsetsMhz[0]!;
  const terms = (offsetMhz: number): number[] => [1, offsetMhz / spanMhz, (offsetMhz / spanMhz) ** 2];
  const sizes = trace.map((value) => Math.sqrt(squaredSize(value)));
  const design = offsetsMhz.map((mhz, i) => terms(mhz).map((term) => term * sizes[i]!));
  const [logSize, phaseRad] = [sizes.map(Math.log), restDeg.map(toRadians)].map(
    (values) =>
      fitLinear(
        design,
        values.map((value, i) => value * sizes[i]!),
      )?.parameters ?? [median(values), 0, 0],
  );
  return (mhz) => polar(Math.exp(dot(terms(mhz), logSize!)), dot(terms(mhz), phaseRad!) + radPerMhz * mhz);
}

/**
 * A feed off the rotation axis makes the path a cosine of the angle. That is fitted to the delays of the main lobe,
 * each found by climbing from its neighbor's, since farther out an echo can be the strongest path.
 */
function followDirect(ratios: Matrix, offsetsMhz: number[], anglesDeg: number[], reference: number): number[] {
  const cellM = turnM(offsetsMhz.at(-1)! - offsetsMhz[0]!);
  const pathsM = steps(-6 * cellM, 6.1 * cellM, cellM / 4);
  const amplitudes = profiles(ratios, offsetsMhz, pathsM);
  const terms = (row: number): number[] =>
    [Math.cos, Math.sin].map((wave) => wave(toRadians(anglesDeg[row]!)) - wave(toRadians(anglesDeg[reference]!)));
  const prior = (DELAY_ERROR_CELLS * cellM) / USUAL_ARM_M;
  const design = [
    [prior, 0],
    [0, prior],
  ];
  const values = [0, 0];
  for (const side of [-1, 1]) {
    for (let row = reference + side, at = pathsM.length >> 1; row >= 0 && row < ratios.rows; row += side) {
      const power = (k: number): number => squaredSize(valueAt(amplitudes, row, k));
      while (at > 1 && power(at - 1) > power(at)) at--;
      while (at < pathsM.length - 2 && power(at + 1) > power(at)) at++;
      if (power(at) < FOLLOWED_SHARE) break;
      const share = clamp(vertex(power(at - 1), power(at), power(at + 1)), -1, 1);
      design.push(terms(row).map((term) => term * power(at)));
      values.push((pathsM[at]! + (share * cellM) / 4) * power(at));
    }
  }
  const armM = fitLinear(design, values)!.parameters;
  return anglesDeg.map((_, row) => dot(terms(row), armM));
}

/**
 * Divides each sweep by the strongest. Whatever all angles share goes out exactly, however it varies with frequency.
 * The reference's own echoes do no harm: 1/(1 + e) = 1 − e + e² − …, and every term but the first comes late.
 */
export function align({ frequenciesMhz, sweeps }: BandCut, frequencyMhz: number): Aligned {
  const used = windowOf(frequenciesMhz, frequencyMhz);
  const traceAt = (row: number): Complex[] => fromTrace(sweeps[row]!.s21.slice(2 * used[0]!, 2 * used.at(-1)! + 2));
  const powers = sweeps.map((_, row) => median(traceAt(row).map(squaredSize)));
  const reference = powers.indexOf(maximum(powers));
  // A reading of exactly zero cannot divide. As a very weak one, it gets no weight.
  const divisor = traceAt(reference).map((value) => (squaredSize(value) > 0 ? value : complex(1e-12)));
  const fineMhz = used.map((i) => frequenciesMhz[i]! - frequencyMhz);
  const trend = trendOf(divisor, fineMhz);

  const bins = binsOf(used.length, MOST_FREQUENCIES);
  const offsetsMhz = bins.map((bin) => mean(bin.map((i) => fineMhz[i]!)));
  const rows = sweeps.map((_, row) => {
    const trace = traceAt(row);
    return bins.map((bin) => meanOf(bin.map((i) => over(trace[i]!, divisor[i]!))));
  });
  const anglesDeg = sweeps.map(({ angleDeg }) => angleDeg);
  const plain = tracesOf(rows.length, bins.length, (row, i) => rows[row]![i]!);
  const directM = followDirect(plain, offsetsMhz, anglesDeg, reference);
  const strongest = maximum(divisor.map(squaredSize));
  return {
    offsetsMhz,
    anglesDeg,
    reference,
    ratios: tracesOf(rows.length, bins.length, (row, i) =>
      times(rows[row]![i]!, delay(-directM[row]!, offsetsMhz[i]!)),
    ),
    ripple: bins.map((bin) => meanOf(bin.map((i) => over(divisor[i]!, trend(fineMhz[i]!))))),
    noise: bins.map((bin) => mean(bin.map((i) => strongest / squaredSize(divisor[i]!)))),
    gain: trend(0),
    directM,
  };
}
