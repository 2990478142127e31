import { estimate, type Estimate } from './estimate.ts';
import { fitLinear } from './least-squares.ts';
import { maximum, sum } from './statistics.ts';

export interface Observation {
  /** Time, or whatever else neighbors share their noise along. Ascending. */
  at: number;
  design: number[];
  value: number;
  /** This value's white noise variance, relative to a typical one's. */
  variance: number;
}

interface NoiseModel {
  /** Variance of the wandering part, relative to the white part. */
  wander: number;
  /** Its correlation length, as a share of the data's span. */
  length: number;
  prior: number;
}

const WANDERING = [0.3, 2, 12, 100].flatMap((wander) => [0.02, 0.1, 0.5].map((length) => ({ wander, length })));
const MODELS: NoiseModel[] = [
  { wander: 0, length: 1, prior: 0.3 },
  ...WANDERING.map((model) => ({ ...model, prior: 0.7 / WANDERING.length })),
];

/** A Kalman filter's innovations: the rows with white-plus-exponential noise made independent, in linear time. */
function whiten(rows: readonly Observation[], { wander, length }: NoiseModel) {
  const scale = length * (rows.at(-1)!.at - rows[0]!.at) || 1;
  const state = Array.from({ length: rows[0]!.design.length + 1 }, () => 0);
  let stateVariance = wander;
  let logDeterminant = 0;
  const whitened = rows.map((row, i) => {
    const kept = i === 0 ? 0 : Math.exp((rows[i - 1]!.at - row.at) / scale);
    const predicted = kept ** 2 * stateVariance + (1 - kept ** 2) * wander;
    const total = predicted + row.variance;
    stateVariance = (predicted * row.variance) / total;
    logDeterminant += Math.log(total);
    return [...row.design, row.value].map((value, j) => {
      const innovation = value - kept * state[j]!;
      state[j] = kept * state[j]! + (predicted / total) * innovation;
      return innovation / Math.sqrt(total);
    });
  });
  const values = whitened.map((row) => row.pop()!);
  return { design: whitened, values, logDeterminant };
}

/**
 * Linear least squares whose errors allow for a receiver's wandering gain, which σ/√n ignores.
 * A short record cannot tell how far the gain wanders, so noise models are averaged by their restricted likelihood.
 */
export function fitCorrelated(rows: readonly Observation[]): Estimate[] | null {
  const dof = rows.length - (rows[0]?.design.length ?? 0);
  if (dof < 1) return null;
  const fits = MODELS.flatMap((model) => {
    const { design, values, logDeterminant } = whiten(rows, model);
    const fit = fitLinear(design, values);
    if (!fit) return [];
    const misfit = dof * Math.log(fit.sumOfSquares + 1e-300) + logDeterminant + fit.logDeterminant;
    return [{ ...fit, logWeight: Math.log(model.prior) - misfit / 2 }];
  });
  if (fits.length === 0) return null;
  const best = maximum(fits.map((fit) => fit.logWeight));
  const weights = fits.map((fit) => Math.exp(fit.logWeight - best));
  const average = (values: number[]): number => sum(values.map((value, k) => value * weights[k]!)) / sum(weights);
  return rows[0]!.design.map((_, j) => {
    const value = average(fits.map((fit) => fit.parameters[j]!));
    const variances = fits.map(
      (fit) => (fit.unitVariances[j]! * fit.sumOfSquares) / dof + (fit.parameters[j]! - value) ** 2,
    );
    return estimate(value, Math.sqrt(average(variances)), dof);
  });
}
