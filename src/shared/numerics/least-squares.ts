// Every fit goes through one QR factorization. ml-matrix allocates too much for the thousands that one verdict needs,
// and ml-levenberg-marquardt returns neither variances nor the Jacobian, and does not say whether it converged.
import { backSubstituted, factorInPlace, whitened } from './cholesky.ts';

interface Fit {
  parameters: number[];
  residuals: number[];
  sumOfSquares: number;
  /** ln det(XᵀX), for comparing likelihoods. */
  logDeterminant: number;
}

export interface LinearFit extends Fit {
  /** Each parameter's variance if the residuals have unit variance. */
  unitVariances: number[];
}

export interface CurveFit extends Fit {
  /** How the model changes with each parameter, one row a residual. */
  jacobian: number[][];
  /** Of any quantity with this gradient by the parameters, if the residuals have unit variance. */
  sigmaOf(gradient: readonly number[]): number;
}

interface CurveFitOptions {
  /** The search ends when a step promises less than this share of the sum of squares. */
  enough?: number;
  iterations?: number;
  /**
   * Levenberg's damping, for residuals in standard deviations. Without it, the search stalls where the data depend on a
   * parameter's square. With it, the search also ends once χ² has settled, and keeps its best point when it runs out.
   */
  damped?: boolean;
}

/** X = Q·R, with the values y that are to be fitted. */
interface Factored {
  /** Rᵀ by rows, which is the Cholesky factor of XᵀX. */
  factor: Float64Array;
  /** Qᵀ·y. */
  projection: number[];
  logDeterminant: number;
}

/** A column must have more than this share of its length outside the earlier ones. */
const LEAST_PIVOT = 1e-9;
const MOST_TRIES = 14;

export function dot(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i]! * b[i]!;
  return total;
}

/** Takes the part along a unit vector out of `vector`, and gives its size. */
function removePart(vector: number[], unit: readonly number[]): number {
  const part = dot(vector, unit);
  for (let i = 0; i < vector.length; i++) vector[i]! -= part * unit[i]!;
  return part;
}

/** Modified Gram–Schmidt, which is as stable as Householder's method if y is treated as a last column (Björck, 1967). */
function factored(columns: readonly number[][], values: readonly number[]): Factored | null {
  const size = columns.length;
  const factor = new Float64Array(size * size);
  const units: number[][] = [];
  let logDeterminant = 0;
  for (const [j, column] of columns.entries()) {
    const rest = [...column];
    for (let k = 0; k < j; k++) factor[j * size + k] = removePart(rest, units[k]!);
    const pivot = Math.sqrt(dot(rest, rest));
    if (!(pivot > LEAST_PIVOT * Math.sqrt(dot(column, column)))) return null;
    factor[j * size + j] = pivot;
    logDeterminant += 2 * Math.log(pivot);
    units.push(rest.map((value) => value / pivot));
  }
  const rest = [...values];
  const projection = units.map((unit) => removePart(rest, unit));
  return projection.every(Number.isFinite) ? { factor, projection, logDeterminant } : null;
}

/** Solves (XᵀX + damping·I)·x = Xᵀ·y. */
function solution({ factor, projection }: Factored, damping = 0): number[] {
  if (damping === 0) return backSubstituted(factor, projection);
  const size = projection.length;
  const normal = new Float64Array(size * size);
  const slopes = projection.map(() => 0);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let entry = i === j ? damping : 0;
      for (let k = 0; k <= j; k++) entry += factor[i * size + k]! * factor[j * size + k]!;
      normal[i * size + j] = entry;
      slopes[i]! += factor[i * size + j]! * projection[j]!;
    }
  }
  factorInPlace(normal, size);
  return backSubstituted(normal, whitened(normal, slopes));
}

function varianceOf({ factor }: Factored, gradient: readonly number[]): number {
  const parts = whitened(factor, gradient);
  return dot(parts, parts);
}

const transposed = (rows: readonly number[][]): number[][] => rows[0]!.map((_, j) => rows.map((row) => row[j]!));

/** Ordinary least squares, one design row a value. Null when the values do not determine the parameters. */
export function fitLinear(design: number[][], values: readonly number[]): LinearFit | null {
  const count = design[0]?.length ?? 0;
  if (count === 0 || design.length < count) return null;
  const system = factored(transposed(design), values);
  if (!system) return null;
  const parameters = solution(system);
  const residuals = values.map((value, i) => value - dot(design[i]!, parameters));
  const zeros = parameters.map(() => 0);
  return {
    parameters,
    unitVariances: zeros.map((_, j) => varianceOf(system, zeros.with(j, 1))),
    residuals,
    sumOfSquares: dot(residuals, residuals),
    logDeterminant: system.logDeterminant,
  };
}

/**
 * Gauss–Newton steps, for parameters of order one and residuals of data less model. A step that fails is halved, or damped
 * more. Null when the data do not determine the parameters, or the search does not converge.
 */
export function fitCurve(
  residualsAt: (parameters: number[]) => number[],
  start: number[],
  { enough = 1e-7, damped = false, iterations = damped ? 60 : 100 }: CurveFitOptions = {},
): CurveFit | null {
  const pointAt = (parameters: number[]) => {
    const residuals = residualsAt(parameters);
    return { parameters, residuals, sumOfSquares: dot(residuals, residuals) };
  };
  // With the shorter step, the damped fit of a beam map can end in a poorer minimum.
  const difference = damped ? 1e-5 : 1e-6;
  let best = pointAt(start);
  let damping = damped ? 1 : 0;
  for (let iteration = 1; iteration <= iterations; iteration++) {
    const from = best;
    const columns = from.parameters.map((value, j) => {
      const moved = residualsAt(from.parameters.with(j, value + difference));
      return from.residuals.map((residual, i) => (residual - moved[i]!) / difference);
    });
    const system = factored(columns, from.residuals);
    if (!system) return null;

    const isPromising = dot(system.projection, system.projection) > enough * from.sumOfSquares;
    for (let tries = 0; isPromising && best === from && tries < MOST_TRIES; tries++) {
      const share = damped ? 1 : 2 ** -tries;
      const trial = pointAt(solution(system, damping).map((step, j) => from.parameters[j]! + share * step));
      if (trial.sumOfSquares < from.sumOfSquares) best = trial;
      damping *= best === trial ? 0.2 : 8;
    }

    const gain = from.sumOfSquares - best.sumOfSquares;
    const hasSettled = damped && (gain <= 0.02 + 1e-4 * from.sumOfSquares || iteration === iterations);
    if (best === from || hasSettled) {
      const sigmaOf = (gradient: readonly number[]): number => Math.sqrt(varianceOf(system, gradient));
      return { ...best, logDeterminant: system.logDeterminant, jacobian: transposed(columns), sigmaOf };
    }
  }
  return null;
}
