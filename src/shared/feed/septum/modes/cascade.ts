import { complex, over, type Complex } from '../../../numerics/complex.ts';
import {
  entryOf,
  matrixOf,
  product,
  solveSymmetric,
  upperProducts,
  zeros,
  type Matrix,
} from '../../../numerics/matrix/matrix.ts';
import type { Section } from './modes.ts';

/** A stretch of the septum behind a riser. */
export interface Stretch {
  section: Section;
  /** From the modes ahead of the riser (rows) to the section's own (columns). */
  junction: Matrix;
  length: number;
}

/** A lossless two-port is its transmission and its reflection at the back. */
export interface Scattering {
  back: Complex;
  through: Complex;
}

/** A mode that falls by this many nepers along a step does not reach its other end. */
const REACH_NEPERS = 6;

/** Susceptances of the first `count` modes' lines, relative to free space: at either end, and (negated) between them. */
function lines({ all }: Section, count: number, k: number, length: number): { own: number[]; mutual: number[] } {
  const own: number[] = [];
  const mutual: number[] = [];
  for (const { cutoff, family } of all.slice(0, count)) {
    const square = cutoff * cutoff - k * k || Number.EPSILON;
    const gamma = Math.sqrt(Math.abs(square));
    const size = gamma * (family === 'te' ? -1 / k : k / square);
    if (square > 0) {
      own.push(size / Math.tanh(gamma * length));
      if (gamma * length < REACH_NEPERS) mutual.push(size / Math.sinh(gamma * length));
    } else if (length < Infinity) {
      own.push(size / Math.tan(gamma * length));
      mutual.push(size / Math.sin(gamma * length));
    } else {
      // The wave that travels along an endless section is a port, which is left open here.
      own.push(0);
    }
  }
  return { own, mutual };
}

/** The currents that the modes ahead of a riser draw, for a unit voltage in each mode behind it. */
function currentsOf(junction: Matrix, own: number[], echoes: Matrix): Matrix {
  const { rows, columns, values } = junction;
  const currents = zeros(rows, columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) currents.values[i * columns + j] = own[i]! * values[i * columns + j]!;
  }
  if (echoes.rows === 0) return currents;
  const returned = product(echoes, { rows: echoes.rows, columns, values: values.subarray(0, echoes.rows * columns) });
  for (let i = 0; i < returned.values.length; i++) currents.values[i]! -= returned.values[i]!;
  return currents;
}

/**
 * Mode matching from the empty tube to the divided one, which is the last stretch and endless. Each must carry one mode
 * at the wavenumber k. The unknowns are the modes' voltages behind each riser, eliminated from the tip on.
 * Nothing is lost, so all of it is real.
 */
export function cascade(empty: Section, stretches: readonly Stretch[], k: number): Scattering {
  let ahead = lines(empty, stretches[0]!.junction.rows, k, Infinity).own;
  /** What comes back through the last step from the risers ahead of it, and what a current at the front sends through. */
  let echoes = zeros(0, 0);
  let drive = [1];
  let front = 0;
  let through = 0;
  let back = 0;
  for (const { section, junction, length } of stretches) {
    const size = junction.columns;
    const { own, mutual } = lines(section, size, k, length);
    const system = upperProducts(junction, currentsOf(junction, ahead, echoes));
    // The sources are a unit current in each mode that reaches the next riser or the port, and then the drive.
    const last = Math.max(1, mutual.length);
    const sources = zeros(size, last + 1);
    for (let i = 0; i < size; i++) {
      system.values[i * (size + 1)]! += own[i]!;
      if (i < last) sources.values[i * (last + 2)] = 1;
      for (let m = 0; m < drive.length; m++)
        sources.values[i * (last + 1) + last]! += drive[m]! * entryOf(junction, m, i);
    }
    const voltages = solveSymmetric(system, sources);
    for (let i = 0; i < size; i++) front += entryOf(sources, i, last) * entryOf(voltages, i, last);
    through = entryOf(voltages, 0, last);
    back = entryOf(voltages, 0, 0);
    ahead = own;
    drive = mutual.map((value, i) => value * entryOf(voltages, i, last));
    echoes = matrixOf(mutual.length, mutual.length, (i, j) => mutual[i]! * mutual[j]! * entryOf(voltages, i, j));
  }
  const admittance = ({ all }: Section): number => Math.sqrt(1 - (all[0]!.cutoff / k) ** 2);
  const atFront = admittance(empty);
  const atBack = admittance(stretches.at(-1)!.section);
  return scattering(-back * atBack, -through * Math.sqrt(atBack * atFront), -front * atFront);
}

/** S = (z − 1)/(z + 1), for the impedances z = j·x of a lossless two-port. */
function scattering(back: number, through: number, front: number): Scattering {
  const determinant = through * through - back * front;
  const divisor = complex(determinant + 1, back + front);
  return {
    back: over(complex(determinant - 1, back - front), divisor),
    through: over(complex(0, 2 * through), divisor),
  };
}
