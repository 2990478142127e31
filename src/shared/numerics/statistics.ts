export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: readonly number[]): number => sum(values) / values.length;

// Spreading a long array into Math.max overflows the stack.
export const maximum = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);
export const minimum = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

export function median(values: readonly number[]): number {
  const sorted = new Float64Array(values).toSorted();
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

/** Sample standard deviation; NaN for fewer than two values. */
export function standardDeviation(values: readonly number[]): number {
  const center = mean(values);
  return Math.sqrt(sum(values.map((value) => (value - center) ** 2)) / (values.length - 1));
}

/** Standard deviation from the median absolute deviation, which a few wild values cannot move. */
export function robustDeviation(values: readonly number[]): number {
  const center = median(values);
  return 1.4826 * median(values.map((value) => Math.abs(value - center)));
}
