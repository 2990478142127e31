// Vectors here are complex, with the real and the imaginary part of each entry side by side.

export function squaredNorm(a: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i]! * a[i]!;
  return sum;
}

/** The multiple of `unit` that lies nearest to `a`. */
export function projection(a: Float64Array, unit: Float64Array, squaredSize: number): [re: number, im: number] {
  let re = 0;
  let im = 0;
  for (let i = 0; i < a.length; i += 2) {
    re += unit[i]! * a[i]! + unit[i + 1]! * a[i + 1]!;
    im += unit[i]! * a[i + 1]! - unit[i + 1]! * a[i]!;
  }
  return [re / squaredSize, im / squaredSize];
}

export function addMultiple(sum: Float64Array, a: Float64Array, re: number, im: number): void {
  for (let i = 0; i < a.length; i += 2) {
    sum[i]! += re * a[i]! - im * a[i + 1]!;
    sum[i + 1]! += re * a[i + 1]! + im * a[i]!;
  }
}

/**
 * Solves x = first + bounce(x) for a linear `bounce`, by generalized conjugate residuals. That takes fewer steps than
 * summing the bounces, and also ends where their sum would not. Null if `mostSteps` do not reach the tolerance.
 */
export function fixedPoint(
  first: Float64Array,
  bounce: (x: Float64Array) => Float64Array,
  tolerance: number,
  mostSteps: number,
): Float64Array | null {
  const x = new Float64Array(first.length);
  const residual = first.slice();
  const goal = tolerance ** 2 * squaredNorm(first);
  const earlier: { direction: Float64Array; image: Float64Array; size: number }[] = [];
  while (earlier.length < mostSteps) {
    const direction = residual.slice();
    const image = residual.slice();
    addMultiple(image, bounce(direction), -1, 0);
    for (const before of earlier) {
      const [re, im] = projection(image, before.image, before.size);
      addMultiple(image, before.image, -re, -im);
      addMultiple(direction, before.direction, -re, -im);
    }
    const size = squaredNorm(image);
    const [re, im] = projection(residual, image, size);
    addMultiple(x, direction, re, im);
    addMultiple(residual, image, -re, -im);
    if (squaredNorm(residual) <= goal) {
      // One more bounce comes free.
      addMultiple(x, residual, 1, 0);
      return x;
    }
    earlier.push({ direction, image, size });
  }
  return null;
}
