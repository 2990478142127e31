// Typed arrays sort many times faster than the plain ones that numerics/statistics.ts takes.
type Values = Float32Array | Float64Array;

/** The median; of an even number of values, the upper middle one. */
export const middleOf = (values: Values): number => values.toSorted()[values.length >> 1]!;

/** How many are marked 1. */
export const countOf = (marks: Uint8Array): number => marks.reduce((count, mark) => count + mark, 0);

/** The sum of the values marked 1. */
export const sumOf = (values: Values, marks: Uint8Array): number =>
  marks.reduce((total, mark, i) => (mark ? total + values[i]! : total), 0);

/** The mean of each value with `reach` more on either side, or as many as there are. */
export function smoothed(values: Float64Array, reach: number): Float64Array {
  const totals = new Float64Array(values.length + 1);
  values.forEach((value, i) => (totals[i + 1] = totals[i]! + value));
  return values.map((_, i) => {
    const from = Math.max(0, i - reach);
    const to = Math.min(values.length, i + reach + 1);
    return (totals[to]! - totals[from]!) / (to - from);
  });
}
