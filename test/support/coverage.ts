import { expect } from 'vitest';
import { ALL_TRIALS } from './trials.ts';

/**
 * That an interval holds the truth at most 98% of the time. A short trial cannot tell 98% from 100% by counting, so it
 * looks at `meanMiss`, the mean of |error| / half-width. For normal errors and 98%, that is 0.343 ± 0.26 / √count.
 */
export function expectNoWiderThanNeeded(name, { coverage, meanMiss }, count) {
  if (ALL_TRIALS) expect(coverage, `${name}`).toBeLessThanOrEqual(0.98);
  else expect(meanMiss, `${name}`).toBeGreaterThan(0.343 - (3 * 0.26) / Math.sqrt(count));
}
