import { complex, polar, squaredSize, type Complex } from '../../numerics/complex.ts';
import { powerToDb, toRadians } from '../../numerics/units.ts';
import type { Plane } from '../../pattern/cut.ts';

export type Field = readonly [Complex, Complex];

export interface SphereSample {
  thetaDeg: number;
  phiDeg: number;
  /** Total power where there is a `field`; otherwise whatever the file gives. */
  levelDb: number;
  /** Two orthogonal components, on any scale. */
  field?: Field;
  /** Of the co-polar field, in a file that has no components. */
  phaseDeg?: number;
  crossDb?: number;
}

/** The directions of one frequency or one case, which may be a few cuts or the whole sphere. */
export interface Sphere {
  name?: string | undefined;
  frequencyMhz?: number | undefined;
  /** The fields' components: θ and φ (the default), x and y by Ludwig's third definition, or another pair. */
  basis?: 'spherical' | 'ludwig' | 'other';
  /** The planes by their φ, where the format fixes them. */
  planes?: Record<number, Plane> | undefined;
  /** θ counts from the zenith. Gives the planes of the cuts in azimuth (at one θ) and in elevation (at one φ). */
  upright?: { theta?: Plane; phi?: Plane };
  samples: SphereSample[];
}

/** A wave that is this much stronger in one polarization is linear. */
const LINEAR_DB = 15;

/** The planes of an antenna that stands over the ground, by the vertical and horizontal gain in its beam. */
export function uprightPlanes(verticalDb: number, horizontalDb: number): NonNullable<Sphere['upright']> {
  if (!(Math.abs(verticalDb - horizontalDb) >= LINEAR_DB)) return {};
  return verticalDb > horizontalDb ? { theta: 'h', phi: 'e' } : { theta: 'e', phi: 'h' };
}

export const phasor = (size: number, phaseDeg: number): Complex => polar(size, toRadians(phaseDeg));

/** From the real and imaginary part of each component, starting at `first` in a row. */
export const fieldAt = (row: readonly number[], first: number): Field => [
  complex(row[first]!, row[first + 1]),
  complex(row[first + 2]!, row[first + 3]),
];

export const powerOf = (field: Field): number => squaredSize(field[0]) + squaredSize(field[1]);

/** A sample whose level is its field's total power, times `scale`. */
export const sampleOf = (thetaDeg: number, phiDeg: number, field: Field, scale = 1): SphereSample => ({
  thetaDeg,
  phiDeg,
  field,
  levelDb: powerToDb(scale * powerOf(field)),
});
