/** Linear interpolation in a table with ascending `xs`. Null outside it: nothing is extrapolated. */
export function interpolate(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number | null {
  let low = 0;
  let high = xs.length - 1;
  if (!(x >= xs[low]! && x <= xs[high]!)) return null;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (xs[middle]! <= x) low = middle;
    else high = middle;
  }
  const span = xs[high]! - xs[low]!;
  if (span === 0) return ys[low]!;
  const rise = ys[high]! - ys[low]!;
  return ys[low]! + (rise * (x - xs[low]!)) / span;
}
