import { z } from 'zod';
import { sum } from './statistics.ts';

const NORMAL_95 = 1.959964;

/** Abramowitz and Stegun 26.7.5; within 0.15% from three degrees of freedom up. */
function expansion(dof: number): number {
  const z = NORMAL_95;
  const g1 = (z ** 3 + z) / 4;
  const g2 = (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96;
  const g3 = (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384;
  const g4 = (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / 92160;
  return z + g1 / dof + g2 / dof ** 2 + g3 / dof ** 3 + g4 / dof ** 4;
}

/** How many standard errors make half a 95% interval, by Student's t. */
export function coverageFactor95(degreesOfFreedom: number): number {
  if (degreesOfFreedom >= 3) return expansion(degreesOfFreedom);
  // One and two degrees have closed forms; between whole numbers, log t is nearly linear in 1/dof.
  const dof = Math.max(1, degreesOfFreedom);
  const whole = Math.floor(dof);
  const two = 0.95 * Math.sqrt(2 / (1 - 0.95 ** 2));
  const [from, to] = whole === 1 ? [Math.tan(0.475 * Math.PI), two] : [two, expansion(3)];
  return from * (to / from) ** ((1 / whole - 1 / dof) * whole * (whole + 1));
}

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
