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

const EULER = 0.5772156649015329;

/**
 * Jₙ and Yₙ of a positive argument, for the first `count` orders, and two at least. J comes from Miller's downward
 * recurrence, and Y from Neumann's series (Abramowitz and Stegun's 9.1.88) and the upward one.
 */
export function besselOrders(x: number, count: number): { j: number[]; y: number[] } {
  const top = 2 * Math.ceil((Math.max(count, x) + 5 * Math.cbrt(x) + 10) / 2);
  const raw = Array.from({ length: top + 2 }, () => 0);
  raw[top] = 1e-280;
  for (let n = top; n > 0; n--) raw[n - 1] = ((2 * n) / x) * raw[n]! - raw[n + 1]!;
  const scale = raw.reduce((total, value, n) => (n % 2 === 0 ? total + 2 * value : total), -raw[0]!);
  const j = raw.map((value) => value / scale);
  const logarithm = Math.log(x / 2) + EULER;
  let first = logarithm * j[0]!;
  let second = logarithm * j[1]! - j[0]! / x;
  for (let k = 1; 2 * k <= top; k++) {
    first -= (2 * (-1) ** k * j[2 * k]!) / k;
    second += ((-1) ** k * (j[2 * k - 1]! - j[2 * k + 1]!)) / k;
  }
  const y = [(2 * first) / Math.PI, (2 * second) / Math.PI];
  for (let n = 1; n + 1 < count; n++) y.push(((2 * n) / x) * y[n]! - y[n - 1]!);
  return { j: j.slice(0, y.length), y };
}
