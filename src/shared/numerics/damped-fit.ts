import { factorInPlace, whitened } from './cholesky.ts';
import { dot } from './least-squares.ts';

export interface DampedFit {
  parameters: number[];
  residuals: number[];
  /** ln det(JᵀJ), for comparing likelihoods. */
  logDeterminant: number;
  /** Of any quantity with this gradient by the parameters, if the residuals have unit variance. */
  sigmaOf(gradient: readonly number[]): number;
}

const DIFFERENCE = 1e-5;
/** A step that lowers χ² by less than this ends the search. */
const SETTLED = 0.02;

function solved(factor: Float64Array, values: readonly number[]): number[] {
  const size = values.length;
  const result = whitened(factor, values);
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) result[i]! -= factor[k * size + i]! * result[k]!;
    result[i]! /= factor[i * size + i]!;
  }
  return result;
}

/**
 * Levenberg's damped least squares, for parameters of order one and residuals in standard deviations. `fitCurve` stalls
 * where the data depend on a parameter's square, and gives no covariances. Null if the residuals do not fix every parameter.
 */
export function fitDamped(residualsAt: (parameters: number[]) => number[], start: number[]): DampedFit | null {
  const size = start.length;
  let parameters = start;
  let residuals = residualsAt(start);
  let damping = 1;
  for (let iteration = 0; ; iteration++) {
    const columns = parameters.map((value, j) =>
      residualsAt(parameters.with(j, value + DIFFERENCE)).map((moved, i) => (residuals[i]! - moved) / DIFFERENCE),
    );
    const normal = Float64Array.from(columns.flatMap((a, i) => columns.map((b, j) => (j > i ? 0 : dot(a, b)))));
    const factorWith = (added: number): Float64Array => {
      const factor = normal.map((value, at) => value + (at % (size + 1) === 0 ? added : 0));
      factorInPlace(factor, size);
      return factor;
    };
    const slopes = columns.map((column) => dot(column, residuals));
    const before = dot(residuals, residuals);
    let gain = 0;
    for (let tries = 0; tries < 12 && !(gain > 0); tries++) {
      const trial = solved(factorWith(damping), slopes).map((step, j) => parameters[j]! + step);
      const trialResiduals = residualsAt(trial);
      gain = before - dot(trialResiduals, trialResiduals);
      if (gain > 0) {
        parameters = trial;
        residuals = trialResiduals;
      }
      damping *= gain > 0 ? 0.2 : 8;
    }
    if (gain > SETTLED + 1e-4 * before && iteration < 60) continue;
    const factor = factorWith(0);
    if (!start.every((_, j) => factor[j * (size + 1)]! > 0)) return null;
    const logDeterminant = start.reduce((total, _, j) => total + 2 * Math.log(factor[j * (size + 1)]!), 0);
    return { parameters, residuals, logDeterminant, sigmaOf: (gradient) => Math.hypot(...whitened(factor, gradient)) };
  }
}
