import { besselOrders } from '../../numerics/bessel.ts';
import { complex, minus, over, plus, scaled, squaredSize, times, type Complex } from '../../numerics/complex.ts';

/** What an endless round rod does to a plane wave of one polarization. */
export interface RodWave {
  /** The induced field ratio, for exp(+jωt): the forward field over that of a strip of aperture as wide. Opaque is −1. */
  ratio: Complex;
  /** The shares of the scattered power, at the middles of even steps around the rod from the forward direction. */
  shares: number[];
}

/** Beyond this many radians around, a rod is as good as opaque, and the series would only grow longer. */
const LARGEST = 60;
const ZERO = complex(0);
const timesI = ({ re, im }: Complex): Complex => complex(-im, re);

/** One order's coefficients, with E in the rod's plane and across it, and from one into the other. */
type Order = Record<'along' | 'across' | 'crossed', Complex>;

/** Bohren and Huffman's 8.29 and 8.31, for exp(−iωt). A null permittivity is metal. */
function ordersOf(ka: number, sine: number, permittivity: number | null): Order[] {
  const cosine = Math.sqrt(1 - sine * sine);
  const xi = ka * sine;
  const count = Math.ceil(xi + 4 * Math.cbrt(xi) + 2);
  const outer = besselOrders(xi, count + 1);
  const eta = ka * Math.sqrt((permittivity ?? 1) - cosine * cosine);
  const inner = besselOrders(eta, count + 1).j;
  const slope = (values: number[], n: number, x: number): number => (n / x) * values[n]! - values[n + 1]!;
  return Array.from({ length: count }, (_, n) => {
    const h = complex(outer.j[n]!, outer.y[n]!);
    const hSlope = complex(slope(outer.j, n, xi), slope(outer.y, n, xi));
    if (permittivity === null) {
      return { along: over(complex(h.re), h), across: over(complex(hSlope.re), hSlope), crossed: ZERO };
    }
    const inside = xi * xi * slope(inner, n, eta);
    const outside = scaled(hSlope, xi * eta * inner[n]!);
    const v = minus(scaled(h, permittivity * inside), outside);
    const w = timesI(minus(outside, scaled(h, inside)));
    const d = scaled(h, n * cosine * eta * inner[n]! * ((xi / eta) ** 2 - 1));
    // A, B and C are −W, V and D with J in place of H.
    const a = complex(0, -w.im);
    const icd = timesI(scaled(d, d.re));
    const below = plus(times(w, v), timesI(times(d, d)));
    return {
      along: over(plus(scaled(w, v.re), icd), below),
      across: over(minus(icd, times(a, v)), below),
      crossed: over(minus(scaled(v, d.re), scaled(d, v.re)), below),
    };
  });
}

function waveOf(orders: Order[], key: 'along' | 'across', xi: number): RodWave {
  const amplitude = (of: keyof Order, turn: (n: number) => number): Complex =>
    orders.reduce((total, order, n) => plus(total, scaled(order[of], (n === 0 ? 1 : 2) * turn(n))), ZERO);
  const steps = 2 * Math.max(12, orders.length);
  const powers = Array.from({ length: steps }, (_, i) => {
    const angle = (2 * Math.PI * (i + 0.5)) / steps;
    const same = amplitude(key, (n) => Math.cos(n * angle));
    return squaredSize(same) + squaredSize(amplitude('crossed', (n) => Math.sin(n * angle)));
  });
  const total = powers.reduce((a, b) => a + b);
  const forward = amplitude(key, () => 1);
  return { ratio: complex(-forward.re / xi, forward.im / xi), shares: powers.map((power) => power / total) };
}

/** `sine` is that of the angle between the rod and the wave's path. A null permittivity is metal. */
export function rodWaves(
  diameterWavelengths: number,
  sine: number,
  permittivity: number | null,
): Record<'along' | 'across', RodWave> {
  const ka = Math.min(Math.PI * diameterWavelengths, LARGEST / sine);
  const orders = ordersOf(ka, sine, permittivity);
  return { along: waveOf(orders, 'along', ka * sine), across: waveOf(orders, 'across', ka * sine) };
}
