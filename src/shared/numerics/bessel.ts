/** The Bessel function J₀, to 1e-7, by Abramowitz and Stegun's 9.4.1 and 9.4.3. */
export function besselJ0(argument: number): number {
  const x = Math.abs(argument);
  if (x < 3) {
    const s = (x * x) / 9;
    return 1 + s * (-2.2499997 + s * (1.2656208 + s * (-0.3163866 + s * (0.0444479 + s * (-0.0039444 + s * 0.00021)))));
  }
  const t = 3 / x;
  const size =
    0.79788456 +
    t * (-7.7e-7 + t * (-0.0055274 + t * (-9.512e-5 + t * (0.00137237 + t * (-7.2805e-4 + t * 1.4476e-4)))));
  const lead =
    -0.78539816 +
    t * (-0.04166397 + t * (-3.954e-5 + t * (0.00262573 + t * (-5.4125e-4 + t * (-2.9333e-4 + t * 1.3558e-4)))));
  return (size * Math.cos(x + lead)) / Math.sqrt(x);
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
