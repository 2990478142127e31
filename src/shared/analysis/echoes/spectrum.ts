// The power that comes by each path, shared by all angles, is found by maximum likelihood ("sparse Bayesian learning").
// Unlike a window's, its resolution grows with the signal-to-noise ratio, and a strong echo does not spill over.
import { complex, plus, scaled, squaredSize, type Complex } from '../../numerics/complex.ts';
import {
  entryOf,
  matrixOf,
  product,
  solveSymmetric,
  upperProducts,
  type Matrix,
} from '../../numerics/matrix/matrix.ts';
import { mean, minimum, sum } from '../../numerics/statistics.ts';
import type { Gate } from '../../records/analysis.ts';
import type { Aligned } from './align.ts';
import { binsOf, steps, thinned, tracesOf, transposed, turnM, valueAt, waves } from './traces.ts';

/** Neighboring frequencies are averaged. That weakens far echoes, and nulls those that would fold onto the direct path. */
const MOST_BINS = 40;
const MOST_ANGLES = 48;
const PASSES = 20;
/** Paths lie this close, in resolution cells: finely where a gate can end, and coarsely elsewhere. */
const GRID = { fine: 1 / 6, coarse: 1 / 2, fineFrom: -1.5, fineTo: 4 };
/** Sweeps are scaled to equal power, but those weaker than this share of the reference are not raised further. */
const WEAK_SHARE = 0.05;
/** Keeps the solves well conditioned on data without noise. */
const LEAST_NOISE = 1e-8;

export interface EchoSpectrum {
  /** Beyond the direct path. */
  pathsM: number[];
  /** As a share of a sweep's power. */
  powers: number[];
  /** What noise alone gives one path. */
  noise: number;
  /** The least-squares estimate of what came within the gate: amplitudes by angle and path. */
  within(gate: Gate): {
    pathsM: number[];
    amplitudes: Matrix;
    /** At each angle, at the frequency that is read. */
    values: { value: Complex; sigma: number }[];
  };
}

export function spectrumOf({ offsetsMhz: fineMhz, ratios, noise: fineNoise }: Aligned): EchoSpectrum {
  const bins = binsOf(fineMhz.length, MOST_BINS);
  const size = bins.length;
  const offsetsMhz = bins.map((bin) => mean(bin.map((i) => fineMhz[i]!)));
  const binNoise = bins.map((bin) => mean(bin.map((i) => fineNoise[i]!)));
  const noiseShape = binNoise.map((noise) => noise / minimum(binNoise));
  const rows = steps(0, ratios.rows, 1).map((row) =>
    bins.map((bin) => scaled(bin.map((i) => valueAt(ratios, row, i)).reduce(plus), 1 / bin.length)),
  );
  const weights = noiseShape.map((noise) => 1 / noise);
  const scales = rows.map((row) =>
    Math.sqrt(WEAK_SHARE + sum(row.map((value, i) => weights[i]! * squaredSize(value))) / sum(weights)),
  );
  const scaledRows = (picked: number[]): Matrix =>
    tracesOf(picked.length, size, (m, i) => scaled(rows[picked[m]!]![i]!, 1 / scales[picked[m]!]!));

  const cellM = turnM(((offsetsMhz.at(-1)! - offsetsMhz[0]!) * size) / (size - 1));
  const { fine, coarse, fineFrom, fineTo } = GRID;
  const pathsM = [
    ...steps(-size / 2, fineFrom, coarse),
    ...steps(fineFrom, fineTo, fine),
    ...steps(fineTo, size / 2, coarse),
  ].map((cells) => cells * cellM);
  const count = pathsM.length;
  const basis = waves(pathsM, offsetsMhz);
  // The solve gives K⁻¹ times each path's wave, and K⁻¹ itself for the noise.
  const columns = matrixOf(2 * size, 2 * (count + size), (i, k) =>
    k < 2 * count ? entryOf(basis, k, i) : Number(k - 2 * count === i) * Math.sqrt(noiseShape[i >> 1]!),
  );
  const sources = transposed(columns);
  let powers = pathsM.map(() => 1 / count);
  let noise = 0.01;
  const solve = (): Matrix => {
    const values = sources.values.slice();
    for (let k = 0, at = 0; k < sources.rows; k++) {
      const power = powers[k >> 1] ?? noise;
      for (let i = 0; i < 2 * size; i++) values[at++]! *= power;
    }
    return solveSymmetric(upperProducts({ ...sources, values }, sources), columns);
  };

  const sample = scaledRows(thinned(rows.length, MOST_ANGLES));
  for (let pass = 0; pass < PASSES; pass++) {
    const solved = solve();
    const seen = product(sample, solved);
    // Each power is multiplied by what is seen of it over what is expected. At the best fit the two are equal.
    const found = steps(0, count + size, 1).map((k) => {
      let power = 0;
      let expected = 0;
      for (let m = 0; m < seen.rows; m++) power += squaredSize(valueAt(seen, m, k)) / seen.rows;
      for (let i = 0; i < 2 * size; i++) expected += entryOf(sources, 2 * k, i) * entryOf(solved, i, 2 * k);
      return { power, expected };
    });
    powers = powers.map((power, k) => (power * found[k]!.power) / found[k]!.expected);
    const rest = found.slice(count);
    noise = Math.max(
      LEAST_NOISE,
      (noise * sum(rest.map(({ power }) => power))) / sum(rest.map(({ expected }) => expected)),
    );
  }

  const solved = solve();
  const seen = product(scaledRows([...rows.keys()]), solved);
  const links = product(basis, solved);
  function within({ fromM, toM }: Gate): ReturnType<EchoSpectrum['within']> {
    const kept = pathsM.flatMap((pathM, k) => (pathM >= fromM && pathM <= toM ? [k] : []));
    const amplitudes = tracesOf(rows.length, kept.length, (row, j) =>
      scaled(valueAt(seen, row, kept[j]!), powers[kept[j]!]! * scales[row]!),
    );
    const explained = sum(kept.flatMap((k) => kept.map((l) => powers[k]! * powers[l]! * entryOf(links, 2 * k, 2 * l))));
    const sigma = Math.sqrt(Math.max(0, sum(kept.map((k) => powers[k]!)) - explained) / 2);
    const values = scales.map((scale, row) => ({
      value: kept.reduce((total, _, j) => plus(total, valueAt(amplitudes, row, j)), complex(0)),
      sigma: sigma * scale,
    }));
    return { pathsM: kept.map((k) => pathsM[k]!), amplitudes, values };
  }
  return { pathsM, powers, noise: noise / size, within };
}
