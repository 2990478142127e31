import { give, notice, phrase, type Notice } from '../../base/notice.ts';
import { complex, polar, squaredSize, type Complex } from '../../numerics/complex.ts';
import { powerToDb, toRadians } from '../../numerics/units.ts';
import type { Plane } from '../../pattern/cut.ts';

/** For a file that states no counts: a grid that stops inside one of its lines was cut short. */
export function raggedGrid(all: readonly SphereSample[]): Notice[] {
  // Some programs give a pole only once.
  const samples = all.filter(({ thetaDeg }) => thetaDeg % 180 !== 0);
  const countOf = (key: 'thetaDeg' | 'phiDeg'): number => new Set(samples.map((sample) => sample[key])).size;
  const thetas = countOf('thetaDeg');
  const phis = countOf('phiDeg');
  const missing = thetas * phis - samples.length;
  if (missing <= 0 || missing >= Math.max(thetas, phis)) return [];
  return [notice('file-cut-short', `The file seems cut short: its grid lacks ${missing} of its directions.`)];
}

/** A direction that comes again with another level belongs to another pattern, or is a second reading. */
export function repeatedDirections(samples: readonly SphereSample[]): Notice[] {
  const firstDb = new Map<string, number>();
  const repeats = samples.filter(({ thetaDeg, phiDeg, levelDb }) => {
    const direction = `${thetaDeg} ${phiDeg}`;
    if (!firstDb.has(direction)) firstDb.set(direction, levelDb);
    return Math.abs(levelDb - firstDb.get(direction)!) > 0.01;
  });
  if (repeats.length === 0) return [];
  return [
    notice(
      'repeated-directions',
      phrase`Rows left out for repeating a direction with another level: ${repeats.length}. If a column tells patterns apart, ${give('cutColumn')}.`,
    ),
  ];
}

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
