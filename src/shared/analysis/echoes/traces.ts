// A trace is the real and the imaginary part at each frequency in turn. A matrix holds one trace a row, so that sums over
// frequencies or paths are matrix products.
import { complex, polar, type Complex } from '../../numerics/complex.ts';
import { entryOf, matrixOf, product, zeros, type Matrix } from '../../numerics/matrix/matrix.ts';
import { wavelengthMm } from '../../numerics/units.ts';

/** The path over which a change of frequency turns the phase once. For a band's width, that is what it can resolve. */
export const turnM = (changeMhz: number): number => wavelengthMm(changeMhz) / 1000;

/** What a path does to a wave, beside what it does at the frequency that `offsetMhz` counts from. */
export const delay = (pathM: number, offsetMhz: number): Complex => polar(1, (-2 * Math.PI * pathM) / turnM(offsetMhz));

export function tracesOf(rows: number, count: number, valueOf: (row: number, i: number) => Complex): Matrix {
  const traces = zeros(rows, 2 * count);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let i = 0; i < count; i++) {
      const { re, im } = valueOf(row, i);
      traces.values[at++] = re;
      traces.values[at++] = im;
    }
  }
  return traces;
}

export const valueAt = (traces: Matrix, row: number, i: number): Complex =>
  complex(entryOf(traces, row, 2 * i), entryOf(traces, row, 2 * i + 1));

export const transposed = (matrix: Matrix): Matrix =>
  matrixOf(matrix.columns, matrix.rows, (row, column) => entryOf(matrix, column, row));

/** Two rows a path: its wave, and j times that. The paths' amplitudes times this matrix give a trace. */
export const waves = (pathsM: readonly number[], offsetsMhz: readonly number[], weights?: number[]): Matrix =>
  tracesOf(2 * pathsM.length, offsetsMhz.length, (row, i) => {
    const { re, im } = delay(pathsM[row >> 1]!, offsetsMhz[i]!);
    const weight = weights?.[i] ?? 1;
    return row % 2 === 0 ? complex(weight * re, weight * im) : complex(-weight * im, weight * re);
  });

/** Each trace's amplitude at each path, through a Hamming window, whose sidelobes are 43 dB down. */
export function profiles(traces: Matrix, offsetsMhz: readonly number[], pathsM: readonly number[]): Matrix {
  const lowMhz = offsetsMhz[0]!;
  const highMhz = offsetsMhz.at(-1)!;
  const window = offsetsMhz.map((mhz) => 0.54 - 0.46 * Math.cos((2 * Math.PI * (mhz - lowMhz)) / (highMhz - lowMhz)));
  const total = window.reduce((a, b) => a + b);
  return product(
    traces,
    transposed(
      waves(
        pathsM,
        offsetsMhz,
        window.map((weight) => weight / total),
      ),
    ),
  );
}

/** From `from` in steps, up to but without `to`. */
export const steps = (from: number, to: number, step: number): number[] =>
  Array.from({ length: Math.max(0, Math.ceil((to - from) / step - 1e-9)) }, (_, i) => from + i * step);

/** At most `most` of the indexes below `count`, evenly spread. */
export const thinned = (count: number, most: number): number[] => steps(0, count, Math.ceil(count / most));

/** The indexes below `count` in at most `most` runs of equal length. What is left over is dropped at both ends. */
export function binsOf(count: number, most: number): number[][] {
  const length = Math.ceil(count / most);
  const first = (count % length) >> 1;
  return steps(first, count - length + 1, length).map((start) => steps(start, start + length, 1));
}

/** Where a parabola through three evenly spaced values peaks, in steps from the middle one. */
export const vertex = (before: number, top: number, after: number): number =>
  (before - after) / (2 * (before - 2 * top + after)) || 0;
