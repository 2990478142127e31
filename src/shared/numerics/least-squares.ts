import { inverse, Matrix, QrDecomposition } from 'ml-matrix';
import { sum } from './statistics.ts';

export interface Fit {
  parameters: number[];
  /** Each parameter's variance if the residuals have unit variance. */
  unitVariances: number[];
  residuals: number[];
  sumOfSquares: number;
  /** ln det(XᵀX), for comparing likelihoods. */
  logDeterminant: number;
}

export function dot(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i]! * b[i]!;
  return total;
}

/** Ordinary least squares, one design row a value. Null when the values do not determine the parameters. */
export function fitLinear(design: number[][], values: readonly number[]): Fit | null {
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
  /** How the model changes with each parameter at the solution, one row a residual. */
  jacobian: number[][];
}

const DIFFERENCE = 1e-6;

/**
 * Gauss–Newton with step halving, for parameters of order one and residuals of data less model.
 * It stops when a step promises less than the share `enough` of the sum of squares.
 * ml-levenberg-marquardt returns neither variances nor the Jacobian, and does not say whether it converged.
 */
export function fitCurve(
  residualsAt: (parameters: number[]) => number[],
  start: number[],
  { enough = 1e-7, iterations = 100 } = {},
): CurveFit | null {
  let parameters = start;
  let residuals = residualsAt(parameters);
  for (let iteration = 0; iteration < iterations; iteration++) {
    const columns = parameters.map((value, j) => residualsAt(parameters.with(j, value + DIFFERENCE)));
    const jacobian = residuals.map((value, i) => columns.map((column) => (value - column[i]!) / DIFFERENCE));
    const step = fitLinear(jacobian, residuals);
    if (!step) return null;
    const sumOfSquares = dot(residuals, residuals);
    const solution = { ...step, parameters, residuals, sumOfSquares, jacobian };
    if (sumOfSquares - step.sumOfSquares <= enough * sumOfSquares) return solution;
    for (let share = 1; ; share /= 2) {
      if (share < 1e-4) return solution;
      const trial = solution.parameters.map((value, j) => value + share * step.parameters[j]!);
      const trialResiduals = residualsAt(trial);
      if (dot(trialResiduals, trialResiduals) < sumOfSquares) {
        parameters = trial;
        residuals = trialResiduals;
        break;
      }
    }
  }
  return null;
}
