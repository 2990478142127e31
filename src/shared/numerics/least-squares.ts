import { inverse, Matrix, QrDecomposition } from 'ml-matrix';
import { factorInPlace, solvedByFactor, whitened } from './cholesky.ts';
import { sum } from './statistics.ts';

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

export function dot(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i]! * b[i]!;
  return total;
}

/** Ordinary least squares, one design row a value. Null when the values do not determine the parameters. */
export function fitLinear(design: number[][], values: readonly number[]): LinearFit | null {
  const count = design[0]?.length ?? 0;
  if (count === 0 || design.length < count) return null;
  const matrix = new Matrix(design);
  const qr = new QrDecomposition(matrix);
  const upper = qr.upperTriangularMatrix;
  const pivots = upper.diag().map(Math.abs);
  if (!pivots.every((pivot, j) => pivot > 1e-9 * Math.hypot(...upper.getColumn(j)))) return null;
  const parameters = qr.solve(Matrix.columnVector([...values])).to1DArray();
  if (!parameters.every(Number.isFinite)) return null;
  const residuals = values.map((value, i) => value - dot(design[i]!, parameters));
  return {
    parameters,
    unitVariances: inverse(upper)
      .to2DArray()
      .map((row) => dot(row, row)),
    residuals,
    sumOfSquares: dot(residuals, residuals),
    logDeterminant: 2 * sum(pivots.map(Math.log)),
  };
}

export interface CurveFit extends Fit {
  /** How the model changes with each parameter, one row a residual. */
  jacobian: number[][];
  /** Of any quantity with this gradient by the parameters, if the residuals have unit variance. */
  sigmaOf(gradient: readonly number[]): number;
}

export interface CurveFitOptions {
  /** The search ends when a step promises less than this share of the sum of squares. */
  enough?: number;
  iterations?: number;
  /**
   * Levenberg's damping, for residuals in standard deviations. Without it, the search stalls where the data depend on a
   * parameter's square. With it, the search also ends once χ² has settled, and keeps its best point when it runs out.
   */
  damped?: boolean;
}

type Residuals = (parameters: number[]) => number[];

const DIFFERENCE = 1e-6;
/** Below this share of its column's length, a pivot of JᵀJ's factor is rounding. */
const LEAST_PIVOT = 1e-7;
const MOST_TRIES = 14;

/** The model made linear about one point. */
function tangentAt(residualsAt: Residuals, parameters: number[], residuals: number[]) {
  const size = parameters.length;
  const columns = parameters.map((value, j) =>
    residualsAt(parameters.with(j, value + DIFFERENCE)).map((moved, i) => (residuals[i]! - moved) / DIFFERENCE),
  );
  const slopes = columns.map((column) => dot(column, residuals));
  const normal = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) normal[i * size + j] = dot(columns[i]!, columns[j]!);
  }
  const diagonal = parameters.map((_, j) => j * (size + 1));
  const factor = normal.slice();
  const logDeterminant = factorInPlace(factor, size);
  const projection = whitened(factor, slopes);
  return {
    isDetermined: diagonal.every((at) => factor[at]! > LEAST_PIVOT * Math.sqrt(normal[at]!)),
    /** How far a full step would lower the sum of squares, if the model were linear. */
    promised: dot(projection, projection),
    step(damping: number): number[] {
      const damped = normal.slice();
      for (const at of diagonal) damped[at]! += damping;
      factorInPlace(damped, size);
      return solvedByFactor(damped, slopes);
    },
    uncertainties: () => ({
      logDeterminant,
      jacobian: residuals.map((_, i) => columns.map((column) => column[i]!)),
      sigmaOf: (gradient: readonly number[]) => Math.hypot(...whitened(factor, gradient)),
    }),
  };
}

/**
 * Nonlinear least squares by Gauss–Newton steps, for parameters of order one and residuals of data less model. A step that
 * fails is halved, or damped more. Null when the data do not determine the parameters, or the search does not converge.
 * ml-levenberg-marquardt returns neither variances nor the Jacobian, and does not say whether it converged.
 */
export function fitCurve(residualsAt: Residuals, start: number[], options: CurveFitOptions = {}): CurveFit | null {
  const { enough = 1e-7, damped = false, iterations = damped ? 61 : 100 } = options;
  const pointAt = (parameters: number[]) => {
    const residuals = residualsAt(parameters);
    return { parameters, residuals, sumOfSquares: dot(residuals, residuals) };
  };
  let best = pointAt(start);
  let damping = damped ? 1 : 0;
  for (let iteration = 1; iteration <= iterations; iteration++) {
    const from = best;
    const tangent = tangentAt(residualsAt, from.parameters, from.residuals);
    if (!tangent.isDetermined && !damped) return null;
    const isAtMinimum = tangent.isDetermined && tangent.promised <= enough * from.sumOfSquares;
    for (let tries = 0; !isAtMinimum && best === from && tries < MOST_TRIES; tries++) {
      const share = damped ? 1 : 2 ** -tries;
      const trial = pointAt(tangent.step(damping).map((step, j) => from.parameters[j]! + share * step));
      if (trial.sumOfSquares < from.sumOfSquares) best = trial;
      damping *= best === trial ? 0.2 : 8;
    }
    const gain = from.sumOfSquares - best.sumOfSquares;
    const hasSettled = damped && (gain <= 0.02 + 1e-4 * from.sumOfSquares || iteration === iterations);
    if (best === from || hasSettled) return tangent.isDetermined ? { ...best, ...tangent.uncertainties() } : null;
  }
  return null;
}
