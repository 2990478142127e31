import { z } from 'zod';
import { sum } from './statistics.ts';
import { coverageFactor95 } from './student-t.ts';

/** A figure and its uncertainty, in the unit of the name that holds it. */
export const estimateSchema = z.lazy(() =>
  z.object({
    value: z.number(),
    /** Standard uncertainty. */
    sigma: z.number().nonnegative(),
    /** The 95% interval is value ± halfWidth95. */
    halfWidth95: z.number().nonnegative(),
    degreesOfFreedom: z.number().positive(),
  }),
);
export type Estimate = z.infer<typeof estimateSchema>;

/** Stands for infinitely many, which JSON cannot hold. */
const MANY = 1e6;

export interface Contribution {
  sigma: number;
  /** Left out for an allowance that was not estimated from scatter. */
  degreesOfFreedom?: number;
}

export function estimate(value: number, sigma: number, degreesOfFreedom = MANY): Estimate {
  return { value, sigma, halfWidth95: sigma * coverageFactor95(degreesOfFreedom), degreesOfFreedom };
}

/** Independent contributions in quadrature, with the Welch–Satterthwaite degrees of freedom. */
export function combine(value: number, parts: readonly Contribution[]): Estimate {
  const sigma = Math.hypot(...parts.map((part) => part.sigma));
  if (sigma === 0) return estimate(value, 0);
  const shares = parts.map((part) => (part.sigma / sigma) ** 4 / (part.degreesOfFreedom ?? MANY));
  return estimate(value, sigma, Math.min(MANY, 1 / sum(shares)));
}

/** A function of one estimate, given its value and slope there. */
export function propagate(from: Estimate, value: number, slope: number): Estimate {
  return estimate(value, Math.abs(slope) * from.sigma, from.degreesOfFreedom);
}

/** The mean of independent estimates of one quantity, each weighted by 1/σ². Its uncertainty grows if they disagree. */
export function weightedMean(figures: readonly Estimate[]): Estimate {
  if (figures.length === 1) return figures[0]!;
  const weights = figures.map(({ sigma }) => 1 / Math.max(sigma, 1e-6) ** 2);
  const shares = weights.map((weight) => weight / sum(weights));
  const value = sum(figures.map((figure, i) => shares[i]! * figure.value));
  const own = combine(
    value,
    figures.map((figure, i) => propagate(figure, 0, shares[i]!)),
  );
  // Birge's ratio, squared. Far above 1, the scatter is all that is known, and it rests on these few values.
  const misfit = sum(figures.map((figure, i) => weights[i]! * (figure.value - value) ** 2)) / (figures.length - 1);
  const degreesOfFreedom = misfit > 4 ? figures.length - 1 : own.degreesOfFreedom;
  return estimate(value, own.sigma * Math.sqrt(Math.max(1, misfit)), degreesOfFreedom);
}

/** Of two figures whose errors are independent. */
export const differenceOf = (a: Estimate, b: Contribution & { value: number }): Estimate =>
  combine(a.value - b.value, [a, b]);

/** A fitted figure with allowances added, in another unit. */
export const widened = (
  { value, sigma }: { value: number; sigma: number },
  scale: number,
  ...more: number[]
): Estimate => estimate(scale * value, Math.abs(scale) * Math.hypot(sigma, ...more));
