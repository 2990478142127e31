import { argumentRad, complex, minus, plus, scaled, squaredSize, times } from '../../numerics/complex.ts';
import type { Complex } from '../../numerics/complex.ts';
import { powerToDb, toDegrees, toRadians } from '../../numerics/units.ts';
import type { Plane } from '../../pattern/cut.ts';
import { powerOf, type Field, type Sphere, type SphereSample } from './samples.ts';

/** A wave with an axial ratio of 15 dB has this share of circular polarization (Stokes V over I). */
const LINEAR_WITHIN = 0.345;
const PLANE_WITHIN_DEG = 8;

const conjugate = ({ re, im }: Complex): Complex => complex(re, -im);

/** Turns θ and φ components into x and y by Ludwig's third definition; a negative angle turns them back. */
function turned([a, b]: Field, angleDeg: number): Field {
  const cos = Math.cos(toRadians(angleDeg));
  const sin = Math.sin(toRadians(angleDeg));
  return [minus(scaled(a, cos), scaled(b, sin)), plus(scaled(a, sin), scaled(b, cos))];
}

/** The shares of a sample's power, and its phase, in the polarization of `reference`. Null if either has no field. */
export function polarizedShares(sample: SphereSample, reference: SphereSample, { basis = 'spherical' }: Sphere) {
  if (!sample.field || !reference.field || powerOf(reference.field) === 0) return null;
  const steady = ({ field, phiDeg }: SphereSample): Field => (basis === 'spherical' ? turned(field!, phiDeg) : field!);
  const [a, b] = steady(sample);
  const [p, q] = steady(reference);
  const co = plus(times(a, conjugate(p)), times(b, conjugate(q)));
  const cross = minus(times(b, p), times(a, q));
  const total = squaredSize(co) + squaredSize(cross) || 1;
  // On the reference itself, this leaves the phase that the file gives for the stronger component.
  const stronger = squaredSize(p) >= squaredSize(q) ? p : q;
  return {
    coDb: powerToDb(squaredSize(co) / total),
    crossDb: powerToDb(squaredSize(cross) / total),
    phaseDeg: toDegrees(argumentRad(times(co, stronger))),
  };
}

/** Which plane a cut through this sample on the beam is, by the tilt of its field from the cut. */
export function planeAt({ field, phiDeg }: SphereSample, { basis = 'spherical' }: Sphere): Plane | undefined {
  if (!field || basis === 'other') return undefined;
  const [along, across] = basis === 'spherical' ? field : turned(field, -phiDeg);
  const product = times(along, conjugate(across));
  if (!(Math.abs(2 * product.im) < LINEAR_WITHIN * powerOf(field))) return undefined;
  const tiltDeg = Math.abs(toDegrees(Math.atan2(2 * product.re, squaredSize(along) - squaredSize(across)))) / 2;
  return (['e', 'diagonal', 'h'] as const).find((_, i) => Math.abs(tiltDeg - 45 * i) < PLANE_WITHIN_DEG);
}
