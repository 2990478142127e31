import { memoized } from '../base/memo.ts';
import { complex, type Complex } from './complex.ts';

const STEP = 0.5;
/** Barycentric weights of eight evenly spaced points. */
const WEIGHTS = [1, -7, 21, -35, 35, -21, 7, -1];

/** How many samples to either side `betweenSamples` reads. */
export const SAMPLES_AROUND = WEIGHTS.length / 2;

/** A smooth function at any `place`, from its values at whole numbers. */
export function betweenSamples(sample: (index: number) => Complex, place: number): Complex {
  if (Math.abs(place - Math.round(place)) < 1e-12) return sample(Math.round(place));
  const first = Math.ceil(place) - SAMPLES_AROUND;
  let re = 0;
  let im = 0;
  let total = 0;
  for (let i = 0; i < WEIGHTS.length; i++) {
    const weight = WEIGHTS[i]! / (place - first - i);
    const known = sample(first + i);
    re += weight * known.re;
    im += weight * known.im;
    total += weight;
  }
  return complex(re / total, im / total);
}

/**
 * A cheap stand-in, good to 1e-5, for a costly function that is a sum of waves e^{jax} with |a| ≤ 1. It samples the
 * function only near where it is asked, once, and interpolates.
 */
export function bandLimited(value: (x: number) => Complex): (x: number) => Complex {
  const sample = memoized((index: number) => value(index * STEP));
  return (x) => betweenSamples(sample, x / STEP);
}
