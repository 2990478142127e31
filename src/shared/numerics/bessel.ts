/** The Bessel function J₀, to 1e-6: its power series, and from 12 on Hankel's asymptotic expansion. */
export function besselJ0(argument: number): number {
  const x = Math.abs(argument);
  if (x < 12) {
    let sum = 1;
    for (let n = 1, term = 1; Math.abs(term) > 1e-9; n++) {
      term *= -(x * x) / (4 * n * n);
      sum += term;
    }
    return sum;
  }
  const t = 1 / (8 * x);
  const even = 1 - (9 / 2) * t ** 2 + (11025 / 24) * t ** 4;
  const odd = -t + (225 / 6) * t ** 3;
  return Math.sqrt(2 / (Math.PI * x)) * (even * Math.cos(x - Math.PI / 4) - odd * Math.sin(x - Math.PI / 4));
}

/** The Bessel function J₁, to 1e-12. The midpoint rule on Bessel's integral is exact once it resolves the integrand. */
export function besselJ1(x: number): number {
  const steps = Math.ceil(0.4 * Math.abs(x)) + 6;
  let sum = 0;
  for (let i = 0; i < steps; i++) {
    const cosine = Math.cos(((i + 0.5) * Math.PI) / 2 / steps);
    sum += cosine * Math.sin(x * cosine);
  }
  return sum / steps;
}
